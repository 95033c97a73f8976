"""Our whole front against PyVRP, which gets the same time for each single point.

Prints our travel over PyVRP's, as the median and range over the seeds, at three caps: 1%, 3% and
10% above the earliest finish that we found or, for districts, above the mean load. Where fields
have due hours, only plans that keep them all count.
"""

import argparse
import json
import math
import re
from collections.abc import Iterator
from pathlib import Path

from benchmarks.optimizer import tables
from benchmarks.optimizer.cases import Farm, breakdown, with_dates, with_roads, within_districts
from benchmarks.optimizer.checker import Checker, Document
from benchmarks.optimizer.pyvrp_peer import Peer, is_comparable
from optimizer import ProblemError, parse_problem, solve

MARGINS = (0.01, 0.03, 0.10)
FARMS = {
    "village": Farm(36, 12, shape="scattered", alike=True, mean_ha=14),
    "few fields": Farm(10, 16, shape="scattered"),
    "strips": Farm(150, 6, shape="strips"),
    "remote field": Farm(150, 8, shape="remote"),
    "cooperative": Farm(300, 12),
    "contractor": Farm(1000, 40, districts=8, depots=4, shape="scattered"),
}


def generated_problems() -> Iterator[tuple[str, Document]]:
    for name, farm in FARMS.items():
        schedule = farm.schedule_problem()
        yield f"{name}, districts", farm.districts_problem()
        yield f"{name}, schedule", schedule
        if farm.fields > farm.machines:
            result = solve(parse_problem(schedule), generations=100)
            plan = result.front[result.recommended].routes
            yield f"{name}, breakdown", breakdown(schedule, plan, {"M1"}, hour=3).problem
    yield from seasonal_problems()


def seasonal_problems() -> Iterator[tuple[str, Document]]:
    schedule = Farm(300, 12, alike=True).schedule_problem()
    yield "dates on half of the fields", with_dates(schedule)
    yield "one-way distances", with_roads(schedule)
    yield "machines kept in districts", within_districts(schedule)
    yield "all three", with_roads(with_dates(within_districts(schedule)))


def compare(document: Document, peer: Peer, seconds: float, seed: int) -> list[float | None]:
    """Our travel over the peer's at each cap; None where the peer has no plan."""
    checker = Checker(document)
    result = solve(parse_problem(document), seconds=seconds, seed=seed)
    front = [checker.measures(option.routes) for option in result.front]
    if checker.is_schedule:
        least_late = min(plan["late"] for plan in front)
        front = [plan for plan in front if plan["late"] <= least_late + 1e-6]
        bounded, least = "finish", min(plan["finish"] for plan in front)
    else:
        capacity = sum(district.get("capacity", 1) for district in checker.vehicles)
        bounded, least = "imbalance", sum(f["work"] for f in document["fields"]) / capacity
    ratios: list[float | None] = []
    for margin in MARGINS:
        cap = least * (1 + margin)
        if (routes := peer.solve(cap, seconds, seed)) is None:
            ratios.append(None)
            continue
        theirs = checker.measures(routes)
        bound = cap if checker.is_schedule else theirs["imbalance"] + 1e-9
        ours = min((plan["travel"] for plan in front if plan[bounded] <= bound), default=math.inf)
        if checker.is_schedule and least_late > theirs["late"] + 1e-6:
            ours = math.inf
        ratios.append(ours / theirs["travel"] if theirs["travel"] else 1.0)
    return ratios


def cell(ratios: tuple[float | None, ...]) -> str:
    found = [ratio for ratio in ratios if ratio is not None]
    if not found:
        return "PyVRP has no plan"
    missing = len(ratios) - len(found)
    return tables.span(found) + (f", {missing} without a plan" if missing else "")


def report(name: str, document: Document, seconds: float | None, seeds: int) -> str:
    fields = len(parse_problem(document).fields)
    if not is_comparable(document):
        return tables.row([name, fields, "not compared: has `ready_h` and unlike rates"])
    seconds = seconds or max(0.5, round(fields / 150))
    peer = Peer(Checker(document))
    runs = [compare(document, peer, seconds, seed) for seed in range(1, seeds + 1)]
    return tables.row([name, fields, f"{seconds:g}", *map(cell, zip(*runs, strict=True))])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", type=Path, help="further problem files")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--seconds", type=float, help="default: 1 for every 150 fields")
    parser.add_argument("--only-files", action="store_true", help="skip the generated farms")
    parser.add_argument("--match", default="", help="only problems whose name has this pattern")
    arguments = parser.parse_args()
    problems = []
    for path in arguments.problems:
        try:
            problems.append((path.stem, json.loads(path.read_bytes())))
            parse_problem(problems[-1][1])
        except (OSError, ValueError, ProblemError) as error:
            parser.error(f"{path}: {error}")
    if not arguments.only_files:
        problems += generated_problems()
    print(tables.head("problem", "fields", "seconds", *(f"cap +{m:.0%}" for m in MARGINS)))
    for name, document in problems:
        if re.search(arguments.match, name):
            print(report(name, document, arguments.seconds, arguments.seeds), flush=True)


if __name__ == "__main__":
    main()
