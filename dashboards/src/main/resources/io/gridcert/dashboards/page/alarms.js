// @ts-check
// The open alarms of the overview, and the page of alarms, shelves and history.
import { acknowledge, unshelve } from "./actions.js";
import { AlarmTable } from "./alarm-table.js";
import { button, byId, html, setText, show, table, typedById } from "./dom.js";
import { alarmName, moment } from "./format.js";
import { TONES } from "./marks.js";

/** @typedef {import("./types.js").Frame} Frame */

const overviewTable = new AlarmTable(byId("open-alarms"));
const openTable = new AlarmTable(byId("all-open-alarms"));
const historyTable = new AlarmTable(byId("history"));
const acknowledgeAll = typedById("acknowledge-all", HTMLButtonElement);
/** @type {string[]} */
let waiting = [];

acknowledgeAll.addEventListener("click", () => acknowledge(waiting));

/** @type {(frame: Frame) => string} */
const whenNone = ({ grid }) =>
  grid.fresh ? "No open alarms." : "None listed. With no current verdict, alarms may be missing.";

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
  overviewTable.show(open, whenNone(frame));
}

/** @type {(frame: Frame, history: {total: number, alarms: import("./types.js").Alarm[]} | undefined) => void} */
export function showAlarmsPage(frame, history) {
  openTable.show(frame.alarms.open, whenNone(frame));
  historyTable.show(history?.alarms ?? [], history ? "No alarms so far." : "The history has not been read.");
  setText(byId("history-note"), history ? `the latest ${history.alarms.length} of ${history.total}` : "");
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
