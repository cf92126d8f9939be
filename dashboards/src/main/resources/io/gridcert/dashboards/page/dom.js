// @ts-check
// Builds elements. A string is always a text node, so that no name or comment can become markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 * @returns {E}
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} [attributes]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} [attributes]
 * @param {(Node | string)[]} children
 * @returns {SVGElementTagNameMap[T]}
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} type
 * @returns {E}
 */
export function typedById(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => typedById(id, HTMLElement);

/** @type {(element: Element, text: string) => void} */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Rebuilds an element only when its data changed, so that focus, clicks and selections survive.
 * @param {Element} element
 * @param {unknown} data
 * @param {() => (Node | string)[]} build
 */
export function show(element, data, build) {
  const key = JSON.stringify([data]);
  if (shown.get(element) !== key) {
    element.replaceChildren(...build());
    shown.set(element, key);
  }
}

/**
 * Puts rows in order, moving as few as it can and keeping the keyboard's focus.
 * @param {Element} parent
 * @param {Element[]} rows
 */
export function arrange(parent, rows) {
  const focused = document.activeElement;
  const wanted = new Set(rows);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  rows.forEach((row, i) => {
    if (parent.children[i] !== row) parent.insertBefore(row, parent.children[i] ?? null);
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
}

/** @type {(label: string, onClick: () => void) => HTMLButtonElement} */
export function button(label, onClick) {
  const element = html("button", { type: "button" }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** @type {(headings: string[], body: HTMLElement) => HTMLTableElement} */
export function table(headings, body) {
  return html("table", {}, html("thead", {}, html("tr", {}, ...headings.map((text) => html("th", {}, text)))), body);
}

/** @type {() => number} */
export const remPx = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

/** @type {(text: string) => HTMLElement} */
export const emptyNote = (text) => html("p", { class: "empty" }, text);

/** @type {(lines: string[]) => HTMLElement[]} */
export const listItems = (lines) => lines.map((line) => html("li", {}, line));

/** @type {(name: string, value: Node | string, unit?: string) => HTMLElement} */
export const reading = (name, value, unit = "") =>
  html("div", {}, html("dt", {}, name), html("dd", {}, value, " ", html("small", {}, unit)));

/** @type {(title: string, note: string, ...content: HTMLElement[]) => HTMLElement} */
export function panel(title, note, ...content) {
  const header = html("header", {}, html("h2", {}, title), html("span", { class: "quiet" }, note));
  return html("section", { class: "panel" }, header, ...content);
}

/** Asks for the open page to be shown again. */
export const redraw = () => window.dispatchEvent(new Event("redraw"));

/**
 * Keeps what is shown while it reads the same, so that a click on one of its links is not lost.
 * @type {(host: HTMLElement, parts: HTMLElement[]) => void}
 */
export const showParts = (host, parts) =>
  show(
    host,
    parts.map((part) => part.outerHTML),
    () => parts,
  );
