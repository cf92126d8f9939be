// @ts-check
// One quantity against time, with a dashed line at its limit. Unknown stretches are gaps.
import { remPx } from "./dom.js";
import { dateTime, significant } from "./format.js";
import UPlot from "./vendor/uplot.js";

const LEAST_SPAN_SECONDS = 60;

export class TrendChart {
  /** @type {UPlot | undefined} */
  #plot;
  #look = "";
  #host;

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#host = host;
  }

  /**
   * @param {number[]} seconds
   * @param {(number | null)[]} values
   * @param {number | undefined} limit
   */
  show(seconds, values, limit) {
    const { clientWidth: width, clientHeight: height } = this.#host;
    const look = `${width} ${height} ${getComputedStyle(this.#host).color}`;
    const data = [seconds, seconds.map(() => limit ?? null), values];
    if (this.#plot && look === this.#look) {
      this.#plot.setData(data);
      return;
    }
    this.#plot?.destroy();
    this.#look = look;
    this.#plot = new UPlot({ width, height, ...this.#options() }, data, this.#host);
  }

  /**
   * A canvas cannot read the style sheet's variables, so the host resolves them.
   * @param {string} name
   */
  #colour(name) {
    this.#host.style.outlineColor = `var(${name})`;
    return getComputedStyle(this.#host).outlineColor;
  }

  /** @returns {Omit<UPlot.Options, "width" | "height">} */
  #options() {
    const rem = remPx();
    const axis = {
      stroke: this.#colour("--quiet"),
      font: `${Math.round(0.85 * rem)}px ${getComputedStyle(this.#host).fontFamily}`,
      grid: { stroke: this.#colour("--rule"), width: 1 },
      ticks: { show: false },
    };
    return {
      legend: { show: false },
      cursor: { show: false },
      padding: [rem, 2 * rem, 0, 0],
      scales: {
        x: { range: (_, first, last) => [Math.min(first, last - LEAST_SPAN_SECONDS), last] },
        y: { range: (_, low, high) => [Math.min(0, 1.15 * low), Math.max(1, 1.15 * high)] },
      },
      axes: [
        {
          ...axis,
          size: 2 * rem,
          space: 6 * rem,
          values: (_, ticks) => ticks.map((s) => dateTime(s * 1000).slice(11)),
        },
        { ...axis, size: 3.3 * rem, space: 2.2 * rem, values: (_, ticks) => ticks.map(significant) },
      ],
      series: [
        {},
        { stroke: this.#colour("--quiet"), width: 0.1 * rem, dash: [rem / 2, rem / 3], points: { show: false } },
        { stroke: this.#colour("--ink"), width: 0.15 * rem, points: { show: false } },
      ],
    };
  }
}
