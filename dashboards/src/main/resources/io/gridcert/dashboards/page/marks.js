// @ts-check
// Each state has a tone, which fixes both its colour and its shape.
import { html, svg } from "./dom.js";
import { spaced } from "./format.js";

/** @typedef {import("./types.js").Status} Status */
/** @typedef {keyof typeof TONES} State */

export const TONES = {
  CERTIFIED: "good",
  INSIDE: "good",
  STABLE: "good",
  QUIET: "good",
  CONDITIONAL: "conditional",
  NEAR: "warning",
  LOW_DAMPING: "warning",
  NOT_CERTIFIED: "alarm",
  OUTSIDE: "alarm",
  UNSTABLE: "alarm",
  OSCILLATING: "alarm",
  TRANSIENT: "moving",
  OFF: "off",
  NOT_SET_UP: "off",
  COMPUTING: "waiting",
  UNKNOWN: "doubt",
  NOT_RECORDED: "doubt",
  SIMULATED: "doubt",
  HIGH: "alarm",
  MEDIUM: "doubt",
  ADVISORY: "warning",
};

/**
 * The record may hold a state of a later release.
 * @type {(state: string) => State}
 */
export const knownState = (state) => (Object.hasOwn(TONES, state) ? /** @type {State} */ (state) : "UNKNOWN");

/** @type {(state: State) => SVGElement} */
export function mark(state) {
  const tone = TONES[state];
  return svg("svg", { class: "mark", "data-tone": tone, "aria-hidden": "true" }, svg("use", { href: `#mark-${tone}` }));
}

/** @type {(state: State, text?: string) => HTMLElement} */
export const labelled = (state, text = spaced(state)) => html("span", { class: "state" }, mark(state), text);

/**
 * To wait for a certificate is no fault.
 * @type {(status: Status) => State}
 */
export const shownState = ({ state, pending }) => (pending && state === "UNKNOWN" ? "COMPUTING" : state);

/** @type {(status: Status) => HTMLElement} */
export const deviceState = (status) => labelled(shownState(status));
