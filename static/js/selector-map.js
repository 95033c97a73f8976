// The selector's map shows which fields match and which are chosen. A click or a lasso chooses.

import { contains } from "./hit-test.js";
import { FarmMap } from "./map.js";
import { getJson } from "./server.js";
import { area } from "./units.js";

const COLORS = { chosen: "#4bb496", matching: "#f1dfa6", other: "#f6f6f1" };

/** The callback gets the loop that was drawn, as a GeoJSON polygon. */
function addLasso(map, button, callback) {
  const sheet = map.addSheet("lasso");
  sheet.innerHTML = "<polygon/>";
  let loop = null;
  const setActive = (isActive) => {
    button.ariaPressed = isActive;
    sheet.classList.toggle("active", isActive);
    sheet.firstChild.setAttribute("points", "");
    loop = null;
  };
  button.addEventListener("click", () => setActive(button.ariaPressed !== "true"));
  sheet.addEventListener("pointerdown", (event) => {
    sheet.setPointerCapture(event.pointerId);
    loop = [map.pointUnder(event)];
  });
  sheet.addEventListener("pointermove", (event) => {
    if (!loop) return;
    loop.push(map.pointUnder(event));
    sheet.firstChild.setAttribute("points", loop.map((point) => map.pixelsOf(point)).join(" "));
  });
  sheet.addEventListener("pointerup", () => {
    if (loop) callback({ type: "Polygon", coordinates: [[...loop, loop[0]]] });
    setActive(false);
  });
}

export async function addMap(selector) {
  const { root } = selector;
  const map = new FarmMap(root.querySelector(".map"));
  const rows = [...selector.rows];
  const [{ pins }, boundaries] = await Promise.all([getJson("/farm/depots.json"), getJson("/farm/boundaries.json")]);

  function draw() {
    const matching = new Set(selector.matching);
    const fields = rows.map((row) => ({
      id: row.id,
      point: row.point,
      color: COLORS[row.box.checked ? "chosen" : matching.has(row) ? "matching" : "other"],
      outlined: row.box.checked,
      lines: [`${row.name}, ${area(row.areaHa)}`],
    }));
    map.show({ fields, routes: [], pins }, boundaries);
  }

  map.onClick(({ field }) => {
    const row = rows.find(({ id }) => id === field?.id);
    if (!row) return;
    if (!row.box.disabled) selector.tick([row], !row.box.checked);
    selector.reveal(row);
  });
  // A loop around fields that are all chosen already takes them out again.
  addLasso(map, root.querySelector("[data-lasso]"), (loop) => {
    const inside = selector.matching.filter(({ point }) => contains(loop, point));
    selector.tick(inside, inside.some(({ box }) => !box.checked));
  });
  selector.onChange = draw;
  draw();
}
