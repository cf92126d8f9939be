// @ts-check
// Numbers, times and codes as an operator reads them.

export const ABSENT = "–";

/** @type {(value: number | undefined, digits: number) => string} */
export function fixed(value, digits) {
  if (value === undefined) return ABSENT;
  const text = Math.abs(value).toFixed(digits);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** @type {(value: number) => string} */
export const significant = (value) => String(Number(value.toPrecision(4))).replace("-", "−");

/** @type {(value: number | undefined) => string} */
export const power = (value) => fixed(value, Math.abs(value ?? 0) < 1 ? 2 : 1);

/**
 * A headroom keeps its sign however small it is, since the sign is the test's own answer.
 * @type {(headroom: number | undefined) => string}
 */
export function percent(headroom) {
  if (headroom === undefined) return ABSENT;
  return `${headroom < 0 ? "−" : ""}${fixed(Math.abs(headroom) * 100, Math.abs(headroom) < 0.0995 ? 1 : 0)}`;
}

/** @type {(ms: number | undefined) => string} */
export function age(ms) {
  if (ms === undefined) return ABSENT;
  if (ms < 99_500) return `${fixed(ms / 1000, ms < 9950 ? 1 : 0)} s`;
  return ms < 6_000_000 ? `${fixed(ms / 60_000, 0)} min` : `${fixed(ms / 3_600_000, 0)} h`;
}

/** @type {(time: string | number) => string} */
export const dateTime = (time) => new Date(time).toISOString().slice(0, 19).replace("T", " ");

/**
 * UTC, with the date unless it is today's.
 * @type {(time: string) => string}
 */
export function moment(time) {
  const text = dateTime(time);
  return text.slice(0, 10) === dateTime(Date.now()).slice(0, 10) ? text.slice(11) : text;
}

/** @type {(clause: string) => string} */
export const capitalised = (clause) => clause.charAt(0).toUpperCase() + clause.slice(1);

/** @type {(code: string) => string} */
export const words = (code) => capitalised(code.toLowerCase().replaceAll("_", " "));

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(kind: string, subject: string | undefined) => string} */
export const alarmName = (kind, subject) => (subject ? `${words(kind)}: ${subject}` : words(kind));

/** @type {(ratio: number | undefined) => string} */
export const damping = (ratio) =>
  ratio === undefined
    ? ABSENT
    : `${ratio < 0 ? "−" : ""}${fixed(Math.abs(100 * ratio), Math.abs(ratio) < 0.001 ? 2 : 1)} %`;

/** @type {(value: number, digits: number) => string} */
export const signed = (value, digits) => (value > 0 ? "+" : "") + fixed(value, digits);

/** @type {(ms: number) => string} */
export function duration(ms) {
  const seconds = Math.round(ms / 1000);
  if (seconds < 60) return age(ms);
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours === 0) return `${minutes} min ${seconds % 60} s`;
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

/**
 * A part never reads as none or all unless it is.
 * @type {(part: number, whole: number) => string}
 */
export function share(part, whole) {
  if (part === whole) return "100 %";
  const value = (100 * part) / whole;
  if (value < 0.01) return "< 0.01 %";
  return value > 99.99 ? "> 99.99 %" : `${fixed(value, value < 1 || value > 99 ? 2 : 1)} %`;
}

/** @type {(names: string[], most: number) => string} */
export const someOf = (names, most) =>
  names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");

/** @type {(code: string) => string} */
export const spaced = (code) => code.replaceAll("_", " ");
