// The strip of a trace's states, and that of the atoms which an instance is projected over.

import { button, classes, html, setChildren } from "./dom.js";

/** @import { Light } from "./light.js" */
/** @import { Frame, Highlight, Picture } from "./types.js" */

/** The frames of a picture as a grid: a row for each viewpoint, and a column for each state. */
export class Timeline {
  /** @param {Picture} picture */
  constructor(picture) {
    this.frames = picture.frames;
    this.states = new Set(this.frames.map((frame) => frame.state)).size;
    this.viewpoints = this.frames.length / this.states;
  }

  /**
   * @param {number} viewpoint
   * @param {number} state
   */
  indexOf(viewpoint, state) {
    return Math.min(viewpoint, this.viewpoints - 1) * this.states + Math.min(state, this.states - 1);
  }

  /**
   * Gives the frame some steps along the main strip. From the last state of a trace, a step follows the loop.
   * @param {number} index
   * @param {number} steps
   */
  along(index, steps) {
    const length = this.states > 1 ? this.states : this.viewpoints;
    const first = index - (index % length);
    const loop = this.frames[index]?.loop;
    if (steps === 1 && loop && this.states > 1) return first + loop.to;
    return Math.max(first, Math.min(index + steps, first + length - 1));
  }

  /**
   * Gives the frame with the same state, some viewpoints on.
   * @param {number} index
   * @param {number} steps
   */
  across(index, steps) {
    return this.indexOf(Math.max(0, Math.floor(index / this.states) + steps), index % this.states);
  }

  /**
   * @param {HTMLElement} parent
   * @param {number} index The current frame.
   * @param {Highlight | null} highlight
   * @param {Light} light
   * @param {(index: number) => void} onChoose
   */
  draw(parent, index, highlight, light, onChoose) {
    const state = index % this.states;
    const first = index - state;
    const row = this.frames.slice(first, first + this.states);
    const column = this.frames.filter((_, i) => i % this.states === state);
    const loop = row.at(-1)?.loop;

    /**
     * @param {Frame} frame
     * @param {string} name
     * @param {{holds?: boolean, isLit?: boolean}} marks `holds` is the value there of a formula that is lit.
     */
    const stop = (frame, name, { holds, isLit }) => {
      const target = this.frames.indexOf(frame);
      const attributes = {
        class: classes("stop", isLit && "lit"),
        title: frame.title,
        "data-focus": name,
        "aria-current": target === index ? "step" : undefined,
      };
      const truth = holds !== undefined && html("i", { class: `${holds}`, title: `${holds}` }, holds ? "✓" : "✕");
      return button(attributes, () => onChoose(target), name, truth);
    };
    const viewpoints = column.flatMap((frame, i) => [
      i > 0 && this.states === 1 && step(frame.events),
      stop(frame, frame.viewpoint.join(", "), { isLit: frame.viewpoint.some((atom) => light.atoms.has(atom)) }),
    ]);
    const states = row.map((frame, i) => [
      i > 0 && step(frame.events),
      stop(frame, `${frame.state}`, { holds: highlight?.values?.[frame.state]?.holds }),
    ]);
    const start = loop?.to ?? states.length;
    const [entry, ...cycle] = states.slice(start).flat();
    const back = loop && [step(loop.events), html("span", { class: "back" }, `↺ ${loop.to}`)];
    const lasso = back && html("div", { class: "loop", title: "These states repeat for ever" }, ...cycle, ...back);

    const scrolled = [...parent.children].map((strip) => strip.scrollLeft);
    setChildren(
      parent,
      row[0]?.viewpoint[0] !== undefined && html("nav", { class: "strip", "aria-label": "Projection" }, ...viewpoints),
      loop &&
        html(
          "nav",
          { class: "strip", "aria-label": "States" },
          html("h2", {}, "State"),
          ...states.slice(0, start).flat(),
          entry,
          lasso,
        ),
    );
    for (const [i, strip] of [...parent.children].entries()) {
      strip.scrollLeft = scrolled[i] ?? 0;
      strip.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }
}

/** @param {string[] | null} events */
function step(events) {
  const text = events?.join(", ");
  return html("span", { class: classes("step", !text && "unnamed"), title: text }, html("span", {}, text));
}
