// On the districts and schedules pages, a dot, a card or a row previews its option on the map.

import { drawFront } from "./front-plot.js";
import { FarmMap } from "./map.js";
import { boundariesFor, campaign, explain, getJson, post, reloadAfterSearch, showTrouble } from "./server.js";

const IN_FORCE = "in-force";
const element = (id) => document.getElementById(id);
const { address, chart, first, scene: plainScene } = JSON.parse(element("page-data").textContent);
const map = new FarmMap(element("map"));
const moveForm = element("move");
const hasPlot = Boolean(element("front"));
const choosers = document.querySelectorAll("[data-option]");
let selected = first;
let scene = plainScene;

function plot() {
  const [xMeasure, yMeasure] = ["x-axis", "y-axis"].map((id) => chart.measures[element(id).value]);
  return drawFront(element("front"), chart, xMeasure, yMeasure, selected);
}

async function drawMap() {
  const picked = selected === IN_FORCE ? Number(moveForm?.elements.field_id.value) : null;
  const fields = scene.fields.map((field) => (field.id === picked ? { ...field, outlined: true, mark: "target" } : field));
  map.show({ ...scene, fields }, await boundariesFor(scene));
}

function showPreview(preview) {
  element("preview").innerHTML = preview.panel;
  scene = preview.scene;
  if (moveForm) moveForm.hidden = selected !== IN_FORCE;
  return drawMap();
}

async function select(option) {
  selected = option;
  for (const chooser of choosers) chooser.setAttribute("aria-pressed", chooser.dataset.option === String(option));
  if (hasPlot) plot();
  try {
    const address = option === IN_FORCE ? `${campaign}/districts.json` : `${element("options").dataset.front}/options/${option}`;
    const preview = await getJson(address);
    if (option === selected) await showPreview(preview); // A later click may have overtaken this one.
  } catch (error) {
    showTrouble(explain(error));
  }
}

function offerMoves() {
  const fieldInput = moveForm.elements.field_id;
  fieldInput.addEventListener("change", drawMap);
  map.onClick(({ field }) => {
    fieldInput.value = field?.id ?? "";
    drawMap();
  });
  moveForm.addEventListener("submit", async (event) => {
    const answer = await post(event);
    if (answer) showPreview(await answer.json());
  });
}

// On a narrow screen the preview lies below the options.
async function selectAndReveal(option) {
  await select(option);
  element("preview").scrollIntoView({ block: "nearest", behavior: "smooth" });
}

if (chart) {
  for (const chooser of choosers) {
    const { option } = chooser.dataset;
    chooser.addEventListener("click", () => selectAndReveal(option === IN_FORCE ? option : Number(option)));
  }
  if (moveForm) offerMoves();
}
if (hasPlot) {
  for (const id of ["x-axis", "y-axis"]) element(id).addEventListener("change", plot);
  await plot();
  element("front").on("plotly_click", ({ points }) => selectAndReveal(points[0].customdata));
}
if (chart) select(selected);
else drawMap();

// After a refused choice, the address is that of the choice and not of this page.
reloadAfterSearch(undefined, address);
