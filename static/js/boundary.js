// A field's boundary is drawn and corrected here. A ring does not repeat its first corner until it is stored.

const METRES_A_DEGREE = 111_250;
const ROOM_PX = 36; // A shorter side has no dot in its middle.

const polygonsOf = (geometry) => (geometry ? (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates) : [])
  .map((rings) => rings.map((ring) => ring.slice(0, -1)));

function geometryOf(polygons) {
  const closed = polygons.filter(([outer]) => outer.length > 2)
    .map((rings) => rings.filter((ring) => ring.length > 2).map((ring) => [...ring, ring[0]]));
  if (closed.length > 1) return { type: "MultiPolygon", coordinates: closed };
  return closed.length ? { type: "Polygon", coordinates: closed[0] } : null;
}

/** This is only shown while drawing. The server measures what is stored. */
export function roughHectares(geometry) {
  const area = (ring) => {
    const [x, y] = ring[0];
    const twice = ring.reduce((sum, [x0, y0], index) => {
      const [x1, y1] = ring[(index + 1) % ring.length];
      return sum + (x0 - x) * (y1 - y) - (x1 - x) * (y0 - y);
    }, 0);
    return (Math.abs(twice) / 2) * METRES_A_DEGREE ** 2 * Math.cos((y * Math.PI) / 180);
  };
  return polygonsOf(geometry).flatMap(([outer, ...holes]) => [area(outer), ...holes.map((hole) => -area(hole))]).reduce((a, b) => a + b, 0) / 1e4;
}

function distanceToSide([x, y], [x0, y0], [x1, y1]) {
  const along = Math.max(0, Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1)));
  return Math.hypot(x - x0 - along * (x1 - x0), y - y0 - along * (y1 - y0));
}

export class BoundaryEditor {
  isOpen = false;
  #polygons;
  #isDrawing = false; // A new ring takes its corners in the order of the clicks.
  #current = null; // the corner that was touched last
  #earlier = [];

  /** `onChange` gets the GeoJSON geometry, or null while it has fewer than three corners. */
  constructor(map, tools, geometry, onChange) {
    Object.assign(this, { map, tools, onChange });
    this.#polygons = polygonsOf(geometry);
    this.sheet = map.addSheet("boundary", () => this.#draw());
    const actions = { toggle: () => this.#toggle(), undo: () => this.#undo(), remove: () => this.#remove(), clear: () => this.#clear() };
    tools.addEventListener("click", ({ target }) => actions[target.dataset.tool]?.());
    this.sheet.addEventListener("pointerdown", (event) => this.#grab(event));
    this.#showTools();
  }

  get geometry() {
    return geometryOf(this.#polygons);
  }

  /** In a boundary that is whole already, the corner goes into the nearest side. */
  addCorner(point) {
    this.#change(() => {
      if (!this.#polygons.length) [this.#polygons, this.#isDrawing] = [[[[]]], true];
      const pixels = (corner) => this.map.pixelsOf(corner);
      const sides = this.#polygons.flat().flatMap((ring) => ring.map((corner, index) => (
        { ring, index, px: distanceToSide(pixels(point), pixels(corner), pixels(ring[(index + 1) % ring.length])) }
      )));
      const [ring] = this.#polygons[0];
      const side = this.#isDrawing ? { ring, index: ring.length } : sides.reduce((a, b) => (b.px < a.px ? b : a));
      side.ring.splice(side.index + 1, 0, (this.#current = point));
    });
  }

  #change(edit) {
    this.#earlier.push(structuredClone(this.#polygons));
    edit();
    this.#changed();
  }

  #changed() {
    this.#draw();
    this.#showTools();
    this.onChange(this.geometry, this.#earlier.length > 0);
  }

  #toggle() {
    [this.isOpen, this.#isDrawing] = [!this.isOpen, this.#isDrawing && !this.geometry];
    this.#changed();
  }

  #undo() {
    [this.#polygons, this.#current] = [this.#earlier.pop(), null];
    this.#changed();
  }

  #remove() {
    this.#change(() => {
      const without = (rings) => rings.map((ring) => ring.filter((corner) => corner !== this.#current));
      this.#polygons = this.#polygons.map(without).filter(([outer]) => outer.length);
      this.#current = null;
    });
  }

  #clear() {
    this.#change(() => { [this.#polygons, this.#current] = [[], null]; });
  }

  #grab({ target, pointerId, clientX, clientY }) {
    const [ringIndex, index] = target.dataset.at.split(" ").map(Number);
    const ring = this.#polygons.flat()[ringIndex];
    let isMoved = target.matches(".between");
    if (isMoved) this.#change(() => ring.splice(index + 1, 0, (this.#current = this.map.pointUnder({ clientX, clientY }))));
    else this.#current = ring[index];
    const drag = (event) => {
      if (!isMoved && Math.hypot(event.clientX - clientX, event.clientY - clientY) < 3) return;
      if (!isMoved) this.#earlier.push(structuredClone(this.#polygons));
      isMoved = true;
      this.#current.splice(0, 2, ...this.map.pointUnder(event));
      this.#draw();
    };
    this.sheet.setPointerCapture(pointerId);
    this.sheet.addEventListener("pointermove", drag);
    this.sheet.addEventListener("lostpointercapture", () => {
      this.sheet.removeEventListener("pointermove", drag);
      this.#changed();
    }, { once: true });
  }

  #showTools() {
    const tool = (name) => this.tools.querySelector(`[data-tool="${name}"]`);
    tool("toggle").hidden = false;
    tool("toggle").textContent = this.isOpen ? "Done" : this.geometry ? "Correct the boundary" : "Draw the boundary";
    for (const [name, applies] of [["undo", this.#earlier.length], ["remove", this.#current], ["clear", this.#polygons.length]]) {
      Object.assign(tool(name), { hidden: !this.isOpen, disabled: !applies });
    }
  }

  #draw() {
    const rings = this.#polygons.flat();
    const drawn = rings.map((ring) => ring.map((corner) => this.map.pixelsOf(corner)));
    const circle = ([x, y], radius, style, at) => `<circle cx="${x}" cy="${y}" r="${radius}" class="${style}" data-at="${at}"/>`;
    const handles = drawn.flatMap((ring, ringIndex) => ring.flatMap(([x, y], index) => {
      const [[nextX, nextY], at] = [ring[(index + 1) % ring.length], `${ringIndex} ${index}`];
      const hasRoom = !this.#isDrawing && Math.hypot(nextX - x, nextY - y) > ROOM_PX;
      return [
        hasRoom ? circle([(x + nextX) / 2, (y + nextY) / 2], 5, "between", at) : "",
        circle([x, y], 7, rings[ringIndex][index] === this.#current ? "corner current" : "corner", at),
      ];
    }));
    const path = drawn.filter(({ length }) => length).map((ring) => `M${ring.join("L")}Z`).join("");
    this.sheet.innerHTML = `<path d="${path}"/>${this.isOpen ? handles.join("") : ""}`;
  }
}
