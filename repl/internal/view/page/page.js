// What the page knows, what the user has chosen, and the drawing of both.

import { Camera } from "./camera.js";
import { byId } from "./dom.js";
import { download } from "./download.js";
import { drawGraph, NOTES } from "./graph.js";
import { drawBanners, drawHeader } from "./header.js";
import { Light } from "./light.js";
import { drawLegend, drawResult } from "./panel.js";
import { QueryBox } from "./query.js";
import { Requests } from "./requests.js";
import { send } from "./shell.js";
import { drawAtom, drawTables } from "./tables.js";
import { Timeline } from "./timeline.js";

/** @import { Action, Feed, Picture, Status } from "./types.js" */

export class Page {
  #drawing = byId("drawing", SVGGElement);
  camera = new Camera(byId("graph", SVGSVGElement), this.#drawing);
  requests = new Requests();
  query = new QueryBox(this.requests);

  /** @type {Feed} */
  #feed = { picture: null, layout: null, status: null, activity: {} };
  /** @type {Timeline | undefined} */
  #timeline;
  #isLive;
  #connected = true;
  #drawPending = false;

  #prefersTables = false;
  #viewpoint = 0;
  /** The state that is shown. It runs ahead of the shell's until that has been told. */
  #state = 0;
  #isTellingState = false;
  /** The shell's count of actions when it was last told. A status with fewer has an older state. */
  #toldAt = 0;
  /** @type {string | undefined} */
  #selected;
  /** @type {number | undefined} The line of an explanation that is lit alone. */
  #chosenLine;

  /** @param {boolean} isLive Whether there is a shell. */
  constructor(isLive) {
    this.#isLive = isLive;
    document.body.classList.toggle("saved", !isLive);
  }

  /** @param {Partial<Feed>} news */
  receive(news) {
    const before = this.#feed.status;
    Object.assign(this.#feed, news);
    if (news.picture !== undefined) {
      this.#timeline = news.picture ? new Timeline(news.picture) : undefined;
      drawLegend(byId("legend", HTMLElement), news.picture?.controls ?? [], (verb, text) => this.#act({ verb, text }));
    }
    if (news.status) {
      const hasMoved = news.status.position !== before?.position;
      if (hasMoved) this.#viewpoint = 0;
      if (hasMoved) this.#state = news.status.state;
      this.#adoptState();
      if (hasMoved || news.status.highlight?.text !== before?.highlight?.text) this.#chosenLine = undefined;
    }
    if (news.activity) {
      this.requests.setActivity(news.activity);
      this.#drawSurroundings();
    } else {
      this.#redraw();
    }
  }

  /** @param {boolean} connected */
  setConnected(connected) {
    this.#connected = connected;
    if (!connected) this.requests.setActivity({});
    document.body.classList.toggle("disconnected", !connected);
    this.#redraw();
  }

  /** @param {boolean} prefersTables */
  showTables(prefersTables) {
    this.#prefersTables = prefersTables;
    this.#redraw();
  }

  /** @param {"next" | "back" | "fork"} verb */
  move(verb) {
    const position = this.#feed.status?.position;
    if (!this.requests.isSearchingFrom(position)) this.#act({ verb, position });
  }

  /** @param {number} steps Along the states or, if there are none, the projection. */
  step(steps) {
    if (this.#timeline) this.#goToFrame(this.#timeline.along(this.#frameIndex, steps));
  }

  /** @param {number} steps */
  stepViewpoint(steps) {
    if (this.#timeline) this.#goToFrame(this.#timeline.across(this.#frameIndex, steps));
  }

  /** @param {string | undefined} atom */
  select(atom) {
    this.#selected = atom;
    if (atom !== undefined) document.body.classList.remove("no-panel");
    const box = atom === undefined ? undefined : this.#layout?.nodes?.[atom];
    if (box && !this.#prefersTables) this.camera.reveal(box);
    this.#redraw();
  }

  /** @param {1 | -1} step */
  selectNeighbour(step) {
    const nodes = this.#feed.picture?.frames[this.#frameIndex]?.nodes ?? [];
    const atoms = nodes.map((node) => node.id).filter((id) => id !== NOTES);
    const now = atoms.indexOf(this.#selected ?? "");
    this.select(atoms.at(now < 0 ? Math.min(step, 0) : (now + step) % atoms.length));
  }

  /** Stops a request, or else ends the selection, or else the light. */
  escape() {
    if (this.requests.stop()) return;
    if (this.#selected !== undefined) {
      this.select(undefined);
    } else if (this.#hasShell) {
      this.query.clear();
    } else if (this.#feed.status) {
      this.receive({ status: { ...this.#feed.status, highlight: null, state: this.#state } });
    }
  }

  download() {
    const { status, picture } = this.#feed;
    const parts = [status?.verdict?.command ?? "instance", picture?.frames[this.#frameIndex]?.title];
    if (this.#layout) download(this.#drawing, this.#layout, parts.filter(Boolean).join(" "));
  }

  get #hasShell() {
    return this.#isLive && this.#connected;
  }

  get #frameIndex() {
    return this.#timeline?.indexOf(this.#viewpoint, this.#state) ?? 0;
  }

  /** That of the present picture, once it has come. */
  get #layout() {
    const { layout, picture } = this.#feed;
    return layout && layout.picture === picture?.id ? layout : undefined;
  }

  /** @param {Action} action */
  async #act(action) {
    this.requests.tell(await this.requests.run(action));
  }

  /** @param {number} index */
  #goToFrame(index) {
    const states = this.#timeline?.states ?? 1;
    const isNewState = index % states !== this.#frameIndex % states;
    this.#viewpoint = Math.floor(index / states);
    this.#state = index % states;
    this.#redraw();
    if (isNewState && this.#hasShell) this.#tellState();
  }

  /** Sends one request at a time, and skips the states that were left meanwhile. */
  async #tellState() {
    if (this.#isTellingState) return;
    this.#isTellingState = true;
    const position = this.#feed.status?.position;
    let told;
    while (told !== this.#state && position === this.#feed.status?.position) {
      told = this.#state;
      this.#toldAt = (await send({ verb: "state", state: told, position })).actions ?? 0;
    }
    this.#isTellingState = false;
    this.#adoptState();
  }

  #adoptState() {
    const { status } = this.#feed;
    if (!status || this.#isTellingState || status.actions < this.#toldAt || status.state === this.#state) return;
    this.#state = status.state;
    this.#redraw();
  }

  /** @param {number} line */
  #chooseLine(line) {
    this.#chosenLine = line === this.#chosenLine ? undefined : line;
    const reason = this.#feed.status?.highlight?.reasons?.[line];
    if (reason && this.#timeline) this.#goToFrame(this.#timeline.indexOf(this.#viewpoint, reason.state));
  }

  #redraw() {
    if (this.#drawPending) return;
    this.#drawPending = true;
    requestAnimationFrame(() => {
      this.#drawPending = false;
      this.#drawSurroundings();
      const { picture, status } = this.#feed;
      if (status) this.query.draw(status.highlight, this.#state);
      if (picture && status && this.#timeline) this.#drawInstance(picture, status, this.#timeline);
    });
  }

  #drawSurroundings() {
    const { picture, layout, status, activity } = this.#feed;
    const noGraph = picture ? layout?.problem : undefined;
    const showsTables = this.#prefersTables || noGraph !== undefined;
    drawBanners({ status, connected: this.#connected, noGraph, problem: activity.problem });
    if (!status) return;
    drawHeader(status);
    const canMove = this.#hasShell && picture !== null;
    const enabled = {
      back: canMove && status.position > 0,
      next: canMove && (status.canSearch || status.position + 1 < status.seen),
      fork: canMove && status.canSearch,
      why: canMove,
      download: picture !== null && !showsTables,
      "show-graph": noGraph === undefined,
    };
    for (const [id, isEnabled] of Object.entries(enabled)) byId(id, HTMLButtonElement).disabled = !isEnabled;
    byId("expression", HTMLInputElement).disabled = !canMove;
    const visible = {
      empty: picture === null,
      side: picture !== null,
      canvas: picture !== null && !showsTables,
      tables: picture !== null && showsTables,
      timeline: picture?.frames.some((frame) => frame.loop || frame.viewpoint.length > 0),
      fork: status.temporal,
    };
    for (const [id, isVisible] of Object.entries(visible)) byId(id, HTMLElement).hidden = !isVisible;
    byId("show-graph", HTMLElement).ariaPressed = String(!showsTables);
    byId("show-tables", HTMLElement).ariaPressed = String(showsTables);
  }

  /**
   * @param {Picture} picture
   * @param {Status} status
   * @param {Timeline} timeline
   */
  #drawInstance(picture, { highlight }, timeline) {
    const frameIndex = this.#frameIndex;
    const frame = picture.frames[frameIndex];
    if (!frame) return;
    const chosen = highlight?.reasons?.[this.#chosenLine ?? -1];
    const light = new Light(highlight, picture, frameIndex, chosen);
    const selected = this.#selected;
    const context = { tables: picture.tables ?? [], frameIndex, light, selected };

    timeline.draw(byId("strips", HTMLElement), frameIndex, highlight, light, (index) => this.#goToFrame(index));
    drawAtom(byId("atom", HTMLElement), context);
    drawResult(byId("result", HTMLElement), { highlight, state: frame.state, light, chosen }, (line) =>
      this.#chooseLine(line),
    );
    if (!byId("tables", HTMLElement).hidden) {
      drawTables(byId("tables", HTMLElement), context);
      return;
    }
    // The graph before stays until the new one has a layout.
    const layout = this.#layout;
    byId("canvas", HTMLElement).classList.toggle("waiting", !layout);
    const note = frame.nodes ? "" : "Nothing to draw here.";
    byId("canvas-note", HTMLElement).textContent = layout ? note : "Laying out the graph. The tables are ready.";
    if (layout) {
      drawGraph(this.#drawing, { frame, layout, light, selected });
      this.camera.setSize(layout);
    }
  }
}
