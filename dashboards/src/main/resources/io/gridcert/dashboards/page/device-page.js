// @ts-check
// One device: its chart, its present values, its trends and its certificate.
import { advice } from "./advice.js";
import { DeviceTrends } from "./device-trends.js";
import { byId, html, reading, setText, show } from "./dom.js";
import { fixed, percent, power, significant } from "./format.js";
import { LineChart, limitLine } from "./line-chart.js";
import { deviceState } from "./marks.js";
import { regionNote, showRegion } from "./pq-chart.js";

/** @typedef {import("./types.js").Detail} Detail */
/** @typedef {import("./types.js").Status} Status */
/** @typedef {[string, string | undefined]} Fact */

const trends = new DeviceTrends(byId("device-trends"));
const dutyTrend = new LineChart(byId("duty-trend"), { holds: [0, 1] });
const closeUp = byId("close-up");

closeUp.addEventListener("click", () => {
  closeUp.ariaPressed = String(closeUp.ariaPressed !== "true");
});

/** @type {(device: string, status: Status | undefined, detail: Detail | undefined) => void} */
export function showDevice(device, status, detail) {
  setText(byId("device-name"), device);
  setText(byId("device-note"), regionNote(detail));
  show(byId("device-now"), status, () => (status ? now(status) : [html("p", {}, "The bundle has no such device.")]));
  show(byId("device-facts"), detail?.facts, () => (detail ? certificate(detail.facts) : []));
  showRegion(byId("device-chart"), detail, status, closeUp.ariaPressed === "true");
  byId("duty").hidden = !detail?.facts.controllerInstalled;
  trends.show(detail ? [detail] : []);
  const { seconds = [], dutyMva = [] } = detail?.trend ?? {};
  dutyTrend.show(seconds, [
    limitLine(seconds, detail?.facts.controllerRatingMva),
    { values: dutyMva, colour: "--ink" },
  ]);
}

/** @type {(status: Status) => HTMLElement[]} */
function now(status) {
  const readings = [
    ["Headroom", percent(status.headroom), "%"],
    ["P", power(status.pMw), "MW"],
    ["Q", power(status.qMvar), "Mvar"],
    ["V", fixed(status.v, 3), "pu"],
    ["Duty", power(status.dutyMva), "MVA"],
  ].map(([name, value, unit]) => reading(name, value, unit));
  return [
    html("p", { class: "headline" }, deviceState(status), status.detail && !status.pending ? `: ${status.detail}` : ""),
    html("p", {}, advice(status)),
    html("dl", { class: "readings" }, ...readings),
  ];
}

/** @type {(facts: Detail["facts"]) => HTMLElement[]} */
function certificate(facts) {
  const { index, controller, envelope, coverage, controllerRatingMva } = facts;
  const proposal = facts.controlled ? "only proposed" : "none";
  return [
    ...section("Device", [
      ["Model", facts.model],
      ["Bus", facts.bus?.toString()],
      ["Rating", `${significant(facts.ratingMva)} MVA`],
    ]),
    ...section(`Index, pu on ${significant(facts.baseMva)} MVA`, [
      ["σ", index && significant(index.sigma)],
      ["ρ", index && significant(index.rho)],
      ["Margin", facts.margin === undefined ? undefined : significant(facts.margin)],
      ["Port angle", facts.portAngleDeg === undefined ? undefined : `${significant(facts.portAngleDeg)}°`],
    ]),
    ...section(`Controller, ${facts.controllerInstalled ? "installed" : proposal}`, [
      ["a, b", controller && `${significant(controller.a)}, ${significant(controller.b)} pu`],
      ["c, d", controller && `${significant(controller.c)}, ${significant(controller.d)} pu`],
      ["Rating", controllerRatingMva === undefined ? undefined : `${significant(controllerRatingMva)} MVA`],
    ]),
    ...section("Envelope", [
      ["V", envelope && range(envelope.v, "pu")],
      ["P", envelope && range(envelope.pMw, "MW")],
      ["Q", envelope && range(envelope.qMvar, "Mvar")],
    ]),
    ...section("Proof", [
      ["Coverage", coverage === undefined ? undefined : `${fixed(100 * coverage, 0)} % of the provable`],
      ["Hash", facts.hash.slice(0, 12)],
    ]),
    ...facts.notes.map((note) => html("p", {}, note)),
  ];
}

/** @type {(interval: import("./types.js").Interval, unit: string) => string} */
const range = ({ low, high }, unit) => `${significant(low)} to ${significant(high)} ${unit}`;

/** @type {(title: string, facts: Fact[]) => HTMLElement[]} */
function section(title, facts) {
  const cells = facts.flatMap(([name, value]) => (value ? [html("dt", {}, name), html("dd", {}, value)] : []));
  return cells.length === 0 ? [] : [html("h3", {}, title), html("dl", { class: "facts" }, ...cells)];
}
