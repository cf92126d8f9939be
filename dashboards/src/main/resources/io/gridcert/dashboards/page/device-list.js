// @ts-check
// The devices, least headroom first. Only the first rows are built, however many there are.
import { arrange, button, byId, html, redraw, setText, show, typedById } from "./dom.js";
import { capitalised, counted, fixed, percent, power } from "./format.js";
import { deviceState, labelled, shownState, TONES } from "./marks.js";
import { deviceLink } from "./routes.js";

/** @typedef {import("./types.js").Status} Status */
/** @typedef {{element: HTMLElement, update: (status: Status) => void}} Row */

const PAGE = 100;
// With more devices in doubt than this, those that share a cause are told of in one row.
export const MOST_IN_DOUBT = 20;
const SMALLEST_GROUP = 3;
/** @type {import("./marks.js").State[]} */
const STATES = ["OUTSIDE", "NEAR", "UNKNOWN", "TRANSIENT", "INSIDE", "COMPUTING", "OFF"];
// The gauge spans these headrooms; the tick in the style sheet is at their zero.
const GAUGE = { low: -0.125, high: 0.5 };

const search = typedById("search", HTMLInputElement);
/** @type {Map<string, Row>} */
let rows = new Map();
/** @type {string | undefined} */
let chosenGroup;
let limit = PAGE;

search.addEventListener("input", () => {
  limit = PAGE;
  chosenGroup = undefined;
  redraw();
});
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") byId("devices").querySelector("a")?.click();
});
byId("more-devices").addEventListener("click", () => {
  limit += PAGE;
  redraw();
});

/** @type {(status: Status) => string} */
const causeOf = (status) => `${shownState(status)} ${status.reason}`;

/** @type {(devices: Status[]) => Map<string, Status[]>} */
function groupsOf(devices) {
  const doubtful = devices.filter(({ state }) => state === "UNKNOWN" || state === "TRANSIENT");
  /** @type {Map<string, Status[]>} */
  const groups = new Map();
  for (const status of doubtful.length > MOST_IN_DOUBT ? doubtful : []) {
    const members = groups.get(causeOf(status)) ?? [];
    members.push(status);
    groups.set(causeOf(status), members);
  }
  return new Map([...groups].filter(([, members]) => members.length >= SMALLEST_GROUP));
}

/** @type {(cause: string, members: Status[]) => HTMLElement} */
function groupRow(cause, members) {
  const state = shownState(members[0]);
  const toggle = button(cause === chosenGroup ? "All" : "List", () => {
    chosenGroup = cause === chosenGroup ? undefined : cause;
    redraw();
  });
  const count = labelled(state, `${members.length} ${state}`);
  return html(
    "tr",
    { "data-tone": TONES[state] },
    html("td", { colspan: 6, class: "text" }, html("strong", {}, count), ` ${groupCause(members)}`),
    html("td", { class: "number" }, toggle),
  );
}

/** @type {(members: Status[]) => string} */
function groupCause([{ pending, reason, detail }, ...others]) {
  if (pending) return "Certificates are on their way";
  const shared = others.every((other) => other.detail === detail);
  return capitalised((shared ? detail : reason?.replaceAll("-", " ")) ?? "");
}

/** @returns {string} */
export const searchText = () => search.value.trim().toLowerCase();

/**
 * @param {Status[]} devices
 * @param {Set<string>} atFoundBuses devices at the buses that the search names
 */
export function showDevices(devices, atFoundBuses) {
  const wanted = searchText();
  const groups = groupsOf(devices);
  byId("device-groups").hidden = wanted !== "";
  const summary = [...groups].map(([cause, members]) => [cause, members.length, groupCause(members)]);
  show(byId("device-groups"), [summary, chosenGroup], () =>
    [...groups].map(([cause, members]) => groupRow(cause, members)),
  );
  /** @type {(status: Status) => boolean} */
  const grouped = (status) => groups.has(causeOf(status));
  /** @type {(status: Status) => boolean} */
  const matches = (status) =>
    status.device.toLowerCase().includes(wanted) ||
    shownState(status).toLowerCase() === wanted ||
    atFoundBuses.has(status.device);
  /** @type {(status: Status) => number} */
  const tier = (status) => (status.state === "OFF" ? 2 : Number(grouped(status)));
  const found = groups.get(chosenGroup ?? "") ?? devices.filter(matches).sort((a, b) => tier(a) - tier(b));
  rows = new Map(
    found.slice(0, limit).map((status) => {
      const row = rows.get(status.device) ?? newRow(status.device);
      row.update(status);
      row.element.classList.toggle("grouped", grouped(status));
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
  const counts = STATES.map((state) => ({ state, count: devices.filter((s) => shownState(s) === state).length }));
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
      element.dataset.tone = TONES[shownState(status)];
      state.title = status.detail ?? "";
      show(state, shownState(status), () => [deviceState(status)]);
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
