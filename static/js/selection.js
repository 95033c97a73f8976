// The user ticks several of a campaign's fields, and the form asks only for what the chosen action needs.

import { reloadAfterSearch } from "./server.js";

const form = document.getElementById("selection");
const boxes = [...document.querySelectorAll('[name="field_ids"]')];
const tickedCount = () => boxes.filter(({ checked }) => checked).length;

function refresh() {
  const { needs } = document.getElementById("action").selectedOptions[0].dataset;
  for (const input of form.querySelectorAll('[name="day"], [name="starts_at"], [name="machine"], [name="part"], [name="text"]')) {
    (input.closest("label") ?? input).hidden = !needs.split(" ").includes(input.name);
  }
  document.getElementById("count").textContent = `${tickedCount()} ticked`;
}

if (document.getElementById("action")) {
  document.getElementById("all").addEventListener("change", ({ target }) => {
    for (const box of boxes) box.checked = target.checked;
  });
  form.addEventListener("change", refresh);
  refresh();
}

// The page does not reload while somebody is ticking the next selection.
reloadAfterSearch(() => !tickedCount());
