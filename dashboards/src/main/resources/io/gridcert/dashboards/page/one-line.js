// @ts-check
// The network, with each device marked by its state, and a layer of marks above it.
import { MOST_IN_DOUBT } from "./device-list.js";
import { button, emptyNote, remPx, setText, show, svg } from "./dom.js";
import { percent } from "./format.js";
import { shownState, TONES } from "./marks.js";
import { busNumber, CELL, CELL_WIDTH, unitSymbol, wiring } from "./one-line-shapes.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./types.js").Diagram} Diagram */
/** @typedef {import("./viewport.js").Area} Area */
/** @typedef {import("./one-line-shapes.js").Place} Place */

// Labels are dropped when a cell is smaller than this on screen.
const LEGIBLE_CELL_REM = 2.4;
// With more devices in trouble than this, large marks would hide the network and one another.
const MOST_ENLARGED = 12;
const ZOOM_STEP = 1.6;

export class OneLine {
  #drawing = svg("svg", { class: "one-line", role: "img", "aria-label": "One-line view of the network" });
  #numbers = svg("g", { class: "numbers" });
  #units = svg("g");
  #marks = svg("g", { class: "marks" });
  /** @type {Diagram | undefined} */
  #drawn;
  /** @type {Map<string, ReturnType<typeof unitSymbol>>} */
  #symbols = new Map();
  #host;
  #viewport;

  /**
   * @param {HTMLElement} host
   * @param {HTMLElement} tools takes the buttons that zoom
   */
  constructor(host, tools) {
    const viewport = new Viewport(host, (visible, pxPerUnit) => this.#look(visible, pxPerUnit));
    const zoomOut = button("−", () => viewport.zoomBy(1 / ZOOM_STEP));
    const zoomIn = button("+", () => viewport.zoomBy(ZOOM_STEP));
    zoomOut.ariaLabel = "Zoom out";
    zoomIn.ariaLabel = "Zoom in";
    tools.append(
      zoomOut,
      zoomIn,
      button("Fit", () => viewport.fit()),
    );
    this.#host = host;
    this.#viewport = viewport;
  }

  /**
   * @param {Diagram | undefined} diagram
   * @param {import("./types.js").Status[]} devices worst first; none for a plain drawing
   */
  show(diagram, devices) {
    if (!diagram) {
      this.#drawn = undefined;
      this.#host.replaceChildren(emptyNote("The network has not been laid out yet."));
      return;
    }
    if (diagram !== this.#drawn) this.#draw(diagram);
    const far = this.#drawing.classList.contains("far");
    const doubtful = devices.filter((status) => ["UNKNOWN", "TRANSIENT"].includes(shownState(status)));
    this.#drawing.classList.toggle("crowded", doubtful.length > MOST_IN_DOUBT);
    devices.forEach((status, rank) => {
      const symbol = this.#symbols.get(status.device);
      if (!symbol) return;
      const tone = TONES[shownState(status)];
      const enlarged = rank < MOST_ENLARGED && (tone === "alarm" || tone === "warning");
      if (symbol.element.dataset.tone !== tone) {
        symbol.element.dataset.tone = tone;
        symbol.mark.setAttribute("href", `#mark-${tone}`);
        setText(symbol.title, `${status.device}: ${shownState(status)}`);
      }
      // The last drawn is on top.
      if (enlarged && !symbol.element.classList.contains("enlarged")) this.#units.append(symbol.element);
      symbol.element.classList.toggle("enlarged", enlarged);
      if (!far || enlarged) setText(symbol.value, status.headroom === undefined ? "" : `${percent(status.headroom)}%`);
    });
  }

  /**
   * @param {unknown} data the marks are built again only when this changes
   * @param {() => SVGElement[]} build
   */
  mark(data, build) {
    show(this.#marks, [this.#drawn?.bundleHash, data], build);
  }

  /** @param {Place[]} places none for the whole network */
  frame(places) {
    if (places.length === 0) this.#viewport.fit();
    else this.#viewport.frame(areaOf(places, 12 * CELL, 1.3));
  }

  /** @param {Diagram} diagram */
  #draw(diagram) {
    this.#drawn = diagram;
    this.#symbols = new Map(
      diagram.units.map((unit) => [unit.device, unitSymbol(unit, diagram.buses[unit.bus ?? -1])]),
    );
    this.#units.replaceChildren();
    for (const { element } of this.#symbols.values()) this.#units.append(element);
    this.#drawing.replaceChildren(...wiring(diagram), this.#numbers, this.#units, this.#marks);
    this.#host.replaceChildren(this.#drawing);
    this.#viewport.hold(areaOf([...diagram.buses, ...diagram.units], 6 * CELL, 1.04));
  }

  /**
   * @param {Area} visible
   * @param {number} pxPerUnit
   */
  #look({ x, y, width, height }, pxPerUnit) {
    const drawing = this.#drawing;
    const cellRem = (pxPerUnit * CELL) / remPx();
    const far = cellRem < LEGIBLE_CELL_REM;
    drawing.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    drawing.classList.toggle("far", far);
    drawing.style.setProperty("--grow", String(Math.max(1, 1 / cellRem)));
    drawing.style.setProperty("--grow-abnormal", String(far ? 3.4 / cellRem : 1));
    drawing.style.setProperty("--steady", String(4 / cellRem));
    /** @type {(bus: Place) => boolean} */
    const seen = (bus) =>
      Math.abs(bus.x * CELL_WIDTH - x - width / 2) < width / 2 && Math.abs(bus.y * CELL - y - height / 2) < height / 2;
    this.#numbers.replaceChildren(...(far || !this.#drawn ? [] : this.#drawn.buses.filter(seen).map(busNumber)));
  }
}

/**
 * Holds the places with room around them, and is large enough that a few symbols stay small.
 * @type {(places: Place[], least: number, room: number) => Area}
 */
function areaOf(places, least, room) {
  /** @type {(positions: number[]) => [number, number]} */
  const extent = (positions) => {
    const low = positions.reduce((a, b) => Math.min(a, b), positions[0] ?? 0);
    const high = positions.reduce((a, b) => Math.max(a, b), low);
    const size = Math.max(least, (high - low) * room + 1.7 * CELL);
    return [(low + high - size) / 2, size];
  };
  const [x, width] = extent(places.map((place) => place.x * CELL_WIDTH));
  const [y, height] = extent(places.map((place) => place.y * CELL));
  return { x, y, width, height };
}
