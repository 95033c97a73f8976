// The form over a selector asks only for what the chosen action needs.

import { reloadAfterSearch } from "./server.js";

const action = document.getElementById("action");

function refresh() {
  const needs = action.selectedOptions[0].dataset.needs.split(" ");
  for (const input of action.parentElement.querySelectorAll("input, select:not(#action)")) {
    (input.closest("label, .control") ?? input).hidden = !needs.includes(input.name);
  }
}

if (action) {
  action.addEventListener("change", refresh);
  addEventListener("pageshow", refresh);
  refresh();
}

// The page does not reload while somebody is ticking the next selection.
reloadAfterSearch(() => !document.querySelector("tbody :checked"));
