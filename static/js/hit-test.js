// This module finds the field under a click. Plotly reports clicks on points only, not on filled shapes.

import { offsetOf } from "./mercator.js";

const NEAR_PX = 14;

function crossings([x, y], ring) {
  let count = 0;
  for (let i = 1; i < ring.length; i += 1) {
    const [[x0, y0], [x1, y1]] = [ring[i - 1], ring[i]];
    if ((y0 > y) !== (y1 > y) && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) count += 1;
  }
  return count;
}

export function contains({ type, coordinates }, point) {
  const rings = type === "Polygon" ? coordinates : coordinates.flat();
  return rings.reduce((sum, ring) => sum + crossings(point, ring), 0) % 2 === 1;
}

export function fieldAt(point, fields, boundaries, view) {
  const [x, y] = offsetOf(point, view);
  const distance = (field) => {
    const [fieldX, fieldY] = offsetOf(field.point, view);
    return Math.hypot(fieldX - x, fieldY - y);
  };
  return fields.find(({ id }) => boundaries[id] && contains(boundaries[id], point))
    ?? fields.filter((field) => distance(field) < NEAR_PX).sort((a, b) => distance(a) - distance(b))[0];
}
