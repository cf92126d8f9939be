// @ts-check
// The event stream, and the page's own judgement of whether what it last heard is still current.
//
// Each event's id is the time that had passed on the server since this connection began. The time
// that has passed here, less that id, bounds the frame's age with no need for the clocks to agree,
// and it counts frames that waited in a buffer.
import { Refusal, request } from "./api.js";
import { steadied } from "./order.js";

/** @typedef {import("./types.js").Frame} Frame */
/** @typedef {import("./types.js").Answer} Answer */

const FRAME_LIFE_MS = 3000;
const VERDICT_LIFE_MS = 4500;
const RETRY_MS = 1000;
const PATIENCE_MS = 5000;
const LOST_MS = 15_000;
// A new connection forgets the drift between the two clocks.
const RENEW_MS = 600_000;

/**
 * The monotonic clock may stop while the machine sleeps, and the wall clock may be set back, so
 * this reads the larger.
 * @returns {() => number} milliseconds since the call
 */
function stopwatch() {
  const wall = Date.now();
  const monotonic = performance.now();
  return () => Math.max(Date.now() - wall, performance.now() - monotonic);
}

/** @type {Answer} */
const NO_ANSWER = { state: "UNKNOWN", readiness: "READY", reasons: [] };

/** @type {Frame} */
const NOTHING = {
  simulated: false,
  jobHeard: false,
  grid: { state: "UNKNOWN", reasons: [], assumptions: [], fresh: false },
  certificate: { ...NO_ANSWER, study: false },
  asBuilt: NO_ANSWER,
  measured: NO_ANSWER,
  devices: [],
  alarms: { active: 0, unacknowledged: 0, unlisted: 0, open: [], shelves: [] },
  modes: { state: "UNKNOWN", detail: "", modes: [] },
  notices: [],
};

/** @type {(frame: Frame, reason: string) => Frame} */
function doubted(frame, reason) {
  const { name, bundleHash, assumptions } = frame.grid;
  /** @type {(answer: Answer) => Answer} */
  const unknown = (answer) => (answer.readiness === "NOT_SET_UP" ? answer : { ...NO_ANSWER, reasons: [reason] });
  return {
    ...frame,
    jobHeard: false,
    certificate: { ...unknown(frame.certificate), study: frame.certificate.study },
    asBuilt: unknown(frame.asBuilt),
    measured: unknown(frame.measured),
    oscillations: undefined,
    grid: { name, bundleHash, assumptions, state: "UNKNOWN", reasons: [reason], fresh: false },
    devices: frame.devices.map(({ device }) => ({ device, state: "UNKNOWN", detail: "this page has no current data" })),
    modes: { state: "UNKNOWN", detail: "This page has no current data.", modes: [] },
  };
}

export class Link {
  /** @type {EventSource | undefined} */
  #source;
  #connectedMs = stopwatch();
  #frame = NOTHING;
  #doubted = doubted(NOTHING, "Connecting to the console's server.");
  #frameAgeMs = () => Number.POSITIVE_INFINITY;
  #onFrame;

  /** @param {() => void} onFrame */
  constructor(onFrame) {
    this.#onFrame = onFrame;
    this.#connect();
    setInterval(() => this.#mend(), 250);
  }

  /** @returns {Frame} what may be shown at this moment */
  current() {
    const { fresh, verdictAgeMs = 0 } = this.#frame.grid;
    const lifeMs = fresh ? Math.min(FRAME_LIFE_MS, VERDICT_LIFE_MS - verdictAgeMs) : FRAME_LIFE_MS;
    return this.#frameAgeMs() < lifeMs ? this.#frame : this.#doubted;
  }

  /** @returns {boolean} whether the server was heard once, and has now been away too long for a hiccup */
  isLost() {
    return this.#frame !== NOTHING && this.#frameAgeMs() > LOST_MS;
  }

  #connect() {
    this.#source?.close();
    const connectedMs = stopwatch();
    const source = new EventSource("api/events");
    this.#connectedMs = connectedMs;
    this.#source = source;
    source.addEventListener("message", (event) => {
      /** @type {Frame} */
      const frame = JSON.parse(event.data);
      this.#frame = { ...frame, devices: steadied(frame.devices, this.#frame.devices) };
      this.#doubted = doubted(this.#frame, "The link to the console's server is down or stalled. Reconnecting.");
      this.#frameAgeMs = () => connectedMs() - Number(event.lastEventId);
      this.#onFrame();
    });
    source.addEventListener("error", () => {
      const refused = source.readyState === EventSource.CLOSED;
      source.close();
      if (refused) signInIfAsked();
    });
  }

  #mend() {
    const ageMs = this.#connectedMs();
    const closed = this.#source?.readyState === EventSource.CLOSED;
    const stalled = this.#frameAgeMs() > FRAME_LIFE_MS;
    if (ageMs > (closed ? RETRY_MS : stalled ? PATIENCE_MS : RENEW_MS)) this.#connect();
  }
}

function signInIfAsked() {
  request("api/session").catch((error) => {
    if (error instanceof Refusal && error.status === 401) location.reload();
  });
}
