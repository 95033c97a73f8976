"""The ablation shows what each part of the default algorithm earns."""

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial

from benchmarks.optimizer import tables
from benchmarks.optimizer.cases import Farm
from benchmarks.optimizer.experiments import setting
from benchmarks.optimizer.experiments.indicators import Hypervolume
from benchmarks.optimizer.experiments.setting import Front
from optimizer import Problem, parse_problem
from optimizer.budget import Budget
from optimizer.search import search
from optimizer.variants import Variant

VARIANTS = {
    "`nnitsa`": Variant(),
    "no tabu local search": Variant(tabu_search=False),
    "no tabu mutation": Variant(tabu_mutation=False),
    "no immune loop": Variant(immune=False),
}
JUDGED = ("travel", "imbalance", "finish", "moved")


def problems() -> Iterator[tuple[str, Problem, float]]:
    yield "36 fields, districts", parse_problem(setting.farm(1).districts_problem()), 0.5
    yield "36 fields, breakdown", parse_problem(setting.after_breakdown(3, {"M1"}, 3).problem), 0.5
    yield "300 fields, districts", parse_problem(Farm(300, 12).districts_problem()), 1.0
    yield "300 fields, schedule", parse_problem(Farm(300, 12).schedule_problem()), 1.0


def front(problem: Problem, variant: Variant, seconds: float, seed: int) -> Front:
    result = search(problem, variant, Budget(seconds, None), seed, threads=1)
    return setting.front_of(result, [name for name in JUDGED if name in problem.objectives])


def report(seeds: range, pool: Executor) -> Iterator[str]:
    rows = [tables.head("case", "seconds", *VARIANTS)]
    for name, problem, seconds in problems():
        series = [
            list(pool.map(partial(front, problem, variant, seconds), seeds))
            for variant in VARIANTS.values()
        ]
        hypervolume = Hypervolume(points for fronts in series for points in fronts)
        cells = (tables.span(list(map(hypervolume, fronts))) for fronts in series)
        rows.append(tables.row([name, f"{seconds:g}", *cells]))
    yield "# Parts switched off"
    yield f"Hypervolume without the spread, over {len(seeds)} seeds."
    yield "\n".join(rows)
