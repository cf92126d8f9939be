// @ts-check
// A mode in an operator's words, and which measured mode it is.
import { age, damping, fixed } from "./format.js";

/** @typedef {import("./types.js").Mode} Mode */
/** @typedef {import("./types.js").MeasuredMode} MeasuredMode */
/** @typedef {{mode?: Mode, measured?: MeasuredMode}} ModePair */

const SAME_FREQUENCY = 0.1;

/**
 * A real mode does not swing, so it has neither a frequency nor a damping ratio.
 * @type {(mode: Mode) => boolean}
 */
export const isDrift = ({ real, imag }) => Math.abs(imag) <= 0.01 * Math.abs(real) || imag === 0;

/** @type {(hz: number) => string} */
export const hertz = (hz) => `${fixed(hz, hz < 0.1 ? 3 : 2)} Hz`;

/** @type {(mode: Mode) => string} */
export const frequencyOf = (mode) => (isDrift(mode) ? "Drift" : hertz(mode.hz));

/** @type {(ratePerS: number) => string} */
export const growth = (ratePerS) =>
  ratePerS === 0
    ? "does not decay"
    : `${ratePerS > 0 ? "doubles" : "halves"} in ${age((1000 * Math.LN2) / Math.abs(ratePerS))}`;

/** @type {(mode: Mode) => string} */
export const dampingOf = (mode) => (isDrift(mode) ? growth(mode.real) : damping(mode.damping));

/** @type {(mode: Mode, required: number | undefined) => import("./types.js").Finding} */
export const findingOf = (mode, required = 0) =>
  mode.real > 0 ? "UNSTABLE" : mode.damping < required ? "LOW_DAMPING" : "STABLE";

/** @type {(mode: Mode) => string[]} */
export const devicesOf = ({ participants }) => participants.map(({ device }) => device);

/**
 * Each measured mode goes beside a modelled one of about its frequency, by preference one with a device in common.
 * @type {(modes: Mode[], measurements: MeasuredMode[]) => ModePair[]}
 */
export function paired(modes, measurements) {
  /** @type {ModePair[]} */
  const pairs = modes.map((mode) => ({ mode }));
  for (const measured of measurements) {
    /** @type {(pair: ModePair) => number} */
    const distance = ({ mode, measured: taken }) => {
      const apart = mode && !taken ? Math.abs(mode.hz / measured.hz - 1) : 1;
      if (!mode || apart > SAME_FREQUENCY) return Number.POSITIVE_INFINITY;
      return devicesOf(mode).some((device) => measured.devices.includes(device)) ? apart : apart + 1;
    };
    const distances = pairs.map(distance);
    const least = Math.min(...distances);
    if (Number.isFinite(least)) pairs[distances.indexOf(least)].measured = measured;
    else pairs.push({ measured });
  }
  return pairs;
}
