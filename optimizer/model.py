"""A problem in the form that kernels read, and the way back to ids."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from optimizer.kernels import geometry, measures, rings, state
from optimizer.kernels.state import BARRED, FREE, MOVES, Array, Instance, Layout, Plan
from optimizer.problem import Field, Place, Problem

NEAREST = 40  # neighbours listed for each field
COLUMNS = {
    "travel": state.TRAVEL,
    "finish": state.FINISH,
    "spread": state.DEVIATION,
    "imbalance": state.DEVIATION,
    "moved": state.MOVED,
    "late": state.LATE,
}


class Model:
    """Fields are renumbered so that neighbours on the map are neighbours in memory."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.listed = _map_order(problem.fields)  # (n,) each field's index in the problem
        self.fields = [problem.fields[index] for index in self.listed]
        self.points = _coordinates(self.fields).T  # (n, 2)
        self.n, self.m = len(self.fields), len(problem.owners)
        self.districting = problem.kind == "districts"
        self.objectives = [COLUMNS[name] for name in problem.objectives]
        names = (field.district for field in self.fields if field.district is not None)
        self.districts = {name: index for index, name in enumerate(dict.fromkeys(names))}
        routes = {owner.id: route for route, owner in enumerate(problem.owners)}
        # (n,) each field's route in the plan in force, or -1
        self.keepers = np.array([routes.get(f.machine or "", -1) for f in self.fields], np.int64)
        self._ids = np.array([field.id for field in self.fields], dtype=object)
        km = self._distances()
        near = np.empty((self.n, max(0, min(NEAREST, self.n - 1))), np.uint32)
        geometry.fill_nearest(km, near)
        timed = any(field.ready_h > 0 or field.due_h < np.inf for field in self.fields)
        sites, owners, fit = self._sites(km), self._owners(), self._fit(routes)
        self.instance = Instance(sites, owners, km, near, fit, self.n, self.districting, timed)

    def _distances(self) -> Array:
        problem = self.problem
        places = [*problem.depots, *problem.fields, *problem.places]
        row = {place.id: index for index, place in enumerate(places)}
        fields = [row[field.id] for field in self.fields]
        origins = fields + [row[owner.at] for owner in problem.owners]
        targets = fields + [row[owner.depot] for owner in problem.owners]
        if problem.distances is not None:
            return problem.distances[np.ix_(origins, targets)]
        km = np.empty((len(origins), len(targets)))
        points = _coordinates(places)
        euclidean = problem.metric == "euclidean"
        geometry.fill_distances(points.take(origins, 1), points.take(targets, 1), euclidean, km)
        return km

    def _sites(self, km: Array) -> Array:
        sites = np.zeros(self.n + self.m, state.SITE)
        fields = sites[: self.n]
        fields["work"] = [field.work for field in self.fields]
        fields["setup"] = [field.setup_h for field in self.fields]
        fields["ready"] = [field.ready_h for field in self.fields]
        fields["due"] = [field.due_h for field in self.fields]
        fields["district"] = [self.districts.get(field.district or "", -1) for field in self.fields]
        fields["remoteness"] = km[: self.n, self.n :].min(axis=1)
        return sites

    def _owners(self) -> Array:
        number = {field.id: index for index, field in enumerate(self.fields)}
        rows = [
            (1 / o.speed, 1 / o.rate, o.free_h, number.get(o.at, -1) if o.working else -1)
            for o in self.problem.owners
        ]
        return np.array(rows, state.OWNER)

    def _fit(self, routes: dict[str, int]) -> Array:
        fit = np.full((self.n, self.m), FREE, np.uint8)
        kept = np.flatnonzero(self.keepers >= 0)
        fit[kept] = MOVES
        fit[kept, self.keepers[kept]] = FREE
        sharing: dict[frozenset[str], list[int]] = {}
        for index, field in enumerate(self.fields):
            if field.allowed:
                sharing.setdefault(field.allowed, []).append(index)
        for allowed, fields in sharing.items():
            barred = [route for name, route in routes.items() if name not in allowed]
            fit[np.ix_(fields, barred)] = BARRED
        return fit

    def new_ends(self) -> Array:
        return np.zeros(self.m if self.districting else len(self.districts))

    def new_plan(self) -> Plan:
        nodes = self.n + self.m
        links, timings = np.zeros(nodes, state.LINK), np.zeros(nodes, state.TIMING)
        return Plan(links, np.zeros(self.m, state.ROUTE), timings, self.new_ends())

    def new_layout(self) -> Layout:
        order, drafts = (np.zeros((rows, self.n + 2), np.uint32) for rows in (self.m, 2))
        return Layout(order, np.zeros(self.n + self.m, state.MARK), drafts)

    def score(self, tour: Array) -> Array:
        score = np.empty(state.MEASURES)
        measures.measure(self.instance, tour, self.new_ends(), score)
        return score

    def tour_of(self, routes: Sequence[Sequence[int] | Array]) -> Array:
        """Link routes into a tour. Fields on none of them point to themselves."""
        tour = np.arange(self.n + self.m, dtype=np.uint32)
        for route, fields in enumerate(routes):
            ring = np.array([self.n + route, *fields, self.n + route])
            tour[ring[:-1]] = ring[1:]
        return tour

    def _unroll(self, tour: Array) -> tuple[Array, list[int]]:
        visits, ends = np.empty(self.n, np.int64), np.empty(self.m, np.int64)
        rings.unroll(tour, self.n, visits, ends)
        return visits, [0, *ends.tolist()]

    def routes_of(self, tour: Array) -> list[Array]:
        visits, bounds = self._unroll(tour)
        return [visits[start:stop] for start, stop in pairwise(bounds)]

    def labels_of(self, tour: Array) -> Array:
        """(n,) each field's route."""
        visits, bounds = self._unroll(tour)
        labels = np.empty(self.n, np.int64)
        labels[visits] = np.repeat(np.arange(self.m), np.diff(bounds))
        return labels

    def named_routes(self, tour: Array) -> dict[str, list[str]]:
        visits, bounds = self._unroll(tour)
        ids = self._ids[visits].tolist()
        spans = zip(self.problem.owners, pairwise(bounds), strict=True)
        return {owner.id: ids[start:stop] for owner, (start, stop) in spans}

    def routes_in_force(self) -> list[Array]:
        """What each machine has, and is still allowed, of the plan in force, in its order."""
        fields = np.argsort(self.listed)
        fields = fields[self.instance.fit[fields, self.keepers[fields]] != BARRED]
        return [fields[self.keepers[fields] == route] for route in range(self.m)]


def _coordinates(places: Sequence[Place]) -> Array:
    return np.array([[place.x for place in places], [place.y for place in places]], np.float64)


def _map_order(fields: Sequence[Field]) -> Array:
    """Indices of the fields along a Z-order curve."""
    ranks = _coordinates(fields).argsort(axis=1, kind="stable").argsort(axis=1)
    codes = np.zeros(len(fields), np.int64)
    for bit in range(len(fields).bit_length()):
        codes |= (ranks[0] >> bit & 1) << 2 * bit | (ranks[1] >> bit & 1) << 2 * bit + 1
    return codes.argsort()
