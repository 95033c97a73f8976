"""The paper's case has 36 fields, 3 districts, 12 like machines, and 1, 2 or 3 depots."""

from collections.abc import Collection
from functools import cache

import numpy as np
from numpy.typing import NDArray

from benchmarks.optimizer.cases import Breakdown, Farm, breakdown, within_districts
from benchmarks.optimizer.checker import Document
from optimizer import Option, Result, parse_problem, solve

DEPOTS = (1, 2, 3)
GENERATIONS = 300
PAPER_OBJECTIVES = {"objectives": ["travel", "spread"], "slack": None}

Front = NDArray[np.float64]  # (plans, objectives)


def farm(depots: int) -> Farm:
    return Farm(36, 12, depots=depots, shape="scattered", alike=True, mean_ha=14)


def _recommended(document: Document) -> Option:
    result = solve(parse_problem(document), generations=GENERATIONS)
    return result.front[result.recommended]


@cache
def first_plan(depots: int) -> tuple[Document, Option]:
    """The schedule problem comes with a plan that keeps each machine in its district."""
    schedule = farm(depots).schedule_problem(_recommended(farm(depots).districts_problem()).routes)
    return schedule, _recommended(within_districts(schedule))


def after_breakdown(depots: int, broken: Collection[str], hour: float) -> Breakdown:
    schedule, plan = first_plan(depots)
    return breakdown(schedule, plan.routes, broken, hour)


def front_of(result: Result, names: Collection[str]) -> Front:
    return np.array([[option.measures[name] for name in names] for option in result.front])


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
