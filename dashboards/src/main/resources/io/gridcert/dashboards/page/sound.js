// @ts-check
// A tone that repeats while a high alarm waits to be acknowledged, or the server is lost.
import { byId, setText } from "./dom.js";

const MUTED_KEY = "gridcert.muted";
const LOST_LINK = "the link";
const PERIOD_MS = 3000;
const PITCHES_HZ = [880, 660];
const NOTE_S = 0.22;

const audio = new AudioContext();
/** @type {string[]} */
let causes = [];
/** @type {Set<string>} */
let silenced = new Set();
let soundedAtMs = Number.NEGATIVE_INFINITY;

const isMuted = () => localStorage.getItem(MUTED_KEY) !== null;

byId("silence").addEventListener("click", () => {
  silenced = new Set(causes);
});
byId("sound").addEventListener("click", () => {
  if (isMuted() || audio.state !== "running") {
    localStorage.removeItem(MUTED_KEY);
    void audio.resume().then(play);
  } else {
    localStorage.setItem(MUTED_KEY, "yes");
  }
});
// A browser keeps a page silent until someone has used it.
for (const type of ["click", "keydown"]) document.addEventListener(type, () => void audio.resume());

/**
 * Silence covers what sounds at that moment, so the next alarm is heard.
 * @type {(open: import("./types.js").Alarm[], linkLost: boolean) => void}
 */
export function soundFor(open, linkLost) {
  causes = open.filter((alarm) => alarm.severity === "HIGH" && !alarm.acknowledged).map((alarm) => alarm.id);
  if (linkLost) causes.push(LOST_LINK);
  else silenced.delete(LOST_LINK);
  const audible = !isMuted() && audio.state === "running";
  const sounding = audible && causes.some((cause) => !silenced.has(cause));
  byId("silence").hidden = !sounding;
  setText(byId("sound"), audible ? "Sound on" : isMuted() ? "Sound off" : "Enable sound");
  byId("sound").classList.toggle("wanting", !audible);
  if (sounding && performance.now() - soundedAtMs >= PERIOD_MS) play();
}

function play() {
  soundedAtMs = performance.now();
  PITCHES_HZ.forEach((frequency, i) => {
    const start = audio.currentTime + i * NOTE_S;
    const tone = new OscillatorNode(audio, { type: "triangle", frequency });
    const volume = new GainNode(audio, { gain: 0.4 });
    volume.gain.setTargetAtTime(0, start + 0.7 * NOTE_S, 0.02);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + NOTE_S);
  });
}
