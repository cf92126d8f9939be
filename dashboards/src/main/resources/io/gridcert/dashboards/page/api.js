// @ts-check
// Requests to the console's server.

import { redraw } from "./dom.js";

const TIMEOUT_MS = 20_000;

/** A refusal, with the server's own words. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @type {(path: string, options?: RequestInit) => Promise<Response>} */
export async function request(path, options = {}) {
  const response = await fetch(path, { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}

/** @type {(path: string, body: object) => Promise<Response>} */
export const post = (path, body) =>
  request(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

/** @type {(error: unknown) => string} */
export const explain = (error) => (error instanceof Refusal ? error.message : "The console's server does not answer.");

/**
 * The latest answer from an address, asked for again when it is old, one request at a time.
 * @template T
 */
export class Polled {
  #path = "";
  #askedAt = Number.NEGATIVE_INFINITY;
  #asking = false;
  /** @type {T | undefined} */
  #value;
  #failure = "";
  #periodMs;

  /** @param {number} periodMs */
  constructor(periodMs) {
    this.#periodMs = periodMs;
  }

  /**
   * @param {string} path
   * @returns {T | undefined} nothing before the first answer, or after a failure
   */
  read(path) {
    if (path !== this.#path) {
      this.#path = path;
      this.#value = undefined;
      this.#failure = "";
      this.#askedAt = Number.NEGATIVE_INFINITY;
    }
    if (!this.#asking && performance.now() - this.#askedAt >= this.#periodMs) void this.#ask(path);
    return this.#value;
  }

  /** @returns {string} why there is no answer */
  whyNone() {
    return this.#failure || "Loading.";
  }

  /** @param {string} path */
  async #ask(path) {
    this.#asking = true;
    this.#askedAt = performance.now();
    const [value, failure] = await request(path)
      .then(async (response) => [await response.json(), ""])
      .catch((error) => [undefined, explain(error)]);
    this.#asking = false;
    if (path === this.#path) [this.#value, this.#failure] = [value, failure];
    redraw();
  }
}
