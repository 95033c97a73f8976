// Depots and machines are HTML over the map, since Plotly's own symbols and labels need outside hosts.

import { offsetOf } from "./mercator.js";

const FAN_PX = 21;
const AROUND = [0, 1, 2, 3, 4, 5].map((sixth) => [Math.cos, Math.sin].map((part) => FAN_PX * part((sixth * Math.PI) / 3)));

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
function stackOffsetOf(pin, pins) {
  if (!pin.machine) return [0, 0];
  const together = pins.filter((neighbour) => String(neighbour.point) === String(pin.point));
  const machines = together.filter((neighbour) => neighbour.machine);
  const across = Math.min(machines.length, 5);
  const index = machines.indexOf(pin);
  const row = Math.floor(index / across) + (together.length > machines.length ? 1.2 : 0);
  return [((index % across) - (across - 1) / 2) * FAN_PX, -row * FAN_PX];
}

/** A badge that would hide a neighbour's number takes the nearest free place beside it. */
function freePlaceNear([x, y], taken) {
  const hiddenBy = ([left, top]) => taken.find((place) => Math.hypot(left - place[0], top - place[1]) < FAN_PX - 1);
  const neighbour = hiddenBy([x, y]);
  const around = neighbour ? AROUND.map(([right, down]) => [neighbour[0] + right, neighbour[1] + down]) : [];
  const distance = ([left, top]) => Math.hypot(left - x, top - y);
  const [nearest] = around.filter((place) => !hiddenBy(place)).sort((a, b) => distance(a) - distance(b));
  taken.push(nearest ?? [x, y]);
  return taken.at(-1);
}

/** The returned function moves the pins to where they belong in a view. */
export function showPins(layer, pins) {
  const elements = pins.map(elementFor);
  const stackOffsets = pins.map((pin) => stackOffsetOf(pin, pins));
  layer.replaceChildren(...elements);
  return (view) => {
    const taken = [];
    pins.forEach((pin, index) => {
      const wanted = offsetOf(pin.point, view).map((px, axis) => px + stackOffsets[index][axis]);
      const [x, y] = pin.machine ? freePlaceNear(wanted, taken) : wanted;
      elements[index].style.left = `calc(50% + ${x}px)`;
      elements[index].style.top = `calc(50% + ${y}px)`;
    });
  };
}
