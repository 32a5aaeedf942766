// The verdict, the place among the instances, and the banners under them.

import { byId, classes, html, setChildren } from "./dom.js";

/** @import { Status } from "./types.js" */

/** @param {Status} status */
export function drawHeader({ file, verdict, position, seen, temporal }) {
  const noun = temporal ? "Trace" : "Instance";
  const command = verdict?.command ?? (seen > 0 ? "An instance with no command" : "assay");
  document.title = [verdict?.command, file, "assay"].filter(Boolean).join(" · ");
  setText("command", command);
  setText("verdict", verdict?.text ?? "").className = classes("badge", verdict?.expected ? "good" : "bad");
  setText("file", file);
  setText("scope", verdict?.scope ?? "").title = verdict?.scope ?? "";
  setText("position", seen > 0 ? `${noun} ${position + 1} of ${seen}` : "No instance");
}

/**
 * @param {object} context
 * @param {Status | null} context.status
 * @param {boolean} context.connected
 * @param {string | undefined} context.noGraph Why there is none.
 * @param {string | undefined} context.problem
 */
export function drawBanners({ status, connected, noGraph, problem }) {
  const fruitless = status?.fruitless;
  const kept = status?.seen ? "The instance below is an earlier one." : "";
  const banners = [
    !connected && banner("bad", "The shell has ended, or closed this view.", "This is what it showed last."),
    problem && banner("bad", problem),
    noGraph && banner("plain", "There are only tables.", `${noGraph[0]?.toUpperCase()}${noGraph.slice(1)}.`),
    fruitless &&
      banner(
        fruitless.expected && !fruitless.warning ? "good" : "caution",
        `${fruitless.command}: ${fruitless.text}.`,
        [`Scope: ${fruitless.scope}.`, kept, fruitless.warning && `\nNote: ${fruitless.warning}.`].join(" "),
      ),
  ].filter((element) => element instanceof HTMLElement);
  const parent = byId("banners", HTMLElement);
  // A screen reader would repeat a banner that was drawn again.
  if (parent.textContent !== banners.map((element) => element.textContent).join("")) setChildren(parent, ...banners);
}

/**
 * @param {string} tone
 * @param {string} lead
 * @param {string} [rest]
 */
function banner(tone, lead, rest) {
  return html("p", { class: tone }, html("b", {}, lead), " ", rest);
}

/**
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  const element = byId(id, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
  return element;
}
