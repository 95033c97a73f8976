"""The model holds a problem in the form that kernels read, and maps their plans back to ids."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from optimizer.calendars import Calendars
from optimizer.kernels import geometry, linked_routes, measures, state
from optimizer.kernels.state import (
    ANY,
    BARRED,
    FREE,
    REASSIGNED,
    Array,
    Instance,
    Layout,
    Plan,
    Scratch,
)
from optimizer.problem import CHANGEOVER_KEYS, Field, Place, Problem

NEAREST = 40  # neighbours listed for each field
HOUR_KM = 4.0  # in those lists, an hour of changeover sets two fields so much further apart
MOST_COMMUTING = 0.75  # share of a day; a field too far off for any work is dear, but not barred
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
        self._numbers = {field.id: number for number, field in enumerate(self.fields)}
        self._ids = np.array([field.id for field in self.fields], dtype=object)
        self.calendars = Calendars(problem.vehicles)
        self.instance = self._instance(routes)

    def _instance(self, routes: dict[str, int]) -> Instance:
        starts = [vehicle.at for vehicle in self.problem.vehicles]
        depots = [vehicle.depot for vehicle in self.problem.vehicles]
        km = self._distances([*self._ids, *starts], [*self._ids, *depots])
        changeover_h, changeover_km = self.problem.changeover_h, self.problem.changeover_km
        sites, vehicles = self._sites(km), self._vehicles()
        near = np.empty((self.n, max(0, min(NEAREST, self.n - 1))), np.uint32)
        crop, customer = (changeover_km[k] + HOUR_KM * changeover_h[k] for k in CHANGEOVER_KEYS)
        geometry.fill_nearest(km, sites, (crop, customer), near)
        commutes = self._commutes(sites[: self.n], vehicles, depots)
        has_dates = any(field.ready_h > 0 or field.due_h < np.inf for field in self.fields)
        return Instance(
            sites=sites,
            vehicles=vehicles,
            km=km,
            near=near,
            eligibility=self._eligibility(routes),
            windows=self.calendars.time_windows(sites[: self.n]),
            pauses=self.calendars.pauses,
            commutes=commutes,
            changeover_h=(changeover_h["crop"], changeover_h["customer"]),
            changeover_km=(changeover_km["crop"], changeover_km["customer"]),
            standing_km=self.problem.standing_km,
            fields=self.n,
            districting=self.districting,
            has_windows=has_dates or self.problem.standing_km > 0,
            has_changeovers=crop + customer > 0,
            has_commutes=commutes.size > 0,
            has_pauses=len(self.calendars.pauses) > 0,
            keeps_order=self.problem.keep_order and bool((self.current_routes >= 0).any()),
        )

    def _distances(self, origin_ids: Sequence[str], target_ids: Sequence[str]) -> Array:
        problem = self.problem
        places = [*problem.depots, *problem.fields, *problem.places]
        row = {place.id: index for index, place in enumerate(places)}
        origins, targets = ([row[name] for name in ids] for ids in (origin_ids, target_ids))
        if problem.distances is not None:
            return problem.distances[np.ix_(origins, targets)]
        km = np.empty((len(origins), len(targets)))
        points = _coordinates(places)
        euclidean = problem.metric == "euclidean"
        geometry.fill_distances(points.take(origins, 1), points.take(targets, 1), euclidean, km)
        return km

    def _commutes(self, fields: Array, vehicles: Array, depots: Sequence[str]) -> Array:
        """A field (n, m) pays its round trip from the depot for each day's work that it takes.

        The true trips depend on where each night finds a machine, so any move would change all
        later ones. This expectation depends on the field and the machine alone.
        """
        days = np.array([vehicle.returns_every_h for vehicle in self.problem.vehicles])
        if not self.n or np.isinf(days).all():
            return np.zeros((0, 0))
        ids = self._ids.tolist()
        trips = self._distances(ids, depots) + self._distances(depots, ids).T
        hours = fields["setup"][:, None] + fields["work"][:, None] / vehicles["rate"]
        at_work = np.maximum(days - trips / vehicles["speed"], (1 - MOST_COMMUTING) * days)
        return np.ascontiguousarray(trips * hours / at_work)

    def _sites(self, km: Array) -> Array:
        sites = np.zeros(self.n + self.m, state.SITE)
        fields = sites[: self.n]
        fields["work"] = [field.work for field in self.fields]
        # A small field counts as half a mean one, or it would be left for days to save a detour.
        least = fields["work"].sum() / max(1, self.n) / 2
        fields["at_stake"] = np.maximum(fields["work"], least)
        fields["setup"] = [field.setup_h for field in self.fields]
        fields["ready"] = [field.ready_h for field in self.fields]
        fields["due"] = [field.due_h for field in self.fields]
        fields["district"] = [self.districts.get(field.district or "", -1) for field in self.fields]
        fields["current_route"], fields["rank"] = self.current_routes, self.file_order
        fields["depot_km"] = km[: self.n, self.n :].min(axis=1)
        for key in CHANGEOVER_KEYS:
            sites[key] = self._changeover_codes(key)
        return sites

    def _changeover_codes(self, key: str) -> list[int]:
        """Each node gets a number for its crop or customer. An absent value has one of its own."""
        codes: dict[str | None, int] = {}
        of_nodes = [codes.setdefault(getattr(field, key), len(codes)) for field in self.fields]
        for vehicle in self.problem.vehicles:
            stated = dict(vehicle.set_up_for)
            of_nodes.append(codes.setdefault(stated[key], len(codes)) if key in stated else ANY)
        return of_nodes

    def _vehicles(self) -> Array:
        rows, calendars = np.zeros(self.m, state.VEHICLE), self.calendars
        for route, (row, vehicle) in enumerate(zip(rows, self.problem.vehicles, strict=True)):
            row["speed"], row["rate"] = vehicle.speed, vehicle.rate
            row["free"] = calendars.duty_hour(route, vehicle.free_h)
            row["free_by_clock"] = vehicle.free_h
            row["working_in"] = self._numbers.get(vehicle.at, -1) if vehicle.working else -1
        rows["per_km"], rows["per_work"] = 1 / rows["speed"], 1 / rows["rate"]
        rows["calendar"] = calendars.of_vehicles
        rows["first_pause"] = calendars.bounds[calendars.of_vehicles]
        rows["stop_pause"] = calendars.bounds[calendars.of_vehicles + 1]
        return rows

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

    def new_scratch(self) -> Scratch:
        ends = np.zeros(self.m if self.districting else len(self.districts))
        return Scratch(ends, np.zeros(self.n, np.int64), np.zeros(self.n, np.int64))

    def new_plan(self) -> Plan:
        nodes = self.n + self.m
        links, timings = np.zeros(nodes, state.LINK), np.zeros(nodes, state.TIMING)
        return Plan(links, np.zeros(self.m, state.ROUTE), timings, self.new_scratch())

    def new_layout(self) -> Layout:
        order, drafts = (np.zeros((rows, self.n + 2), np.uint32) for rows in (self.m, 2))
        return Layout(order, np.zeros(self.n + self.m, state.PREFIX), drafts)

    def score(self, tour: Array) -> Array:
        score = np.empty(state.MEASURES)
        measures.measure(self.instance, tour, self.new_scratch(), score)
        return score

    def travel(self, tour: Array) -> float:
        """A tour drives these kilometres. Its score adds those that are only counted."""
        km = self.instance.km[np.arange(len(tour)), tour].sum()
        if self.instance.has_commutes:
            km += self.instance.commutes[np.arange(self.n), self.labels_of(tour)].sum()
        return float(km)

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

    def earlier_routes(self) -> Iterator[list[Array]]:
        """Each earlier plan yields what is left of its routes, and is still allowed."""
        numbers, eligibility = self._numbers, self.instance.eligibility
        for plan in self.problem.earlier_plans:
            routes = []
            for route, vehicle in enumerate(self.problem.vehicles):
                names = plan.get(vehicle.id, ())
                fields = np.array([numbers[name] for name in names if name in numbers], np.int64)
                routes.append(fields[eligibility[fields, route] != BARRED])
            yield routes


def _coordinates(places: Sequence[Place]) -> Array:
    return np.array([[place.x for place in places], [place.y for place in places]], np.float64)


def _map_order(fields: Sequence[Field]) -> Array:
    """The indices put the fields along a Z-order curve."""
    ranks = _coordinates(fields).argsort(axis=1, kind="stable").argsort(axis=1)
    codes = np.zeros(len(fields), np.int64)
    for bit in range(len(fields).bit_length()):
        codes |= (ranks[0] >> bit & 1) << 2 * bit | (ranks[1] >> bit & 1) << 2 * bit + 1
    return codes.argsort()
