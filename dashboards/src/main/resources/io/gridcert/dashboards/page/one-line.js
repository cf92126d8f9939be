// @ts-check
// The network, with each device marked by its state.
import { byId, html, remPx, setText, svg } from "./dom.js";
import { percent } from "./format.js";
import { TONES } from "./marks.js";
import { busNumber, CELL, CELL_WIDTH, unitSymbol, wiring } from "./one-line-shapes.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./types.js").Diagram} Diagram */
/** @typedef {import("./viewport.js").Area} Area */

// Labels are dropped when a cell is smaller than this on screen.
const LEGIBLE_CELL_REM = 2.4;

const host = byId("one-line");
const drawing = svg("svg", { class: "one-line", role: "img", "aria-label": "One-line view of the network" });
const numbers = svg("g", { class: "numbers" });
const units = svg("g");
const viewport = new Viewport(host, look);
/** @type {Diagram | undefined} */
let drawn;
/** @type {Map<string, ReturnType<typeof unitSymbol>>} */
let symbols = new Map();

byId("zoom-in").addEventListener("click", () => viewport.zoomBy(1.6));
byId("zoom-out").addEventListener("click", () => viewport.zoomBy(1 / 1.6));
byId("zoom-fit").addEventListener("click", () => viewport.fit());

/** @type {(diagram: Diagram | undefined, devices: import("./types.js").Status[]) => void} */
export function showOneLine(diagram, devices) {
  if (!diagram) {
    drawn = undefined;
    host.replaceChildren(html("p", { class: "empty" }, "No network to show yet."));
    return;
  }
  if (diagram !== drawn) draw(diagram);
  const far = drawing.classList.contains("far");
  for (const { device, state, headroom } of devices) {
    const symbol = symbols.get(device);
    if (!symbol) continue;
    const tone = TONES[state];
    if (symbol.element.dataset.tone !== tone) {
      symbol.element.dataset.tone = tone;
      symbol.mark.setAttribute("href", `#mark-${tone}`);
      setText(symbol.title, `${device}: ${state}`);
      // The last drawn is on top.
      if (tone === "alarm" || tone === "warning") units.append(symbol.element);
    }
    if (!far || tone !== "good") setText(symbol.value, headroom === undefined ? "" : `${percent(headroom)}%`);
  }
}

/** @type {(diagram: Diagram) => void} */
function draw(diagram) {
  drawn = diagram;
  symbols = new Map(diagram.units.map((unit) => [unit.device, unitSymbol(unit, diagram.buses[unit.bus ?? -1])]));
  units.replaceChildren();
  for (const { element } of symbols.values()) units.append(element);
  drawing.replaceChildren(...wiring(diagram), numbers, units);
  host.replaceChildren(drawing);
  const places = [...diagram.buses, ...diagram.units];
  const [x, width] = extent(places.map((place) => place.x * CELL_WIDTH));
  const [y, height] = extent(places.map((place) => place.y * CELL));
  viewport.fit({ x, y, width, height });
}

/**
 * The start and the size of a range that holds the positions, large enough that a few symbols stay small.
 * @type {(positions: number[]) => [number, number]}
 */
function extent(positions) {
  const low = positions.reduce((a, b) => Math.min(a, b), positions[0] ?? 0);
  const high = positions.reduce((a, b) => Math.max(a, b), low);
  const size = Math.max(6 * CELL, (high - low) * 1.04 + 1.2 * CELL);
  return [(low + high - size) / 2, size];
}

/** @type {(visible: Area, pxPerUnit: number) => void} */
function look({ x, y, width, height }, pxPerUnit) {
  const cellRem = (pxPerUnit * CELL) / remPx();
  const far = cellRem < LEGIBLE_CELL_REM;
  drawing.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
  drawing.classList.toggle("far", far);
  drawing.style.setProperty("--grow", String(Math.max(1, 1 / cellRem)));
  drawing.style.setProperty("--grow-abnormal", String(far ? 3.4 / cellRem : 1));
  /** @type {(bus: Diagram["buses"][number]) => boolean} */
  const seen = (bus) =>
    Math.abs(bus.x * CELL_WIDTH - x - width / 2) < width / 2 && Math.abs(bus.y * CELL - y - height / 2) < height / 2;
  numbers.replaceChildren(...(far || !drawn ? [] : drawn.buses.filter(seen).map(busNumber)));
}
