// @ts-check
// A form whose fields are the parameters of its page's address. Its times are UTC, as all the page's are.
import { typedById } from "./dom.js";
import { address, currentRoute } from "./routes.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

export class FilterForm {
  /** @type {Field[]} */
  #fields;

  /**
   * @param {string} id
   * @param {import("./routes.js").Page} page
   */
  constructor(id, page) {
    const form = typedById(id, HTMLFormElement);
    this.#fields = [...form.querySelectorAll("input"), ...form.querySelectorAll("select")];
    form.addEventListener("submit", (event) => event.preventDefault());
    for (const field of this.#fields) {
      field.addEventListener("input", () => {
        const { asked } = currentRoute();
        if (isTime(field)) asked.delete("hours");
        if (field.value) asked.set(field.name, isTime(field) ? `${field.value}Z` : field.value);
        else asked.delete(field.name);
        location.replace(address(page, asked));
      });
    }
  }

  /** @param {URLSearchParams} asked */
  show(asked) {
    for (const field of this.#fields) {
      const value = asked.get(field.name) ?? "";
      if (field !== document.activeElement) field.value = isTime(field) ? value.replace("Z", "").slice(0, 19) : value;
    }
  }
}

/** @type {(field: Field) => boolean} */
const isTime = (field) => field.type === "datetime-local";
