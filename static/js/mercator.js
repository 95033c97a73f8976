// The map uses Web Mercator, in which the world is 512 pixels wide at zoom 0.

const WORLD_PX = 512;
const RADIANS = Math.PI / 180;
const MARGIN_PX = 46;
const CLOSEST_FIT = 15;

function project([lon, lat]) {
  const clamped = Math.max(-85, Math.min(85, lat));
  return [lon / 360, -Math.asinh(Math.tan(clamped * RADIANS)) / (2 * Math.PI)];
}

/** The offset is in pixels, right of and below the middle of the map. */
export function offsetOf(point, { center, zoom }) {
  const [x, y] = project(point);
  const [middleX, middleY] = project([center.lon, center.lat]);
  const scale = WORLD_PX * 2 ** zoom;
  return [(x - middleX) * scale, (y - middleY) * scale];
}

/** The result is the view's middle on the map of the whole world, and that map's width. */
export function pixelsFromCorner({ center, zoom }) {
  const [x, y] = project([center.lon, center.lat]);
  const worldPx = WORLD_PX * 2 ** zoom;
  return { x: (x + 0.5) * worldPx, y: (y + 0.5) * worldPx, worldPx };
}

function unproject([x, y]) {
  return [x * 360, Math.atan(Math.sinh(-y * 2 * Math.PI)) / RADIANS];
}

/** This is the inverse of `offsetOf`. */
export function pointAt([right, down], { center, zoom }) {
  const [x, y] = project([center.lon, center.lat]);
  const scale = WORLD_PX * 2 ** zoom;
  const [lon, lat] = unproject([x + right / scale, y + down / scale]);
  return [((lon % 360) + 540) % 360 - 180, lat];
}

/** The view just holds the south-west and north-east corners, or the world if there are none. */
export function viewAround(corners, width, height) {
  if (!corners.length) return { center: { lon: 0, lat: 30 }, zoom: 1 };
  const [[left, bottom], [right, top]] = corners.map(project);
  const scale = Math.min((width - 2 * MARGIN_PX) / (right - left), (height - 2 * MARGIN_PX) / (bottom - top));
  const [lon, lat] = unproject([(left + right) / 2, (top + bottom) / 2]);
  return { center: { lon, lat }, zoom: Math.min(CLOSEST_FIT, Math.log2(scale / WORLD_PX)) || 1 };
}
