"""Robustness RT (Eq. 10) is set against the number of broken machines (the paper's Fig. 14)."""

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial
from statistics import median

from plotly.subplots import make_subplots

from benchmarks.optimizer import tables
from benchmarks.optimizer.experiments import figures, setting
from optimizer import parse_problem, solve

HOURS = (3, 5)
FAILING = ("M1", "M5", "M9", "M2", "M6", "M10")  # in this order: the districts take turns
COUNTS = range(1, len(FAILING) + 1)
SEEDS = 3  # a front's least travel hardly depends on the seed
VIEWS = {
    "The paper's objectives, least RT": setting.PAPER_OBJECTIVES,
    "All five objectives, least RT": {},
}


def least_rt(depots: int, hour: float, broken: int, view: str, seed: int) -> float:
    """The machines are alike, so road fuel is in proportion to kilometres."""
    before = setting.first_plan(depots)[1].measures["travel"]
    document, driven = setting.after_breakdown(depots, FAILING[:broken], hour)
    problem = parse_problem({**document, **VIEWS[view]})
    algorithm, generations = (
        ("nnitsa-paper", setting.GENERATIONS) if VIEWS[view] else ("nnitsa", 50)
    )
    result = solve(problem, generations=generations, seed=seed, algorithm=algorithm)
    return (driven + min(option.measures["travel"] for option in result.front)) / before - 1


def report(seeds: range, pool: Executor) -> Iterator[str]:
    figure = make_subplots(1, 2, subplot_titles=list(VIEWS), shared_yaxes=True)
    yield "# Robustness"
    yield f"Medians of {len(seeds[:SEEDS])} seeds."
    for panel, view in enumerate(VIEWS, 1):
        rows = [tables.head("depots", "hour", *(f"{count} broken" for count in COUNTS))]
        for depots, colour in zip(setting.DEPOTS, figures.COLOURS, strict=False):
            for hour, dash in zip(HOURS, ("solid", "dot"), strict=True):
                values = [
                    median(pool.map(partial(least_rt, depots, hour, count, view), seeds[:SEEDS]))
                    for count in COUNTS
                ]
                rows.append(tables.row([depots, hour, *(f"{value:+.2f}" for value in values)]))
                name = f"{setting.counted(depots, 'depot')}, hour {hour}"
                style = {"line": {"color": colour, "dash": dash}, "showlegend": panel == 1}
                figure.add_scatter(x=list(COUNTS), y=values, name=name, row=1, col=panel, **style)
        yield f"## {view}\n\n" + "\n".join(rows)
    figure.update_xaxes(title="broken machines", dtick=1)
    figure.update_yaxes(title="RT", col=1)
    figures.save(figure, "robustness", height=420)
    yield "![RT against the number of broken machines](robustness.png)"
