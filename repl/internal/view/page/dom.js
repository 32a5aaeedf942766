// Makes and finds elements. A string only ever becomes a text node or an attribute, never markup.

/** @import { Paint } from "./types.js" */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */
/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  setChildren(element, ...children);
  return element;
}

/**
 * Replaces the children of an element. The focus goes to the new child with the `data-focus` of the one that had it.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function setChildren(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement?.getAttribute("data-focus");
  parent.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  if (!focused) return;
  const successor = parent.querySelector(`[data-focus="${CSS.escape(focused)}"]`);
  if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
}

/**
 * @param {Attributes} attributes
 * @param {() => void} onClick
 * @param {Child[]} children
 */
export function button(attributes, onClick, ...children) {
  const element = html("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * @template {Element} E
 * @param {string} id
 * @param {new () => E} type
 * @returns {E}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/** @param {(string | false | null | undefined)[]} names */
export function classes(...names) {
  return names.filter(Boolean).join(" ");
}

// Neighbours are far apart, and none is the red or the green of a change, or the amber of a light.
const HUES = [222, 186, 278, 20, 204, 322, 84, 250];

/**
 * Gives an element the colour and the stroke that the style sheet draws it with.
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Paint} paint
 */
export function painted(element, paint) {
  const turn = Math.floor(paint.group / HUES.length);
  element.style.setProperty("--group-hue", String((HUES[paint.group % HUES.length] ?? 0) + 11 * turn));
  element.classList.add("painted");
  if (paint.color) element.dataset.color = paint.color;
  if (paint.stroke) element.dataset.stroke = paint.stroke;
  return element;
}
