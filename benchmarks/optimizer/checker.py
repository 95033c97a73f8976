"""The checker replays plans on the problem file itself. It shares no code with the optimizer."""

import math
import statistics
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

Document = dict[str, Any]
Routes = Mapping[str, Sequence[str]]


class InvalidPlan(Exception):
    pass


class Visit(NamedTuple):
    field: str
    km: float  # driven to get there
    sets_off: float  # hours
    arrives: float
    starts: float  # after waiting and setting up
    ends: float


def start_of(vehicle: Document) -> str:
    return str(vehicle.get("at", vehicle["depot"]))


def hours_off(machine: Document, start: float, stop: float) -> float:
    pauses = machine.get("off", ())
    return float(sum(max(0, min(ends, stop) - max(begins, start)) for begins, ends in pauses))


def hours_later(machine: Document, start: float, hours: float) -> float:
    """Work ends at this hour. Each pause that it runs into puts the end off."""
    end = start + hours
    for begins, ends in sorted(machine.get("off", ())) if hours else ():
        if begins < end:
            end += max(0, ends - max(begins, start))
    return end


class Checker:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.is_schedule = document["kind"] == "schedule"
        self.vehicles: list[Document] = document["machines" if self.is_schedule else "districts"]
        self.fields = {field["id"]: field for field in document["fields"]}
        self.mean_work = sum(f["work"] for f in self.fields.values()) / max(1, len(self.fields))
        self.points = [*document["depots"], *document["fields"], *document.get("places", ())]
        self.index = {point["id"]: index for index, point in enumerate(self.points)}

    def km(self, origin: str, target: str) -> float:
        row, column = self.index[origin], self.index[target]
        if "distances" in self.document:
            return float(self.document["distances"][row][column])
        east, north = (self.points[row][axis] - self.points[column][axis] for axis in "xy")
        straight = self.document.get("metric") == "euclidean"
        return float(math.hypot(east, north) if straight else abs(east) + abs(north))

    def changeover(self, before: Document, field: Document, unit: str = "h") -> float:
        """`before` is a field, or a machine, which may leave open what it is set up for."""
        prices = self.document.get(f"changeover_{unit}", {})
        keys = [key for key in prices if "rate" not in before or key in before]
        return float(sum(prices[key] for key in keys if before.get(key) != field.get(key)))

    def commute(self, machine: Document, name: str) -> float:
        """A field is charged these kilometres of a machine's nightly returns."""
        if not (day := machine.get("returns_every_h")):
            return 0.0
        field, trip = self.fields[name], self.km(name, machine["depot"])
        trip += self.km(machine["depot"], name)
        hours = field.get("setup_h", 0) + field["work"] / machine["rate"]
        return float(trip * hours / max(day - trip / machine["speed"], day / 4))

    def counted_km(self, routes: Routes) -> float:
        """Changeovers and standing work add these kilometres wherever plans are compared."""
        km = self.document.get("standing_km", 0)
        km *= self._schedule_measures(routes)["standing"] if km else 0
        for machine in self.vehicles if "changeover_km" in self.document else ():
            stops = [machine, *(self.fields[name] for name in routes[machine["id"]])]
            if machine.get("working") and [*routes[machine["id"]][:1]] == [start_of(machine)]:
                del stops[0]
            km += sum(self.changeover(*pair, "km") for pair in pairwise(stops))
        return float(km)

    def visits(self, machine: Document, route: Sequence[str]) -> list[Visit]:
        visits: list[Visit] = []
        spot, hour, before = start_of(machine), machine.get("free_h", 0), machine
        for name in route:
            field, km = self.fields[name], self.km(spot, name)
            arrives = hours_later(machine, hour, km / machine["speed"])
            starts = max(arrives, field.get("ready_h", 0))
            if not (machine.get("working") and name == spot):
                setup = field.get("setup_h", 0) + self.changeover(before, field)
                starts = hours_later(machine, starts, setup)
            hours = field["work"] / machine["rate"] + self.commute(machine, name) / machine["speed"]
            ends = hours_later(machine, starts, hours)
            visits.append(Visit(name, km, hour, arrives, starts, ends))
            spot, hour, before = name, ends, field
        return visits

    def home(self, machine: Document, last: Visit) -> float:
        """A machine is back at its depot at this hour."""
        km = self.km(last.field, machine["depot"])
        return hours_later(machine, last.ends, km / machine["speed"])

    def measures(self, routes: Routes) -> dict[str, float]:
        """All measures of a plan are recomputed. One that breaks a rule raises InvalidPlan."""
        self._check(routes)
        travel = 0.0
        for vehicle in self.vehicles:
            stops = [start_of(vehicle), *routes[vehicle["id"]], vehicle["depot"]]
            travel += sum(map(self.km, stops, stops[1:]))
            travel += sum(self.commute(vehicle, name) for name in routes[vehicle["id"]])
        if self.is_schedule:
            return {"travel": travel, **self._schedule_measures(routes)}
        return {"travel": travel, "imbalance": _deviation(self.loads(routes))}

    def reordered(self, routes: Routes) -> int:
        """So many of the fields that stay with their machines are out of the order in force."""
        count = 0
        for machine, route in routes.items():
            ranks = [
                self.index[name] for name in route if self.fields[name].get("machine") == machine
            ]
            chains: dict[int, int] = {}  # the longest rising chain that ends with each rank
            for rank in ranks:
                chains[rank] = 1 + max((chains[low] for low in chains if low < rank), default=0)
            count += len(ranks) - max(chains.values(), default=0)
        return count

    def loads(self, routes: Routes) -> list[float]:
        return [
            sum(self.fields[name]["work"] for name in routes[vehicle["id"]])
            / vehicle.get("capacity", 1)
            for vehicle in self.vehicles
        ]

    def _check(self, routes: Routes) -> None:
        if set(routes) != {vehicle["id"] for vehicle in self.vehicles}:
            raise InvalidPlan("there is not exactly one route for each machine or district")
        if sorted(name for route in routes.values() for name in route) != sorted(self.fields):
            raise InvalidPlan("not every field is served exactly once")
        for vehicle, route in routes.items():
            if not route and not self.is_schedule:
                raise InvalidPlan(f"{vehicle} is empty")
            if any(vehicle not in self.fields[name].get("allowed", [vehicle]) for name in route):
                raise InvalidPlan(f"{vehicle} has a field that it may not take")

    def _schedule_measures(self, routes: Routes) -> dict[str, float]:
        finish = late = moved = standing = 0.0
        ends: dict[str, float] = {}
        for machine in self.vehicles:
            visits = self.visits(machine, routes[machine["id"]])
            for visit in visits:
                field = self.fields[visit.field]
                late += max(0, visit.ends - field.get("due_h", math.inf))
                at_stake = max(field["work"], self.mean_work / 2)
                standing += at_stake * (visit.ends - max(0, field.get("ready_h", 0)))
                moved += field.get("machine") in routes.keys() - {machine["id"]}
                if "district" in field:
                    ends[field["district"]] = max(visit.ends, ends.get(field["district"], 0))
            if visits:
                finish = max(finish, self.home(machine, visits[-1]))
        moved += self.reordered(routes) if self.document.get("keep_order") else 0
        spread = _deviation(list(ends.values()))
        measures = {"finish": finish, "spread": spread, "moved": moved, "late": late}
        return measures | ({"standing": standing} if self.document.get("standing_km") else {})


def _deviation(values: list[float]) -> float:
    return math.sqrt(statistics.variance(map(float, values))) if len(values) > 1 else 0.0
