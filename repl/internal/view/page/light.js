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
  witnesses = new Set();
  /** @type {Map<string, string[]>} The tuples of two or more atoms. */
  #tuples = new Map();
  /** @type {Set<string>} The keys of those that a field which the expression names has. */
  #owned = new Set();
  /** @type {string[]} */
  #relations;

  /**
   * @param {Highlight | null} highlight
   * @param {Picture} picture
   * @param {number} frameIndex
   * @param {Reason} [only] One line of the explanation, to light without the rest.
   */
  constructor(highlight, picture, frameIndex, only) {
    const state = picture.frames[frameIndex]?.state ?? 0;
    this.#relations = highlight?.relations ?? [];
    this.#add(highlight?.values?.[state]?.tuples);
    for (const reason of only ? [only] : (highlight?.reasons ?? [])) {
      if (reason.state === state) this.#add(reason.tuples);
      this.#add(reason.witnesses);
      for (const atom of reason.witnesses?.flat() ?? []) this.witnesses.add(atom);
    }
    if (this.#tuples.size === 0) return;
    for (const row of (picture.tables ?? []).flatMap((table) => rowsOf(table, frameIndex))) {
      const key = this.#match(row);
      if (key && this.#relations.includes(row.relation)) this.#owned.add(key);
    }
  }

  /** @param {string[][] | null | undefined} tuples */
  #add(tuples) {
    for (const tuple of tuples ?? []) {
      if (tuple.length > 1) this.#tuples.set(keyOf(tuple), tuple);
      else if (tuple[0] !== undefined) this.atoms.add(tuple[0]);
    }
  }

  /**
   * Gives the key of the lit tuple that a row is, with or without its projected atoms.
   * @param {Tuple} row
   */
  #match(row) {
    if (row.change === "removed") return undefined;
    return [keyOf(row.source ?? row.atoms), keyOf(row.atoms)].find((key) => this.#tuples.has(key));
  }

  get isOn() {
    return this.atoms.size + this.#tuples.size > 0;
  }

  /**
   * Of several relations that have a lit tuple, those that the expression names are lit.
   * @param {Tuple} row
   */
  has(row) {
    const key = this.#match(row);
    return key !== undefined && (!this.#owned.has(key) || this.#relations.includes(row.relation));
  }

  /**
   * Gives the ends of the lit tuples that a frame draws nowhere, such as those that a closure adds.
   * @param {Frame} frame
   * @param {(atom: string) => boolean} isProjected
   */
  undrawn(frame, isProjected) {
    const written = (frame.nodes ?? []).flatMap((node) => node.label.texts ?? []).flatMap((text) => text.tuple ?? []);
    const arrows = (frame.edges ?? []).flatMap((edge) => edge.tuples);
    const drawn = new Set([...written, ...arrows].filter((row) => this.has(row)).map((row) => this.#match(row)));
    return [...this.#tuples]
      .filter(([key]) => !drawn.has(key))
      .map(([, atoms]) => atoms.filter((atom) => !frame.viewpoint.includes(atom)))
      .filter((atoms) => !atoms.some(isProjected));
  }
}
