// The map switches between the scenes before and after a plan.

import { FarmMap } from "./map.js";
import { boundariesFor } from "./server.js";

const scenes = JSON.parse(document.getElementById("page-data").textContent);
const map = new FarmMap(document.getElementById("map"));
const buttons = document.querySelectorAll("[data-scene]");

async function show(name) {
  for (const button of buttons) button.setAttribute("aria-pressed", button.dataset.scene === name);
  map.show(scenes[name], await boundariesFor(scenes.after));
}

for (const button of buttons) button.addEventListener("click", () => show(button.dataset.scene));
show("after");
