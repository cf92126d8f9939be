// @ts-check
// Light or dark: the system's choice until the operator makes one.
import { byId, redraw, setText } from "./dom.js";

const KEY = "gridcert.theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");

/** @type {() => boolean} */
const isDark = () => (localStorage.getItem(KEY) ?? (systemDark.matches ? "dark" : "light")) === "dark";

export function applyTheme() {
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
  setText(byId("theme"), isDark() ? "Light" : "Dark");
}

export function switchTheme() {
  localStorage.setItem(KEY, isDark() ? "light" : "dark");
  applyTheme();
  redraw();
}

systemDark.addEventListener("change", applyTheme);
byId("theme").addEventListener("click", switchTheme);
