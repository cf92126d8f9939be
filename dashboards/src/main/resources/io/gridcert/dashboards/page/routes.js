// @ts-check
// The address after the # names the page.
import { html } from "./dom.js";

const DEVICE = "#/device?";

/** @type {(device: string) => string} */
export const deviceAddress = (device) => DEVICE + new URLSearchParams({ id: device });

/** @type {(device: string) => HTMLElement} */
export const deviceLink = (device) => html("a", { href: deviceAddress(device), title: device }, device);

/** @returns {{page: "overview" | "alarms" | "device", device: string}} */
export function currentRoute() {
  if (location.hash.startsWith(DEVICE)) {
    return { page: "device", device: new URLSearchParams(location.hash.slice(DEVICE.length)).get("id") ?? "" };
  }
  return { page: location.hash === "#/alarms" ? "alarms" : "overview", device: "" };
}
