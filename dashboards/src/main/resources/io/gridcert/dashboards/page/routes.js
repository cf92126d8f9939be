// @ts-check
// The address after the # names the page and what is asked of it, so that any view can be bookmarked.
import { html } from "./dom.js";

export const PAGES = /** @type {const} */ ([
  "overview",
  "device",
  "modes",
  "oscillations",
  "alarms",
  "alarm",
  "record",
]);

/** @typedef {typeof PAGES[number]} Page */

/** @type {(page: Page, asked: Record<string, string> | URLSearchParams) => string} */
export const address = (page, asked) => `#/${page}?${new URLSearchParams(asked)}`;

/** @type {(device: string) => string} */
export const deviceAddress = (device) => address("device", { id: device });

/** @type {(device: string) => HTMLElement} */
export const deviceLink = (device) => html("a", { href: deviceAddress(device), title: device }, device);

/** @returns {{page: Page, asked: URLSearchParams}} */
export function currentRoute() {
  const [name, ...query] = location.hash.slice(2).split("?");
  return { page: PAGES.find((page) => page === name) ?? "overview", asked: new URLSearchParams(query.join("?")) };
}
