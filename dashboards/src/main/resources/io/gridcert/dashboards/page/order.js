// @ts-check
// Keeps measurement noise from shuffling the list of devices.
import { percent } from "./format.js";

/** @typedef {import("./types.js").Status} Status */

/**
 * The server's order, except that devices which read the same keep the order that they had.
 * @type {(devices: Status[], before: Status[]) => Status[]}
 */
export function steadied(devices, before) {
  const places = new Map(before.map(({ device }, place) => [device, place]));
  /** @type {Map<string, Status[]>} */
  const alike = new Map();
  for (const status of devices) {
    const reading = `${status.state} ${percent(status.headroom)}`;
    const group = alike.get(reading) ?? [];
    group.push(status);
    alike.set(reading, group);
  }
  return [...alike.values()].flatMap((group) =>
    group.sort((a, b) => (places.get(a.device) ?? 0) - (places.get(b.device) ?? 0)),
  );
}
