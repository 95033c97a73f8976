// A map of fields. It keeps its zoom and position from one scene to the next.

import { HOVER_STYLE } from "./labels.js";
import { layersOf, tracesOf } from "./map-figure.js";
import { viewAround } from "./mercator.js";
import { showPins } from "./pins.js";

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

  // Plotly's map must not be updated while it is still loading, so drawings wait in line.
  #redraw() {
    if (!this.#scene) return;
    if (!this.#movedByUser) {
      const points = [...this.#scene.fields, ...this.#scene.pins].map(({ point }) => point);
      this.#view = viewAround(points, this.element.clientWidth, this.element.clientHeight);
    }
    this.#placePins(this.#view);
    this.#drawing = this.#drawing.then(() => this.#draw()).catch((error) => this.#giveUp(error));
  }

  async #draw() {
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
