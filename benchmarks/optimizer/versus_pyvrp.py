"""Our whole front meets a tuned PyVRP and VROOM, which make a run for each single point.

Times are processor times. A cell is our travel over the peer's, as the median and range over the
seeds. The caps lie 1%, 3% and 10% above the earliest finish that we or PyVRP find or, for
districts, above the mean load. Caps and penalties are settled on other seeds than those reported.
Where fields have due hours, only plans that keep them all count.
"""

import argparse
import json
import math
import re
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.optimizer import pyvrp_peer, tables, timed, vroom_peer
from benchmarks.optimizer.cases import (
    Farm,
    breakdown,
    with_dates,
    with_roads,
    with_season,
    within_districts,
)
from benchmarks.optimizer.checker import Checker, Document
from benchmarks.optimizer.routing import Measures, Routing, obstacle
from optimizer import ProblemError, parse_problem, solve

MARGINS = (0.01, 0.03, 0.10)
# A penalty is in km for an hour or a hectare past the cap. The last is PyVRP's default.
PENALTIES = {
    "schedule": (1, 3, 10, 35, 100, 500, 100_000),
    "districts": (0.1, 0.3, 1, 3, 10, 100_000),
}
TUNING_SEEDS = (1001, 1002)
STEP = 0.002  # share by which PyVRP is asked to beat the earliest finish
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
    yield "crops, customers and shifts", with_season(schedule)
    yield "dates, one-way and districts", with_roads(with_dates(within_districts(schedule)))


class Contest:
    """A contest holds one problem's caps, and the penalty that serves PyVRP best at each."""

    def __init__(self, document: Document, seconds: float) -> None:
        self._problem, self._seconds = parse_problem(document), seconds
        self._checker = Checker(document)
        self.routing, self._ladder = Routing(self._checker), PENALTIES[document["kind"]]
        least = self._earliest_finish() if self._checker.is_schedule else self._mean_load()
        caps = [least * (1 + margin) for margin in MARGINS]
        self.penalties = {cap: self._best_penalty(cap) for cap in caps}

    def _mean_load(self) -> float:
        capacity = sum(district.get("capacity", 1) for district in self._checker.vehicles)
        return float(sum(field["work"] for field in self._checker.fields.values()) / capacity)

    def _earliest_finish(self) -> float:
        """PyVRP is asked to beat the earliest finish so far, until it fails with every penalty."""
        finish = min(plan["finish"] for seed in TUNING_SEEDS for plan in self.ours(seed))
        for penalty in self._ladder:
            while plan := self._theirs(finish * (1 - STEP), 1, TUNING_SEEDS[0], penalty):
                if plan["finish"] >= finish:
                    break
                finish = plan["finish"]
        return finish

    def _best_penalty(self, cap: float) -> float:
        """Where no penalty finds a plan, the highest is the likeliest to find one in more time."""

        def rank(penalty: float) -> tuple[int, float]:
            plans = [self._theirs(cap, 1, seed, penalty) for seed in TUNING_SEEDS]
            return plans.count(None), sum(plan["travel"] for plan in plans if plan)

        return min(reversed(self._ladder), key=rank)

    def _theirs(self, cap: float, effort: float, seed: int, penalty: float) -> Measures | None:
        return pyvrp_peer.solve(self.routing, cap, effort * self._seconds, seed, penalty)

    def ours(self, seed: int) -> list[Measures]:
        """Only the least late plans of our front count."""
        result = timed.solve(self._problem, self._seconds, seed)
        front = [self._checker.measures(option.routes) for option in result.front]
        least_late = min(plan.get("late", 0) for plan in front)
        return [plan for plan in front if plan.get("late", 0) <= least_late + 1e-6]

    def pyvrp(self, effort: float, seed: int) -> list[Measures | None]:
        return [self._theirs(cap, effort, seed, penalty) for cap, penalty in self.penalties.items()]

    def vroom(self) -> list[Measures | None]:
        return [vroom_peer.solve(self.routing, cap) for cap in self.penalties]

    def ratios(self, front: list[Measures], peer: list[Measures | None]) -> list[float | None]:
        """Each cap gives our travel over the peer's, or None where the peer has no plan."""
        pairs = zip(self.penalties, peer, strict=True)
        return [self._ratio(front, cap, theirs) if theirs else None for cap, theirs in pairs]

    def _ratio(self, front: list[Measures], cap: float, theirs: Measures) -> float:
        if self._checker.is_schedule:
            bounds = {"finish": cap, "late": theirs["late"] + 1e-6}
        else:
            bounds = {"imbalance": theirs["imbalance"] + 1e-9}
        within = [plan for plan in front if all(plan[key] <= bounds[key] for key in bounds)]
        ours = min((plan["travel"] for plan in within), default=math.inf)
        return ours / theirs["travel"] if theirs["travel"] else 1.0


def cell(ratios: tuple[float | None, ...]) -> str:
    found = [ratio for ratio in ratios if ratio is not None]
    if not found:
        return "no plan from the peer"
    missing = len(ratios) - len(found)
    return tables.span(found) + (f", {missing} without a plan" if missing else "")


def report(name: str, document: Document, arguments: argparse.Namespace) -> Iterator[str]:
    fields = len(document["fields"])
    if cause := obstacle(document):
        yield tables.row([name, fields, f"not compared: has {cause}"])
        return
    seconds = arguments.seconds or max(0.5, round(fields / 150))
    contest = Contest(document, seconds)
    fronts = {seed: contest.ours(seed) for seed in range(1, arguments.seeds + 1)}
    penalties = ", ".join(f"{penalty:g}" for penalty in contest.penalties.values())

    def row(peer: str, peers_seconds: float, runs: list[list[float | None]]) -> str:
        cells = map(cell, zip(*runs, strict=True))
        return tables.row([name, fields, f"{seconds:g}", peer, f"{peers_seconds:.3g}", *cells])

    for effort in arguments.efforts:
        runs = [contest.ratios(ours, contest.pyvrp(effort, seed)) for seed, ours in fronts.items()]
        yield row(f"PyVRP ({penalties})", effort * seconds, runs)
    if not arguments.no_vroom and vroom_peer.suits(contest.routing):
        started = time.process_time()
        plans = contest.vroom()
        spent = (time.process_time() - started) / len(plans)
        yield row("VROOM", spent, [contest.ratios(ours, plans) for ours in fronts.values()])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", type=Path, help="further problem files")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument(
        "--efforts", type=float, nargs="+", default=[1, 10], help="PyVRP's time over ours"
    )
    parser.add_argument("--no-vroom", action="store_true")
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
    titles = "problem", "fields", "our seconds", "peer (penalties)", "its seconds a point"
    print(tables.head(*titles, *(f"cap +{m:.0%}" for m in MARGINS)))
    for name, document in problems:
        if re.search(arguments.match, name):
            for row in report(name, document, arguments):
                print(row, flush=True)


if __name__ == "__main__":
    main()
