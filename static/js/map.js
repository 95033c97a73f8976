// A map of fields. It keeps its zoom and position from one scene to the next.

import { fieldAt } from "./hit-test.js";
import { HOVER_STYLE } from "./labels.js";
import { layersOf, tracesOf } from "./map-figure.js";
import { pointAt, viewAround } from "./mercator.js";
import { showPins } from "./pins.js";

const DRAG_PX = 5;
const PARTS = `
  <div class="map-plot"></div>
  <div class="pins"></div>
  <div class="map-tools">
    <button data-zoom="1" aria-label="Zoom in">+</button>
    <button data-zoom="-1" aria-label="Zoom out">−</button>
    <button data-zoom="fit" aria-label="Show all fields">Fit</button>
  </div>`;

export class FarmMap {
  #boundaries = null;
  #view = null;
  #touched = false;
  #movedByUser = false;
  #scene = null;
  #placePins = () => {};
  #queued = false;
  #drawing = Promise.resolve();

  constructor(element) {
    element.innerHTML = PARTS;
    this.element = element;
    this.plot = element.querySelector(".map-plot");
    element.querySelector(".map-tools").addEventListener("click", ({ target }) => this.#zoom(target.dataset.zoom));
    for (const gesture of ["pointerdown", "wheel", "keydown"]) {
      this.plot.addEventListener(gesture, () => { this.#touched = true; }, { capture: true, passive: true });
    }
    new ResizeObserver(() => this.#redraw()).observe(element);
  }

  /** `boundaries` holds a GeoJSON geometry by field id, for the fields that have one. */
  show(scene, boundaries) {
    this.#boundaries = boundaries;
    this.#scene = scene;
    this.#placePins = showPins(this.element.querySelector(".pins"), scene.pins);
    this.#redraw();
  }

  /** Calls back with the `point` that was clicked and the `field` there, if any. */
  onClick(callback) {
    let pressed = null;
    this.plot.addEventListener("pointerdown", (event) => { pressed = event; }, true);
    this.plot.addEventListener("pointerup", ({ clientX, clientY, button, target }) => {
      const wasDrag = !pressed || Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) > DRAG_PX;
      if (wasDrag || button !== 0 || !this.#scene || target.closest("a")) return;
      const { left, top, width, height } = this.element.getBoundingClientRect();
      const point = pointAt([clientX - left - width / 2, clientY - top - height / 2], this.#view);
      callback({ point, field: fieldAt(point, this.#scene.fields, this.#boundaries, this.#view) });
    }, true);
  }

  // Plotly's map must not be updated while it is still loading, so drawings wait in line.
  #redraw() {
    if (!this.#scene) return;
    if (!this.#movedByUser) {
      // The map must not jump away from under a click, so a picked place counts only at first.
      const pins = this.#scene.pins.filter(({ kind }) => kind !== "picked" || !this.#touched);
      const points = [...this.#scene.fields, ...pins].map(({ point }) => point);
      this.#view = viewAround(points, this.element.clientWidth, this.element.clientHeight);
    }
    this.#placePins(this.#view);
    if (this.#queued) return; // that drawing will show the latest scene
    this.#queued = true;
    this.#drawing = this.#drawing.then(() => this.#draw()).catch((error) => this.#giveUp(error));
  }

  async #draw() {
    this.#queued = false;
    const isFirst = !this.plot.on;
    const layers = layersOf(this.#scene, this.#boundaries, document.body.dataset.tiles);
    const layout = {
      map: { style: "white-bg", ...structuredClone(this.#view), bearing: 0, pitch: 0, layers },
      width: this.element.clientWidth,
      height: this.element.clientHeight,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      showlegend: false,
      hoverlabel: HOVER_STYLE,
    };
    const config = { displayModeBar: false, scrollZoom: true, doubleClick: false };
    await Plotly.react(this.plot, tracesOf(this.#scene, this.#boundaries), layout, config);
    if (isFirst) {
      this.plot.on("plotly_relayouting", (change) => this.#follow(change));
      this.plot.on("plotly_relayout", (change) => {
        this.#follow(change);
        // The pins know only a flat map with north up.
        if (change["map.bearing"] || change["map.pitch"]) this.#redraw();
      });
    }
    this.element.dataset.drawn = Number(this.element.dataset.drawn ?? 0) + 1;
  }

  #follow(change) {
    // A change of size is reported as a move too, even before anybody has touched the map.
    if (!change["map.center"] || !this.#touched) return;
    this.#view = { center: change["map.center"], zoom: change["map.zoom"] };
    this.#movedByUser = true;
    this.#placePins(this.#view);
  }

  #zoom(step) {
    if (!step || !this.#view) return;
    this.#touched = this.#movedByUser = step !== "fit";
    if (this.#movedByUser) this.#view.zoom = Math.max(1, Math.min(19, this.#view.zoom + Number(step)));
    this.#redraw();
  }

  #giveUp(error) {
    console.error(error);
    this.element.querySelector(".pins").innerHTML =
      '<p class="notice bad">The map could not be drawn. It needs a browser with WebGL switched on.</p>';
  }
}
