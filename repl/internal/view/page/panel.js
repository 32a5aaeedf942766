// The parts of the side panel that show what is lit, and the theme.

import { button, classes, html, painted, setChildren, svg } from "./dom.js";
import { drawRows } from "./tables.js";

/** @import { Light } from "./light.js" */
/** @import { Control, Highlight, Kind, Reason, ThemeVerb } from "./types.js" */

const MAX_INDENT = 8;

/**
 * @param {HTMLElement} parent
 * @param {object} context
 * @param {Highlight | null} context.highlight
 * @param {number} context.state
 * @param {Light} context.light
 * @param {Reason | undefined} context.chosen
 * @param {(line: number) => void} onChoose
 */
export function drawResult(parent, { highlight, state, light, chosen }, onChoose) {
  parent.hidden = !highlight;
  if (!highlight) return;
  const heading = html("h2", { class: "literal" }, highlight.text);
  if (highlight.reasons) {
    const lines = highlight.reasons.map((reason, i) => {
      const attributes = { class: "reason", "aria-pressed": reason === chosen, "data-focus": i };
      const value = reason.value && html("b", { class: reason.value }, reason.value, " ");
      const line = button(attributes, () => onChoose(i), value, reason.text);
      line.style.setProperty("--depth", String(Math.min(reason.depth, MAX_INDENT)));
      return line;
    });
    setChildren(parent, heading, ...lines);
    return;
  }
  const value = highlight.values?.[state];
  const rows = (value?.tuples ?? []).map((atoms) => ({ relation: "", atoms }));
  const summary = html("p", { class: classes("quiet", `${value?.holds}`) }, value?.summary ?? "Not computed here.");
  setChildren(parent, heading, summary, drawRows(rows, { light, selected: undefined }));
}

/** @type {[string, Kind[]][]} */
const SECTIONS = [
  ["Signatures", ["sig", "subset"]],
  ["Fields", ["field"]],
  ["Functions and witnesses", ["fun", "witness"]],
];

const ICONS = {
  shown: "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6.2a1.8 1.8 0 1 0 .01 0",
  hidden: "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM3 13 13 3",
  attribute: "M2.5 3.5h11v9h-11zM5 6.5h6M5 9.5h4",
  project: "M2.5 6 8 3l5.5 3L8 9zM2.5 10 8 13l5.5-3",
};

/**
 * @param {HTMLElement} parent
 * @param {Control[]} controls
 * @param {(verb: ThemeVerb, name: string) => void} onEdit
 */
export function drawLegend(parent, controls, onEdit) {
  const sections = SECTIONS.flatMap(([title, kinds]) => {
    const rows = controls
      .filter((control) => kinds.includes(control.kind))
      .map((control) => drawControl(control, onEdit));
    return rows.length > 0 ? [html("h2", {}, title), html("ul", {}, ...rows)] : [];
  });
  setChildren(parent, ...sections);
}

/**
 * @param {Control} control
 * @param {(verb: ThemeVerb, name: string) => void} onEdit
 */
function drawControl(control, onEdit) {
  /**
   * @param {string} label
   * @param {string} icon
   * @param {boolean} isOn
   * @param {ThemeVerb} turnOn
   * @param {ThemeVerb} turnOff
   */
  const toggle = (label, icon, isOn, turnOn, turnOff) =>
    button(
      { class: "toggle live", title: label, "aria-label": label, "aria-pressed": isOn, "data-focus": label },
      () => onEdit(isOn ? turnOff : turnOn, control.name),
      svg("svg", { viewBox: "0 0 16 16", "aria-hidden": true }, svg("path", { d: icon })),
    );
  const { name, hidden } = control;
  const swatch = html("span", { class: classes("swatch", control.canAttribute && "arrow") });
  return html(
    "li",
    { class: classes(hidden && "off") },
    control.paint ? painted(swatch, control.paint) : swatch,
    html("span", { class: "literal", title: name }, name),
    control.canProject && toggle(`Project over ${name}`, ICONS.project, control.projected, "project", "unproject"),
    control.canAttribute && toggle(`Show ${name} as text`, ICONS.attribute, control.attribute, "attribute", "unhide"),
    toggle(`Hide ${name}`, hidden ? ICONS.hidden : ICONS.shown, hidden, "hide", "unhide"),
  );
}
