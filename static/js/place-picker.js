// A click on the map of the farm sets the form's latitude and longitude, or a corner of its boundary.

import { BoundaryEditor, roughHectares } from "./boundary.js";
import { boxOf } from "./extent.js";
import { FarmMap } from "./map.js";
import { getJson } from "./server.js";
import { units } from "./units.js";

const form = document.getElementById("form");
const { lat, lon, area_ha: area, geometry } = form.elements;
const element = document.getElementById("map");
const map = new FarmMap(element);
const [farm, boundaries] = await Promise.all([getJson("/farm/scene.json"), getJson("/farm/boundaries.json")]);
const fields = farm.fields.filter(({ id }) => String(id) !== element.dataset.ownId);
const announce = (input) => input.dispatchEvent(new Event("change", { bubbles: true }));

function draw() {
  const point = [lon.valueAsNumber, lat.valueAsNumber];
  const isSet = Math.abs(point[0]) <= 180 && Math.abs(point[1]) <= 90;
  const pin = { kind: "picked", point, label: "", title: `The ${form.dataset.noun}`, color: "#b3261e" };
  map.show({ ...farm, fields, pins: [...farm.pins, ...(isSet ? [pin] : [])] }, boundaries);
}

/** With a new boundary, the server works out whatever is left empty of the area and the gate. */
function leaveToServer(boundary) {
  for (const input of [lat, lon, area]) input.required = !boundary;
  lat.placeholder = lon.placeholder = boundary ? "The middle of the field" : "";
  area.placeholder = boundary ? `About ${(roughHectares(boundary) / units.ha.size).toFixed(1)}, from the boundary` : "";
}

function addEditor(tools) {
  const [sent, typedArea] = [geometry.value, area.value];
  const first = JSON.parse(sent || element.dataset.boundary);
  const editor = new BoundaryEditor(map, tools, first, (boundary, isChanged) => {
    document.getElementById("picking").hidden = editor.isOpen;
    document.getElementById("drawing").hidden = !editor.isOpen;
    const value = isChanged ? JSON.stringify(boundary) : sent;
    if (value === geometry.value) return;
    geometry.value = value;
    area.value = isChanged && boundary ? "" : typedArea;
    leaveToServer(value && boundary);
    announce(geometry);
  });
  leaveToServer(sent && first);
  if (first) map.zoomTo(boxOf(first));
  else draw();
  return editor;
}

draw();
const editor = geometry && addEditor(document.getElementById("boundary-tools"));
map.onClick(({ point }) => {
  if (editor?.isOpen) return editor.addCorner(point);
  [lon.value, lat.value] = point.map((degrees) => degrees.toFixed(5));
  announce(lat);
});
for (const input of [lat, lon]) input.addEventListener("change", draw);
