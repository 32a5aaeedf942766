// Saves the graph as an SVG file.

import { svg } from "./dom.js";

/** @import { Layout } from "./types.js" */

const MARGIN = 40;

// A file has no style sheet, so each element takes these as attributes.
const PROPERTIES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "opacity",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
  "paint-order",
];

/**
 * @param {SVGGElement} drawing
 * @param {Layout} layout
 * @param {string} name
 */
export function download(drawing, layout, name) {
  const area = { x: -MARGIN, y: -MARGIN, width: layout.width + 2 * MARGIN, height: layout.height + 2 * MARGIN };
  const file = svg(
    "svg",
    { width: area.width, height: area.height, viewBox: Object.values(area).join(" ") },
    svg("rect", { ...area, fill: getComputedStyle(document.body).backgroundColor }),
    ...[...drawing.children].map(withStyles),
  );
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(file)], { type: "image/svg+xml" }));
  link.download = `${name.replaceAll(/[^\p{L}\p{N}]+/gu, "-")}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {Element} original
 * @returns {Element}
 */
function withStyles(original) {
  const copy = document.createElementNS(original.namespaceURI, original.localName);
  for (const { name, value } of original.attributes) {
    if (name !== "style" && name !== "class") copy.setAttribute(name, value);
  }
  const style = getComputedStyle(original);
  for (const name of PROPERTIES) {
    copy.setAttribute(name, style.getPropertyValue(name).replace(/^calc\((.*)\)$/, "$1"));
  }
  copy.append(
    ...[...original.childNodes].map((child) => (child instanceof Element ? withStyles(child) : child.cloneNode())),
  );
  return copy;
}
