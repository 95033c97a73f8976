// The scale bar has a round length, and shows distances even without a base map.

import { pixelsFromCorner } from "./mercator.js";

const EQUATOR_M = 40_075_017;
const LONGEST_PX = 110;

export function showScale(bar, view) {
  const metresPerPx = (EQUATOR_M * Math.cos((view.center.lat * Math.PI) / 180)) / pixelsFromCorner(view).worldPx;
  const most = LONGEST_PX * metresPerPx;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  bar.style.width = `${metres / metresPerPx}px`;
  bar.textContent = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
}
