// @ts-check
// The as-built finding in tables: its modes, its outages and its advice.
import { emptyNote, html, showParts, table } from "./dom.js";
import { ABSENT, counted, damping, fixed, moment, power, signed } from "./format.js";
import { labelled, TONES } from "./marks.js";
import { dampingOf, devicesOf, findingOf, frequencyOf, hertz, paired } from "./mode-words.js";
import { address, deviceLink } from "./routes.js";

/** @typedef {import("./types.js").Frame} Frame */
/** @typedef {import("./types.js").Modes} Modes */
/** @typedef {import("./types.js").Redispatch} Redispatch */
/** @typedef {import("./mode-words.js").ModePair} ModePair */

const INDICATIVE = "Indicative only: a running device has a simplified model, so the real modes may be worse.";

/** @type {(text: string) => HTMLElement} */
const clipped = (text) => html("td", { class: "wide clipped", title: text }, text);

/** @type {(pair: ModePair, rank: number, modes: Modes, withMeasured: boolean) => HTMLElement} */
function modeRow({ mode, measured }, rank, { lowDampingRatio = 0 }, withMeasured) {
  const finding = mode ? findingOf(mode, lowDampingRatio) : "STABLE";
  const modelled = mode ? dampingOf(mode) : ABSENT;
  const frequency = mode
    ? html("a", { href: address("modes", { mode: String(rank) }) }, frequencyOf(mode))
    : hertz(measured?.hz ?? 0);
  const seen = measured ? `${damping(measured.damping).slice(0, -2)} ± ${damping(measured.dampingError)}` : ABSENT;
  const seenWeak = measured !== undefined && measured.damping + measured.dampingError < lowDampingRatio;
  const title = measured ? `At ${hertz(measured.hz)}, from ${measured.from} data until ${moment(measured.until)}` : "";
  return html(
    "tr",
    { "data-tone": TONES[finding] },
    html("td", {}, frequency),
    html("td", {}, finding === "STABLE" ? modelled : labelled(finding, modelled)),
    ...(withMeasured ? [html("td", { title }, seenWeak ? labelled("LOW_DAMPING", seen) : seen)] : []),
    clipped((mode ? devicesOf(mode) : (measured?.devices ?? [])).join(", ")),
  );
}

/**
 * The modelled modes that are listed, beside the measured ones.
 * @type {(frame: Frame, most: number, chosen?: number) => HTMLElement[]}
 */
export function modeTable({ modes, asBuilt, oscillations }, most, chosen) {
  const measurements = oscillations?.modes ?? [];
  const pairs = paired(modes.modes, measurements).slice(0, most);
  const rows = pairs.map((pair, i) => modeRow(pair, i + 1, modes, measurements.length > 0));
  if (chosen !== undefined) rows.at(chosen)?.classList.add("chosen");
  const headings =
    measurements.length > 0 ? ["Mode", "Modelled", "Measured", "Main devices"] : ["Mode", "Damping", "Main devices"];
  const unlisted = (modes.modeCount ?? modes.modes.length) - Math.min(most, modes.modes.length);
  const below = modes.listedBelow === undefined ? "" : ` under ${damping(modes.listedBelow)}`;
  const none = modes.state === "KNOWN" && below ? `The model has no mode${below}.` : asBuilt.reasons.join(" ");
  return [
    ...(modes.indicative ? [html("p", { class: "empty caution" }, labelled("ADVISORY", INDICATIVE))] : []),
    ...(modes.modes.length === 0 ? [emptyNote(none)] : []),
    ...(rows.length > 0 ? [table(headings, html("tbody", {}, ...rows))] : []),
    ...(unlisted > 0 ? [emptyNote(`And ${counted(unlisted, "more mode")}.`)] : []),
  ];
}

/** @type {(modes: Modes, most: number, chosen?: string | null) => HTMLElement[]} */
export function outageTable({ outages }, most, chosen) {
  if (!outages) return [emptyNote("No outage is studied at present.")];
  const rows = outages.worst.slice(0, most).map(({ outage, finding, detail, mode, pointTime }) =>
    html(
      "tr",
      {
        "data-tone": finding === "UNKNOWN" ? "off" : TONES[finding],
        class: outage === chosen ? "chosen" : "",
        title: `${detail} Studied for ${moment(pointTime)}.`,
      },
      html("td", {}, html("a", { href: address("modes", { outage }) }, outage)),
      html("td", {}, labelled(finding, mode && finding !== "UNKNOWN" ? dampingOf(mode) : undefined)),
      clipped(mode && finding !== "UNKNOWN" ? `${frequencyOf(mode)}: ${devicesOf(mode).join(", ")}` : detail),
    ),
  );
  if (rows.length === 0)
    return [emptyNote(`${outages.pending} of ${counted(outages.total, "outage")} wait to be studied.`)];
  return [table(["Outage", "Would leave", "Weakest mode"], html("tbody", {}, ...rows))];
}

/** @type {(modes: Modes) => HTMLElement[]} */
export function outageCounts({ outages }) {
  if (!outages) return [];
  const counts = /** @type {const} */ (["UNSTABLE", "LOW_DAMPING", "UNKNOWN", "STABLE"]).map((state) => ({
    state,
    count: outages.counts[state],
  }));
  return [...counts, { state: /** @type {const} */ ("COMPUTING"), count: outages.pending }]
    .filter(({ count }) => count > 0)
    .map(({ state, count }) =>
      labelled(state, `${count} ${state === "COMPUTING" ? "waiting" : state.toLowerCase().replace("_", " ")}`),
    );
}

/** @type {(advice: Redispatch) => HTMLElement[]} */
export function redispatch({ detail, moves, powerLevers, voltageLevers }) {
  const rows = moves.map(({ device, fromMw, toMw, fromV, toV }) =>
    html(
      "tr",
      {},
      html("td", {}, deviceLink(device)),
      html(
        "td",
        {},
        power(fromMw) === power(toMw) ? ABSENT : `${power(fromMw)} → ${power(toMw)} (${signed(toMw - fromMw, 1)})`,
      ),
      html(
        "td",
        { class: "wide" },
        fixed(fromV, 3) === fixed(toV, 3) ? ABSENT : `${fixed(fromV, 3)} → ${fixed(toV, 3)}`,
      ),
    ),
  );
  /** @type {(levers: Redispatch["powerLevers"], step: number, name: string) => HTMLElement[]} */
  const slopes = (levers, step, name) => {
    const each = levers.slice(0, 5).map(({ device, slope }) => `${device} ${signed(100 * slope * step, 2)}`);
    return each.length > 0 ? [emptyNote(`Damping points for ${name} more:   ${each.join(", ")}.`)] : [];
  };
  return [
    html("p", { class: "prose" }, detail),
    ...(rows.length > 0 ? [table(["Unit", "P, MW", "V, pu"], html("tbody", {}, ...rows))] : []),
    ...slopes(powerLevers, 100, "100 MW"),
    ...slopes(voltageLevers, 0.01, "0.01 pu"),
  ];
}

/**
 * The overview's summary.
 * @type {(host: HTMLElement, frame: Frame, roomy: boolean) => void}
 */
export function showWeakModes(host, frame, roomy) {
  const { modes } = frame;
  const parts = modeTable(frame, roomy ? 6 : 3);
  if (roomy && modes.advice) parts.push(html("h3", {}, "Advice"), html("p", { class: "prose" }, modes.advice.detail));
  if (roomy && modes.outages)
    parts.push(
      html("h3", {}, "Worst outages"),
      html("p", { class: "prose choices" }, ...outageCounts(modes)),
      ...outageTable(modes, 4),
    );
  showParts(host, parts);
}
