// @ts-check
// Trades the access token for a session cookie. A wall display can carry it as #token=…
import { explain, post } from "./api.js";
import { byId, setText, typedById } from "./dom.js";

/** @type {(token: string) => Promise<void>} */
async function signIn(token) {
  try {
    await post("api/session", { token });
    location.reload();
  } catch (error) {
    setText(byId("refusal"), explain(error));
    byId("refusal").hidden = false;
  }
}

byId("login").addEventListener("submit", (event) => {
  event.preventDefault();
  void signIn(typedById("token", HTMLInputElement).value.trim());
});

const PREFIX = "#token=";
if (location.hash.startsWith(PREFIX)) {
  const token = decodeURIComponent(location.hash.slice(PREFIX.length));
  history.replaceState(null, "", location.pathname);
  void signIn(token);
}
