// The front of a search: a click on a dot or a card previews that option on the map.

import { FONT, HOVER_STYLE, hoverLabel } from "./labels.js";
import { FarmMap } from "./map.js";
import { boundariesFor, explain, followNews, getJson, showTrouble } from "./server.js";

const { chart, scene } = JSON.parse(document.getElementById("page-data").textContent);
const map = new FarmMap(document.getElementById("map"));
const plot = document.getElementById("front");
const cards = document.querySelectorAll("[data-option]");
let selected = null;

function drawFront() {
  const marked = (value, otherwise) => chart.dots.map((_, index) => (index === selected ? value : otherwise));
  const dots = {
    type: "scatter",
    mode: "markers",
    x: chart.dots.map(({ x }) => x),
    y: chart.dots.map(({ y }) => y),
    hovertext: chart.dots.map(({ lines }) => hoverLabel(lines)),
    hoverinfo: "text",
    cliponaxis: false,
    marker: {
      symbol: chart.dots.map((_, index) => (index === chart.recommended ? "star" : "circle")),
      size: chart.dots.map((_, index) => (index === selected || index === chart.recommended ? 16 : 9)),
      color: marked("#e9a31c", "#3f8056"),
      opacity: marked(1, 0.75),
      line: { color: marked("#20281f", "#fff"), width: marked(2, 1) },
    },
  };
  const axis = (text) => ({ title: { text }, fixedrange: true, zeroline: false, automargin: true, gridcolor: "#e9ebe2" });
  const isTime = typeof dots.y[0] === "string";
  const layout = {
    xaxis: axis(chart.x_title),
    yaxis: { ...axis(chart.y_title), ...(isTime && { tickformat: "%a %H:%M" }) },
    margin: { l: 10, r: 14, t: 14, b: 10 },
    font: { ...FONT, size: 12 },
    hoverlabel: HOVER_STYLE,
    hovermode: "closest",
  };
  return Plotly.react(plot, [dots], layout, { displayModeBar: false, responsive: true });
}

async function select(index) {
  selected = index;
  for (const card of cards) card.setAttribute("aria-pressed", Number(card.dataset.option) === index);
  drawFront();
  try {
    const preview = await getJson(`${document.getElementById("options").dataset.front}/options/${index}`);
    if (index !== selected) return; // a later click has overtaken this one
    document.getElementById("preview").innerHTML = preview.panel;
    map.show(preview.scene, await boundariesFor(preview.scene));
  } catch (error) {
    showTrouble(explain(error));
  }
}

if (chart) {
  await drawFront();
  plot.on("plotly_click", ({ points }) => select(points[0].pointIndex));
  for (const card of cards) card.addEventListener("click", () => select(Number(card.dataset.option)));
  select(chart.chosen ?? chart.recommended);
} else {
  map.show(scene, await boundariesFor(scene));
}

const search = document.querySelector("[data-job]");
if (search) {
  followNews(({ progress }) => {
    if (!(search.dataset.job in progress)) location.replace(document.querySelector("aside form").action);
  });
}
