// @ts-check
// The least damped modes of the grid as it stands.
import { byId, html, show, table } from "./dom.js";
import { fixed } from "./format.js";
import { labelled } from "./marks.js";

/** @typedef {import("./types.js").Modes} Modes */

const LISTED = 3;

/** @type {(modes: Modes) => void} */
export function showModes(modes) {
  show(byId("modes"), modes, () => {
    if (modes.state !== "KNOWN") return [html("p", { class: "empty" }, labelled("UNKNOWN"), `: ${modes.detail}`)];
    const level = modes.lowDampingRatio ?? 0;
    const rows = modes.modes.slice(0, LISTED).map((mode) => row(mode, mode.damping < level));
    const fit = modes.fit === undefined ? "" : ` Q mismatch ${fixed(100 * modes.fit, 1)} %.`;
    const caution = "Indicative only: a running device has a simplified model, so the real modes may be worse.";
    return [
      ...(modes.indicative ? [html("p", { class: "empty", title: modes.detail }, labelled("ADVISORY", caution))] : []),
      table(["Frequency", "Damping", "Main devices"], html("tbody", {}, ...rows)),
      html("p", { class: "empty" }, `Alarm under ${fixed(100 * level, 1)} %.${fit}`),
    ];
  });
}

/** @type {(mode: Modes["modes"][number], low: boolean) => HTMLElement} */
function row({ hz, damping, participants }, low) {
  const ratio = `${fixed(100 * damping, 1)} %`;
  const names = participants.map(({ device }) => device).join(", ");
  return html(
    "tr",
    low ? { "data-tone": "warning" } : {},
    html("td", { class: "number" }, `${fixed(hz, 2)} Hz`),
    html("td", { class: "number" }, low ? labelled("ADVISORY", `low ${ratio}`) : ratio),
    html("td", { class: "wide", title: names }, names),
  );
}
