// The map of fields keeps its zoom and position from one scene to the next.

import { BaseMap } from "./base-map.js";
import { extentOf } from "./extent.js";
import { fieldAt } from "./hit-test.js";
import { HOVER_STYLE } from "./labels.js";
import { layersOf, tracesOf } from "./map-figure.js";
import { offsetOf, pointAt, viewAround } from "./mercator.js";
import { showPins } from "./pins.js";
import { showScale } from "./scale-bar.js";

const DRAG_PX = 5;
const MANY_PINS = 18;
const TRANSPARENT = { id: "transparent", version: 8, sources: {}, layers: [] };
const PARTS = `
  <div class="tiles"></div>
  <div class="map-plot"></div>
  <div class="pins"></div>
  <small class="scale-bar"></small>
  <small class="credit"></small>
  <div class="map-tools">
    <button type="button" data-zoom="1" aria-label="Zoom in">+</button>
    <button type="button" data-zoom="-1" aria-label="Zoom out">−</button>
    <button type="button" data-zoom="fit" aria-label="Fit everything on the map">Fit</button>
  </div>`;

function plotlyIsLoaded() {
  if (window.Plotly) return Promise.resolve();
  return new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
}

export class FarmMap {
  #boundaries = null;
  #view = null;
  #base;
  #clicked = false;
  #movedByUser = false;
  #scene = null;
  #placePins = () => {};
  #sheetPlacers = [];
  #queued = false;
  #drawing = plotlyIsLoaded();

  constructor(element) {
    element.innerHTML = PARTS;
    this.element = element;
    this.plot = element.querySelector(".map-plot");
    for (const button of element.querySelectorAll("[data-zoom]")) {
      const { zoom } = button.dataset;
      button.addEventListener("click", () => (zoom === "fit" ? this.fit() : this.#zoom(Number(zoom))));
    }
    this.#base = new BaseMap(element.querySelector(".tiles"), element.querySelector(".credit"), document.body.dataset);
    new ResizeObserver(() => this.#redraw()).observe(element);
  }

  /** `boundaries` holds a GeoJSON geometry by field id, for the fields that have one. */
  show(scene, boundaries) {
    this.#boundaries = boundaries;
    this.#scene = scene;
    this.element.classList.toggle("crowded", scene.pins.length > MANY_PINS);
    for (const key of this.element.parentElement.querySelectorAll(".legend [data-if-drawn]")) {
      key.hidden = !scene.fields.some(({ color }) => color === key.dataset.ifDrawn);
    }
    this.#placePins = showPins(this.element.querySelector(".pins"), scene.pins);
    this.#redraw();
  }

  /** This costs far less than `show`, since the map itself is not drawn again. */
  movePins(pins) {
    this.#placePins = showPins(this.element.querySelector(".pins"), pins);
    this.#placePins(this.#view);
  }

  /** The callback gets the `point` that was clicked and the `field` there, if any. */
  onClick(callback) {
    let pressed = null;
    this.plot.addEventListener("pointerdown", (event) => { pressed = event; }, true);
    this.plot.addEventListener("pointerup", ({ clientX, clientY, button }) => {
      const wasDrag = !pressed || Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) > DRAG_PX;
      if (wasDrag || button !== 0 || !this.#scene) return;
      this.#clicked = true;
      const point = this.pointUnder({ clientX, clientY });
      callback({ point, field: fieldAt(point, this.#scene.fields, this.#boundaries, this.#view) });
    }, true);
  }

  pointUnder({ clientX, clientY }) {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return pointAt([clientX - left - width / 2, clientY - top - height / 2], this.#view);
  }

  /** They count from the map's top left corner. */
  pixelsOf(point) {
    const [right, down] = offsetOf(point, this.#view);
    return [right + this.element.clientWidth / 2, down + this.element.clientHeight / 2];
  }

  /** Returns an SVG element that lies over the map. `place` is called whenever the view changes. */
  addSheet(className, place = () => {}) {
    const sheet = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    sheet.classList.add("map-sheet", className);
    this.element.querySelector(".pins").after(sheet);
    this.#sheetPlacers.push(place);
    return sheet;
  }

  /** The map shows these south-west and north-east corners, until the user moves it. */
  zoomTo(corners) {
    this.#movedByUser = true;
    this.#view = viewAround(corners, this.element.clientWidth, this.element.clientHeight);
    this.#redraw();
  }

  /** The map shows everything, and goes on doing so until the user moves it. */
  fit() {
    this.#movedByUser = false;
    this.#redraw();
  }

  #wholeView() {
    // The map must not jump away from under a click, so a picked place counts only at first.
    const pins = this.#scene.pins.filter(({ kind }) => kind !== "picked" || !this.#clicked);
    return viewAround(extentOf({ ...this.#scene, pins }, this.#boundaries), this.element.clientWidth, this.element.clientHeight);
  }

  // Plotly's map must not be updated while it is still loading, so drawings wait in line.
  #redraw() {
    if (!this.#scene) return;
    if (!this.#movedByUser) this.#view = this.#wholeView();
    this.#placeOverlays(false);
    if (this.#queued) return; // The queued drawing will show the latest scene.
    this.#queued = true;
    this.#drawing = this.#drawing.then(() => this.#draw()).catch((error) => this.#showFailure(error));
  }

  async #draw() {
    this.#queued = false;
    const isFirst = !this.plot.on;
    const layers = layersOf(this.#scene, this.#boundaries, this.#wholeView());
    const layout = {
      map: { style: TRANSPARENT, ...structuredClone(this.#view), layers },
      paper_bgcolor: "rgba(0,0,0,0)",
      width: this.element.clientWidth,
      height: this.element.clientHeight,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      showlegend: false,
      hoverlabel: HOVER_STYLE,
    };
    const config = { displayModeBar: false, scrollZoom: true, doubleClick: false };
    await Plotly.react(this.plot, tracesOf(this.#scene, this.#boundaries), layout, config);
    if (isFirst) this.#followGestures();
    this.element.dataset.drawn = Number(this.element.dataset.drawn ?? 0) + 1;
  }

  // Plotly sends no events while the map glides, so this listens to MapLibre itself.
  #followGestures() {
    const gl = this.plot._fullLayout.map._subplot.map;
    // Pins and tiles know only a flat map with north up.
    gl.dragRotate.disable();
    gl.touchPitch.disable();
    gl.touchZoomRotate.disableRotation();
    gl.keyboard.disableRotation();
    gl.on("move", ({ originalEvent }) => {
      if (!originalEvent && !gl.isMoving()) return; // Our own drawing caused this move.
      const { lng, lat } = gl.getCenter();
      this.#view = { center: { lon: lng, lat }, zoom: gl.getZoom() };
      this.#movedByUser = true;
      this.#placeOverlays(true);
    });
    gl.on("moveend", () => this.#placeOverlays(false));
  }

  #placeOverlays(moving) {
    this.#placePins(this.#view);
    for (const place of this.#sheetPlacers) place();
    this.#base.show(this.#view, moving);
    showScale(this.element.querySelector(".scale-bar"), this.#view);
  }

  #zoom(step) {
    if (!this.#view) return;
    this.#movedByUser = true;
    this.#view.zoom = Math.max(1, Math.min(19, this.#view.zoom + step));
    this.#redraw();
  }

  #showFailure(error) {
    console.error(error);
    this.element.querySelector(".pins").innerHTML =
      '<p class="notice bad">The map could not be drawn. It needs a browser with WebGL switched on.</p>';
  }
}
