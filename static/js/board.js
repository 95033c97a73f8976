// The live board: it redraws itself whenever the campaign has changed, and keeps zoom and selection.

import { trimRoutes, highlightMachine } from "./focus.js";
import { showAges, takeFixes, withFixes } from "./fixes.js";
import { FarmMap } from "./map.js";
import { boundariesFor, campaign, explain, fetchBoundaries, followChanges, getJson, post, showTrouble } from "./server.js";

const LEGIBLE_ROUTES = 16;
const element = (id) => document.getElementById(id);
const [root, slider, wholeRoutes] = ["board", "replay", "whole-routes"].map(element);
const map = new FarmMap(element("map"));
const shownPanels = {};
let board = null;
let boundaries = null;
let selected = null;
let replayAt = null;
let loading = null;
let status = { version: "", unaware: [] };

function showPanel(name, html) {
  if (shownPanels[name] === html) return;
  shownPanels[name] = html;
  const panel = element(name);
  const opened = [...panel.querySelectorAll("details[open]")].map(({ id }) => id);
  const focused = panel.contains(document.activeElement) && document.activeElement.id;
  panel.innerHTML = html;
  for (const id of opened) element(id)?.setAttribute("open", "");
  if (focused) element(focused)?.focus({ preventScroll: true });
}

function showStatus() {
  showAges(root);
  for (const tag of root.querySelectorAll("[data-unaware]")) tag.hidden = !status.unaware.includes(Number(tag.dataset.unaware));
}

function showSelection() {
  root.classList.toggle("following", selected !== null);
  for (const part of root.querySelectorAll("[data-machine]")) {
    const isSelected = Number(part.dataset.machine) === selected;
    part.classList.toggle("selected", isSelected);
    part.querySelector("[aria-pressed]")?.setAttribute("aria-pressed", isSelected);
  }
  map.show(shownScene(), boundaries);
}

function shownScene() {
  const scene = replayAt === null ? withFixes(board.scene) : board.scene;
  if (selected !== null) return highlightMachine(scene, selected);
  return wholeRoutes.checked ? scene : trimRoutes(scene);
}

function select(machine) {
  selected = machine === selected ? null : machine;
  showSelection();
  const card = element(`machine-${selected}`)?.parentElement;
  const list = element("machines");
  if (card && card.offsetTop + card.offsetHeight > list.scrollTop + list.clientHeight) list.scrollTop = card.offsetTop;
  if (card && card.offsetTop < list.scrollTop) list.scrollTop = card.offsetTop;
}

async function fetchAndShow(at) {
  const since = status.version;
  const fetched = await getJson(`${campaign}/board.json?${at === null ? `since=${since}` : `at=${at}`}`);
  boundaries = await boundariesFor(fetched.scene);
  if (!board) wholeRoutes.checked = fetched.scene.routes.length <= LEGIBLE_ROUTES;
  else if (board.units !== fetched.units) location.reload(); // The scale bar has those of the page.
  board = { ...fetched, since };
  for (const [name, html] of Object.entries(board.panels)) showPanel(name, html);
  showStatus();
  slider.disabled = board.past[0] >= board.past[1];
  slider.setAttribute("aria-valuetext", element("clock").textContent);
  element("present").disabled = at === null;
  showSelection();
}

// One request at a time: a slider that has moved on meanwhile is caught up with afterwards.
function load() {
  loading ??= (async () => {
    for (let at; at !== replayAt;) await fetchAndShow(at = replayAt);
  })().finally(() => { loading = null; });
  return loading;
}

function replay() {
  const [first, last] = board.past;
  const share = slider.value / slider.max;
  replayAt = share === 1 ? null : first + share * (last - first);
  load().catch((error) => showTrouble(explain(error)));
}

slider.addEventListener("input", replay);
element("present").addEventListener("click", () => {
  slider.value = slider.max;
  replay();
});
wholeRoutes.addEventListener("change", showSelection);
root.addEventListener("click", ({ target }) => {
  const chooser = target.closest("[data-selects]");
  if (chooser) select(Number(chooser.dataset.selects));
});
map.onClick(({ field }) => select(field?.machines.at(-1) ?? null));
document.addEventListener("keydown", ({ key }) => key === "Escape" && selected !== null && select(null));
// The board's buttons post in the background, so that the map stays as it is.
root.addEventListener("submit", post);

load().catch((error) => showTrouble(explain(error)));
fetchBoundaries();
followChanges((latest) => {
  status = latest;
  if (takeFixes(status.fixes) && board) map.movePins(shownScene().pins);
  showStatus();
  // A lower version is news too: it comes from a backup that was restored on another computer.
  return ![board?.version, board?.since].includes(status.version) && load();
}, "?board=true");
