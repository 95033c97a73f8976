// A click on the map of the farm sets the form's latitude and longitude.

import { FarmMap } from "./map.js";
import { getJson } from "./server.js";

const form = document.getElementById("form");
const { lat, lon } = form.elements;
const map = new FarmMap(document.getElementById("map"));
const [farm, boundaries] = await Promise.all([getJson("/farm/scene.json"), getJson("/farm/boundaries.json")]);

function draw() {
  const point = [lon.valueAsNumber, lat.valueAsNumber];
  const isSet = Math.abs(point[0]) <= 180 && Math.abs(point[1]) <= 90;
  const pin = { kind: "picked", point, label: "", title: `The ${form.dataset.noun}`, color: "#b3261e" };
  map.show({ ...farm, pins: [...farm.pins, ...(isSet ? [pin] : [])] }, boundaries);
}

map.onClick(({ point }) => {
  [lon.value, lat.value] = point.map((degrees) => degrees.toFixed(5));
  lat.dispatchEvent(new Event("change", { bubbles: true }));
});
for (const input of [lat, lon]) input.addEventListener("change", draw);
draw();
