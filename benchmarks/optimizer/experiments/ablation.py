"""The ablation shows what the tabu operator, immune selection and memory earn."""

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial

import numpy as np

from benchmarks.optimizer import tables, timed
from benchmarks.optimizer.calm import after_breakdown
from benchmarks.optimizer.cases import Farm
from benchmarks.optimizer.checker import Document
from benchmarks.optimizer.experiments import setting
from benchmarks.optimizer.experiments.setting import Front
from optimizer import Result, parse_problem, solve
from optimizer.variants import Variant

MARGINS = (0.01, 0.03, 0.1)
COOPERATIVE = Farm(300, 12)
DEFAULT = Variant()
PARTS = {
    "no tabu operator": Variant(tabu=False),
    "no selection or memory": Variant(immune=False),
}
Run = tuple[Document, float, Variant]  # with its seconds


def _solved(document: Document) -> Result:
    return solve(parse_problem(document), generations=200)


def _in_force(document: Document, result: Result) -> Document:
    """The recommended plan is put in force."""
    fields = {field["id"]: field for field in document["fields"]}
    routes = result.front[result.recommended].routes.items()
    listed = [fields[name] | {"machine": machine} for machine, route in routes for name in route]
    return {**document, "fields": listed}


def replans() -> Iterator[tuple[str, Document, Result]]:
    """Each re-plan comes with the front that it may remember."""
    schedule = COOPERATIVE.schedule_problem()
    first = _solved(schedule)
    plan = first.front[first.recommended]
    broken = after_breakdown(schedule, plan.routes, "M1", plan.measures["finish"] / 5)
    yield "a breakdown", broken, first
    second = _solved(broken)
    broken = _in_force(broken, second)
    delayed, *others = broken["machines"]
    machines = [delayed | {"free_h": delayed["free_h"] + 1}, *others]
    yield "an hour's delay", {**broken, "machines": machines}, second
    repaired = schedule["machines"][0] | {"free_h": plan.measures["finish"] / 5 + 1}
    yield "a quick repair", {**broken, "machines": [repaired, *broken["machines"]]}, first


def cases() -> Iterator[tuple[str, dict[str, Run]]]:
    for name, farm, seconds in (
        ("300 fields, 12 machines", COOPERATIVE, 2),
        ("2,000 fields, 100 machines", Farm(2000, 100, districts=12, depots=8), 3),
    ):
        document, variants = farm.schedule_problem(), {"`nnitsa`": DEFAULT, **PARTS}
        yield name, {title: (document, seconds, variant) for title, variant in variants.items()}
    for name, cold, earlier in replans():
        warm = {**cold, "earlier_plans": [option.routes for option in earlier.front]}
        runs = {
            "with memory": (warm, 0.5, DEFAULT),
            "no selection or memory": (warm, 0.5, PARTS["no selection or memory"]),
            "no memory": (cold, 1.5, DEFAULT),
        }
        yield f"re-plan after {name}", runs


def front(run: Run, seed: int) -> Front:
    document, seconds, variant = run
    result = timed.solve(parse_problem(document), seconds, seed, variant)
    return setting.front_of(result, ("finish", "travel"))


def _figures(points: Front, earliest: float) -> list[float]:
    """A front has an earliest finish, and a least travel under each cap."""
    finish, travel = points.T
    caps = (earliest * (1 + margin) for margin in MARGINS)
    return [finish.min(), *(travel[finish <= cap].min(initial=np.inf) for cap in caps)]


def report(seeds: range, pool: Executor) -> Iterator[str]:
    caps = (f"travel, cap +{margin:.0%}" for margin in MARGINS)
    rows = [tables.head("case", "search", "seconds", "earliest finish", *caps)]
    for name, runs in cases():
        series = [list(pool.map(partial(front, run), seeds)) for run in runs.values()]
        earliest = min(points[:, 0].min() for fronts in series for points in fronts)
        figures = np.array([[_figures(points, earliest) for points in fronts] for fronts in series])
        figures /= figures.min(axis=(0, 1))
        for (title, (_, seconds, _)), columns in zip(runs.items(), figures, strict=True):
            rows.append(tables.row([name, title, seconds, *map(tables.span, columns.T.tolist())]))
    yield "# Parts switched off"
    yield (
        f"Each figure is over the best of any run on its case, with {len(seeds)} seeds. Caps\n"
        "count from the earliest finish of any run, and `inf` means no plan under the cap."
    )
    yield "\n".join(rows)
