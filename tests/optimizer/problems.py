"""Tests share these small problems, and the checks that every result must pass."""

import itertools
import random
from functools import cache

import pytest

from benchmarks.optimizer.checker import Checker
from optimizer import parse_problem, solve

ALL_MEASURES = ["travel", "finish", "spread", "moved", "late"]


def field(name, x, y, work=1.0, **more):
    return {"id": name, "x": x, "y": y, "work": work, **more}


def machine(name, **more):
    return {"id": name, "depot": "Y", "rate": 1, "speed": 10, **more}


def schedule(fields, machines, **more):
    depots = [{"id": "Y", "x": 0, "y": 0}]
    return {"kind": "schedule", "depots": depots, "fields": fields, "machines": machines, **more}


def districts(fields, count):
    vehicles = [{"id": f"D{number}", "depot": "Y"} for number in range(count)]
    depots = [{"id": "Y", "x": 0, "y": 0}]
    return {"kind": "districts", "depots": depots, "fields": fields, "districts": vehicles}


def random_problem(
    seed, kind, size, routes, asymmetric=False, timed=False, season=False, nights=False, **keys
):
    """The problem uses every key of its kind. A season has changeovers and hours off."""
    rng = random.Random(seed)

    def spot(name):
        return {"id": name, "x": rng.uniform(-5, 5), "y": rng.uniform(-5, 5)}

    names = [f"R{number}" for number in range(routes)]
    fields = [{**spot(f"F{number}"), "work": rng.uniform(1, 9)} for number in range(size)]
    for item in fields[routes::4]:
        item["allowed"] = rng.sample(names, max(1, routes - 1))
    document = {"kind": kind, "depots": [spot("Y0"), spot("Y1")], "fields": fields}
    document["places"] = [spot("P")]
    vehicles = [{"id": name, "depot": rng.choice(["Y0", "Y1"])} for name in names]
    if kind == "districts":
        document["districts"] = [{**vehicle, "capacity": rng.uniform(1, 2)} for vehicle in vehicles]
    else:
        document["machines"] = [_random_machine(rng, vehicle, fields) for vehicle in vehicles]
        for item in fields:
            item.update(district=rng.choice("abc"), setup_h=rng.uniform(0, 0.5))
            item["machine"] = rng.choice([*item.get("allowed", names), "broken"])
            if timed and rng.random() < 0.6:
                item["ready_h"] = rng.uniform(0, 2 * size / routes)
                item["due_h"] = item["ready_h"] + rng.uniform(1, 6)
    if season:
        _add_season(rng, document)
    if nights:
        for item, hours in zip(document["machines"][1:], itertools.cycle([8, 1, 5])):
            item["returns_every_h"] = hours
    if asymmetric:
        checker = Checker(document)
        document["distances"] = [
            [checker.km(a, b) * rng.uniform(1, 1.6) for b in checker.index] for a in checker.index
        ]
    return {**document, **keys}


def _add_season(rng, document):
    document["changeover_h"] = {"crop": 0.7, "customer": 0.2}
    for item in document["fields"] + document["machines"]:
        for key in ("crop", "customer"):
            if rng.random() < 0.8:
                item[key] = rng.choice(["x", "y", None])
    horizon = 5 * len(document["fields"]) / len(document["machines"])
    for item in document["machines"][1:]:
        hours = sorted(rng.uniform(-1, horizon) for _ in range(8))
        item["off"] = rng.sample([hours[at : at + 2] for at in range(0, 8, 2)], 4)


def _random_machine(rng, vehicle, fields):
    at = rng.choice([vehicle["depot"], "P", rng.choice(fields)["id"], rng.choice(fields)["id"]])
    pace = {"rate": rng.uniform(2, 4), "speed": rng.uniform(8, 25), "free_h": rng.uniform(0, 2)}
    return {
        **vehicle,
        **pace,
        "at": at,
        "working": at.startswith("F"),
        "district": rng.choice("abc"),
    }


def objectives_of(document):
    if document["kind"] == "districts":
        return ["travel", "imbalance"]
    return document.get("objectives", ALL_MEASURES)


class RememberingChecker(Checker):
    """It is for many plans of one problem, which have most of their routes in common."""

    def __init__(self, document):
        super().__init__(document)
        machines = {machine["id"]: machine for machine in self.vehicles}
        commute, visits = super().commute, super().visits
        self.km = cache(self.km)
        self._commute = cache(lambda machine, name: commute(machines[machine], name))
        self._visits = cache(lambda machine, route: visits(machines[machine], route))

    def commute(self, machine, name):
        return self._commute(machine["id"], name)

    def visits(self, machine, route):
        return self._visits(machine["id"], tuple(route))


def point_of(document, routes, checker=None):
    """The objectives' values count standing work and changeovers as travel."""
    checker = checker or Checker(document)
    measures = checker.measures(routes)
    measures["travel"] += checker.counted_km(routes)
    return [measures[name] for name in objectives_of(document)]


def solve_checked(document, **settings):
    """Each option of the result is valid, rightly measured and not dominated."""
    result = solve(parse_problem(document), **{"generations": 10, **settings})
    checker = Checker(document)
    assert 0 <= result.recommended < len(result.front) <= 100
    for option in result.front:
        assert option.measures == pytest.approx(checker.measures(option.routes), abs=1e-7)
    points = [point_of(document, option.routes) for option in result.front]
    for point, rival in itertools.permutations(points, 2):
        assert any(a > b for a, b in zip(point, rival, strict=True))
    return result


def recommended(result):
    return result.front[result.recommended]
