// @ts-check
// The symbols of the one-line view, in drawing units.
import { svg } from "./dom.js";
import { deviceAddress } from "./routes.js";

/** @typedef {import("./types.js").Diagram} Diagram */
/** @typedef {import("./types.js").Unit} Unit */
/** @typedef {{x: number, y: number}} Place */

export const CELL = 100;
// Cells are wider than high, to leave room for the labels beside symbols.
export const CELL_WIDTH = 118;
const HALF_BAR = 24;
const LONGEST_NAME = 9;

/** @type {(place: Place) => string} */
export const at = ({ x, y }) => `${Math.round(x * CELL_WIDTH)} ${Math.round(y * CELL)}`;

/** @type {(diagram: Diagram) => SVGElement[]} */
export function wiring({ buses, branches, units }) {
  const links = [
    ...branches.map(({ from, to }) => [buses[from], buses[to]]),
    ...units.flatMap((unit) => (unit.bus === undefined ? [] : [[buses[unit.bus], unit]])),
  ];
  // A bar lies across most of the lines that meet it.
  /** @type {Map<Place, number>} */
  const sideways = new Map();
  for (const [a, b] of links) {
    const lean = (Math.abs(a.x - b.x) - Math.abs(a.y - b.y)) / (Math.hypot(a.x - b.x, a.y - b.y) || 1);
    for (const end of [a, b]) sideways.set(end, (sideways.get(end) ?? 0) + lean);
  }
  const bars = buses.map((bus) =>
    (sideways.get(bus) ?? 0) > 0
      ? `M${at(bus)}m0 ${-HALF_BAR}v${2 * HALF_BAR}`
      : `M${at(bus)}m${-HALF_BAR} 0h${2 * HALF_BAR}`,
  );
  const coils = branches.filter((branch) => branch.transformer).map(({ from, to }) => windings(buses[from], buses[to]));
  return [
    svg("path", { class: "branches", d: links.map(([a, b]) => `M${at(a)}L${at(b)}`).join("") }),
    svg("path", { class: "windings", d: coils.join("") }),
    svg("path", { class: "buses", d: bars.join("") }),
  ];
}

/** @type {(a: Place, b: Place) => string} */
function windings(a, b) {
  const half = 0.06 / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
  return [0.5 - half, 0.5 + half]
    .map(
      (t) => `M${at({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) })}m-10 0a10 10 0 0 0 20 0a10 10 0 0 0-20 0`,
    )
    .join("");
}

/** @type {(bus: Diagram["buses"][number]) => SVGElement} */
export const busNumber = ({ number, name, x, y }) =>
  svg("text", { x: x * CELL_WIDTH + 9, y: y * CELL - 10 }, String(number), svg("title", {}, name));

/** @type {(model: string) => SVGElement[]} */
function body(model) {
  if (model.endsWith("load")) return [svg("path", { class: "body", d: "M-17-13h34l-17 30z" })];
  if (model.endsWith("inverter")) {
    return [
      svg("rect", { class: "body", x: -17, y: -17, width: 34, height: 34 }),
      svg("path", { class: "sign", d: "M-16 16l32-32M-11-10h9m-9 5h9M0 9q3-6 6 0t6 0" }),
    ];
  }
  return [svg("circle", { class: "body", r: 19 }), svg("path", { class: "sign", d: "M-10 0q5-13 10 0t10 0" })];
}

/**
 * A device's symbol, with its labels on sides that its line does not use.
 * @param {Unit} unit
 * @param {Place | undefined} bus
 * @returns {{element: SVGElement, mark: SVGElement, value: SVGElement, title: SVGElement}}
 */
export function unitSymbol(unit, bus) {
  const beside = bus !== undefined && Math.abs(bus.x - unit.x) < Math.abs(bus.y - unit.y) / 2;
  const letters = [...unit.device];
  const name = letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : unit.device;
  const align = { x: beside ? 25 : 0, "text-anchor": beside ? "start" : "middle" };
  const above = { ...align, y: beside ? -3 : -28 };
  const below = { ...align, y: beside ? 20 : 43 };
  const mark = svg("use", { x: -21, y: -21, width: 42, height: 42 });
  const value = svg("text", { ...below, class: "value" });
  const title = svg("title");
  const parts = [svg("circle", { class: "halo", r: 44 }), ...body(unit.model), mark, svg("text", above, name), value];
  // The list is the keyboard's way to a device, so the symbols are not tab stops.
  const link = { class: "unit", href: deviceAddress(unit.device), tabindex: -1, transform: `translate(${at(unit)})` };
  return { element: svg("a", link, title, svg("g", {}, ...parts)), mark, value, title };
}
