// A scene as Plotly traces and map layers.

import { hoverLabel } from "./labels.js";

const OSM_CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

function groupByColor(items) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(item.color)) groups.set(item.color, []);
    groups.get(item.color).push(item);
  }
  return [...groups].sort(([one], [other]) => one.localeCompare(other));
}

function collection(geometries) {
  const features = geometries.map((geometry) => ({ type: "Feature", properties: {}, geometry }));
  return { type: "FeatureCollection", features };
}

function baseLayers(tiles) {
  if (!tiles) return [];
  const credit = tiles.includes("openstreetmap") ? OSM_CREDIT : "";
  return [{ sourcetype: "raster", source: [tiles], sourceattribution: credit, opacity: 0.55 }];
}

function fieldLayers(fields, boundaries) {
  return groupByColor(fields.filter(({ id }) => boundaries[id])).map(([color, group]) => ({
    type: "fill",
    source: collection(group.map(({ id }) => boundaries[id])),
    color,
    fill: { outlinecolor: "#a5a58f" },
  }));
}

// Map traces cannot be dotted, but layers can.
function plannedLayers(routes) {
  return groupByColor(routes.filter(({ planned }) => planned.length > 1)).map(([color, group]) => ({
    name: "planned",
    type: "line",
    source: collection(group.map(({ planned }) => ({ type: "LineString", coordinates: planned }))),
    color,
    line: { width: 2, dash: [1, 1.5] },
  }));
}

export function layersOf(scene, boundaries, tiles) {
  const layers = [...baseLayers(tiles), ...fieldLayers(scene.fields, boundaries), ...plannedLayers(scene.routes)];
  return layers.map((layer) => ({ below: "traces", ...layer }));
}

function trace(points, style) {
  return { type: "scattermap", below: "", lon: points.map(([lon]) => lon), lat: points.map(([, lat]) => lat), ...style };
}

export function tracesOf({ fields, routes }, boundaries) {
  const executed = groupByColor(routes).map(([color, group]) => trace(
    group.flatMap((route) => [...route.executed, [null, null]]),
    { name: "executed", mode: "lines", line: { color, width: 3 }, hoverinfo: "skip" },
  ));
  // Every field has a point to hover on; one without a boundary is drawn as that point.
  const points = trace(fields.map(({ point }) => point), {
    name: "fields",
    mode: "markers",
    marker: {
      size: fields.map(({ id }) => (boundaries[id] ? 3 : 12)),
      color: fields.map(({ id, color }) => (boundaries[id] ? "#6d735f" : color)),
      opacity: 1,
    },
    hovertext: fields.map(({ lines }) => hoverLabel(lines)),
    hoverinfo: "text",
  });
  const bare = fields.filter(({ id }) => !boundaries[id]).map(({ point }) => point);
  const rims = trace(bare, { mode: "markers", marker: { size: 14, color: "#85856f" }, hoverinfo: "skip" });
  return [...executed, rims, points];
}
