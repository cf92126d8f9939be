// @ts-check
// Shows the link's current frame on whichever page is open.
import { showAlarmBadge, showAlarmsPage, showOpenAlarms } from "./alarms.js";
import { Polled } from "./api.js";
import { showBanner } from "./banner.js";
import { showDevices } from "./device-list.js";
import { showDevice } from "./device-page.js";
import { byId, setText } from "./dom.js";
import { dateTime } from "./format.js";
import { listenToKeys } from "./keys.js";
import { Link } from "./link.js";
import { showModes } from "./modes.js";
import { showOneLine } from "./one-line.js";
import { regionNote, showRegion } from "./pq-chart.js";
import { currentRoute } from "./routes.js";
import { applyTheme } from "./theme.js";

/** @typedef {import("./types.js").Frame} Frame */

/** @type {Polled<import("./types.js").Detail>} */
const details = new Polled(900, render);
/** @type {Polled<import("./types.js").Diagram>} */
const diagrams = new Polled(2000, render);
/** @type {Polled<{total: number, alarms: import("./types.js").Alarm[]}>} */
const histories = new Polled(900, render);
const link = new Link(render);
/** @type {Frame | undefined} */
let shown;
/** @type {import("./types.js").Diagram | undefined} */
let diagram;

/** @type {(frame: Frame, device: string) => import("./types.js").Detail | undefined} */
const detailOf = ({ grid }, device) =>
  details.read(`api/device?${new URLSearchParams({ id: device, bundle: grid.bundleHash ?? "" })}`);

/** @type {(frame: Frame) => void} */
function showOverview(frame) {
  const { grid, devices } = frame;
  showDevices(devices);
  showOpenAlarms(frame);
  showModes(frame.modes);
  if (diagram?.bundleHash !== grid.bundleHash) {
    const answer = grid.bundleHash ? diagrams.read(`api/network?bundle=${grid.bundleHash}`) : undefined;
    diagram = answer?.bundleHash === grid.bundleHash ? answer : undefined;
  }
  showOneLine(diagram, devices);
  const nearest = devices.at(0);
  const detail = nearest && detailOf(frame, nearest.device);
  setText(byId("focus-title"), nearest?.device ?? "");
  setText(byId("focus-note"), regionNote(detail));
  showRegion(byId("focus-chart"), detail, nearest, true);
}

function render() {
  const frame = link.current();
  const { page, device } = currentRoute();
  shown = frame;
  showBanner(frame);
  showAlarmBadge(frame);
  for (const id of ["overview", "device", "alarms"]) byId(id).hidden = id !== page;
  for (const id of ["overview", "alarms"]) byId(`to-${id}`).ariaCurrent = id === page ? "page" : null;
  if (page === "overview") showOverview(frame);
  if (page === "alarms") showAlarmsPage(frame, histories.read("api/alarms"));
  if (page === "device") {
    const status = frame.devices.find((each) => each.device === device);
    showDevice(device, status, status && detailOf(frame, device));
  }
}

function tick() {
  setText(byId("clock"), `${dateTime(Date.now())} UTC`);
  if (link.current() !== shown) render();
}

// A tab's timers are slowed or stopped in the background, so age is judged again as it returns.
for (const event of ["visibilitychange", "resume"]) document.addEventListener(event, tick);
for (const event of ["hashchange", "resize", "pageshow"]) window.addEventListener(event, render);
byId("close-up").addEventListener("click", render);
setInterval(tick, 100);
listenToKeys(render);
applyTheme();
render();
