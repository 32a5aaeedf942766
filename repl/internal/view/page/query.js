// The box for expressions.

import { byId } from "./dom.js";

/** @import { Requests } from "./requests.js" */
/** @import { Highlight } from "./types.js" */

export class QueryBox {
  #input = byId("expression", HTMLInputElement);
  #answer = byId("answer", HTMLOutputElement);
  #requests;
  /** The text of the latest highlight. */
  #lit = "";
  #summary = "";
  /** @type {string | undefined} */
  #error;
  /** @type {string[]} */
  #history = [];
  #recalled = 0;

  /** @param {Requests} requests */
  constructor(requests) {
    this.#requests = requests;
    byId("query", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      this.#evaluate(this.#input.value);
    });
    byId("why", HTMLButtonElement).addEventListener("click", () => {
      this.#evaluate(`:why ${this.#input.value.replace(/^\s*:why\b\s*/, "")}`);
    });
    byId("clear", HTMLButtonElement).addEventListener("click", () => this.clear());
    this.#input.addEventListener("input", () => {
      this.#error = undefined;
      this.#drawAnswer();
    });
    this.#input.addEventListener("keydown", (event) => this.#onKey(event));
  }

  focus() {
    this.#input.focus();
    this.#input.select();
  }

  clear() {
    this.#evaluate("");
  }

  /**
   * The box takes the text of a new highlight, unless the user is typing another.
   * @param {Highlight | null} highlight
   * @param {number} state
   */
  draw(highlight, state) {
    const text = highlight?.text.trim().replaceAll(/\s*\n\s*/g, " ") ?? "";
    const isTyping = document.activeElement === this.#input && this.#input.value.trim() !== this.#lit;
    if (text !== this.#lit && !isTyping) {
      this.#input.value = text;
      this.#error = undefined;
    }
    this.#lit = text;
    this.#summary = highlight?.reasons?.[0]?.value ?? highlight?.values?.[state]?.summary ?? "";
    this.#drawAnswer();
  }

  #drawAnswer() {
    const summary = this.#input.value.trim() === this.#lit ? this.#summary : "";
    this.#answer.value = this.#error ?? summary;
    this.#answer.className = this.#error ? "error" : ["true", "false"].includes(summary) ? summary : "";
    this.#input.ariaInvalid = String(this.#error !== undefined);
    byId("clear", HTMLElement).hidden = this.#lit === "" && this.#input.value === "";
  }

  /** @param {string} text */
  async #evaluate(text) {
    this.#input.value = text;
    if (text !== "" && text !== this.#history.at(-1)) this.#history.push(text);
    this.#recalled = this.#history.length - 1;
    const reply = await this.#requests.run({ verb: "evaluate", text });
    this.#error = reply.failed ? reply.message : undefined;
    const start = reply.marked ? this.#input.value.indexOf(reply.marked) : -1;
    if (reply.marked && start >= 0) this.#input.setSelectionRange(start, start + reply.marked.length);
    this.#drawAnswer();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.key === "Escape") this.#input.blur();
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    const step = event.key === "ArrowUp" ? -1 : 1;
    this.#recalled = Math.max(0, Math.min(this.#recalled + step, this.#history.length));
    this.#input.value = this.#history[this.#recalled] ?? "";
    this.#error = undefined;
    this.#drawAnswer();
  }
}
