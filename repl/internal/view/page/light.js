// Decides what an expression or an explanation lights up in one frame.

/** @import { Frame, Highlight, Picture, Reason, Table, Tuple } from "./types.js" */

/** @param {string[]} atoms */
const keyOf = (atoms) => JSON.stringify(atoms);

/**
 * @param {Table} table
 * @param {number} frameIndex
 */
export function rowsOf(table, frameIndex) {
  return table.frames[frameIndex] ?? table.frames[0] ?? [];
}

export class Light {
  /** @type {Set<string>} */
  atoms = new Set();
  /** @type {Set<string>} The atoms that a formula is true or false for. */
  witnesses;
  /** @type {Map<string, string[]>} The tuples of two or more atoms, as the frame's projection leaves them. */
  #tuples = new Map();
  /** @type {Set<string>} The keys of those that are in a field which the expression names. */
  #inNamedField = new Set();
  /** @type {string[]} */
  #namedFields;
  #viewpoint;
  #projected;

  /**
   * @param {Highlight | null} highlight
   * @param {Picture} picture
   * @param {number} frameIndex
   * @param {Reason} [only] One line of the explanation, to light without the rest.
   */
  constructor(highlight, picture, frameIndex, only) {
    const { state = 0, viewpoint = [] } = picture.frames[frameIndex] ?? {};
    this.#viewpoint = viewpoint;
    this.#projected = new Set(picture.frames.flatMap((frame) => frame.viewpoint));
    this.#namedFields = highlight?.relations ?? [];
    const reasons = only ? [only] : (highlight?.reasons ?? []);
    const witnesses = reasons.flatMap((reason) => reason.witnesses ?? []);
    const evidence = reasons.flatMap((reason) => (reason.state === state && reason.tuples) || []);
    for (const tuple of [...(highlight?.values?.[state]?.tuples ?? []), ...witnesses, ...evidence]) this.#add(tuple);
    this.witnesses = new Set(witnesses.flat());
    if (this.#tuples.size === 0) return;
    for (const row of (picture.tables ?? []).flatMap((table) => rowsOf(table, frameIndex))) {
      if (row.change !== "removed" && this.#namedFields.includes(row.relation))
        this.#inNamedField.add(keyOf(row.atoms));
    }
  }

  /** @param {string[]} tuple */
  #add(tuple) {
    const atoms = [...tuple];
    if (atoms.length > 1) {
      for (const atom of this.#viewpoint.filter((atom) => atoms.includes(atom))) atoms.splice(atoms.indexOf(atom), 1);
      const isOfOtherFrame = atoms.length === tuple.length && atoms.some((atom) => this.#projected.has(atom));
      if (isOfOtherFrame) return;
    }
    if (atoms.length > 1) this.#tuples.set(keyOf(atoms), atoms);
    else if (atoms[0] !== undefined) this.atoms.add(atoms[0]);
  }

  /**
   * Of several relations that have a lit tuple, those that the expression names are lit.
   * @param {Tuple} row
   */
  has(row) {
    if (row.change === "removed") return false;
    if (row.relation.startsWith("record:") && this.atoms.has(row.source?.[0] ?? "")) return true;
    const key = keyOf(row.atoms);
    return this.#tuples.has(key) && (!this.#inNamedField.has(key) || this.#namedFields.includes(row.relation));
  }

  /**
   * An atom that has no node, such as a number, is lit wherever it is written, unless whole tuples say more.
   * @param {Tuple} row One that is written in a node.
   * @param {string} owner The ID of that node.
   */
  hasWritten(row, owner) {
    const last = row.atoms.at(-1) ?? owner;
    const hasAtom = this.#tuples.size === 0 && last !== owner && row.change !== "removed" && this.atoms.has(last);
    return hasAtom || this.has(row);
  }

  /**
   * Gives the lit tuples that a frame draws nowhere, such as those that a closure adds.
   * @param {Frame} frame
   */
  undrawn(frame) {
    const written = (frame.nodes ?? []).flatMap((node) => node.label.texts ?? []).flatMap((text) => text.tuple ?? []);
    const arrows = (frame.edges ?? []).flatMap((edge) => edge.tuples);
    const drawn = new Set([...written, ...arrows].filter((row) => this.has(row)).map((row) => keyOf(row.atoms)));
    return [...this.#tuples.values()].filter((atoms) => !drawn.has(keyOf(atoms)));
  }
}
