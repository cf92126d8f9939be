// @ts-check
// Each state has a tone, which fixes both its colour and its shape.
import { html, svg } from "./dom.js";

/** @typedef {import("./types.js").DeviceState | import("./types.js").GridState | import("./types.js").Severity} State */

/** @type {Record<State, string>} */
export const TONES = {
  CERTIFIED: "good",
  INSIDE: "good",
  CONDITIONAL: "conditional",
  NEAR: "warning",
  NOT_CERTIFIED: "alarm",
  OUTSIDE: "alarm",
  TRANSIENT: "moving",
  OFF: "off",
  UNKNOWN: "doubt",
  HIGH: "alarm",
  MEDIUM: "doubt",
  ADVISORY: "warning",
};

/** @type {(state: State) => SVGElement} */
export function mark(state) {
  const tone = TONES[state];
  return svg("svg", { class: "mark", "data-tone": tone, "aria-hidden": "true" }, svg("use", { href: `#mark-${tone}` }));
}

/** @type {(state: State, text?: string) => HTMLElement} */
export const labelled = (state, text = state) => html("span", { class: "state" }, mark(state), text);
