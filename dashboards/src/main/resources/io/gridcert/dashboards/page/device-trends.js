// @ts-check
// Headroom, P, Q and V against time, for one device or a few.
import { html, panel } from "./dom.js";
import { LINE_COLOURS, LineChart, limitLine } from "./line-chart.js";

/** @typedef {import("./types.js").Trend} Trend */

/** @type {{title: string, unit: string, values: (trend: Trend) => import("./types.js").Values, scales: import("./line-chart.js").Scales, limit?: number}[]} */
const QUANTITIES = [
  {
    title: "Headroom",
    unit: "% of rating",
    values: ({ headroom }) => headroom.map((share) => (share === null ? null : 100 * share)),
    scales: { holds: [0, 1] },
    limit: 0,
  },
  { title: "P", unit: "MW", values: ({ pMw }) => pMw, scales: { leastSpan: 2 } },
  { title: "Q", unit: "Mvar", values: ({ qMvar }) => qMvar, scales: { leastSpan: 2 } },
  { title: "V", unit: "pu", values: ({ v }) => v, scales: { leastSpan: 0.01 } },
];

export class DeviceTrends {
  #charts;

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#charts = QUANTITIES.map((quantity) => {
      const canvas = html("div", { class: "canvas" });
      return {
        ...quantity,
        element: panel(quantity.title, quantity.unit, canvas),
        chart: new LineChart(canvas, quantity.scales),
      };
    });
    host.prepend(...this.#charts.map(({ element }) => element));
  }

  /**
   * @param {{device: string, trend: Trend}[]} devices whose trends have the same seconds
   * @param {number} [markedSecond]
   */
  show(devices, markedSecond) {
    const seconds = devices.at(0)?.trend.seconds ?? [];
    for (const { element } of this.#charts) element.hidden = devices.length === 0;
    for (const { chart, values, limit } of this.#charts) {
      const lines = devices.map(({ device, trend }, i) => ({
        values: values(trend),
        colour: LINE_COLOURS[i],
        label: devices.length > 1 ? device : undefined,
      }));
      chart.show(seconds, [limitLine(seconds, limit), ...lines], markedSecond);
    }
  }
}
