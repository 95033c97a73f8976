// An extent is the south-west and north-east corners of a scene or a field.

const boxes = new WeakMap();

/** This needs a loop, since routes along roads have more points than a call takes arguments. */
function cornersOf(points) {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of points) {
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  return points.length ? [[west, south], [east, north]] : [];
}

export function boxOf(boundary) {
  if (!boxes.has(boundary)) boxes.set(boundary, cornersOf(boundary.coordinates.flat(boundary.type === "Polygon" ? 1 : 2)));
  return boxes.get(boundary);
}

export function extentOf({ fields, routes, pins }, boundaries) {
  return cornersOf([
    ...fields.flatMap(({ id, point }) => (boundaries[id] ? [point, ...boxOf(boundaries[id])] : [point])),
    ...routes.flatMap(({ driven, planned }) => [...driven, ...planned]),
    ...pins.map(({ point }) => point),
  ]);
}
