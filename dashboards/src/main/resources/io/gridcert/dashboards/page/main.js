// @ts-check
// Shows the link's current frame on whichever page is open.
import { showAlarmPage } from "./alarm-page.js";
import { showAlarmBadge, showAlarmsPage } from "./alarms.js";
import { showBanner } from "./banner.js";
import { detailOf } from "./bundle-data.js";
import { showDevice } from "./device-page.js";
import { byId, setText } from "./dom.js";
import { dateTime } from "./format.js";
import { listenToKeys } from "./keys.js";
import { Link } from "./link.js";
import { showModesPage } from "./modes-page.js";
import { OscillationView } from "./oscillation-view.js";
import { showNearest, showOverview } from "./overview.js";
import { showRecordPage } from "./record-page.js";
import { currentRoute, PAGES } from "./routes.js";
import { soundFor } from "./sound.js";
import { applyTheme } from "./theme.js";

/** @typedef {import("./types.js").Frame} Frame */

const link = new Link(render);
const oscillations = new OscillationView(byId("oscillations"));
/** @type {Frame | undefined} */
let shown;

/** @type {Record<import("./routes.js").Page, (frame: Frame, asked: URLSearchParams) => void>} */
const SHOW = {
  overview: showOverview,
  device(frame, asked) {
    const device = asked.get("id") ?? "";
    const status = frame.devices.find((each) => each.device === device);
    showDevice(device, status, status && detailOf(frame, device));
  },
  modes: showModesPage,
  oscillations: (frame, asked) => oscillations.showLive(frame, asked.get("subject")),
  alarms: showAlarmsPage,
  alarm: showAlarmPage,
  record: showRecordPage,
};

function render() {
  const frame = link.current();
  const { page, asked } = currentRoute();
  shown = frame;
  showBanner(frame);
  showAlarmBadge(frame);
  showNearest(frame);
  for (const id of PAGES) {
    byId(id).hidden = id !== page;
    const tab = document.getElementById(`to-${id}`);
    if (tab) tab.ariaCurrent = id === page ? "page" : null;
  }
  soundFor(frame.alarms.open, link.isLost());
  SHOW[page](frame, asked);
}

function tick() {
  setText(byId("clock"), `${dateTime(Date.now())} UTC`);
  if (link.current() !== shown) render();
  soundFor(link.current().alarms.open, link.isLost());
}

// A tab's timers are slowed or stopped in the background, so age is judged again as it returns.
for (const event of ["visibilitychange", "resume"]) document.addEventListener(event, tick);
for (const event of ["hashchange", "resize", "pageshow", "redraw"]) window.addEventListener(event, render);
byId("close-up").addEventListener("click", render);
setInterval(tick, 100);
listenToKeys(render);
applyTheme();
render();
