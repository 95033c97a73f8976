// The base map is made of plain images under Plotly's transparent map.
// As a layer of that map, one failed or stalled tile would fail or stall the whole drawing.

import { pixelsFromCorner } from "./mercator.js";

const DEEPEST_LEVEL = 19;
const OSM_CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

export class BaseMap {
  #tiles = new Map();

  /** `tiles` is a URL with {z}, {x} and {y}. If it is empty, there is no base map. */
  constructor(layer, credit, { tiles: template, tileCredit }) {
    this.layer = layer;
    this.template = template;
    if (!template) return;
    const { hostname } = new URL(template, location.href);
    if (!tileCredit && hostname.includes("openstreetmap")) credit.innerHTML = OSM_CREDIT;
    else credit.textContent = tileCredit || `Map: ${hostname}`;
  }

  /** Only the tiles in view are asked for. While the view is `moving`, no new ones are. */
  show(view, moving) {
    if (!this.template) return;
    const { clientWidth: width, clientHeight: height } = this.layer;
    const { x, y, worldPx } = pixelsFromCorner(view);
    const [left, top] = [x - width / 2, y - height / 2];
    if (!moving) this.#keepOnly(tilesIn(left, top, width, height, worldPx));
    for (const { image, level, column, row } of this.#tiles.values()) {
      const size = worldPx / 2 ** level;
      // Half a pixel of overlap hides the seams.
      image.style.cssText = `left:${column * size - left}px;top:${row * size - top}px;width:${size + 0.5}px`;
    }
  }

  #keepOnly(wanted) {
    const before = this.#tiles;
    this.#tiles = new Map(wanted.map((tile) => {
      const key = `${tile.level}/${tile.column}/${tile.row}`;
      return [key, before.get(key) ?? { ...tile, image: this.#imageOf(tile) }];
    }));
    this.layer.replaceChildren(...[...this.#tiles.values()].map(({ image }) => image));
  }

  #imageOf({ level, column, row }) {
    const count = 2 ** level;
    const image = new Image();
    image.alt = "";
    image.addEventListener("load", () => image.classList.add("loaded"));
    image.src = this.template.replace("{z}", level).replace("{x}", ((column % count) + count) % count).replace("{y}", row);
    return image;
  }
}

function tilesIn(left, top, width, height, worldPx) {
  const level = Math.max(0, Math.min(DEEPEST_LEVEL, Math.round(Math.log2(worldPx / 256))));
  const size = worldPx / 2 ** level;
  const tiles = [];
  for (let row = Math.max(0, Math.floor(top / size)); row * size < Math.min(top + height, worldPx); row += 1) {
    for (let column = Math.floor(left / size); column * size < left + width; column += 1) tiles.push({ level, column, row });
  }
  return tiles;
}
