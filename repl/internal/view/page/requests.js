// Sends actions to the shell, and tells the user how they are going.

import { byId } from "./dom.js";
import { send } from "./shell.js";

/** @import { Action, Activity, Reply } from "./types.js" */

const MESSAGE_MILLISECONDS = 4000;

export class Requests {
  /** @type {{action: Action, controller: AbortController} | undefined} */
  #running;
  /** @type {Activity} */
  #activity = {};
  /** @type {Reply} */
  #reply = {};
  #replyTimer = 0;

  constructor() {
    byId("stop", HTMLButtonElement).addEventListener("click", () => this.stop());
  }

  /** Whether the page is waiting for another instance. */
  get isSearching() {
    return this.#running?.action.verb === "next" || this.#running?.action.verb === "fork";
  }

  /**
   * The new instance can arrive before the reply to the request for it, and the search is then over.
   * @param {number | undefined} position That of the instance on the page.
   */
  isSearchingFrom(position) {
    return this.isSearching && this.#running?.action.position === position;
  }

  /** @param {Activity} activity */
  setActivity(activity) {
    this.#activity = activity;
    this.#draw();
  }

  /**
   * Sends an action in place of any that is still running.
   * @param {Action} action
   */
  async run(action) {
    this.stop();
    const running = { action, controller: new AbortController() };
    this.#running = running;
    this.tell({});
    const reply = await send(action, running.controller.signal);
    if (this.#running === running) this.#running = undefined;
    this.#draw();
    return reply;
  }

  /** Reports whether there was anything to stop. */
  stop() {
    this.#running?.controller.abort();
    return this.#running !== undefined;
  }

  /**
   * Shows the message of a reply for a while.
   * @param {Reply} reply
   */
  tell(reply) {
    this.#reply = reply;
    clearTimeout(this.#replyTimer);
    if (reply.message) this.#replyTimer = setTimeout(() => this.tell({}), MESSAGE_MILLISECONDS);
    this.#draw();
  }

  #draw() {
    const text = this.#reply.message ?? this.#describeWork();
    const toast = byId("toast", HTMLElement);
    toast.hidden = text === undefined;
    toast.classList.toggle("working", !this.#reply.message);
    byId("toast-text", HTMLElement).textContent = text ?? "";
    byId("stop", HTMLElement).hidden = !this.#running;
  }

  #describeWork() {
    const { shellBusy, progress } = this.#activity;
    if (shellBusy) return this.#running ? "Waiting for the shell" : "The shell is busy";
    if (!this.#running) return undefined;
    return [this.isSearching ? "Searching" : "Working", progress].filter(Boolean).join(", ");
  }
}
