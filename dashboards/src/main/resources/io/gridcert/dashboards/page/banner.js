// @ts-check
// The three answers side by side, each with its grounds and its age.
import { ANSWERS, coverage, leadingAnswer, wordOf } from "./answers.js";
import { byId, html, listItems, redraw, setText, show, typedById } from "./dom.js";
import { age, counted, spaced } from "./format.js";
import { mark, TONES } from "./marks.js";

/** @typedef {import("./types.js").Frame} Frame */
/** @typedef {import("./types.js").AnswerKind} AnswerKind */
/** @typedef {{kind: AnswerKind, answer: import("./types.js").Answer, reasons: string[], assumptions: string[]}} Grounds */

/** @type {Record<AnswerKind, HTMLElement>} */
const CARDS = { CERTIFICATE: byId("certificate"), AS_BUILT: byId("as-built"), MEASURED: byId("measured") };
/** @type {import("./marks.js").State[]} */
const BAD_NEWS = ["UNSTABLE", "OSCILLATING", "LOW_DAMPING"];

let opened = CARDS.CERTIFICATE;

for (const card of Object.values(CARDS)) {
  part(card, "button").addEventListener("click", () => {
    opened = card;
    redraw();
    typedById("grounds", HTMLDialogElement).showModal();
  });
}

/** @type {(card: HTMLElement, selector: string) => Element} */
function part(card, selector) {
  const element = card.querySelector(selector);
  if (!element) throw new Error(`#${card.id} has no ${selector}`);
  return element;
}

/** @type {(frame: Frame) => void} */
export function showBanner(frame) {
  const { grid, notices, simulated } = frame;
  const all = groundsOf(frame);
  const lead = leadingAnswer(frame);
  const words = all.map(({ answer }) => wordOf(answer));
  const headline = BAD_NEWS.find((word) => words.includes(word)) ?? words[all.findIndex(({ kind }) => kind === lead)];
  document.title = `${spaced(headline)} · ${grid.name ?? "gridcert"}${simulated ? " (simulated)" : ""}`;
  document.body.classList.toggle("stale", !frame.jobHeard);
  document.body.dataset.lead = lead;
  byId("simulated").hidden = !simulated;
  setText(byId("grid-name"), grid.name ?? "");
  show(byId("notices"), notices, () => notices.map((notice) => html("p", { class: "notice" }, notice)));
  for (const grounds of all) {
    const stepsBack = grounds.kind === "CERTIFICATE" && lead !== "CERTIFICATE";
    const role = grounds.answer.readiness === "NOT_SET_UP" ? "absent" : stepsBack ? "back" : "plain";
    CARDS[grounds.kind].dataset.role = grounds.kind === lead ? "lead" : role;
    showCard(grounds, frame);
  }
}

/** @type {(frame: Frame) => Grounds[]} */
function groundsOf({ grid, certificate, asBuilt, measured, modes, oscillations }) {
  const proved = ["Every device in service is proved, and the network qualifies."];
  return [
    {
      kind: "CERTIFICATE",
      answer: certificate,
      reasons: certificate.state === "CERTIFIED" ? proved : certificate.reasons,
      assumptions: grid.assumptions,
    },
    { kind: "AS_BUILT", answer: asBuilt, reasons: asBuilt.reasons, assumptions: modes.assumptions ?? [] },
    { kind: "MEASURED", answer: measured, reasons: measured.reasons, assumptions: coverage(oscillations) },
  ];
}

/** @type {(grounds: Grounds, frame: Frame) => void} */
function showCard({ kind, answer, reasons, assumptions }, frame) {
  const card = CARDS[kind];
  const word = wordOf(answer);
  const mild = word === "OSCILLATING" && frame.oscillations?.oscillations.every((each) => each.severity !== "HIGH");
  const look = mild ? "ADVISORY" : word;
  const study = kind === "CERTIFICATE" && frame.certificate.study && answer.readiness === "READY";
  card.dataset.tone = TONES[look];
  show(part(card, ".word > span"), look, () => [mark(look)]);
  setText(part(card, "strong"), spaced(word));
  setText(part(card, ".meaning"), study ? "A study, not the grid as built" : (ANSWERS[kind].meanings[word] ?? ""));
  setText(part(card, ".age"), answer.ageMs === undefined ? "" : `${age(answer.ageMs)} old`);
  const assumed =
    TONES[word] === "good" && assumptions.length > 0 && kind !== "MEASURED" ? [`Assumes: ${assumptions[0]}`] : [];
  setText(part(card, ".reasons"), [...reasons, ...assumed].join(" "));
  const counts = [
    counted(reasons.length, "reason"),
    ...(assumptions.length > 0 ? [counted(assumptions.length, "assumption")] : []),
  ];
  setText(part(card, "button"), card.dataset.role === "back" ? "Why" : counts.join(", "));
  if (card === opened) {
    setText(byId("grounds-title"), `${ANSWERS[kind].name}: ${spaced(word)}`);
    show(byId("all-reasons"), reasons, () => listItems(reasons));
    show(byId("assumptions"), assumptions, () => listItems(assumptions.length > 0 ? assumptions : ["None is stated."]));
  }
}
