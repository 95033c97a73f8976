// This module draws the stress test's two plots.

import { FONT, HOVER_STYLE, hoverLabel } from "./labels.js";
import { reloadAfterSearch } from "./server.js";

const STYLES = [["#0072b2", "circle", "solid"], ["#b84a00", "diamond", "dash"], ["#4b0f2d", "square", "dot"]];
const TITLES = { delay: "Delay (working hours)", fuel: "Change in road fuel (%)" };

function tracesOf({ name, cases }, measure, [color, symbol, dash]) {
  const counts = [...new Set(cases.map(({ broken }) => broken))];
  const mean = (count) => {
    const values = cases.filter(({ broken }) => broken === count).map((trial) => trial[measure]);
    return values.reduce((sum, value) => sum + value) / values.length;
  };
  const dots = {
    name,
    mode: "markers",
    x: cases.map(({ broken }) => broken),
    y: cases.map((trial) => trial[measure]),
    hovertext: cases.map((trial) => hoverLabel([...trial.who, `${TITLES[measure]}: ${trial[measure].toFixed(1)}`])),
    hoverinfo: "text",
    marker: { color, symbol, size: 8, opacity: 0.6 },
  };
  return [dots, { mode: "lines", x: counts, y: counts.map(mean), line: { color, dash }, hoverinfo: "skip", showlegend: false }];
}

function draw(series, measure) {
  const axis = (text) => ({ title: { text, standoff: 8 }, fixedrange: true, automargin: true, gridcolor: "#e9ebe2" });
  const layout = {
    xaxis: { ...axis("Machines broken"), dtick: 1 },
    yaxis: { ...axis(TITLES[measure]), rangemode: "tozero" },
    margin: { l: 10, r: 10, t: 10, b: 10 },
    font: FONT,
    hoverlabel: HOVER_STYLE,
    showlegend: true,
    legend: { orientation: "h", y: 1, yanchor: "bottom" },
  };
  const traces = series.flatMap((line, index) => tracesOf(line, measure, STYLES[index]));
  Plotly.newPlot(measure, traces, layout, { displayModeBar: false, responsive: true });
}

const data = document.getElementById("page-data");
if (data) for (const measure of Object.keys(TITLES)) draw(JSON.parse(data.textContent), measure);
reloadAfterSearch();
