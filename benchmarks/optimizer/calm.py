"""This benchmark shows how calm a re-plan can be after a machine has broken down for good.

A machine fails a third of the way into a plan. The others keep their present and next fields, and
the rest is re-planned in a second for every 200 fields. Each row describes the option that moves
the fewest fields of those that end within 3% of the earliest.
"""

import argparse
from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.optimizer import tables
from benchmarks.optimizer.cases import Farm, with_dates, with_roads, with_season
from benchmarks.optimizer.checker import Checker, Document, Routes
from optimizer import Result, parse_problem, solve

FINISH_MARGIN = 0.03
MOVE_KM = 3


class Calm(NamedTuple):
    taken: float  # fields from working machines, for each orphan
    reordered: int  # fields
    finish: float  # over the earliest
    travel: float  # over the least of any option within the margin


def farms() -> Iterator[tuple[str, Document]]:
    large = Farm(480, 12).schedule_problem()
    yield "clustered", large
    yield "scattered", Farm(220, 6, shape="scattered").schedule_problem()
    yield "short routes", Farm(240, 12, seed=2).schedule_problem()
    yield "strips, by road", with_roads(Farm(320, 8, shape="strips").schedule_problem())
    yield "crops and shifts", with_season(large)
    yield "dates", with_dates(Farm(320, 9, seed=1).schedule_problem())


def after_breakdown(schedule: Document, plan: Routes, broken: str, hour: float) -> Document:
    """Working machines set out from their next field. Hours still count from the plan's start."""
    checker, fields, machines = Checker(schedule), [], []
    for machine in schedule["machines"]:
        ahead = [
            visit for visit in checker.visits(machine, plan[machine["id"]]) if visit.ends > hour
        ]
        if machine["id"] == broken:
            fields += [checker.fields[visit.field] for visit in ahead]
            continue
        start = {"free_h": hour}
        for visit in ahead[:2]:
            field = checker.fields[visit.field]
            start = {key: field[key] for key in ("crop", "customer") if key in field}
            start |= {"at": field["id"], "free_h": visit.ends}
        machines.append(machine | start)
        fields += [checker.fields[visit.field] | {"machine": machine["id"]} for visit in ahead[2:]]
    left = {field["id"] for field in fields}
    places = [
        {key: field[key] for key in ("id", "x", "y")}
        for field in schedule["fields"]
        if field["id"] not in left
    ]
    replan = {**schedule, "fields": fields, "machines": machines, "places": places}
    if "distances" in schedule:
        rows = [checker.index[point["id"]] for point in (*schedule["depots"], *fields, *places)]
        replan["distances"] = [[schedule["distances"][a][b] for b in rows] for a in rows]
    return replan


def calmest(replan: Document, result: Result) -> Calm:
    """Only the least late options count, as for the recommendation."""
    checker = Checker({**replan, "keep_order": False})
    least_late = min(option.measures["late"] for option in result.front)
    options = [option for option in result.front if option.measures["late"] <= least_late + 1e-6]
    earliest = min(option.measures["finish"] for option in options)
    soon = [
        option for option in options if option.measures["finish"] <= (1 + FINISH_MARGIN) * earliest
    ]
    chosen = min(soon, key=lambda option: (option.measures["moved"], option.measures["travel"]))
    measures = checker.measures(chosen.routes)
    orphans = sum("machine" not in field for field in replan["fields"])
    return Calm(
        measures["moved"] / orphans,
        checker.reordered(chosen.routes),
        measures["finish"] / earliest,
        measures["travel"] / min(option.measures["travel"] for option in soon),
    )


def replans(schedule: Document, count: int) -> Iterator[Document]:
    """A different machine fails each time."""
    result = solve(parse_problem(schedule), generations=100)
    plan = result.front[result.recommended]
    for machine in schedule["machines"][:count]:
        yield after_breakdown(schedule, plan.routes, machine["id"], plan.measures["finish"] / 3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    arguments = parser.parse_args()
    titles = "taken / orphans", "out of order", "finish / earliest", "travel / least"
    print(tables.head("farm", "open fields", "`keep_order`", *titles))
    for name, schedule in farms():
        problems = list(replans(schedule, arguments.seeds))
        for keep_order in (False, True):
            runs = []
            for seed, replan in enumerate(problems):
                problem = parse_problem({**replan, "keep_order": keep_order, "move_km": MOVE_KM})
                result = solve(problem, seconds=len(problem.fields) / 200, seed=seed)
                runs.append(calmest(replan, result))
            cells = map(tables.span, zip(*runs, strict=True), (2, 0, 3, 2))
            switch = "yes" if keep_order else "no"
            print(tables.row([name, len(problems[0]["fields"]), switch, *cells]), flush=True)


if __name__ == "__main__":
    main()
