// The relations of one frame as tables, and the tuples of one atom.

import { button, classes, html, setChildren } from "./dom.js";
import { rowsOf } from "./light.js";

/** @import { Light } from "./light.js" */
/** @import { Table, Tuple } from "./types.js" */

/**
 * What the rows of any table depend on.
 * @typedef {object} Context
 * @property {Table[]} tables
 * @property {number} frameIndex
 * @property {Light} light
 * @property {string | undefined} selected
 */

const ROWS_AT_A_TIME = 200;

/**
 * @param {HTMLElement} parent
 * @param {Context} context
 */
export function drawTables(parent, context) {
  const cards = context.tables.map((table) => {
    const rows = rowsOf(table, context.frameIndex);
    const count = rows.filter((row) => row.change !== "removed").length;
    const heading = html(
      "h3",
      {},
      table.name,
      html("small", { title: table.type }, table.type),
      html("b", {}, `${count}`),
    );
    return html("section", { class: classes("card", rows.length === 0 && "void") }, heading, drawRows(rows, context));
  });
  setChildren(parent, html("div", { class: "cards" }, ...cards));
}

/**
 * Lists the signatures and the tuples that have the selected atom.
 * @param {HTMLElement} parent
 * @param {Context} context
 */
export function drawAtom(parent, context) {
  const atom = context.selected;
  parent.hidden = atom === undefined;
  if (atom === undefined) return;
  const sets = [];
  const relations = [];
  for (const table of context.tables) {
    const rows = rowsOf(table, context.frameIndex).filter((row) => row.atoms.includes(atom));
    if (rows[0]?.atoms.length === 1) sets.push(html("span", { class: classes("tag", rows[0].change) }, table.name));
    else if (rows.length > 0) relations.push(html("h3", {}, table.name), drawRows(rows, context));
  }
  setChildren(
    parent,
    html("h2", { class: "literal" }, atom),
    html("div", { class: "tags" }, ...sets),
    ...relations,
    relations.length === 0 && html("p", { class: "quiet" }, "No relation that is shown has this atom."),
  );
}

/**
 * A long list ends in a button that shows more.
 * @param {Tuple[]} rows
 * @param {Pick<Context, "light" | "selected">} context
 */
export function drawRows(rows, context) {
  const isSet = rows.every((row) => row.atoms.length < 2);
  const list = isSet ? html("div", { class: "tags" }) : html("table");
  let shown = 0;
  const showMore = () => {
    const added = rows.slice(shown, shown + ROWS_AT_A_TIME);
    list.append(...added.map((row) => (isSet ? drawMember(row, context) : drawRow(row, context))));
    shown += added.length;
    more.hidden = shown === rows.length;
    more.textContent = `${rows.length - shown} more`;
  };
  const more = button({ class: "more" }, showMore);
  showMore();
  return html("div", { class: "rows" }, list, more);
}

/**
 * @param {Tuple} row
 * @param {Pick<Context, "light" | "selected">} context
 */
function drawMember(row, context) {
  const atoms = row.atoms.length > 0 ? row.atoms : (row.source ?? []); // projection may have left none
  return html("span", { class: classes("tag", row.change) }, ...atoms.map((atom) => drawName(atom, row, context)));
}

/**
 * @param {Tuple} row
 * @param {Pick<Context, "light" | "selected">} context
 */
function drawRow(row, context) {
  const cells = row.atoms.map((atom) => html("td", {}, drawName(atom, row, context)));
  return html("tr", { class: classes(row.change, context.light.has(row) && "lit") }, ...cells);
}

/**
 * @param {string} atom
 * @param {Tuple} row
 * @param {Pick<Context, "light" | "selected">} context
 */
function drawName(atom, row, { light, selected }) {
  const names = classes("atom", light.atoms.has(atom) && "lit", atom === selected && "selected");
  const focus = [row.relation, ...row.atoms, atom].join(" ");
  return html("button", { type: "button", class: names, "data-atom": atom, "data-focus": focus }, atom);
}
