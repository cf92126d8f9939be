// @ts-check
// What an operator does to alarms. The page shows an action only once it is read back from Kafka.
import { explain, post } from "./api.js";
import { byId, setText, typedById } from "./dom.js";
import { alarmName, words } from "./format.js";

const NAME_KEY = "gridcert.operator";
const nameField = typedById("name", HTMLInputElement);
const failure = byId("failure");

byId("operator").addEventListener("click", askName);
byId("dismiss").addEventListener("click", () => {
  failure.hidden = true;
});
showName();

function showName() {
  setText(byId("operator"), localStorage.getItem(NAME_KEY) ?? "Set name");
}

/** @type {(id: string) => Promise<boolean>} */
function confirmed(id) {
  const dialog = typedById(id, HTMLDialogElement);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true });
  });
}

/** @returns {Promise<string | null>} */
async function askName() {
  nameField.value = localStorage.getItem(NAME_KEY) ?? "";
  if (await confirmed("name-dialog")) localStorage.setItem(NAME_KEY, nameField.value.trim());
  showName();
  return localStorage.getItem(NAME_KEY);
}

/** @type {(action: string, alarms: string[], rest?: object) => Promise<void>} */
async function send(action, alarms, rest = {}) {
  const by = localStorage.getItem(NAME_KEY) ?? (await askName());
  if (by === null) return;
  try {
    await post("api/actions", { action, alarms, by, ...rest });
    failure.hidden = true;
  } catch (error) {
    setText(byId("failure-text"), `${words(action)} failed. ${explain(error)}`);
    failure.hidden = false;
  }
}

/** @type {(alarms: string[]) => Promise<void>} */
export const acknowledge = (alarms) => send("ACKNOWLEDGE", alarms);

/** @type {(alarm: string) => Promise<void>} */
export const unshelve = (alarm) => send("UNSHELVE", [alarm]);

/** @type {(alarm: import("./types.js").Alarm) => Promise<void>} */
export async function shelve({ id, kind, device, subject }) {
  const comment = typedById("shelve-comment", HTMLInputElement);
  comment.value = "";
  const name = alarmName(kind, subject);
  setText(byId("shelve-title"), `Shelve “${name}” alarms of ${device ?? "the grid"}`);
  if (await confirmed("shelve-dialog")) {
    const minutes = Number(typedById("shelve-minutes", HTMLSelectElement).value);
    await send("SHELVE", [id], { minutes, comment: comment.value });
  }
}
