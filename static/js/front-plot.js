// A scatter plot shows the options that a search found.

import { FONT, HOVER_STYLE, hoverLabel } from "./labels.js";

const MARKERS = [{ color: "#3f8056" }, { color: "#b84a00", symbol: "diamond" }];

function axis({ title, values }) {
  const isTime = typeof values[0] === "string";
  return {
    title: { text: title, standoff: 8 },
    type: isTime ? "date" : "linear",
    tickformat: isTime ? "%a %H:%M" : "",
    autorange: true,
    fixedrange: true,
    zeroline: false,
    automargin: true,
    gridcolor: "#e9ebe2",
  };
}

export function drawFront(plot, { summaries, recommended, fronts }, xMeasure, yMeasure, selected) {
  const dots = (options, marker) => ({
    type: "scatter",
    mode: "markers",
    x: options.map((option) => xMeasure.values[option]),
    y: options.map((option) => yMeasure.values[option]),
    customdata: options,
    hovertext: options.map((option) => hoverLabel(summaries[option])),
    hoverinfo: "text",
    cliponaxis: false,
    showlegend: false,
    marker,
  });
  const traces = [
    ...Object.entries(fronts).map(([name, options], index) => ({
      ...dots(options, { size: 9, opacity: 0.7, line: { color: "#fff", width: 1 }, ...MARKERS[index] }),
      name,
      showlegend: true,
    })),
    dots(selected in summaries ? [selected] : [], { size: 22, color: "#f5c55c", line: { color: FONT.color, width: 2 } }),
    dots([recommended], { symbol: "star", size: 15, color: FONT.color }),
  ];
  const layout = {
    xaxis: axis(xMeasure),
    yaxis: axis(yMeasure),
    margin: { l: 10, r: 14, t: 14, b: 10 },
    font: { ...FONT, size: 12 },
    hoverlabel: HOVER_STYLE,
    showlegend: Object.keys(fronts).length > 1,
    legend: { orientation: "h", y: 1, yanchor: "bottom" },
    hovermode: "closest",
  };
  return Plotly.react(plot, traces, layout, { displayModeBar: false, responsive: true });
}
