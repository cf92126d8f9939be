// @ts-check
// The three answers over a time, as bands, with the share of that time in each state.
import { ANSWERS } from "./answers.js";
import { html } from "./dom.js";
import { dateTime, duration, share, spaced } from "./format.js";
import { knownState, labelled, TONES } from "./marks.js";
import { address } from "./routes.js";

/** @typedef {import("./types.js").Timeline} Timeline */

const TICKS = 5;
const DAY_MS = 86_400_000;

/**
 * Parameters for a time and its surroundings.
 * @type {(from: string, until: string, marginMs: number) => {from: string, to: string}}
 */
export const around = (from, until, marginMs) => ({
  from: new Date(Date.parse(from) - marginMs).toISOString(),
  to: new Date(Date.parse(until) + marginMs).toISOString(),
});

/** @type {(timeline: Timeline, withShares: boolean) => HTMLElement[]} */
export function bands({ from, to, answers }, withShares) {
  const startMs = Date.parse(from);
  const lengthMs = Date.parse(to) - startMs;
  if (lengthMs <= 0) return [];
  const rows = answers.flatMap(({ answer, shares, bands: cells }) => {
    const strip = cells.map((cell) => {
      const ms = Date.parse(cell.until) - Date.parse(cell.from);
      const link = html("a", {
        href: address("record", { answer, ...around(cell.from, cell.until, Math.max(ms / 10, 5000)) }),
        tabindex: -1,
        "data-tone": TONES[knownState(cell.state)],
        "data-state": cell.state,
        title: `${spaced(cell.state)}, about ${dateTime(cell.from)} to ${dateTime(cell.until)}`,
      });
      link.style.width = `${(100 * ms) / lengthMs}%`;
      return link;
    });
    const parts = shares.map(({ state, ms }) =>
      html(
        "span",
        {},
        labelled(knownState(state), `${spaced(state)} ${share(ms, lengthMs)}`),
        html("small", {}, ` ${duration(ms)}`),
      ),
    );
    return [
      html("h3", {}, ANSWERS[answer].name),
      html("div", { class: "strip" }, ...strip),
      ...(withShares ? [html("p", { class: "shares" }, ...parts)] : []),
    ];
  });
  const times = Array.from({ length: TICKS }, (_, i) => dateTime(startMs + (i * lengthMs) / (TICKS - 1)));
  const labels = times.map((time, i) =>
    html("span", {}, lengthMs > DAY_MS ? time.slice(0, 16) : time.slice(i === 0 ? 0 : 11)),
  );
  return [...rows, html("p", { class: "times" }, ...labels)];
}
