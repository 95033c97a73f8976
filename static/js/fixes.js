// The trackers' latest fixes come apart from the board, since they change every few seconds.

import { campaign, getJson } from "./server.js";

const POLL_MS = 1000;
const SILENT_S = 660;
let fixes = {};

function ago(seconds) {
  if (seconds < 90) return `${seconds} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

export function showAges(root) {
  for (const label of root.querySelectorAll("[data-fix-of]")) {
    const [, , age] = fixes[label.dataset.fixOf] ?? [];
    label.hidden = age === undefined;
    label.textContent = label.hidden ? "" : `Position ${ago(age)} ago`;
    label.classList.toggle("alert", age > SILENT_S);
  }
}

/** A machine whose tracker is silent stays where the timeline has it. */
export function withFixes(scene) {
  const pins = scene.pins.map((pin) => {
    const [lon, lat, age] = fixes[pin.machine] ?? [];
    return age <= SILENT_S ? { ...pin, point: [lon, lat] } : pin;
  });
  return { ...scene, pins };
}

/** `onFixes` is told whether any machine has moved, or has fallen silent. */
export async function followFixes(onFixes) {
  const places = () => JSON.stringify(Object.entries(fixes).map(([id, [lon, lat, age]]) => [id, lon, lat, age > SILENT_S]));
  for (;;) {
    if (!document.hidden) {
      const before = places();
      fixes = await getJson(`${campaign}/fixes.json`).catch(() => fixes); // The board says itself when it is cut off.
      onFixes(places() !== before);
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
