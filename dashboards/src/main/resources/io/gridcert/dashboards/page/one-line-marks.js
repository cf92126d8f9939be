// @ts-check
// What is drawn over the one-line view: open branches, the search's finds, and a mode's shape.
import { svg } from "./dom.js";
import { counted, fixed, moment } from "./format.js";
import { at } from "./one-line-shapes.js";

/** @typedef {import("./types.js").Diagram} Diagram */
/** @typedef {import("./types.js").StudiedPoint} StudiedPoint */
/** @typedef {import("./one-line-shapes.js").Place} Place */

const MOST_NAMED = 6;

/**
 * The parts keep their size on screen at any zoom.
 * @type {(place: Place, name: string, title: string, ...parts: SVGElement[]) => SVGElement}
 */
const pinned = (place, name, title, ...parts) =>
  svg(
    "g",
    { class: name, transform: `translate(${at(place)})` },
    svg("title", {}, title),
    svg("g", { class: "steady" }, ...parts),
  );

/** @type {(from: number, to: number, circuit: string) => string} */
const branchName = (from, to, circuit) => `${Math.min(from, to)}-${Math.max(from, to)}/${circuit.trim()}`;

/** @type {(diagram: Diagram, point: StudiedPoint | undefined) => string} */
export function topologyNote({ branches }, point) {
  if (point?.snapshotTime) return `as in the snapshot of ${moment(point.snapshotTime)}; ${point.openBranchCount} open`;
  const open = branches.filter((branch) => branch.open).length;
  return `as in the grid file${open > 0 ? `, with ${counted(open, "open circuit")}` : ""}; switching is not shown`;
}

/** @type {(diagram: Diagram, point: StudiedPoint | undefined) => SVGElement[]} */
export function openBranchMarks({ buses, branches }, point) {
  const listed = new Set(point?.openBranches.map(({ from, to, circuit }) => branchName(from, to, circuit)));
  const listIsWhole = point?.snapshotTime !== undefined && point.openBranches.length === point.openBranchCount;
  /** @type {(branch: Diagram["branches"][number]) => string} */
  const nameOf = ({ from, to, circuit }) => branchName(buses[from].number, buses[to].number, circuit);
  /** @type {(branch: Diagram["branches"][number]) => boolean} */
  const isOpen = (branch) => listed.has(nameOf(branch)) || (branch.open && !listIsWhole);
  // Parallel circuits are drawn as one line, which stays whole while any of them is closed.
  const joined = new Set(branches.filter((branch) => !isOpen(branch)).map(({ from, to }) => branchName(from, to, "")));
  return branches.filter(isOpen).flatMap((branch) => {
    const { from, to, open: openInFile } = branch;
    const [a, b] = [buses[from], buses[to]];
    const name = nameOf(branch);
    const d = `M${at(a)}L${at(b)}`;
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    const breaker = svg("rect", { x: -8, y: -8, width: 16, height: 16 });
    const label = openInFile ? [] : [svg("text", { y: -16 }, `${name} open`)];
    return [
      ...(joined.has(branchName(from, to, "")) ? [] : [svg("path", { class: "gap", d })]),
      pinned(middle, openInFile ? "breaker usual" : "breaker", `${name} is open`, breaker, ...label),
    ];
  });
}

/** @type {(places: Place[]) => SVGElement[]} */
export const foundMarks = (places) => places.map((place) => pinned(place, "found", "", svg("circle", { r: 16 })));

/**
 * An arrow for each rotor's swing. A mode with no swing has a disc for each device's share.
 * @type {(diagram: Diagram, mode: import("./types.js").Mode) => SVGElement[]}
 */
export function shapeMarks({ units }, { shape = [], participants }) {
  const places = new Map(units.map((unit) => [unit.device, unit]));
  const swings = shape.map(({ device, amplitude, phaseDeg }) => {
    const length = 24 + 66 * amplitude;
    const d = `M-5 0V${20 - length}h-9L0 ${-length}l14 20h-9V0z`;
    const side = Math.abs(phaseDeg) > 90 ? "against" : "with";
    const glyph = svg("path", { d, transform: `rotate(${-phaseDeg})` });
    return { device, side, glyph, figures: `${fixed(amplitude, 2)} at ${fixed(phaseDeg, 0)}°` };
  });
  const shares = participants.map(({ device, share }) => {
    const glyph = svg("circle", { r: 6 + 26 * Math.sqrt(share) });
    return { device, side: "part", glyph, figures: `${fixed(100 * share, 0)} %` };
  });
  /** @type {Record<string, number>} */
  const named = {};
  const marks = (swings.length > 0 ? swings : shares).flatMap(({ device, side, glyph, figures }) => {
    const place = places.get(device);
    named[side] = (named[side] ?? 0) + 1;
    const label = named[side] > MOST_NAMED / 2 ? [] : [svg("text", { y: side === "against" ? -14 : 30 }, device)];
    return place ? [pinned(place, `swing ${side}`, `${device}: ${figures}`, glyph, ...label)] : [];
  });
  return marks.reverse();
}
