// @ts-check
// The three answers: their names, what each state means, and which of them leads.
import { fixed, someOf } from "./format.js";

/** @typedef {import("./types.js").Frame} Frame */
/** @typedef {import("./types.js").AnswerKind} AnswerKind */

/** @type {Record<AnswerKind, {name: string, trouble: string, meanings: Record<string, string>}>} */
export const ANSWERS = {
  CERTIFICATE: {
    name: "Certificate",
    trouble: "Times not certified",
    meanings: {
      CERTIFIED: "Proved small-signal stable",
      CONDITIONAL: "No proof for the grid as built",
      NOT_CERTIFIED: "No proof here. It does not mean unstable",
      UNKNOWN: "No current proof either way",
    },
  },
  AS_BUILT: {
    name: "As built",
    trouble: "Times not found stable",
    meanings: {
      STABLE: "The model has the required damping",
      LOW_DAMPING: "The model has a weak mode",
      UNSTABLE: "A mode of the model grows",
      UNKNOWN: "No finding either way",
    },
  },
  MEASURED: {
    name: "Measured",
    trouble: "Times not quiet",
    meanings: {
      QUIET: "This does not show stability",
      OSCILLATING: "Seen by the PMUs",
      UNKNOWN: "An oscillation may go unseen",
    },
  },
};

/** @type {(answer: import("./types.js").Answer) => import("./marks.js").State} */
export const wordOf = ({ readiness, state }) => (readiness === "READY" ? state : readiness);

/**
 * What is true of the real grid leads, and a study of proposed controllers is not.
 * @type {(frame: Frame) => AnswerKind}
 */
export function leadingAnswer({ certificate, asBuilt }) {
  if (certificate.readiness === "READY" && !certificate.study) return "CERTIFICATE";
  if (asBuilt.readiness !== "NOT_SET_UP") return "AS_BUILT";
  return certificate.readiness === "NOT_SET_UP" ? "MEASURED" : "CERTIFICATE";
}

/**
 * What the measured answer cannot see.
 * @type {(measurement: import("./types.js").Measurement | undefined) => string[]}
 */
export function coverage(measurement) {
  if (!measurement?.devices) return [];
  const { devices, measured, unmeasured, highestHz } = measurement;
  const band = highestHz === undefined ? "" : `, up to ${fixed(highestHz, 1)} Hz`;
  return [
    `Only devices with a PMU are seen. ${measured} of ${devices} are searched${band}.`,
    ...(unmeasured.length > 0 ? [`Too few good samples come from ${someOf(unmeasured, 20)}.`] : []),
  ];
}
