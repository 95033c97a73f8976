"""Farms are generated here as problem files."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from benchmarks.optimizer.checker import Checker, Document, Routes

SHAPES = ("clustered", "scattered", "strips", "remote")
SETUP_H = 0.25
MACHINE_KINDS = ((3.0, 22.0), (2.0, 18.0), (4.2, 25.0))  # ha/h, km/h


@dataclass(frozen=True)
class Farm:
    fields: int
    machines: int
    districts: int = 3
    depots: int = 3
    shape: str = "clustered"
    alike: bool = False  # all machines are of one kind
    mean_ha: float = 6.0
    seed: int = 0

    def districts_problem(self) -> Document:
        districts = [
            {"id": f"D{number + 1}", "depot": f"Y{number % self.depots + 1}"}
            for number in range(self.districts)
        ]
        return {"kind": "districts", **self._map(), "districts": districts}

    def schedule_problem(self, districts: Routes | None = None) -> Document:
        """This is the first schedule. Without `districts`, they are bands from west to east."""
        document = {"kind": "schedule", **self._map()}
        fields = document["fields"]
        if districts is None:
            names = [field["id"] for field in sorted(fields, key=lambda field: field["x"])]
            bands = np.array_split(names, self.districts)
            districts = {f"D{number + 1}": band.tolist() for number, band in enumerate(bands)}
        district_of = {name: district for district, names in districts.items() for name in names}
        for field in fields:
            field.update(district=district_of[field["id"]], setup_h=SETUP_H)
        return {**document, "machines": [self._machine(number) for number in range(self.machines)]}

    def _machine(self, number: int) -> Document:
        district = number * self.districts // self.machines
        rate, speed = MACHINE_KINDS[0 if self.alike else number % len(MACHINE_KINDS)]
        home = {"depot": f"Y{district % self.depots + 1}", "district": f"D{district + 1}"}
        return {"id": f"M{number + 1}", **home, "rate": rate, "speed": speed}

    def _map(self) -> Document:
        rng = np.random.default_rng(self.seed)
        radius = max(5.0, 0.5 * self.fields**0.5)  # km; the land grows with the number of fields
        points = _points(self.shape, self.fields, rng) * radius
        areas = rng.gamma(2.5, self.mean_ha / 2.5, self.fields) + 0.1
        turns = 2 * np.pi * np.arange(self.depots) / self.depots
        yards = np.c_[np.cos(turns), np.sin(turns)] * radius * (0.5 if self.depots > 1 else 0)
        return {
            "depots": [
                {"id": f"Y{number + 1}", "x": x, "y": y}
                for number, (x, y) in enumerate(yards.round(3).tolist())
            ],
            "fields": [
                {"id": f"F{number + 1}", "x": x, "y": y, "work": area}
                for number, (x, y, area) in enumerate(np.c_[points, areas].round(3).tolist())
            ],
        }


def _points(shape: str, count: int, rng: np.random.Generator) -> NDArray[np.float64]:
    """The points (count, 2) lie mostly within -1 to 1."""
    points = rng.uniform(-1, 1, (count, 2))
    if shape == "clustered":
        villages = rng.uniform(-0.9, 0.9, (3 + count // 60, 2))
        points = rng.choice(villages, count) + rng.normal(0, 0.3 / len(villages) ** 0.5, (count, 2))
    elif shape == "strips":
        points[:, 1] = rng.choice(np.linspace(-0.8, 0.8, 4), count) + points[:, 1] / 50
    elif shape == "remote":
        points[0] = 6, 5
    return points


def with_dates(schedule: Document, seed: int = 0) -> Document:
    """Every second field gets a window of a quarter to a half of the campaign."""
    rng, fields, machines = np.random.default_rng(seed), schedule["fields"], schedule["machines"]
    campaign = sum(f["work"] for f in fields) / sum(machine["rate"] for machine in machines)
    campaign += SETUP_H * len(fields) / len(machines)
    dated = [dict(field) for field in fields]
    for field in dated[::2]:
        ready = rng.uniform(0, 0.7) * campaign
        due = ready + field["work"] / machines[0]["rate"] + rng.uniform(0.25, 0.5) * campaign
        field.update(ready_h=round(ready, 2), due_h=round(due, 2))
    return {**schedule, "fields": dated}


def with_customers(schedule: Document, seed: int = 0) -> Document:
    """Fields get three crops at random, and customers with about eight neighbouring fields."""
    rng, fields = np.random.default_rng(seed), schedule["fields"]
    points = np.array([[field["x"], field["y"]] for field in fields])
    farms = rng.choice(points, 1 + len(fields) // 8)
    gaps = np.linalg.norm(points[:, None] - farms, axis=2)
    customers = (gaps * rng.uniform(0.5, 1.5, gaps.shape)).argmin(axis=1)
    crops = rng.choice(["wheat", "barley", "rape"], len(fields), p=[0.5, 0.3, 0.2])
    fields = [
        {**field, "crop": str(crop), "customer": f"C{customer}"}
        for field, crop, customer in zip(fields, crops, customers, strict=True)
    ]
    return {**schedule, "fields": fields}


def with_season(schedule: Document, seed: int = 0) -> Document:
    """Crops and customers take time to change, and every third machine works half the day."""
    machines = [dict(machine) for machine in schedule["machines"]]
    for machine in machines[::3]:
        machine["off"] = [[24 * day + 12, 24 * day + 24] for day in range(30)]
    hours = {"crop": 0.6, "customer": 0.2}
    return {**with_customers(schedule, seed), "machines": machines, "changeover_h": hours}


def with_roads(document: Document, seed: int = 0) -> Document:
    """Each point gets its own way in and out by road, and a river has one bridge."""
    rng = np.random.default_rng(seed)
    spots = [*document["depots"], *document["fields"], *document.get("places", ())]
    points = np.array([[spot["x"], spot["y"]] for spot in spots])
    straight = np.linalg.norm(points[:, None] - points, axis=2)
    to_bridge, east = np.linalg.norm(points, axis=1), points[:, 0] > 0
    km = np.where(east[:, None] == east, straight, to_bridge[:, None] + to_bridge)
    km *= rng.uniform(1.2, 1.5, km.shape)
    km += rng.uniform(0, 0.3, (len(km), 1)) + rng.uniform(0, 0.3, len(km))
    np.fill_diagonal(km, 0)
    return {**document, "distances": km.round(3).tolist()}


def within_districts(schedule: Document) -> Document:
    """Each field allows only the machines of its district."""
    crews: dict[str, list[str]] = {}
    for machine in schedule["machines"]:
        crews.setdefault(machine["district"], []).append(machine["id"])
    fields = [{**field, "allowed": crews[field["district"]]} for field in schedule["fields"]]
    return {**schedule, "fields": fields}


class Breakdown(NamedTuple):
    problem: Document  # what is left, with hours counted from the breakdown
    driven: float  # km so far, with the legs that working machines have begun


def breakdown(schedule: Document, plan: Routes, broken: Collection[str], hour: float) -> Breakdown:
    """A plan is followed up to an hour at which some machines fail."""
    checker = Checker(schedule)
    fields, machines, places, driven = [], [], [], 0.0
    for machine in schedule["machines"]:
        visits = checker.visits(machine, plan[machine["id"]])
        begun = [visit for visit in visits if visit.sets_off < hour]
        driven += sum(visit.km for visit in begun)
        for visit in visits:
            if visit.ends > hour:
                work = (visit.ends - max(hour, visit.starts)) * machine["rate"]
                fields.append(
                    {**checker.fields[visit.field], "work": work, "machine": machine["id"]}
                )
        last = begun[-1] if begun else None
        if last is None:
            machines.append(machine)
        elif last.ends <= hour:  # it waits in its last field
            places.append({key: checker.fields[last.field][key] for key in ("id", "x", "y")})
            machines.append({**machine, "at": last.field})
        else:
            working = last.arrives <= hour
            free_h = max(0.0, (last.starts if working else last.arrives) - hour)
            machines.append({**machine, "at": last.field, "working": working, "free_h": free_h})
            if machine["id"] in broken and not working:
                driven -= free_h * machine["speed"]
    machines = [machine for machine in machines if machine["id"] not in broken]
    return Breakdown({**schedule, "fields": fields, "machines": machines, "places": places}, driven)
