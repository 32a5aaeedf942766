// Starts the page, and connects its buttons and keys.

import { byId } from "./dom.js";
import { Page } from "./page.js";
import { follow, savedFeed } from "./shell.js";

const ZOOM_STEP = 1.3;
const PAN_STEP = 80;
const NARROW_WINDOW = 760;

const saved = savedFeed();
const page = new Page(saved === undefined);

/** @type {Record<string, () => void>} By the ID of a button, whose `data-key` has the keys that press it. */
const buttons = {
  back: () => page.move("back"),
  next: () => page.move("next"),
  fork: () => page.move("fork"),
  "show-graph": () => page.showTables(false),
  "show-tables": () => page.showTables(true),
  "zoom-in": () => page.camera.zoom(ZOOM_STEP),
  "zoom-out": () => page.camera.zoom(1 / ZOOM_STEP),
  "zoom-fit": () => page.camera.fit(),
  download: () => page.download(),
  scheme: switchScheme,
  help: () => byId("keys", HTMLDialogElement).showModal(),
  panel: () => document.body.classList.toggle("no-panel"),
};

/** @type {Record<string, () => void>} */
const keys = {
  ArrowLeft: () => page.step(-1),
  ArrowRight: () => page.step(1),
  Home: () => page.step(-Infinity),
  End: () => page.step(Infinity),
  ArrowUp: () => page.stepViewpoint(-1),
  ArrowDown: () => page.stepViewpoint(1),
  "Shift+ArrowLeft": () => page.camera.pan(PAN_STEP, 0),
  "Shift+ArrowRight": () => page.camera.pan(-PAN_STEP, 0),
  "Shift+ArrowUp": () => page.camera.pan(0, PAN_STEP),
  "Shift+ArrowDown": () => page.camera.pan(0, -PAN_STEP),
  j: () => page.selectNeighbour(1),
  k: () => page.selectNeighbour(-1),
  "/": () => page.query.focus(),
  Escape: () => page.escape(),
};

function switchScheme() {
  const root = document.documentElement;
  const now = root.dataset.scheme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.dataset.scheme = now === "dark" ? "light" : "dark";
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isTaken = event.target instanceof HTMLInputElement || byId("keys", HTMLDialogElement).open;
  if (isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
  const name = event.key.length === 1 ? event.key.toLowerCase() : `${event.shiftKey ? "Shift+" : ""}${event.key}`;
  const action = keys[name];
  if (!action) return;
  if (name !== "ArrowUp" && name !== "ArrowDown") event.preventDefault(); // these also scroll the tables
  action();
}

/** @param {MouseEvent} event */
function onClick({ target }) {
  if (!(target instanceof Element)) return;
  const isInGraph = target.closest("#graph") !== null;
  const atom = target.closest("[data-atom]")?.getAttribute("data-atom") ?? undefined;
  if (isInGraph ? !page.camera.dragged : atom !== undefined) page.select(atom);
}

for (const [id, action] of Object.entries(buttons)) {
  const button = byId(id, HTMLButtonElement);
  button.addEventListener("click", action);
  for (const key of button.dataset.key?.split(" ") ?? []) keys[key] = () => button.hidden || button.click();
}
document.addEventListener("keydown", onKey);
document.addEventListener("click", onClick);
document.body.classList.toggle("no-panel", window.innerWidth < NARROW_WINDOW);

if (saved) {
  page.receive(saved);
} else {
  follow(
    (news) => page.receive(news),
    (connected) => page.setConnected(connected),
  );
}
