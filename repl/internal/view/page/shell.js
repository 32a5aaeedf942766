// The connection to the shell.

/** @import { Action, Feed, Reply } from "./types.js" */

const TOPICS = ["picture", "layout", "status", "activity"];

/**
 * Listens to the shell while the tab is visible, since a browser allows only a few connections to one server.
 * @param {(news: Partial<Feed>) => void} onNews
 * @param {(connected: boolean) => void} onConnection
 */
export function follow(onNews, onConnection) {
  /** @type {EventSource | undefined} */
  let events;
  const connect = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("events");
    events.addEventListener("open", () => onConnection(true));
    events.addEventListener("error", () => onConnection(false));
    for (const topic of TOPICS) {
      events.addEventListener(topic, (event) => onNews({ [topic]: JSON.parse(event.data) }));
    }
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}

/**
 * Asks the shell to do something, once it is idle. To abort the request stops the work.
 * @param {Action} action
 * @param {AbortSignal} [signal]
 * @returns {Promise<Reply>}
 */
export const send = async (action, signal) => {
  try {
    const response = await fetch("action", { method: "POST", body: JSON.stringify(action), signal });
    return response.ok ? await response.json() : { failed: true, message: await response.text() };
  } catch {
    return signal?.aborted ? {} : { failed: true, message: "The shell does not answer." };
  }
};

/**
 * The data of a page that :graph wrote, which has no shell.
 * @returns {Partial<Feed> | undefined}
 */
export function savedFeed() {
  const text = document.getElementById("saved")?.textContent;
  return text ? JSON.parse(text) : undefined;
}
