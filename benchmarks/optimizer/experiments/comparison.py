"""NNITSA runs beside NNIA and NSGA-II (the paper's Tables 5 to 7 and 9 to 12, and Fig. 6)."""

import time
from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial
from statistics import fmean
from typing import NamedTuple

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from benchmarks.optimizer import tables, timed
from benchmarks.optimizer.experiments import figures, setting
from benchmarks.optimizer.experiments.indicators import Hypervolume, coverage
from benchmarks.optimizer.experiments.nsga2 import nsga2
from benchmarks.optimizer.experiments.setting import Front
from optimizer import Problem, parse_problem
from optimizer.budget import Budget
from optimizer.search import search
from optimizer.variants import ALGORITHMS as VARIANTS

SUBJECT = "nnitsa-paper"
ALGORITHMS = (SUBJECT, "nnia", "NSGA-II", "nnitsa")
SECONDS = 1.0
BUDGETS = {
    f"{setting.GENERATIONS} generations": (None, setting.GENERATIONS),
    f"{SECONDS:g} s": (SECONDS, None),
}


class Run(NamedTuple):
    front: Front
    seconds: float


Runs = dict[tuple[str, str], list[Run]]  # by budget and algorithm, one for each seed


def problems() -> Iterator[tuple[str, Problem]]:
    yield "Districts", parse_problem(setting.farm(1).districts_problem())
    for depots in setting.DEPOTS:
        document = setting.after_breakdown(depots, {"M1"}, hour=3).problem
        name = f"Breakdown, {setting.counted(depots, 'depot')}"
        yield name, parse_problem({**document, **setting.PAPER_OBJECTIVES})


def run(problem: Problem, budget: str, algorithm: str, seed: int) -> Run:
    seconds, generations = BUDGETS[budget]
    started = time.thread_time()
    if algorithm == "NSGA-II":
        front = nsga2(problem, seconds, generations, seed)
    else:
        limit = timed.ProcessorBudget(seconds) if seconds else Budget(None, generations)
        result = search(problem, VARIANTS[algorithm], limit, seed, threads=1)
        front = setting.front_of(result, problem.objectives)
    return Run(front, time.thread_time() - started)


def table(problem: Problem, runs: Runs) -> Iterator[str]:
    hypervolume = Hypervolume(result.front for series in runs.values() for result in series)
    least = (f"least {name}" for name in problem.objectives)
    yield tables.head(
        "budget", "algorithm", "C(P, it)", "C(it, P)", "hypervolume", *least, "plans", "seconds"
    )
    for (budget, algorithm), series in runs.items():
        fronts = [result.front for result in series]
        pairs = list(zip((result.front for result in runs[budget, SUBJECT]), fronts, strict=True))
        both_ways = [fmean(coverage(*pair[::way]) for pair in pairs) for way in (1, -1)]
        yield tables.row(
            [
                budget,
                algorithm,
                *("" if algorithm == SUBJECT else f"{share:.2f}" for share in both_ways),
                tables.span([hypervolume(front) for front in fronts]),
                tables.span([front[:, 0].min() for front in fronts], 1),
                tables.span([front[:, 1].min() for front in fronts]),
                f"{fmean(map(len, fronts)):.0f}",
                f"{fmean(result.seconds for result in series):.2f}",
            ]
        )


def plot(figure: go.Figure, panel: int, problem: Problem, runs: Runs) -> None:
    where = {"row": 1 + panel // 2, "col": 1 + panel % 2}
    for algorithm, colour, symbol in zip(ALGORITHMS, figures.COLOURS, figures.SYMBOLS, strict=True):
        travel, deviation = runs[next(iter(BUDGETS)), algorithm][0].front.T
        marker = {"color": colour, "symbol": symbol, "size": 4 if symbol == "circle" else 9}
        legend = {"name": algorithm, "showlegend": panel == 0}
        figure.add_scatter(x=travel, y=deviation, mode="markers", marker=marker, **legend, **where)
    unit = "ha" if problem.kind == "districts" else "h"
    figure.update_xaxes(title="travel (km)", **where)
    figure.update_yaxes(title=f"{problem.objectives[1]} ({unit})", type="log", dtick=1, **where)


def report(seeds: range, pool: Executor) -> Iterator[str]:
    cases = dict(problems())
    figure = make_subplots(2, 2, subplot_titles=list(cases), vertical_spacing=0.15)
    yield "# The algorithms compared"
    yield f"{len(seeds)} seeds. P is `{SUBJECT}`."
    for panel, (name, problem) in enumerate(cases.items()):
        runs = {
            (budget, algorithm): list(pool.map(partial(run, problem, budget, algorithm), seeds))
            for budget in BUDGETS
            for algorithm in ALGORITHMS
        }
        plot(figure, panel, problem, runs)
        yield f"## {name}\n\n" + "\n".join(table(problem, runs))
    figures.save(figure, "fronts", height=760)
    yield f"![The fronts of seed 1 after {setting.GENERATIONS} generations](fronts.png)"
