// @ts-check
// The P–Q plane on screen, at equal scales so that a distance is a distance and a circle a circle.
import { remPx, svg } from "./dom.js";
import { significant } from "./format.js";

/** @typedef {import("./types.js").Interval} Interval */

export class Axes {
  /**
   * Fits at least these ranges.
   * @param {HTMLElement} host
   * @param {Interval} p
   * @param {Interval} q
   */
  constructor(host, p, q) {
    this.rem = remPx();
    this.left = 4.1 * this.rem;
    this.top = 0.7 * this.rem;
    this.width = Math.max(1, host.clientWidth - this.left - 0.8 * this.rem);
    this.height = Math.max(1, host.clientHeight - this.top - 3 * this.rem);
    this.pxPerMva = Math.min(this.width / (p.high - p.low), this.height / (q.high - q.low));
    this.pLow = (p.low + p.high - this.width / this.pxPerMva) / 2;
    this.qHigh = (q.low + q.high + this.height / this.pxPerMva) / 2;
  }

  /** @type {(pMw: number) => number} */
  x = (pMw) => this.left + (pMw - this.pLow) * this.pxPerMva;

  /** @type {(qMvar: number) => number} */
  y = (qMvar) => this.top + (this.qHigh - qMvar) * this.pxPerMva;

  /** @type {(pMw: number, qMvar: number) => string} */
  at = (pMw, qMvar) => `${this.x(pMw).toFixed(1)} ${this.y(qMvar).toFixed(1)}`;

  /**
   * The plot's rectangle, which clips what is put in it.
   * @param {SVGElement[]} children
   */
  plot(...children) {
    const { left: x, top: y, width, height } = this;
    return svg("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }, ...children);
  }

  /** @returns {SVGElement[]} a hatched ground, which stands for "not proved" */
  ground() {
    const { left: x, top: y, width, height } = this;
    let d = "";
    for (let start = -height; start < width; start += 0.7 * this.rem)
      d += `M${x + start} ${y + height}l${height} ${-height}`;
    return [svg("rect", { class: "unproved", x, y, width, height }), svg("path", { class: "hatch", d })];
  }

  /** @returns {SVGElement} */
  grid() {
    const { p, q } = this.#ticks();
    const lines = [
      ...p.map((mw) => `M${this.x(mw)} ${this.top}v${this.height}`),
      ...q.map((mvar) => `M${this.left} ${this.y(mvar)}h${this.width}`),
    ];
    return svg("path", { class: "grid", d: lines.join("") });
  }

  /** @returns {SVGElement[]} */
  labels() {
    const { p, q } = this.#ticks();
    const { left, top, width, height, rem } = this;
    const middle = { "text-anchor": "middle" };
    return [
      ...p.map((mw) => svg("text", { ...middle, x: this.x(mw), y: top + height + 1.1 * rem }, significant(mw))),
      ...q.map((mvar) =>
        svg("text", { "text-anchor": "end", x: left - 0.3 * rem, y: this.y(mvar) + 0.3 * rem }, significant(mvar)),
      ),
      svg("text", { "text-anchor": "end", x: left + width, y: top + height + 2.4 * rem }, "hatched: not proved"),
      svg("text", { x: left + width / 4, y: top + height + 2.4 * rem }, "P (MW)"),
      svg("text", { ...middle, transform: `translate(${1.2 * rem} ${top + height / 2}) rotate(-90)` }, "Q (Mvar)"),
    ];
  }

  #ticks() {
    const least = (3.6 * this.rem) / this.pxPerMva;
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10);
    /** @type {(low: number, px: number) => number[]} */
    const within = (low, px) => {
      const first = Math.ceil(low / step);
      const last = Math.floor((low + px / this.pxPerMva) / step);
      return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
    };
    return { p: within(this.pLow, this.width), q: within(this.qHigh - this.height / this.pxPerMva, this.height) };
  }
}
