// The trackers' latest fixes come apart from the board, since they change every few seconds.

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

/** Tells whether any machine has moved, or has fallen silent. */
export function takeFixes(latest) {
  const places = () => JSON.stringify(Object.entries(fixes).map(([id, [lon, lat, age]]) => [id, lon, lat, age > SILENT_S]));
  const before = places();
  fixes = latest;
  return places() !== before;
}
