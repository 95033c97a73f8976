// Depots and machines, as HTML over the map. Plotly's own symbols and labels need outside hosts.

import { offsetOf } from "./mercator.js";

const FAN_PX = 20;

function elementFor({ kind, label, title, color, machine, faded }) {
  const pin = document.createElement("div");
  pin.setAttribute("role", "img");
  pin.setAttribute("aria-label", title);
  if (kind === "depot") {
    pin.className = "pin depot";
    pin.innerHTML = '<i class="triangle"></i><span></span>';
    pin.lastChild.textContent = label;
  } else {
    pin.className = `pin badge ${kind}`;
    pin.style.setProperty("--color", color);
    pin.textContent = label;
  }
  if (machine) pin.dataset.selects = machine;
  pin.classList.toggle("faded", Boolean(faded));
  return pin;
}

/** Machines that stand on one spot are set side by side, and above a depot. */
function nudgeOf(pin, pins) {
  if (!pin.machine) return [0, 0];
  const together = pins.filter((other) => String(other.point) === String(pin.point));
  const machines = together.filter((other) => other.machine);
  const across = Math.min(machines.length, 5);
  const index = machines.indexOf(pin);
  const row = Math.floor(index / across) + (together.length > machines.length ? 1.2 : 0);
  return [((index % across) - (across - 1) / 2) * FAN_PX, -row * FAN_PX];
}

/** Returns a function that moves the pins to where they belong in a view. */
export function showPins(layer, pins) {
  const elements = pins.map(elementFor);
  const nudges = pins.map((pin) => nudgeOf(pin, pins));
  layer.replaceChildren(...elements);
  return (view) => pins.forEach((pin, index) => {
    const [x, y] = offsetOf(pin.point, view);
    elements[index].style.left = `calc(50% + ${x + nudges[index][0]}px)`;
    elements[index].style.top = `calc(50% + ${y + nudges[index][1]}px)`;
  });
}
