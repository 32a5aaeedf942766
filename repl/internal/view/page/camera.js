// Pan and zoom.

/** @import { Box } from "./types.js" */

const MARGIN = 36;
const MIN_SCALE = 0.03;
const MAX_SCALE = 6;
const MAX_FITTED_SCALE = 1.3;
const DRAG_THRESHOLD = 4;

export class Camera {
  #viewport;
  #drawing;
  #size = { width: 1, height: 1 };
  #x = 0;
  #y = 0;
  #scale = 1;
  /** The camera keeps the whole graph in view until the user moves it. */
  #fitting = true;
  #dragged = false;
  /** @type {Map<number, {x: number, y: number}>} */
  #pointers = new Map();

  /**
   * @param {SVGSVGElement} viewport
   * @param {SVGGElement} drawing
   */
  constructor(viewport, drawing) {
    this.#viewport = viewport;
    this.#drawing = drawing;
    viewport.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    viewport.addEventListener("pointerdown", (event) => {
      this.#dragged = false;
      if (event.button === 0) this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    });
    viewport.addEventListener("pointermove", (event) => this.#onMove(event));
    for (const end of /** @type {const} */ (["pointerup", "pointercancel"])) {
      window.addEventListener(end, (event) => this.#pointers.delete(event.pointerId));
    }
    new ResizeObserver(() => this.#fitting && this.fit()).observe(viewport);
  }

  /** Whether the latest press moved the graph, and so was no click. */
  get dragged() {
    return this.#dragged;
  }

  /**
   * Takes the size of the drawing, and fits it if that has changed.
   * @param {{width: number, height: number}} size
   */
  setSize({ width, height }) {
    if (width === this.#size.width && height === this.#size.height) return;
    this.#size = { width, height };
    this.fit();
  }

  fit() {
    const { width, height } = this.#viewport.getBoundingClientRect();
    const scale = Math.min((width - 2 * MARGIN) / this.#size.width, (height - 2 * MARGIN) / this.#size.height);
    this.#scale = Math.max(MIN_SCALE, Math.min(scale, MAX_FITTED_SCALE));
    this.#x = (width - this.#size.width * this.#scale) / 2;
    this.#y = (height - this.#size.height * this.#scale) / 2;
    this.pan(0, 0);
    this.#fitting = true;
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#x += dx;
    this.#y += dy;
    this.#fitting = false;
    this.#drawing.setAttribute("transform", `translate(${this.#x} ${this.#y}) scale(${this.#scale})`);
    // Lines that mark something must stay visible in a graph that is drawn small.
    const emphasis = String(Math.max(1, Math.round(0.8 / this.#scale)));
    if (this.#viewport.style.getPropertyValue("--emphasis") !== emphasis) {
      this.#viewport.style.setProperty("--emphasis", emphasis);
    }
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [around] A point of the window that stays still; by default the graph's middle.
   */
  zoom(factor, around) {
    const bounds = this.#viewport.getBoundingClientRect();
    const x = around ? around.x - bounds.left : bounds.width / 2;
    const y = around ? around.y - bounds.top : bounds.height / 2;
    const scale = Math.max(MIN_SCALE, Math.min(this.#scale * factor, MAX_SCALE));
    const growth = scale / this.#scale - 1;
    this.#scale = scale;
    this.pan((this.#x - x) * growth, (this.#y - y) * growth);
  }

  /**
   * Centres a node, if it is out of sight.
   * @param {Box} box
   */
  reveal(box) {
    const { width, height } = this.#viewport.getBoundingClientRect();
    const x = this.#x + box.centre[0] * this.#scale;
    const y = this.#y + box.centre[1] * this.#scale;
    if (x < 0 || x > width || y < 0 || y > height) this.pan(width / 2 - x, height / 2 - y);
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    const rate = event.ctrlKey ? 0.01 : 0.002; // a pinch on a touchpad comes with Ctrl, in small steps
    this.zoom(Math.exp(-pixels * rate), { x: event.clientX, y: event.clientY });
  }

  /** @param {PointerEvent} event */
  #onMove(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = { x: event.clientX, y: event.clientY };
    if (!this.#dragged && Math.hypot(now.x - before.x, now.y - before.y) < DRAG_THRESHOLD) return;
    this.#dragged = true;
    this.#viewport.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, now);
    const other = [...this.#pointers.values()].find((point) => point !== now);
    if (other) {
      const spread = Math.hypot(now.x - other.x, now.y - other.y);
      this.zoom(spread / Math.max(1, Math.hypot(before.x - other.x, before.y - other.y)), other);
    } else {
      this.pan(now.x - before.x, now.y - before.y);
    }
  }
}
