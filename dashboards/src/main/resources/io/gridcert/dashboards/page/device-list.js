// @ts-check
// The devices, least headroom first. Only the first rows are built, however many there are.
import { arrange, byId, html, setText, show, typedById } from "./dom.js";
import { counted, fixed, percent, power } from "./format.js";
import { labelled, TONES } from "./marks.js";
import { deviceLink } from "./routes.js";

/** @typedef {import("./types.js").Status} Status */
/** @typedef {{element: HTMLElement, update: (status: Status) => void}} Row */

const PAGE = 100;
/** @type {Status["state"][]} */
const STATES = ["OUTSIDE", "NEAR", "UNKNOWN", "TRANSIENT", "INSIDE", "OFF"];
// The gauge spans these headrooms; the tick in the style sheet is at their zero.
const GAUGE = { low: -0.125, high: 0.5 };

const search = typedById("search", HTMLInputElement);
/** @type {Map<string, Row>} */
let rows = new Map();
/** @type {Status[]} */
let latest = [];
let limit = PAGE;

search.addEventListener("input", () => {
  limit = PAGE;
  showDevices(latest);
});
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") byId("devices").querySelector("a")?.click();
});
byId("more-devices").addEventListener("click", () => {
  limit += PAGE;
  showDevices(latest);
});

/** @type {(devices: Status[]) => void} */
export function showDevices(devices) {
  latest = devices;
  const wanted = search.value.trim().toLowerCase();
  const found = devices.filter((s) => s.device.toLowerCase().includes(wanted) || s.state.toLowerCase() === wanted);
  rows = new Map(
    found.slice(0, limit).map((status) => {
      const row = rows.get(status.device) ?? newRow(status.device);
      row.update(status);
      return [status.device, row];
    }),
  );
  arrange(
    byId("devices"),
    [...rows.values()].map((row) => row.element),
  );
  byId("no-devices").hidden = found.length > 0;
  setText(byId("no-devices"), devices.length > 0 ? "No device matches." : "No devices yet.");
  byId("more-devices").hidden = found.length <= limit;
  setText(byId("more-devices"), `Show more of the other ${counted(found.length - limit, "device")}`);
  showCounts(devices);
}

/** @type {(devices: Status[]) => void} */
function showCounts(devices) {
  const counts = STATES.map((state) => ({ state, count: devices.filter((s) => s.state === state).length }));
  show(byId("counts"), counts, () =>
    counts
      .filter(({ count }) => count > 0)
      .map(({ state, count }) => html("span", { title: state }, labelled(state, String(count)))),
  );
}

/** @type {(device: string) => Row} */
function newRow(device) {
  const number = () => html("td", { class: "number" });
  const [state, headroom, p, q, v] = [html("td"), number(), number(), number(), number()];
  const bar = html("div");
  const gauge = html("td", { class: "wide" }, html("div", { class: "gauge" }, bar));
  const element = html("tr", {}, html("td", {}, deviceLink(device)), state, headroom, gauge, p, q, v);
  return {
    element,
    update(status) {
      element.dataset.tone = TONES[status.state];
      state.title = status.detail ?? "";
      show(state, status.state, () => [labelled(status.state)]);
      setText(headroom, percent(status.headroom));
      setText(p, power(status.pMw));
      setText(q, power(status.qMvar));
      setText(v, fixed(status.v, 3));
      const [zero, end] = [along(0), along(status.headroom ?? 0)];
      bar.style.left = `${Math.min(zero, end)}%`;
      bar.style.width = `${Math.abs(end - zero)}%`;
    },
  };
}

/** @type {(headroom: number) => number} */
const along = (headroom) => 100 * Math.min(1, Math.max(0, (headroom - GAUGE.low) / (GAUGE.high - GAUGE.low)));
