// @ts-check
// The verdict, its grounds, the device nearest to trouble, and the age of the data.
import { advice } from "./advice.js";
import { byId, html, setText, show, typedById } from "./dom.js";
import { ABSENT, age, counted, percent } from "./format.js";
import { labelled, mark, TONES } from "./marks.js";
import { deviceLink } from "./routes.js";

/** @typedef {import("./types.js").Frame} Frame */

/** @type {Record<import("./types.js").GridState, string>} */
const MEANINGS = {
  CERTIFIED: "Proved small-signal stable at this point",
  CONDITIONAL: "Not a proof for the grid as built",
  NOT_CERTIFIED: "No proof here. It does not mean unstable",
  UNKNOWN: "No current proof either way",
};

byId("more").addEventListener("click", () => typedById("grounds", HTMLDialogElement).showModal());

/** @type {(frame: Frame) => void} */
export function showBanner({ grid, devices, notices }) {
  const word = grid.state.replace("_", " ");
  document.title = `${word} · ${grid.name ?? "gridcert"}`;
  document.body.classList.toggle("stale", !grid.fresh);
  byId("banner").dataset.tone = TONES[grid.state];
  show(byId("verdict-mark"), grid.state, () => [mark(grid.state)]);
  setText(byId("verdict"), word);
  setText(byId("verdict-meaning"), MEANINGS[grid.state]);
  setText(byId("grid-name"), grid.name ?? "");
  setText(byId("data-age"), age(grid.dataAgeMs));
  setText(byId("verdict-age"), grid.verdictAgeMs === undefined ? "no verdict" : `verdict ${age(grid.verdictAgeMs)}`);
  show(byId("notices"), notices, () => notices.map((notice) => html("p", { class: "notice" }, notice)));
  showGrounds(grid);
  showNearest(grid.fresh ? devices[0] : undefined);
}

/** @type {(grid: Frame["grid"]) => void} */
function showGrounds({ state, reasons, assumptions }) {
  const why = state === "CERTIFIED" ? ["Every device in service is proved, and the network qualifies."] : reasons;
  /** @type {(lines: string[]) => HTMLElement[]} */
  const items = (lines) => lines.map((line) => html("li", {}, line));
  const assumed = state === "CERTIFIED" ? assumptions.slice(0, 1) : [];
  show(byId("reasons"), [why, assumed], () => [
    ...items(why),
    ...assumed.map((line) => html("li", { class: "assumed" }, `Assumes: ${line}`)),
  ]);
  show(byId("all-reasons"), why, () => items(why));
  show(byId("assumptions"), assumptions, () => items(assumptions));
  setText(byId("more"), `${counted(why.length, "reason")}, ${counted(assumptions.length, "assumption")}`);
}

/** @type {(status: import("./types.js").Status | undefined) => void} */
function showNearest(status) {
  const nearest = byId("nearest");
  show(nearest, [status?.device, status?.state], () =>
    status ? [deviceLink(status.device), labelled(status.state), html("span")] : [ABSENT, html("span")],
  );
  if (nearest.lastElementChild) {
    setText(nearest.lastElementChild, status?.headroom === undefined ? "" : `headroom ${percent(status.headroom)} %`);
  }
  setText(byId("advice"), status ? advice(status) : "Nothing current is known. Treat the grid as not certified.");
}
