// Draws one frame of a picture, in the layout that all its frames share.

import { classes, painted, svg } from "./dom.js";
import { arrowhead, curve, freeArrow, outlines } from "./shapes.js";

/** @import { Light } from "./light.js" */
/** @import { Box, Edge, Frame, GraphNode, Label, Layout, Tuple } from "./types.js" */

/** The ID of the node for the tuples that belong to no atom. */
export const NOTES = "(notes)";

const MAX_EXTRA_ARROWS = 400;

/**
 * @param {SVGGElement} drawing
 * @param {object} scene
 * @param {Frame} scene.frame
 * @param {Layout} scene.layout
 * @param {Light} scene.light
 * @param {string | undefined} scene.selected
 */
export function drawGraph(drawing, { frame, layout, light, selected }) {
  const nodes = frame.nodes ?? [];
  const edges = frame.edges ?? [];
  const present = new Set(nodes.map((node) => node.id));
  /** @param {string | undefined} atom */
  const boxOf = (atom) => (atom !== undefined && present.has(atom) ? layout.nodes[atom] : undefined);

  const undrawn = light.undrawn(frame);
  const boxes = nodes.flatMap((node) => boxOf(node.id) ?? []);
  const extras = undrawn.slice(0, MAX_EXTRA_ARROWS).flatMap((atoms) => {
    const from = boxOf(atoms[0]);
    const to = boxOf(atoms.at(-1));
    if (!from || !to) return [];
    return svg("g", { class: "edge extra lit" }, svg("title", {}, atoms.join(" → ")), ...freeArrow(from, to, boxes));
  });
  const litEdges = new Set(edges.filter((edge) => edge.tuples.some((tuple) => light.has(tuple))));
  const ends = new Set([...undrawn.flat(), ...[...litEdges].flatMap((edge) => [edge.from, edge.to])]);

  drawing.replaceChildren(
    ...edges.flatMap((edge) => drawEdge(edge, layout, light, litEdges.has(edge), selected)),
    ...extras,
    ...nodes.flatMap((node) => {
      const box = boxOf(node.id);
      return box ? drawNode(node, box, light, ends.has(node.id), node.id === selected) : [];
    }),
  );
  drawing.classList.toggle("dimmed", drawing.querySelector(".lit, .involved") !== null);
}

/**
 * @param {GraphNode} node
 * @param {Box} box
 * @param {Light} light
 * @param {boolean} isEnd Of a lit tuple.
 * @param {boolean} isSelected
 */
function drawNode(node, box, light, isEnd, isSelected) {
  const label = drawLabel(node.label, (tuple) => light.hasWritten(tuple, node.id));
  const names = classes(
    "node",
    node.change,
    node.id === NOTES && "notes",
    light.atoms.has(node.id) && node.change !== "removed" && "lit",
    light.witnesses.has(node.id) && "witness",
    (isEnd || label.querySelector(".lit")) && "involved",
    isSelected && "selected",
  );
  const atom = node.id === NOTES ? undefined : node.id;
  const attributes = { class: names, transform: `translate(${box.centre})`, "data-atom": atom };
  return painted(svg("g", attributes, ...outlines(node.shape, box), label), node);
}

/**
 * @param {Edge} edge
 * @param {Layout} layout
 * @param {Light} light
 * @param {boolean} isLit
 * @param {string | undefined} selected
 */
function drawEdge(edge, layout, light, isLit, selected) {
  const route = layout.edges[edge.id];
  const first = route?.curve?.[0];
  const last = route?.curve?.at(-1);
  if (!route?.curve || !first || !last) return [];
  const label = route.label && drawLabel(edge.label, (tuple) => light.has(tuple));
  label?.setAttribute("transform", `translate(${route.label})`);
  const isAdjacent = edge.from === selected || edge.to === selected;
  const words = (edge.label.texts ?? []).map((text) => text.text).join(", ");
  const group = svg(
    "g",
    { class: classes("edge", edge.change, isLit && "lit", isAdjacent && "adjacent") },
    svg("title", {}, `${edge.from} → ${edge.to}\n${words}`),
    curve(route.curve),
    route.head && arrowhead(last, route.head),
    route.tail && arrowhead(first, route.tail),
    label,
  );
  return painted(group, edge);
}

/**
 * @param {Label} label
 * @param {(tuple: Tuple) => boolean} isLit
 */
function drawLabel(label, isLit) {
  const texts = (label.texts ?? []).map(({ text, role, x, y, width, tuple }) => {
    const lit = tuple !== undefined && isLit(tuple);
    const height = role === "cell" ? 22 : 14;
    const padding = role === "cell" ? 0 : 2.5;
    const backing = { x: x - width / 2 - padding, y: y - height / 2, width: width + 2 * padding, height };
    return svg(
      "g",
      { class: classes("text", role, tuple?.change, lit && "lit") },
      (lit || role === "cell" || role === "mark") && svg("rect", { ...backing, rx: role === "cell" ? 0 : 4 }),
      svg("text", { x, y: y + (role === "name" ? 4.5 : 3.8) }, text),
    );
  });
  return svg("g", {}, ...texts);
}
