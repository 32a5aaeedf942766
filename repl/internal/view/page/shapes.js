// The outlines of nodes, and the paths of arrows.

import { svg } from "./dom.js";

/** @import { Box, Point } from "./types.js" */

/** @type {Record<string, number[]>} The corners of the Analyzer's shapes, as x and y from -1 to 1. */
const POLYGONS = {
  Triangle: [0, -1, 1, 0.5, -1, 0.5],
  Diamond: [0, -1, 1, 0, 0, 1, -1, 0],
  Trapezoid: [-0.72, -1, 0.72, -1, 1, 1, -1, 1],
  Parallelogram: [-0.72, -1, 1, -1, 0.72, 1, -1, 1],
  House: [0, -1, 1, -0.5, 1, 1, -1, 1, -1, -0.5],
  Hexagon: [-0.72, -1, 0.72, -1, 1, 0, 0.72, 1, -0.72, 1, -1, 0],
  Octagon: [-0.75, -1, 0.75, -1, 1, -0.45, 1, 0.45, 0.75, 1, -0.75, 1, -1, 0.45, -1, -0.45],
};

/** @type {Record<string, number>} */
const OUTLINE_COUNTS = { Dbl: 2, Lined: 2, Tpl: 3 };
const OUTLINE_GAP = 3;

/** How far an arrow may bend to either side, as a share of its length. */
const BENDS = /** @type {const} */ ([0.3, -0.3, 0.55, -0.55, 0.85, -0.85]);
const CLEARANCE = 12;

/**
 * Draws a shape round the origin.
 * @param {string | undefined} shape Such as "House", "Inv House" or "Dbl Circle".
 * @param {Box} box
 */
export function outlines(shape, box) {
  const words = (shape ?? "").split(" ");
  const base = words.at(-1) ?? "";
  const flip = words[0] === "Inv" ? -1 : 1;
  return Array.from({ length: OUTLINE_COUNTS[words[0] ?? ""] ?? 1 }, (_, i) => {
    const rx = box.width / 2 - i * OUTLINE_GAP;
    const ry = box.height / 2 - i * OUTLINE_GAP;
    const corners = POLYGONS[base];
    if (corners) {
      const points = corners.map((value, j) => (j % 2 === 0 ? value * rx : value * ry * flip)).join(" ");
      return svg("polygon", { class: "outline", points });
    }
    if (["Ellipse", "Egg", "Circle"].includes(base)) return svg("ellipse", { class: "outline", rx, ry });
    return svg("rect", { class: "outline", x: -rx, y: -ry, width: 2 * rx, height: 2 * ry, rx: shape ? 2 : 8 });
  });
}

/**
 * @param {Point} base The middle of the side opposite the tip.
 * @param {Point} tip
 */
export function arrowhead([x, y], tip) {
  const across = (tip[1] - y) * 0.42;
  const down = (x - tip[0]) * 0.42;
  return svg("polygon", { class: "head", points: `${tip} ${x + across},${y + down} ${x - across},${y - down}` });
}

/** @param {Point[]} points A start, and three points for each cubic segment. */
export function curve(points) {
  return svg("path", { class: "line", d: `M${points[0]}C${points.slice(1).join(" ")}` });
}

/**
 * An arrow for which the layout has no route. It bends, so that it does not lie on the edges between the same nodes.
 * @param {Box} from
 * @param {Box} to
 * @param {Box[]} obstacles
 */
export function freeArrow(from, to, obstacles) {
  const [x1, y1] = from.centre;
  const [x2, y2] = to.centre;
  if (from === to) {
    const left = x1 - from.width / 2;
    const loop = curve([
      [left, y1 - 6],
      [left - 30, y1 - 22],
      [left - 30, y1 + 20],
      [left - 8, y1 + 9],
    ]);
    return [loop, arrowhead([left - 8, y1 + 9], [left, y1 + 5])];
  }
  /** @type {(sideways: number) => Point} */
  const besideMiddle = (sideways) => [(x1 + x2) / 2 + (y2 - y1) * sideways, (y1 + y2) / 2 - (x2 - x1) * sideways];
  // A quadratic curve gets halfway to its control point.
  const isClear = (/** @type {number} */ sideways) => !obstacles.some((box) => isNear(box, besideMiddle(sideways / 2)));
  const bend = besideMiddle(BENDS.find(isClear) ?? BENDS[0]);
  const base = outside(to, bend, 9);
  const line = svg("path", { class: "line", d: `M${outside(from, bend, 0)}Q${bend} ${base}` });
  return [line, arrowhead(base, outside(to, bend, 1))];
}

/**
 * The point at a distance past the border of a box, on the line from its centre to a target.
 * @param {Box} box
 * @param {Point} target
 * @param {number} distance
 * @returns {Point}
 */
function outside(box, target, distance) {
  const dx = target[0] - box.centre[0];
  const dy = target[1] - box.centre[1];
  const toBorder = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy));
  const share = toBorder + distance / Math.hypot(dx, dy);
  return [box.centre[0] + dx * share, box.centre[1] + dy * share];
}

/**
 * @param {Box} box
 * @param {Point} point
 */
function isNear({ centre, width, height }, [x, y]) {
  return Math.abs(x - centre[0]) < width / 2 + CLEARANCE && Math.abs(y - centre[1]) < height / 2 + CLEARANCE;
}
