// @ts-check
// Single keys for the common moves.
import { byId } from "./dom.js";
import { switchTheme } from "./theme.js";

/**
 * @param {() => void} render
 */
export function listenToKeys(render) {
  /** @type {Record<string, () => void>} */
  const keys = {
    o: () => location.assign("#/"),
    a: () => location.assign("#/alarms"),
    m: () => location.assign("#/modes"),
    w: () => location.assign("#/oscillations"),
    r: () => location.assign("#/record"),
    s: () => byId("silence").click(),
    n: () => byId("nearest").querySelector("a")?.click(),
    t: switchTheme,
    Escape: () => location.assign("#/"),
    "/": () => {
      location.assign("#/");
      render();
      byId("search").focus();
    },
  };
  document.addEventListener("keydown", (event) => {
    const typing = event.target instanceof Element && event.target.closest("input, select, dialog");
    const act = keys[event.key];
    if (act && !typing && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      act();
    }
  });
}
