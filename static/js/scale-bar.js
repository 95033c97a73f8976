// The scale bar has a round length, and shows distances even without a base map.

import { pixelsFromCorner } from "./mercator.js";
import { units } from "./units.js";

const EQUATOR_M = 40_075_017;
const LONGEST_PX = 110;

export function showScale(bar, view) {
  const metresPerPx = (EQUATOR_M * Math.cos((view.center.lat * Math.PI) / 180)) / pixelsFromCorner(view).worldPx;
  const longest = LONGEST_PX * metresPerPx;
  const [metres, symbol] = longest < 1000 * units.km.size ? [units.m.size, units.m.symbol] : [1000 * units.km.size, units.km.symbol];
  const power = 10 ** Math.floor(Math.log10(longest / metres));
  const length = power * ([5, 2].find((step) => step * power * metres <= longest) ?? 1);
  bar.style.width = `${(length * metres) / metresPerPx}px`;
  bar.textContent = `${length} ${symbol}`;
}
