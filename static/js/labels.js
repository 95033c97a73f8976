// Plotly reads labels as a kind of HTML, so users' text must be escaped on its way in.

const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export function hoverLabel(lines) {
  return lines.map((line) => line.replace(/[&<>]/g, (mark) => ESCAPES[mark])).join("<br>");
}

export const FONT = { family: "system-ui, sans-serif", color: "#20281f", size: 13 };
export const HOVER_STYLE = { bgcolor: "#fff", bordercolor: "#8e9686", font: FONT, align: "left" };
