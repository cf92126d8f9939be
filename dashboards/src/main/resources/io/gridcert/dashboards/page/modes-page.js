// @ts-check
// The grid as built: its modes, their shapes and their past, the outages, and what to do.
import { Polled } from "./api.js";
import { diagramOf } from "./bundle-data.js";
import { DampingChart } from "./damping-chart.js";
import { byId, emptyNote, redraw, setText, showParts, typedById } from "./dom.js";
import { counted, damping, moment } from "./format.js";
import { modeTable, outageCounts, outageTable, redispatch } from "./mode-tables.js";
import { dampingOf, frequencyOf } from "./mode-words.js";
import { OneLine } from "./one-line.js";
import { openBranchMarks, shapeMarks } from "./one-line-marks.js";
import { showSPlane } from "./s-plane.js";

/** @typedef {import("./types.js").Frame} Frame */
/** @typedef {import("./types.js").Modes} Modes */

/** @type {Polled<import("./types.js").DampingPoint[]>} */
const pasts = new Polled(2500);
const trend = new DampingChart(byId("damping-trend"));
const network = new OneLine(byId("shape"), byId("shape-tools"));
const hours = typedById("damping-hours", HTMLSelectElement);

hours.addEventListener("change", redraw);

/** @type {(frame: Frame, asked: URLSearchParams) => void} */
export function showModesPage(frame, asked) {
  const { modes } = frame;
  const outage = modes.outages?.worst.find((each) => each.outage === asked.get("outage"));
  const rank = Number(asked.get("mode")) - 1;
  const chosen = outage || modes.modes.length === 0 ? undefined : modes.modes[rank] ? rank : 0;
  setText(byId("modes-note"), pointNote(modes));
  showParts(byId("mode-table"), modeTable(frame, Number.POSITIVE_INFINITY, chosen));
  showParts(byId("outages"), outageTable(modes, Number.POSITIVE_INFINITY, outage?.outage));
  showParts(byId("outage-counts"), outageCounts(modes));
  showAdvice(frame, outage);
  showSPlane(byId("s-plane"), modes, frame.oscillations?.modes ?? [], chosen);
  trend.show(pasts.read(`api/damping?hours=${hours.value}`) ?? [], modes.lowDampingRatio);
  showShape(frame, outage ? outage.mode : modes.modes[chosen ?? 0], outage ? `without ${outage.outage}: ` : "");
}

/** @type {(modes: Modes) => string} */
function pointNote({ point, lowDampingRatio, fit }) {
  const parts = [
    lowDampingRatio === undefined ? "" : `${damping(lowDampingRatio)} required`,
    point?.snapshot ? `snapshot ${point.snapshot}` : "",
    point?.estimates ? `${counted(point.estimates, "estimate")} of ${moment(point.time)}` : "",
    fit === undefined ? "" : `Q mismatch ${damping(fit)}`,
  ];
  return parts.filter(Boolean).join("; ");
}

/** @type {(frame: Frame, outage: import("./types.js").Outage | undefined) => void} */
function showAdvice({ modes, asBuilt }, outage) {
  const { advice } = outage ?? modes;
  const finding = outage?.finding ?? asBuilt.state;
  const subject = outage ? `before the loss of ${outage.outage}` : "for the least damped mode";
  setText(byId("redispatch-note"), advice ? `${subject}, at the point of ${moment(advice.pointTime)}` : subject);
  const weak = finding === "UNSTABLE" || finding === "LOW_DAMPING";
  const none = weak
    ? "No redispatch has been worked out yet."
    : finding === "STABLE"
      ? "The model asks for no redispatch."
      : "There is no advice without a finding.";
  showParts(
    byId("redispatch"),
    advice ? redispatch(advice) : [emptyNote(outage ? `After that outage: ${outage.detail} ${none}` : none)],
  );
}

/** @type {(frame: Frame, mode: import("./types.js").Mode | undefined, prefix: string) => void} */
function showShape(frame, mode, prefix) {
  const diagram = diagramOf(frame);
  const { point } = frame.modes;
  network.show(diagram, []);
  setText(byId("shape-note"), mode ? `${prefix}${frequencyOf(mode)}, ${dampingOf(mode)}` : "");
  const key = mode?.shape
    ? "Rotors with arrows up swing against those with arrows down. A longer arrow swings more."
    : "A disc's size is the device's share in the mode.";
  setText(byId("shape-key"), mode ? key : "");
  if (!diagram) return;
  network.mark([mode?.shape, mode?.participants, point?.snapshot, point?.openBranches], () => [
    ...openBranchMarks(diagram, point),
    ...(mode ? shapeMarks(diagram, mode) : []),
  ]);
}
