// These functions thin out a scene, so that one machine or a large fleet can be read.

const FADED = "#f1f1ec";

/** Only one machine's route and fields stand out. */
export function highlightMachine(scene, machine) {
  return {
    fields: scene.fields.map((field) => (
      field.machines.includes(machine) ? { ...field, outlined: true } : { ...field, color: FADED, mark: "" }
    )),
    routes: scene.routes.filter((route) => route.machine === machine),
    pins: scene.pins.map((pin) => ({ ...pin, faded: "machine" in pin && pin.machine !== machine })),
  };
}

/** Each route is cut down to the legs just driven and those just ahead. */
export function trimRoutes(scene) {
  const routes = scene.routes.map(({ near: [behind, ahead], ...route }) => (
    { ...route, driven: route.driven.slice(-behind), planned: route.planned.slice(0, ahead) }
  ));
  return { ...scene, routes };
}
