"""Territories share the fields out by the map, so that a first plan's routes take about as long.

Mutation passes work only between neighbouring routes. In a large fleet it would take most of the
budget to carry a surplus across the map, so the first plan must not have one.
"""

import numpy as np

from optimizer.kernels.state import BARRED, Array
from optimizer.model import Model

REGULARISATIONS = (0.3, 0.1, 0.04, 0.02)  # in mean trips, pass by pass
SCALINGS = 15  # in each pass
TINY = 1e-12


def territories(model: Model) -> list[Array]:
    """Each route gets its fields in no order. Where `allowed` is tight, some may be left over."""
    fleet_of, leaders = _fleets(model)
    km, n = model.instance.km, model.n
    trips = km[n + leaders, :n] + km[:n, n + leaders].T  # (fleets, n) km, out and back
    allowed = model.instance.eligibility[:, leaders].T != BARRED
    loads, paces = _loads(model)
    parts, capacities = _transport(model, trips, allowed, fleet_of, loads, paces)
    routes = [np.empty(0, np.int64)] * model.m
    for fleet, fields in enumerate(_round_off(parts, loads)):
        members = np.flatnonzero((fleet_of == fleet) & (capacities > 0))
        cells = _bisect(model, fields, members, trips[fleet], loads, capacities)
        for route, cell in cells.items():
            routes[route] = cell
    return routes


def _fleets(model: Model) -> tuple[Array, Array]:
    """A fleet shares start, depot and allowed fields. Each vehicle has one, and each a leader."""
    barred = np.packbits(model.instance.eligibility == BARRED, axis=0).T
    vehicles = zip(model.problem.vehicles, barred, strict=True)
    numbers: dict[tuple[str, str, bytes], int] = {}
    fleets = [
        numbers.setdefault((vehicle.at, vehicle.depot, bars.tobytes()), len(numbers))
        for vehicle, bars in vehicles
    ]
    return np.array(fleets), np.unique(fleets, return_index=True)[1]


def _loads(model: Model) -> tuple[Array, Array]:
    """Loads (n,) are a mean vehicle's hours. Paces (m,) turn them into each vehicle's own."""
    instance = model.instance
    sites, vehicles = instance.sites[: model.n], instance.vehicles
    legs = np.take_along_axis(instance.km[: model.n], instance.near[:, :3], axis=1).mean(axis=1)
    loads = sites["work"] / (1 / vehicles["per_work"]).mean() + sites["setup"] + TINY
    loads += legs * vehicles["per_km"].mean()
    hours = sites["work"].mean() * vehicles["per_work"] + sites["setup"].mean() + TINY
    return loads, (hours + legs.mean() * vehicles["per_km"]) / loads.mean()


def _capacities(overheads: Array, paces: Array, load: float) -> Array:
    """With these loads (m,) all vehicles end together, after their overheads in hours."""
    order = overheads.argsort(kind="stable")
    ends = (load + np.cumsum((overheads / paces)[order])) / np.cumsum(1 / paces[order])
    capacities: Array = np.maximum(0, ends.min() - overheads) / paces
    return capacities


def _transport(
    model: Model, trips: Array, allowed: Array, fleet_of: Array, loads: Array, paces: Array
) -> tuple[Array, Array]:
    """The result is each fleet's part of each field (fleets, n), and the capacities (m,).

    The parts fill the fleets' capacities with the shortest trips, by Sinkhorn's scaling.
    """
    vehicles = model.instance.vehicles
    costs = np.where(allowed, trips / (trips.mean() + TINY), np.inf)
    mean_trips = np.zeros(len(trips))
    # A machine's hours off before the likely end count like a later start.
    ends = model.calendars.clock_hour(loads.sum() / (1 / paces).sum(), 1 / paces)
    idle = vehicles["free"] + (ends - model.calendars.duty_hours(ends))
    for regularisation in REGULARISATIONS:
        overheads = idle + mean_trips[fleet_of] * vehicles["per_km"]
        capacities = _capacities(overheads, paces, loads.sum())
        wanted = np.bincount(fleet_of, capacities) + TINY * loads.sum()
        pulls, scales = np.exp((costs.min(axis=0) - costs) / regularisation), np.ones(len(trips))
        for _ in range(SCALINGS):
            got = scales * np.einsum("tf,f", pulls, loads / np.einsum("tf,t", pulls, scales))
            scales *= np.clip(wanted / (got + TINY * loads.sum()), 0.1, 10)
        costs -= regularisation * np.log(scales)[:, None]
        parts = pulls * scales[:, None]
        parts /= parts.sum(axis=0)
        mean_trips = np.einsum("tf,tf->t", parts, trips) / (parts.sum(axis=1) + TINY)
    return parts, capacities


def _round_off(parts: Array, loads: Array) -> list[Array]:
    """Each fleet gets whole fields, those that are most its own first, up to its parts' load."""
    unclaimed = np.cumsum(parts[::-1], axis=0)[::-1] + TINY
    free, owed, fleets = np.ones(len(loads), bool), 0.0, []
    for own, rest in zip(parts, unclaimed, strict=True):
        fields = np.flatnonzero(free & (own > 0))
        fields = fields[np.argsort(-own[fields] / rest[fields], kind="stable")]
        owed += (own * loads).sum()
        fields = fields[np.cumsum(loads[fields]) - loads[fields] / 2 < owed]
        owed -= loads[fields].sum()
        free[fields] = False
        fleets.append(fields)
    return fleets


def _bisect(
    model: Model, fields: Array, routes: Array, trips: Array, loads: Array, capacities: Array
) -> dict[int, Array]:
    """A fleet's land is halved again and again. Large vehicles go further, which saves trips."""
    if len(routes) < 2 or not len(fields):
        return dict.fromkeys(routes[:1].tolist(), fields)
    points = model.points[fields] - model.points[fields].mean(axis=0)
    xs, ys = points.T
    angle = np.arctan2(2 * (xs * ys).sum(), (xs**2 - ys**2).sum()) / 2  # of the longest axis
    along = xs * np.cos(angle) + ys * np.sin(angle)
    fields = fields[
        np.argsort(along if (along * trips[fields]).sum() > 0 else -along, kind="stable")
    ]
    routes = routes[capacities[routes].argsort(kind="stable")]
    near, far = np.array_split(routes, 2)
    share = capacities[near].sum() / capacities[routes].sum()
    cut = np.searchsorted(np.cumsum(loads[fields]) - loads[fields] / 2, share * loads[fields].sum())
    cells = _bisect(model, fields[:cut], near, trips, loads, capacities)
    return cells | _bisect(model, fields[cut:], far, trips, loads, capacities)
