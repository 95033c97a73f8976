"""Sharing the fields out by the map, so that all routes of a first plan take about as long.

Mutation passes work only between neighbouring routes. In a large fleet it would take most of the
budget to carry a surplus across the map, so the first plan must not have one.
"""

import numpy as np

from optimizer.kernels.state import BARRED, Array
from optimizer.model import Model

BLURS = (0.3, 0.1, 0.04, 0.02)  # of the borders between teams, in mean trips, pass by pass
SCALINGS = 15  # in each pass
TINY = 1e-12


def territories(model: Model) -> list[Array]:
    """Each route's fields, in no order. Where `allowed` is tight, some may be left over."""
    team_of, leaders = _teams(model)
    km, n = model.instance.km, model.n
    trips = km[n + leaders, :n] + km[:n, n + leaders].T  # (teams, n) km, out and back
    allowed = model.instance.fit[:, leaders].T != BARRED
    loads, paces = _loads(model)
    parts, capacities = _transport(model, trips, allowed, team_of, loads, paces)
    routes = [np.empty(0, np.int64)] * model.m
    for team, fields in enumerate(_round_off(parts, loads)):
        members = np.flatnonzero((team_of == team) & (capacities > 0))
        cells = _bisect(model, fields, members, trips[team], loads, capacities)
        for route, cell in cells.items():
            routes[route] = cell
    return routes


def _teams(model: Model) -> tuple[Array, Array]:
    """A team shares start, depot and allowed fields. (m,) teams, and one owner of each."""
    barred = np.packbits(model.instance.fit == BARRED, axis=0).T
    owners = zip(model.problem.owners, barred, strict=True)
    numbers: dict[tuple[str, str, bytes], int] = {}
    teams = [
        numbers.setdefault((o.at, o.depot, bars.tobytes()), len(numbers)) for o, bars in owners
    ]
    return np.array(teams), np.unique(teams, return_index=True)[1]


def _loads(model: Model) -> tuple[Array, Array]:
    """(n,) hours that each field takes a mean owner, and (m,) each owner's hours for one such."""
    instance = model.instance
    sites, owners = instance.sites[: model.n], instance.owners
    legs = np.take_along_axis(instance.km[: model.n], instance.near[:, :3], axis=1).mean(axis=1)
    loads = sites["work"] / (1 / owners["per_work"]).mean() + sites["setup"] + TINY
    loads += legs * owners["per_km"].mean()
    hours = sites["work"].mean() * owners["per_work"] + sites["setup"].mean() + TINY
    return loads, (hours + legs.mean() * owners["per_km"]) / loads.mean()


def _capacities(overheads: Array, paces: Array, load: float) -> Array:
    """(m,) the load for each owner with which all end together, after their overhead in hours."""
    order = overheads.argsort(kind="stable")
    ends = (load + np.cumsum((overheads / paces)[order])) / np.cumsum(1 / paces[order])
    capacities: Array = np.maximum(0, ends.min() - overheads) / paces
    return capacities


def _transport(
    model: Model, trips: Array, allowed: Array, team_of: Array, loads: Array, paces: Array
) -> tuple[Array, Array]:
    """(teams, n) the part of each field that each team gets, and (m,) the owners' capacities.

    The parts fill the teams' capacities with the shortest trips, by Sinkhorn's scaling.
    """
    owners = model.instance.owners
    costs = np.where(allowed, trips / (trips.mean() + TINY), np.inf)
    mean_trips = np.zeros(len(trips))
    for blur in BLURS:
        overheads = owners["free"] + mean_trips[team_of] * owners["per_km"]
        capacities = _capacities(overheads, paces, loads.sum())
        wanted = np.bincount(team_of, capacities) + TINY * loads.sum()
        pulls, scales = np.exp((costs.min(axis=0) - costs) / blur), np.ones(len(trips))
        for _ in range(SCALINGS):
            got = scales * np.einsum("tf,f", pulls, loads / np.einsum("tf,t", pulls, scales))
            scales *= np.clip(wanted / (got + TINY * loads.sum()), 0.1, 10)
        costs -= blur * np.log(scales)[:, None]
        parts = pulls * scales[:, None]
        parts /= parts.sum(axis=0)
        mean_trips = np.einsum("tf,tf->t", parts, trips) / (parts.sum(axis=1) + TINY)
    return parts, capacities


def _round_off(parts: Array, loads: Array) -> list[Array]:
    """Give each team whole fields, those that are most its own first, up to its parts' load."""
    unclaimed = np.cumsum(parts[::-1], axis=0)[::-1] + TINY
    free, owed, teams = np.ones(len(loads), bool), 0.0, []
    for own, rest in zip(parts, unclaimed, strict=True):
        fields = np.flatnonzero(free & (own > 0))
        fields = fields[np.argsort(-own[fields] / rest[fields], kind="stable")]
        owed += (own * loads).sum()
        fields = fields[np.cumsum(loads[fields]) - loads[fields] / 2 < owed]
        owed -= loads[fields].sum()
        free[fields] = False
        teams.append(fields)
    return teams


def _bisect(
    model: Model, fields: Array, routes: Array, trips: Array, loads: Array, capacities: Array
) -> dict[int, Array]:
    """Cut a team's land in two, again and again. Large owners go further: that saves trips."""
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
