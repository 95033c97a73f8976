"""The model holds a problem in the form that kernels read, and maps their plans back to ids."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from optimizer.kernels import geometry, linked_routes, measures, state
from optimizer.kernels.state import BARRED, FREE, REASSIGNED, Array, Instance, Layout, Plan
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
        self.file_order = _map_order(problem.fields)  # (n,) each field's index in the problem
        self.fields = [problem.fields[index] for index in self.file_order]
        self.points = _coordinates(self.fields).T  # (n, 2)
        self.n, self.m = len(self.fields), len(problem.vehicles)
        self.districting = problem.kind == "districts"
        self.objectives = [COLUMNS[name] for name in problem.objectives]
        names = (field.district for field in self.fields if field.district is not None)
        self.districts = {name: index for index, name in enumerate(dict.fromkeys(names))}
        routes = {vehicle.id: route for route, vehicle in enumerate(problem.vehicles)}
        # (n,) each field's route in the plan in force, or -1
        self.current_routes = np.array(
            [routes.get(field.machine or "", -1) for field in self.fields], np.int64
        )
        self._ids = np.array([field.id for field in self.fields], dtype=object)
        km = self._distances()
        near = np.empty((self.n, max(0, min(NEAREST, self.n - 1))), np.uint32)
        geometry.fill_nearest(km, near)
        has_windows = any(field.ready_h > 0 or field.due_h < np.inf for field in self.fields)
        sites, vehicles, eligibility = self._sites(km), self._vehicles(), self._eligibility(routes)
        self.instance = Instance(
            sites, vehicles, km, near, eligibility, self.n, self.districting, has_windows
        )

    def _distances(self) -> Array:
        problem = self.problem
        places = [*problem.depots, *problem.fields, *problem.places]
        row = {place.id: index for index, place in enumerate(places)}
        fields = [row[field.id] for field in self.fields]
        origins = fields + [row[vehicle.at] for vehicle in problem.vehicles]
        targets = fields + [row[vehicle.depot] for vehicle in problem.vehicles]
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
        fields["depot_km"] = km[: self.n, self.n :].min(axis=1)
        return sites

    def _vehicles(self) -> Array:
        number = {field.id: index for index, field in enumerate(self.fields)}
        rows = [
            (
                1 / vehicle.speed,
                1 / vehicle.rate,
                vehicle.free_h,
                number.get(vehicle.at, -1) if vehicle.working else -1,
            )
            for vehicle in self.problem.vehicles
        ]
        return np.array(rows, state.VEHICLE)

    def _eligibility(self, routes: dict[str, int]) -> Array:
        eligibility = np.full((self.n, self.m), FREE, np.uint8)
        kept = np.flatnonzero(self.current_routes >= 0)
        eligibility[kept] = REASSIGNED
        eligibility[kept, self.current_routes[kept]] = FREE
        sharing: dict[frozenset[str], list[int]] = {}
        for index, field in enumerate(self.fields):
            if field.allowed:
                sharing.setdefault(field.allowed, []).append(index)
        for allowed, fields in sharing.items():
            barred = [route for name, route in routes.items() if name not in allowed]
            eligibility[np.ix_(fields, barred)] = BARRED
        return eligibility

    def new_ends(self) -> Array:
        return np.zeros(self.m if self.districting else len(self.districts))

    def new_plan(self) -> Plan:
        nodes = self.n + self.m
        links, timings = np.zeros(nodes, state.LINK), np.zeros(nodes, state.TIMING)
        return Plan(links, np.zeros(self.m, state.ROUTE), timings, self.new_ends())

    def new_layout(self) -> Layout:
        order, drafts = (np.zeros((rows, self.n + 2), np.uint32) for rows in (self.m, 2))
        return Layout(order, np.zeros(self.n + self.m, state.PREFIX), drafts)

    def score(self, tour: Array) -> Array:
        score = np.empty(state.MEASURES)
        measures.measure(self.instance, tour, self.new_ends(), score)
        return score

    def tour_of(self, routes: Sequence[Sequence[int] | Array]) -> Array:
        """The routes are linked into a tour. Fields on none of them point to themselves."""
        tour = np.arange(self.n + self.m, dtype=np.uint32)
        for route, fields in enumerate(routes):
            ring = np.array([self.n + route, *fields, self.n + route])
            tour[ring[:-1]] = ring[1:]
        return tour

    def _flatten(self, tour: Array) -> tuple[Array, list[int]]:
        visits, ends = np.empty(self.n, np.int64), np.empty(self.m, np.int64)
        linked_routes.flatten(tour, self.n, visits, ends)
        return visits, [0, *ends.tolist()]

    def routes_of(self, tour: Array) -> list[Array]:
        visits, bounds = self._flatten(tour)
        return [visits[start:stop] for start, stop in pairwise(bounds)]

    def labels_of(self, tour: Array) -> Array:
        """The labels (n,) give each field's route."""
        visits, bounds = self._flatten(tour)
        labels = np.empty(self.n, np.int64)
        labels[visits] = np.repeat(np.arange(self.m), np.diff(bounds))
        return labels

    def named_routes(self, tour: Array) -> dict[str, list[str]]:
        visits, bounds = self._flatten(tour)
        ids = self._ids[visits].tolist()
        spans = zip(self.problem.vehicles, pairwise(bounds), strict=True)
        return {vehicle.id: ids[start:stop] for vehicle, (start, stop) in spans}

    def routes_in_force(self) -> list[Array]:
        """Each machine keeps, in order, those of its present fields that it is still allowed."""
        fields = np.argsort(self.file_order)
        fields = fields[self.instance.eligibility[fields, self.current_routes[fields]] != BARRED]
        return [fields[self.current_routes[fields] == route] for route in range(self.m)]


def _coordinates(places: Sequence[Place]) -> Array:
    return np.array([[place.x for place in places], [place.y for place in places]], np.float64)


def _map_order(fields: Sequence[Field]) -> Array:
    """The indices put the fields along a Z-order curve."""
    ranks = _coordinates(fields).argsort(axis=1, kind="stable").argsort(axis=1)
    codes = np.zeros(len(fields), np.int64)
    for bit in range(len(fields).bit_length()):
        codes |= (ranks[0] >> bit & 1) << 2 * bit | (ranks[1] >> bit & 1) << 2 * bit + 1
    return codes.argsort()
