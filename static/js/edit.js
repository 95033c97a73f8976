// This page edits a plan by hand. The server works out each move, so the lists show what would be published.

import { request } from "./request.js";
import { campaign, explain, showTrouble } from "./server.js";

const [lists, effect, undo, publish, arrange] = ["lists", "effect", "undo", "publish", "arrange"].map((id) => document.getElementById(id));
const untouched = { lists: lists.innerHTML, effect: effect.innerHTML };
const STEPS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };
let moves = [];
let dragged = null;
let queue = Promise.resolve();

async function send(edit) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(edit) };
  const answer = await request(`${campaign}/edit`, options);
  if (!answer.ok) throw new Error((await answer.json()).detail);
  return answer.json();
}

// Steps run in order, since each starts from the lists that the last one left.
function enqueue(step) {
  queue = queue.then(step).then(() => showTrouble(""), (error) => showTrouble(explain(error)));
}

async function show(wanted, focusId) {
  const parts = wanted.length ? await send({ moves: wanted, dry_run: true }) : untouched;
  moves = wanted;
  lists.innerHTML = parts.lists;
  effect.innerHTML = parts.effect;
  undo.disabled = publish.disabled = !moves.length;
  document.getElementById(focusId)?.focus();
}

function move(item, list, index) {
  if (!list?.dataset.machine) return null;
  const { field, part } = item.dataset;
  const wanted = { field_id: Number(field), part: Number(part), machine_id: Number(list.dataset.machine), position: index + 1 };
  return show([...moves, wanted], item.id);
}

/** An item dropped on a field takes its place. Elsewhere on a machine's card, it goes last. */
function drop(target) {
  const [item, list] = [dragged, target.closest("section")?.querySelector("ol")];
  dragged = null;
  if (!item || !list || target.closest("li") === item) return;
  const others = [...list.children].filter((child) => child !== item);
  const index = others.indexOf(target.closest("li"));
  enqueue(() => move(item, list, index < 0 ? others.length : index));
}

function markTarget(target) {
  lists.querySelector(".drop-here")?.classList.remove("drop-here");
  (target?.closest("li") ?? target?.closest("section")?.querySelector("ol"))?.classList.add("drop-here");
}

function step(id, [across, down], movesItem) {
  const item = document.getElementById(id);
  const columns = [...lists.querySelectorAll("ol")];
  const list = columns[columns.indexOf(item.parentElement) + across];
  const index = [...item.parentElement.children].indexOf(item) + down;
  if (!list || index < 0 || (down && index >= list.children.length)) return null;
  return movesItem ? move(item, list, index) : (list.children[index] ?? list.lastElementChild)?.focus();
}

lists.addEventListener("dragstart", ({ target, dataTransfer }) => {
  dragged = target.closest("li");
  dataTransfer.setData("text/plain", dragged.textContent.trim());
});
lists.addEventListener("dragover", (event) => {
  event.preventDefault();
  markTarget(event.target);
});
lists.addEventListener("drop", (event) => {
  event.preventDefault();
  drop(event.target);
});
lists.addEventListener("dragend", () => {
  dragged = null;
  markTarget(null);
});
lists.addEventListener("click", ({ target, pointerType }) => {
  if (pointerType !== "touch") return;
  if (dragged) drop(target);
  else dragged = target.closest("li");
});
lists.addEventListener("keydown", (event) => {
  if (!STEPS[event.key] || !event.target.matches("li")) return;
  event.preventDefault();
  enqueue(() => step(event.target.id, STEPS[event.key], event.shiftKey));
});
undo.addEventListener("click", () => enqueue(() => show(moves.slice(0, -1))));
publish.addEventListener("click", () => enqueue(async () => {
  await send({ moves, arrange_rest: arrange.checked, replaces: Number(publish.dataset.version) });
  location.assign(campaign);
}));
