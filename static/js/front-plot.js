// The options of a search as a scatter plot.

import { FONT, HOVER_STYLE, hoverLabel } from "./labels.js";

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

export function drawFront(plot, { summaries, recommended }, across, up, selected) {
  const each = (style) => summaries.map((_, index) => style(index));
  const marked = (value, otherwise) => each((index) => (index === selected ? value : otherwise));
  const dots = {
    type: "scatter",
    mode: "markers",
    x: across.values,
    y: up.values,
    hovertext: summaries.map(hoverLabel),
    hoverinfo: "text",
    cliponaxis: false,
    marker: {
      symbol: each((index) => (index === recommended ? "star" : "circle")),
      size: each((index) => (index === selected || index === recommended ? 16 : 9)),
      color: marked("#e9a31c", "#3f8056"),
      opacity: marked(1, 0.75),
      line: { color: marked("#20281f", "#fff"), width: marked(2, 1) },
    },
  };
  const layout = {
    xaxis: axis(across),
    yaxis: axis(up),
    margin: { l: 10, r: 14, t: 14, b: 10 },
    font: { ...FONT, size: 12 },
    hoverlabel: HOVER_STYLE,
    hovermode: "closest",
  };
  return Plotly.react(plot, [dots], layout, { displayModeBar: false, responsive: true });
}
