// An import page would forget the chosen file if it were reloaded, so only the outcome is
// swapped in, and the file is sent again with every answer.

import { FarmMap } from "./map.js";
import { request as ask, SignedOut } from "./request.js";

const form = document.getElementById("import");
const [file, outcome, progress, mapElement] = ["file", "outcome", "progress", "map"].map((id) => document.getElementById(id));
let map = null;
let pending = null;

function showMap(preview) {
  if (!mapElement) return;
  mapElement.hidden = !preview;
  document.getElementById("no-map").hidden = Boolean(preview);
  if (!preview) return;
  map ??= new FarmMap(mapElement);
  map.show(preview.scene, preview.boundaries);
  map.fit();
}

function showError(message) {
  const notice = Object.assign(document.createElement("p"), { className: "notice bad", role: "alert", textContent: message });
  outcome.replaceChildren(notice);
  showMap(null);
}

function showAnswer(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const answer = page.getElementById("outcome") ?? page.querySelector("main");
  const preview = JSON.parse(answer.querySelector("[data-map]")?.textContent ?? "null");
  const focused = outcome.contains(document.activeElement) && document.activeElement.id;
  for (const { id } of outcome.querySelectorAll("details[open]")) page.getElementById(id)?.setAttribute("open", "");
  // Boxes may have been ticked while the answer was on its way.
  const retiring = new FormData(form).getAll("retire");
  for (const box of answer.querySelectorAll('[name="retire"]')) box.checked = retiring.includes(box.value);
  outcome.replaceChildren(...answer.children);
  if (focused) document.getElementById(focused)?.focus();
  showMap(preview);
}

async function send({ store = false, answer = null } = {}) {
  pending?.abort();
  const request = (pending = new AbortController());
  const body = new FormData(form);
  if (store) body.set("store", "");
  if (answer) body.set(answer.dataset.option + (answer.dataset.option === "column" ? `.${answer.value.split("=")[0]}` : ""), answer.value);
  // Only what the preview shows may be stored.
  for (const button of outcome.querySelectorAll("[data-store], [data-option]")) button.disabled = true;
  outcome.inert = file.disabled = store;
  Object.assign(progress, { hidden: false, textContent: store ? "Importing…" : "Reading the file…" });
  try {
    const response = await ask(form.action, { method: "POST", body, headers: { Accept: "text/html" }, signal: request.signal });
    showAnswer(await response.text());
  } catch (error) {
    if (request.signal.aborted) return;
    showError(error instanceof SignedOut ? error.message : "The file could not be sent. Check the connection, and choose it again.");
    file.value = "";
  }
  outcome.inert = file.disabled = false;
  progress.hidden = true;
}

function startOver() {
  pending?.abort();
  progress.hidden = true;
  outcome.replaceChildren();
  showMap(null);
  const megabytes = [...file.files].reduce((sum, { size }) => sum + size, 0) / 2 ** 20;
  if (megabytes > form.dataset.maxMb) showError(`The upload is larger than ${form.dataset.maxMb} MB. Split it into smaller files.`);
  else if (file.files.length) send();
}

form.addEventListener("change", ({ target }) => {
  if (target === file) startOver();
  else if (!target.closest("[data-no-preview]")) send();
});
form.addEventListener("submit", (event) => event.preventDefault());
outcome.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.matches("[data-store]")) send({ store: true });
  if (button?.matches("[data-option]")) send({ answer: button });
  if (button?.dataset.answer) {
    for (const radio of outcome.querySelectorAll(`[type="radio"][value^="${button.dataset.answer}:"]`)) radio.checked = true;
    send();
  }
  if (button?.closest("[data-no-preview]")) return;
  // The boxes are ticked by a handler further up, which raises no change event.
  if (button?.dataset.tick === "all") setTimeout(send);
  if (button?.dataset.tick === "none") outcome.querySelector("[data-store]")?.setAttribute("disabled", "");
});
// A file may have been chosen before this script had loaded.
if (file.files.length) startOver();
