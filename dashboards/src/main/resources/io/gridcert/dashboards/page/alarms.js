// @ts-check
// The open alarms of the overview, and the page of alarms, shelves and history.
import { acknowledge, unshelve } from "./actions.js";
import { AlarmTable } from "./alarm-table.js";
import { Polled } from "./api.js";
import { button, byId, html, setText, show, table, typedById } from "./dom.js";
import { FilterForm } from "./filter-form.js";
import { alarmName, moment, words } from "./format.js";
import { TONES } from "./marks.js";

/** @typedef {import("./types.js").Frame} Frame */

const KINDS = [
  "REGION_EXIT",
  "NEAR_BOUNDARY",
  "LOW_DAMPING",
  "OUTAGE_DAMPING",
  "OSCILLATION",
  "MODEL_MISMATCH",
  "NOT_STEADY",
  "DATA_LOST",
  "CLOCK_FAULT",
  "JOB_STOPPED",
];

/** @type {Polled<import("./types.js").AlarmHistory>} */
const histories = new Polled(900);
const filter = new FilterForm("history-filter", "alarms");
const overviewTable = new AlarmTable(byId("open-alarms"));
const openTable = new AlarmTable(byId("all-open-alarms"));
const historyTable = new AlarmTable(byId("history"));
const acknowledgeAll = typedById("acknowledge-all", HTMLButtonElement);
/** @type {string[]} */
let waiting = [];

byId("history-filter")
  .querySelector("[name=kind]")
  ?.append(...KINDS.map((kind) => html("option", { value: kind }, words(kind))));
acknowledgeAll.addEventListener("click", () => acknowledge(waiting));

/** @type {(frame: Frame) => string} */
const whenNone = ({ jobHeard }) =>
  jobHeard ? "No open alarms." : "None listed. While the job is not heard, alarms may be missing.";

/** @type {(frame: Frame) => void} */
export function showAlarmBadge({ alarms }) {
  const badge = byId("alarm-badge");
  const worst = alarms.open.find((alarm) => !alarm.clearedAt);
  badge.hidden = alarms.active === 0;
  badge.dataset.tone = worst ? TONES[worst.severity] : "good";
  setText(badge, String(alarms.active));
}

/** @type {(frame: Frame) => void} */
export function showOpenAlarms(frame) {
  const { active, unacknowledged, unlisted, open, shelves } = frame.alarms;
  waiting = open.filter((alarm) => !alarm.acknowledged).map((alarm) => alarm.id);
  acknowledgeAll.disabled = waiting.length === 0;
  const summary = `${active} active, ${unacknowledged} unacknowledged, ${shelves.length} shelved`;
  setText(byId("alarm-summary"), unlisted > 0 ? `${summary}; ${unlisted} less urgent not listed` : summary);
  overviewTable.show(open, frame, whenNone(frame));
}

/** @type {(frame: Frame, asked: URLSearchParams) => void} */
export function showAlarmsPage(frame, asked) {
  openTable.show(frame.alarms.open, frame, whenNone(frame));
  filter.show(asked);
  byId("export").setAttribute("href", `api/alarms.csv?${asked}`);
  const history = histories.read(`api/alarms?${asked}`);
  const none = history?.total ? "No alarm matches." : "No alarms so far.";
  historyTable.show(history?.alarms ?? [], frame, history ? none : histories.whyNone());
  setText(byId("history-note"), history ? `the latest ${history.alarms.length} of ${history.matching}` : "");
  const { shelves } = frame.alarms;
  const headings = ["Device", "Alarm", "Comment", "By", "Since, UTC", "Until, UTC", ""];
  show(byId("shelves"), shelves, () => [
    shelves.length === 0
      ? html("p", { class: "empty" }, "Nothing is shelved.")
      : table(headings, html("tbody", {}, ...shelves.map(shelfRow))),
  ]);
}

/** @type {(shelf: import("./types.js").Action) => HTMLElement} */
function shelfRow({ alarm, device, kind, subject, comment, by, time, until }) {
  return html(
    "tr",
    {},
    html("td", {}, html("span", { class: "who" }, device ?? "Grid")),
    html("td", {}, alarmName(kind, subject)),
    html("td", { class: "text wide" }, comment ?? ""),
    html("td", {}, html("span", { class: "who" }, by)),
    html("td", {}, moment(time)),
    html("td", {}, moment(until ?? time)),
    html(
      "td",
      {},
      button("Unshelve", () => unshelve(alarm)),
    ),
  );
}
