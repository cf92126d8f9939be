// @ts-check
// What the server knows of the frame's bundle, fetched when a page needs it.
import { Polled } from "./api.js";

/** @typedef {import("./types.js").Frame} Frame */
/** @typedef {import("./types.js").Diagram} Diagram */

/** @type {Polled<import("./types.js").Detail>} */
const details = new Polled(900);
/** @type {Polled<Diagram>} */
const diagrams = new Polled(2000);
/** @type {Diagram | undefined} */
let diagram;

/** @type {(frame: Frame, device: string) => import("./types.js").Detail | undefined} */
export const detailOf = ({ grid }, device) =>
  details.read(`api/device?${new URLSearchParams({ id: device, bundle: grid.bundleHash ?? "" })}`);

/** @type {(frame: Frame) => Diagram | undefined} */
export function diagramOf({ grid }) {
  if (diagram?.bundleHash !== grid.bundleHash) {
    const answer = grid.bundleHash ? diagrams.read(`api/network?bundle=${grid.bundleHash}`) : undefined;
    diagram = answer?.bundleHash === grid.bundleHash ? answer : undefined;
  }
  return diagram;
}
