"""This benchmark shows how the search scales with threads, fields and short deadlines.

Deadlines and growth count processor time. The threads go by the clock, and need two idle cores.
"""

import argparse
import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import fmean

from benchmarks.optimizer import tables, timed
from benchmarks.optimizer.cases import Farm
from benchmarks.optimizer.checker import Checker
from optimizer import Result, parse_problem, solve, warm_up

COOPERATIVE = Farm(300, 12)
CONTRACTOR = Farm(1000, 40, districts=8, depots=4)
REGION = Farm(4000, 160, districts=12, depots=8)
LIMIT = Farm(5000, 200, districts=12, depots=8)


def travel_of(results: list[Result], bounded: str, bound: float) -> list[float]:
    """Each result gives its least travel within a bound, or infinity if it has no such plan."""
    return [
        min(
            (plan.measures["travel"] for plan in result.front if plan.measures[bounded] <= bound),
            default=float("inf"),
        )
        for result in results
    ]


def common_bound(farm: Farm, results: list[Result]) -> tuple[str, float]:
    """The bound is 3% past the earliest finish of any run or, for districts, 3% of a mean load."""
    measures = [option.measures for result in results for option in result.front]
    if "finish" in measures[0]:
        return "finish", 1.03 * min(plan["finish"] for plan in measures)
    work = sum(field["work"] for field in farm.districts_problem()["fields"])
    return "imbalance", 0.03 * work / farm.districts


def threads(seeds: range) -> Iterator[str]:
    settings = [(1, 1.0), (2, 0.6), (1, 0.6)]
    titles = (f"{count} thread(s), {share:g} of the time" for count, share in settings)
    yield tables.head("problem", "seconds", *titles)
    for farm, seconds in ((COOPERATIVE, 2), (CONTRACTOR, 5)):
        for document in (farm.districts_problem(), farm.schedule_problem()):
            problem = parse_problem(document)
            series = [
                [solve(problem, seconds=seconds * share, threads=count, seed=s) for s in seeds]
                for count, share in settings
            ]
            bound = common_bound(farm, [result for results in series for result in results])
            travel = [travel_of(results, *bound) for results in series]
            cells = (tables.span([km / fmean(travel[0]) for km in kms]) for kms in travel)
            yield tables.row([f"{farm.fields} fields, {problem.kind}", seconds, *cells])


def growth(seeds: range) -> Iterator[str]:
    """With time in proportion to the fields, how far is each size from a long run?"""
    yield tables.head("fields", "machines", "seconds", "earliest finish", "travel")
    for farm in (COOPERATIVE, CONTRACTOR, REGION):
        problem, seconds = parse_problem(farm.schedule_problem()), farm.fields / 500
        long_run = timed.solve(problem, 10 * seconds, seed=0)
        for budget in (seconds, 3 * seconds):
            results = [long_run, *(timed.solve(problem, budget, seed) for seed in seeds)]
            finishes = [min(plan.measures["finish"] for plan in run.front) for run in results]
            travel = travel_of(results, *common_bound(farm, [long_run]))
            cells = (tables.span([x / best for x in rest]) for best, *rest in (finishes, travel))
            yield tables.row([farm.fields, farm.machines, f"{budget:g}", *cells])


def deadline(seeds: range) -> Iterator[str]:
    yield tables.head("fields", "budget (s)", "time taken / budget")
    for farm, seconds in ((COOPERATIVE, 0.1), (COOPERATIVE, 0.5), (CONTRACTOR, 0.5), (LIMIT, 2)):
        shares = []
        for document in (farm.districts_problem(), farm.schedule_problem()):
            for seed in seeds:
                result = timed.solve(parse_problem(document), seconds, seed)
                Checker(document).measures(result.front[result.recommended].routes)
                shares.append(result.seconds / seconds)
        yield tables.row([farm.fields, seconds, tables.span(shares, 2)])


def _peak_megabytes() -> float:
    solve(parse_problem(LIMIT.schedule_problem()), seconds=10, threads=2)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def memory(_: range) -> Iterator[str]:
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh_process:
        peak = fresh_process.submit(_peak_megabytes).result()
    yield f"{LIMIT.fields} fields, {LIMIT.machines} machines, two threads: {peak:.0f} MB at most"


def main() -> None:
    parts = {part.__name__: part for part in (memory, deadline, threads, growth)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    warm_up(lambda: print("Compiling the search."))
    for name in [arguments.only] if arguments.only else parts:
        print(f"\n## {name}\n")
        for line in parts[name](range(1, arguments.seeds + 1)):
            print(line, flush=True)


if __name__ == "__main__":
    main()
