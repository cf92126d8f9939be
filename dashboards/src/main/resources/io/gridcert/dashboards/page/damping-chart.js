// @ts-check
// The least damping against time: modelled beside measured.
import { LineChart, limitLine } from "./line-chart.js";

/** @typedef {import("./types.js").DampingPoint} DampingPoint */

// A growing real mode has the ratio −1, which is no damping to plot. It gets a bar just under zero.
const DRIFT_RATIO = -0.9999;
const DRIFT_BAR = -0.01;

export class DampingChart {
  #chart;

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#chart = new LineChart(host, { holds: [0, 1], leastSeconds: 300 });
  }

  /**
   * @param {DampingPoint[]} points
   * @param {number | undefined} required
   * @param {number} [markedSecond]
   */
  show(points, required, markedSecond) {
    const seconds = points.map((point) => point.second);
    /** @type {(ratio: (point: DampingPoint) => number | undefined) => import("./types.js").Values} */
    const percents = (ratio) => points.map(ratio).map((value) => (value === undefined ? null : 100 * value));
    /** @type {(sign: number) => import("./line-chart.js").Line} */
    const bound = (sign) => ({
      values: percents(({ measured, measuredError = 0 }) =>
        measured === undefined ? undefined : measured + sign * measuredError,
      ),
      colour: "--first",
      style: "thin",
    });
    /** @type {(point: DampingPoint) => boolean} */
    const drifts = ({ modelled = 0 }) => modelled <= DRIFT_RATIO;
    /** @type {import("./line-chart.js").Line[]} */
    const lines = [
      limitLine(seconds, required === undefined ? undefined : 100 * required, "Required"),
      { values: percents((point) => (drifts(point) ? undefined : point.modelled)), colour: "--ink", label: "Modelled" },
      { values: percents((point) => point.modelledAbove), colour: "--wire", label: "Modelled: above this" },
      {
        values: percents((point) => (drifts(point) ? DRIFT_BAR : undefined)),
        colour: "--alarm",
        style: "thick",
        label: "A drift grows",
      },
      { values: percents((point) => point.measured), colour: "--first", label: "Measured, with its 90 % interval" },
      bound(-1),
      bound(1),
    ];
    this.#chart.show(
      seconds,
      lines.filter(({ values }) => values.some((value) => value !== null)),
      markedSecond,
    );
  }
}
