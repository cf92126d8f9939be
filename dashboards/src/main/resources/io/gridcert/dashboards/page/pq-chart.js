// @ts-check
// A device's proved region at its present voltage, with its rating, its point and the way back.
import { html, svg } from "./dom.js";
import { fixed, power } from "./format.js";
import { TONES } from "./marks.js";
import { Axes } from "./pq-axes.js";

/** @typedef {import("./types.js").Detail} Detail */
/** @typedef {import("./types.js").Status} Status */
/** @typedef {import("./types.js").Interval} Interval */

const TRAIL_SECONDS = 120;

/** @type {(detail: Detail | undefined) => string} */
export function regionNote(detail) {
  if (!detail?.outline) return "";
  const { v, live } = detail.outline;
  return `proved region at ${fixed(v, 3)} pu${live ? "" : ", not a measured voltage"}`;
}

/**
 * @param {HTMLElement} host
 * @param {Detail | undefined} detail
 * @param {Status | undefined} status
 * @param {boolean} closeUp whether to show the point's surroundings, not the whole rating
 */
export function showRegion(host, detail, status, closeUp) {
  if (!detail || !status) {
    host.replaceChildren(html("p", { class: "empty" }, "No chart to show."));
    return;
  }
  const axes = new Axes(host, ...(closeUp ? surroundings(detail, status) : wholeRange(detail, status)));
  const plot = axes.plot(
    ...axes.ground(),
    proved(axes, detail.outline?.loops ?? []),
    axes.grid(),
    ...landmarks(axes, detail.facts),
    trail(axes, detail.trend),
    ...point(axes, status),
  );
  const label = `P–Q chart of ${detail.device}: ${status.state}`;
  host.replaceChildren(svg("svg", { class: "pq", role: "img", "aria-label": label }, plot, ...axes.labels()));
}

/** @type {(detail: Detail, status: Status) => [Interval, Interval]} */
function wholeRange({ facts: { domain, ratingMva } }, { pMw, qMvar }) {
  /** @type {(range: Interval, value: number | undefined) => Interval} */
  const padded = ({ low, high }, value = low) => ({
    low: Math.min(low, value) - 0.08 * ratingMva,
    high: Math.max(high, value) + 0.08 * ratingMva,
  });
  return [
    padded(domain?.pMw ?? { low: -ratingMva, high: 0 }, pMw),
    padded(domain?.qMvar ?? { low: -ratingMva, high: ratingMva }, qMvar),
  ];
}

/**
 * Sized and centred in steps, so that the axes hold still while the point moves.
 * @type {(detail: Detail, status: Status) => [Interval, Interval]}
 */
function surroundings(detail, status) {
  if (status.pMw === undefined || status.qMvar === undefined) return wholeRange(detail, status);
  const step = 0.1 * detail.facts.ratingMva;
  const reach = step * (Math.ceil(Math.abs(status.headroom ?? 0) / 0.2) * 2 + 1);
  /** @type {(value: number) => Interval} */
  const around = (value) => {
    const centre = step * Math.round(value / step);
    return { low: centre - reach, high: centre + reach };
  };
  return [around(status.pMw), around(status.qMvar)];
}

/** @type {(axes: Axes, loops: number[][]) => SVGElement} */
function proved(axes, loops) {
  const paths = loops.map((loop) => {
    const corners = Array.from({ length: loop.length / 2 }, (_, i) => axes.at(loop[2 * i], loop[2 * i + 1]));
    return `M${corners.join("L")}Z`;
  });
  return svg("path", { class: "proved", d: paths.join("") });
}

/** @type {(axes: Axes, facts: Detail["facts"]) => SVGElement[]} */
function landmarks(axes, { ratingMva, envelope, dispatch }) {
  /** @type {SVGElement[]} */
  const marks = [svg("circle", { class: "rating", cx: axes.x(0), cy: axes.y(0), r: ratingMva * axes.pxPerMva })];
  if (envelope) {
    const { pMw: p, qMvar: q } = envelope;
    const d = `M${axes.at(p.low, q.low)}H${axes.x(p.high)}V${axes.y(q.high)}H${axes.x(p.low)}Z`;
    marks.push(svg("path", { class: "envelope", d }));
  }
  if (dispatch) {
    const arm = 0.35 * axes.rem;
    const d = `M${axes.at(dispatch.pMw, dispatch.qMvar)}m${-arm} 0h${2 * arm}m${-arm} ${-arm}v${2 * arm}`;
    marks.push(svg("path", { class: "dispatch", d }));
  }
  return marks;
}

/** @type {(axes: Axes, trend: Detail["trend"]) => SVGElement} */
function trail(axes, { seconds, pMw, qMvar }) {
  const from = (seconds.at(-1) ?? 0) - TRAIL_SECONDS;
  let d = "";
  let joined = false;
  seconds.forEach((second, i) => {
    const [p, q] = [pMw[i], qMvar[i]];
    const known = second >= from && p !== null && q !== null;
    if (known) d += `${joined ? "L" : "M"}${axes.at(p, q)}`;
    joined = known;
  });
  return svg("path", { class: "trail", d });
}

/** @type {(axes: Axes, status: Status) => SVGElement[]} */
function point(axes, { pMw, qMvar, state, wayBack }) {
  if (pMw === undefined || qMvar === undefined) return [];
  const [x, y, r] = [axes.x(pMw), axes.y(qMvar), 0.5 * axes.rem];
  const tone = TONES[state];
  const shape =
    tone === "good"
      ? svg("circle", { cx: x, cy: y, r: 0.8 * r })
      : svg("use", { href: `#mark-${tone}`, x: x - r, y: y - r, width: 2 * r, height: 2 * r });
  const half = 5 * axes.rem;
  const callout = {
    class: "callout",
    "text-anchor": "middle",
    x: Math.min(Math.max(x, axes.left + half), axes.left + axes.width - half),
    y: y + ((wayBack?.deltaQMvar ?? 0) > 0 || y < axes.top + 2.5 * axes.rem ? 2 : -1.3) * axes.rem,
  };
  return [
    svg("text", callout, `${power(pMw)} MW, ${power(qMvar)} Mvar`),
    svg("g", { class: "point", "data-tone": tone }, shape),
    ...(wayBack ? [arrow(axes, x, y, wayBack)] : []),
  ];
}

/** @type {(axes: Axes, x: number, y: number, wayBack: NonNullable<Status["wayBack"]>) => SVGElement} */
function arrow(axes, x, y, { deltaPMw, deltaQMvar }) {
  const length = Math.hypot(deltaPMw, deltaQMvar) * axes.pxPerMva;
  const degrees = (Math.atan2(-deltaQMvar, deltaPMw) * 180) / Math.PI;
  const head = 0.4 * axes.rem;
  // Drawn clear of the point's mark, and so longer than a very short way back.
  const tip = Math.max(length, 1.3 * axes.rem);
  const d = `M${0.6 * axes.rem} 0H${tip}m${-head} ${-head}l${head} ${head}l${-head} ${head}`;
  return svg("path", { class: "back", d, transform: `translate(${x} ${y}) rotate(${degrees})` });
}
