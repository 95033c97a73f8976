// This module turns a scene into Plotly traces and map layers.

import { boxOf } from "./extent.js";
import { hoverLabel } from "./labels.js";
import { offsetOf } from "./mercator.js";

const INK = "#20281f";
const OUTLINE = "#85856f";
// A mark is a stack of circles, each [diameter, colour]. Other symbols would need outside hosts.
const MARKS = { dot: [[7, INK]], ring: [[8, INK], [5, "#fff"]], target: [[14, INK], [10, "#fff"], [5, INK]] };
const CROWDED = 600;
const SPECK_PX = 11;

function groupByColor(items) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(item.color)) groups.set(item.color, []);
    groups.get(item.color).push(item);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b));
}

function collection(geometries) {
  const features = geometries.map((geometry) => ({ type: "Feature", properties: {}, geometry }));
  return { type: "FeatureCollection", features };
}

function fieldLayers(fields, boundaries) {
  return groupByColor(fields.filter(({ id }) => boundaries[id])).map(([color, group]) => ({
    type: "fill",
    source: collection(group.map(({ id }) => boundaries[id])),
    color,
    fill: { outlinecolor: "#a5a58f" },
  }));
}

// A field that is a mere speck in the whole view gets a dot beneath it, which it hides from close by.
function speckLayers(fields, boundaries, wholeView) {
  const specks = fields.filter(({ id }) => {
    if (!boundaries[id]) return false;
    const [[left, bottom], [right, top]] = boxOf(boundaries[id]).map((corner) => offsetOf(corner, wholeView));
    return Math.hypot(right - left, bottom - top) < SPECK_PX;
  });
  if (!specks.length || fields.length > CROWDED) return [];
  const dots = (group, color, radius) => (
    { type: "circle", source: collection(group.map(({ point }) => ({ type: "Point", coordinates: point }))), color, circle: { radius } }
  );
  return [dots(specks, OUTLINE, 4.5), ...groupByColor(specks).map(([color, group]) => dots(group, color, 3.7))];
}

function outlineLayers(fields, boundaries) {
  const shapes = fields.filter(({ id, outlined }) => outlined && boundaries[id]).map(({ id }) => boundaries[id]);
  return shapes.length ? [{ type: "line", source: collection(shapes), color: INK, line: { width: 1 } }] : [];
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

export function layersOf(scene, boundaries, wholeView) {
  const layers = [
    ...speckLayers(scene.fields, boundaries, wholeView),
    ...fieldLayers(scene.fields, boundaries),
    ...outlineLayers(scene.fields, boundaries),
    ...plannedLayers(scene.routes),
  ];
  return layers.map((layer) => ({ below: "traces", ...layer }));
}

function trace(points, style) {
  return { type: "scattermap", below: "", lon: points.map(([lon]) => lon), lat: points.map(([, lat]) => lat), ...style };
}

/** A track's lanes lie so close together that a thick line would hide the field's own colour. */
const drivenWidth = (routes) => (routes.some(({ tracked }) => tracked) ? 1 : 3);

export function tracesOf({ fields, routes }, boundaries) {
  const driven = groupByColor(routes.filter((route) => route.driven.length > 1)).map(([color, group]) => trace(
    group.flatMap((route) => [...route.driven, [null, null]]),
    { name: "driven", mode: "lines", line: { color, width: drivenWidth(group) }, hoverinfo: "skip" },
  ));
  const scale = fields.length > CROWDED ? 0.6 : 1;
  const circles = (group, size, color, style = { hoverinfo: "skip" }) => trace(
    group.map(({ point }) => point),
    { mode: "markers", marker: { size: size * scale, color, opacity: 1 }, ...style },
  );
  // A field without a boundary is drawn as a disc.
  const bare = fields.filter(({ id }) => !boundaries[id]);
  const discs = [circles(bare, 16, OUTLINE), circles(bare, 14, bare.map(({ color }) => color))];
  const marks = Object.entries(MARKS).flatMap(([name, rings]) => (
    rings.map(([size, color]) => circles(fields.filter(({ mark }) => mark === name), size, color))
  ));
  const hovertext = fields.map(({ lines }) => hoverLabel(lines));
  const hoverable = circles(fields, 16, "rgba(0,0,0,0)", { name: "fields", hovertext, hoverinfo: "text" });
  return [...discs, ...driven, ...marks, hoverable].filter(({ lon }) => lon.length || lon === hoverable.lon);
}
