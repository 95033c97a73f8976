// A page comes with the words of one language. Its switch opens it in another.

import { isForgetful, keep, recall } from "./memory.js";

const RETRY_MS = 5000;
const byId = (id) => document.getElementById(id);
const messages = JSON.parse(byId("messages")?.textContent ?? "{}");
const [menu, note] = [byId("language"), byId("language-note")];
const address = new URL(location);
const kind = `/${address.pathname.split("/")[1]}`;

export const language = document.documentElement.lang;
export const _ = (message, values) => (messages[message] ?? message).replace(/{(\w+)}/g, (all, name) => values[name]);

/** The page is left only once the other can be had, and never with a report that would be lost. */
async function follow() {
  const wanted = menu.value;
  note.textContent = "";
  while (wanted !== language && wanted === menu.value) {
    address.searchParams.set("lang", wanted);
    const answer = await fetch(address).catch(() => null);
    const isBusy = document.querySelector("dialog[open]") || (isForgetful() && recall("outbox").length);
    if (wanted !== menu.value) return;
    if (answer?.headers.get("Content-Language") === wanted && !isBusy) return location.replace(address);
    Object.assign(note, { lang: wanted, textContent: menu.selectedOptions[0].dataset.waiting });
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

if (menu) {
  if (address.searchParams.has("lang")) {
    keep("language", language, kind);
    address.searchParams.delete("lang");
    history.replaceState(null, "", address);
  }
  menu.value = recall("language", language, kind);
  menu.onchange = () => { keep("language", menu.value, kind); follow(); };
  follow();
}
