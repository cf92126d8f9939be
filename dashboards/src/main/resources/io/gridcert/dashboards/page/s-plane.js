// @ts-check
// Modes in the s-plane: growth rate across, frequency up, and rays of equal damping.
import { emptyNote, remPx, show, svg } from "./dom.js";
import { damping, significant } from "./format.js";
import { TONES } from "./marks.js";
import { dampingOf, findingOf, frequencyOf, hertz, isDrift } from "./mode-words.js";
import { address } from "./routes.js";

/** @typedef {import("./types.js").Modes} Modes */
/** @typedef {import("./types.js").MeasuredMode} MeasuredMode */

// Better damped modes, and fast drifts, would squeeze the rest against the axis. They are pinned to the edge.
const WELL_DAMPED = 0.15;

/**
 * From ζ = −σ/|s|, with ω = 2πf.
 * @type {(ratio: number, hz: number) => number}
 */
function realPart(ratio, hz) {
  const bounded = Math.max(-0.99, Math.min(0.99, ratio));
  return (-2 * Math.PI * hz * bounded) / Math.sqrt(1 - bounded ** 2);
}

/** @type {(low: number, high: number, most: number) => number[]} */
function ticks(low, high, most) {
  const least = (high - low) / Math.max(1, most);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * The next of 1, 1.5, 2, 3, 5 and 7 times a power of ten, so that the axes hold still while the modes move.
 * @type {(value: number) => number}
 */
function roundedUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 1.5, 2, 3, 5, 7].find((multiple) => multiple * decade >= value) ?? 10);
}

/** @type {(host: HTMLElement, modes: Modes, measured: MeasuredMode[], chosen: number | undefined) => void} */
export function showSPlane(host, modes, measured, chosen) {
  const data = [
    host.clientWidth,
    host.clientHeight,
    modes.state,
    modes.modes,
    modes.listedBelow,
    modes.lowDampingRatio,
    measured,
    chosen,
  ];
  const known = modes.state === "KNOWN" || measured.length > 0;
  show(host, data, () => [known ? plane(host, modes, measured, chosen) : emptyNote("No modes to show.")]);
}

/** @type {(host: HTMLElement, modes: Modes, measured: MeasuredMode[], chosen: number | undefined) => SVGElement} */
function plane(host, { modes, lowDampingRatio: required, listedBelow }, measured, chosen) {
  const rem = remPx();
  const [left, top] = [3.8 * rem, 1.6 * rem];
  const [width, height] = [
    Math.max(1, host.clientWidth - left - 1.2 * rem),
    Math.max(1, host.clientHeight - top - 3.1 * rem),
  ];
  const topHz = roundedUp(1.1 * Math.max(1, ...modes.map(({ hz }) => hz), ...measured.map(({ hz }) => hz)));
  const reals = [
    ...modes.filter((mode) => !isDrift(mode) && mode.damping <= WELL_DAMPED).map(({ real }) => real),
    ...measured.map((each) => realPart(Math.min(WELL_DAMPED, each.damping + each.dampingError), each.hz)),
  ];
  const listed = listedBelow !== undefined && listedBelow <= WELL_DAMPED ? listedBelow : undefined;
  const low = -roundedUp(
    1.1 * Math.max(-realPart(listed ?? 2 * (required ?? 0.05), topHz), 0.1, ...reals.map((real) => -real)),
  );
  const high = roundedUp(Math.max(-low / 5, ...reals.map((real) => 1.1 * real)));
  /** @type {(real: number) => number} */
  const x = (real) => left + (width * (Math.min(high, Math.max(low, real)) - low)) / (high - low);
  /** @type {(hz: number) => number} */
  const y = (hz) => top + height * (1 - hz / topHz);
  /** @type {(px: number, py: number, anchor: string, text: string) => SVGElement} */
  const label = (px, py, anchor, text) => svg("text", { x: px, y: py, "text-anchor": anchor }, text);
  /** @type {(ratio: number) => string} */
  const ray = (ratio) => `M${x(0)} ${y(0)}L${x(realPart(ratio, topHz))} ${top}`;
  const [across, up] = [ticks(low, high, width / (4 * rem)), ticks(0, topHz, height / (2.5 * rem))];
  const levels = [...new Set([required, listed])].filter((ratio) => ratio !== undefined);

  const ground = [
    svg("rect", { class: "grows", x: x(0), y: top, width: x(high) - x(0), height }),
    svg("path", { class: "weak", d: `${ray(required ?? 0)}H${x(0)}z` }),
    svg("path", { class: "unsearched", d: listed === undefined ? "" : `${ray(listed)}H${left}V${y(0)}z` }),
    svg("path", {
      class: "grid",
      d: [
        ...across.map((real) => `M${x(real)} ${top}v${height}`),
        ...up.map((hz) => `M${left} ${y(hz)}h${width}`),
      ].join(""),
    }),
    ...levels.flatMap((ratio) => [
      svg("path", { class: "ray", d: ray(ratio) }),
      label(x(realPart(ratio, topHz)), top - 0.4 * rem, "middle", damping(ratio).replace(".0", "")),
    ]),
    svg("path", { class: "axis", d: ray(0) }),
    label(x(high), top - 0.4 * rem, "end", "grows"),
    ...(listed === undefined ? [] : [label(left + 0.4 * rem, y(0) - 0.5 * rem, "start", "not listed")]),
    ...across.map((real) => label(x(real), y(0) + 1.3 * rem, "middle", significant(real))),
    ...up.map((hz) => label(left - 0.4 * rem, y(hz) + 0.3 * rem, "end", significant(hz))),
    label(left + width / 2, y(0) + 2.6 * rem, "middle", "Growth rate (1/s)"),
    svg(
      "text",
      { "text-anchor": "middle", transform: `translate(${1.2 * rem} ${top + height / 2}) rotate(-90)` },
      "Frequency (Hz)",
    ),
  ];
  const diamonds = measured.map(({ hz, damping: ratio, dampingError: error }) => {
    const r = 0.4 * rem;
    const bar = `M${x(realPart(ratio + error, hz))} ${y(hz)}H${x(realPart(ratio - error, hz))}`;
    const d = `${bar}M${x(realPart(ratio, hz))} ${y(hz) - r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
    return svg("path", { class: "measured", d }, svg("title", {}, `Measured: ${hertz(hz)}, ${damping(ratio)}`));
  });
  const dots = modes.map((mode, i) =>
    svg(
      "a",
      { href: address("modes", { mode: String(i + 1) }), tabindex: -1, "data-tone": TONES[findingOf(mode, required)] },
      svg("title", {}, `${frequencyOf(mode)}, ${dampingOf(mode)}`),
      svg("circle", {
        class: `${i === chosen ? "chosen" : ""} ${mode.real < low || mode.real > high ? "beyond" : ""}`,
        cx: x(mode.real),
        cy: y(mode.hz),
        r: (i === chosen ? 0.45 : 0.32) * rem,
      }),
    ),
  );
  return svg(
    "svg",
    { class: "s-plane", role: "img", "aria-label": "The modes in the s-plane" },
    ...ground,
    ...diamonds,
    ...dots.reverse(),
  );
}
