// @ts-check
// Lines against time or frequency. Unknown stretches are gaps.
import { html, remPx, show } from "./dom.js";
import { dateTime, significant } from "./format.js";
import UPlot from "./vendor/uplot.js";

/**
 * @typedef {object} Line
 * @property {import("./types.js").Values} values
 * @property {string} colour a variable of the style sheet
 * @property {string} [label] puts it in the key
 * @property {"dashed" | "thin" | "thick"} [style]
 */

/**
 * @typedef {object} Scales
 * @property {[number, number]} [holds] values that the vertical axis always shows
 * @property {number} [leastSpan] of the vertical axis, so that noise does not fill it
 * @property {number} [leastSeconds] of the time axis
 * @property {string} [xUnit] if the horizontal axis is not time
 */

/** In the order in which lines of one chart take them. */
export const LINE_COLOURS = ["--ink", "--first", "--second", "--third", "--wire"];
const WIDTHS_REM = { plain: 0.14, dashed: 0.1, thin: 0.07, thick: 0.4 };

/** @type {(xs: number[], limit: number | undefined, label?: string) => Line} */
export const limitLine = (xs, limit, label) => ({
  values: xs.map(() => limit ?? null),
  colour: "--quiet",
  style: "dashed",
  label,
});

export class LineChart {
  /** @type {UPlot | undefined} */
  #plot;
  #look = "";
  /** @type {number | undefined} */
  #markedX;
  #key = html("p", { class: "legend" });
  #host;
  #scales;

  /**
   * @param {HTMLElement} host
   * @param {Scales} scales
   */
  constructor(host, scales) {
    this.#host = host;
    this.#scales = scales;
    host.after(this.#key);
  }

  /**
   * @param {number[]} xs epoch seconds, unless the scales name a unit
   * @param {Line[]} lines
   * @param {number} [markedX] gets a vertical line
   */
  show(xs, lines, markedX) {
    const styles = lines.map(({ colour, style, label }) => ({ colour, style, label }));
    show(this.#key, styles, () => lines.filter((line) => line.label).map(keyEntry));
    const { clientWidth: width, clientHeight: height } = this.#host;
    if (width === 0) return;
    const look = JSON.stringify([width, height, getComputedStyle(this.#host).color, styles]);
    const data = [xs, ...lines.map((line) => line.values)];
    this.#markedX = markedX;
    if (this.#plot && look === this.#look) {
      this.#plot.setData(data);
      return;
    }
    this.#plot?.destroy();
    this.#look = look;
    this.#plot = new UPlot({ width, height, ...this.#options(lines) }, data, this.#host);
  }

  /**
   * A canvas cannot read the style sheet's variables, so the host resolves them.
   * @param {string} name
   */
  #colour(name) {
    this.#host.style.outlineColor = `var(${name})`;
    return getComputedStyle(this.#host).outlineColor;
  }

  /**
   * @param {Line[]} lines
   * @returns {Omit<UPlot.Options, "width" | "height">}
   */
  #options(lines) {
    const rem = remPx();
    const { xUnit, leastSeconds = 60 } = this.#scales;
    const axis = {
      stroke: this.#colour("--quiet"),
      font: `${Math.round(0.85 * rem)}px ${getComputedStyle(this.#host).fontFamily}`,
      grid: { stroke: this.#colour("--rule"), width: 1 },
      ticks: { show: false },
      gap: 0.3 * rem,
    };
    /** @type {(x: number) => string} */
    const xLabel = (x) => (xUnit ? `${significant(x)} ${xUnit}` : dateTime(x * 1000).slice(11));
    const markColour = this.#colour("--alarm");
    return {
      legend: { show: false },
      cursor: { show: false },
      padding: [0.7 * rem, 2 * rem, 0, 0],
      scales: {
        x: { time: !xUnit, range: (_, first, last) => [xUnit ? first : Math.min(first, last - leastSeconds), last] },
        y: { range: (_, low, high) => verticalRange(low, high, this.#scales) },
      },
      axes: [
        { ...axis, size: 1.7 * rem, space: 5 * rem, values: (_, ticks) => ticks.map(xLabel) },
        {
          ...axis,
          size: 3.9 * rem,
          space: 1.7 * rem,
          values: (_, ticks) => ticks.map((y) => String(Number(y.toPrecision(6))).replace("-", "−")),
        },
      ],
      series: [
        {},
        ...lines.map(({ colour, style }) => ({
          stroke: this.#colour(colour),
          width: WIDTHS_REM[style ?? "plain"] * rem,
          dash: style === "dashed" ? [rem / 2, rem / 3] : [],
          points: { show: false, size: 0.3 * rem, fill: this.#colour(colour), filter: loneValues },
        })),
      ],
      hooks: { draw: [(plot) => this.#drawMark(plot, markColour)] },
    };
  }

  /**
   * @param {UPlot} plot
   * @param {string} colour
   */
  #drawMark(plot, colour) {
    if (this.#markedX === undefined) return;
    plot.ctx.fillStyle = colour;
    plot.ctx.fillRect(plot.valToPos(this.#markedX, "x", true) - 1, plot.bbox.top, 2, plot.bbox.height);
  }
}

/**
 * A value between two gaps makes no line, so it gets a dot.
 * @type {(plot: UPlot, series: number) => number[]}
 */
function loneValues(plot, series) {
  const values = plot.data[series];
  return values.flatMap((value, i) => (value !== null && (values[i - 1] ?? values[i + 1] ?? null) === null ? [i] : []));
}

/** @type {(low: number | null, high: number | null, scales: Scales) => [number, number]} */
function verticalRange(low, high, { holds, leastSpan = 0 }) {
  const values = [low, high, ...(holds ?? [])].filter((value) => value !== null);
  if (values.length === 0) return [0, 1];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const half = 0.56 * Math.max(most - least, leastSpan) || 1;
  const middle = (least + most) / 2;
  return [least === 0 && holds ? 0 : middle - half, middle + half];
}

/** @type {(line: Line) => HTMLElement} */
function keyEntry({ colour, style = "plain", label = "" }) {
  const sample = html("i", { class: style });
  sample.style.color = `var(${colour})`;
  return html("span", { title: label }, sample, label);
}
