"""What goes into a search and what comes out. Kilometres, hours, and work in any one unit."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

DISTRICT_MEASURES = ("travel", "imbalance")
SCHEDULE_MEASURES = ("travel", "finish", "spread", "moved", "late")


class ProblemError(ValueError):
    """The problem is malformed or has no solution. The message names the input and the cause."""


@dataclass(frozen=True)
class Place:
    id: str
    x: float
    y: float


@dataclass(frozen=True)
class Field(Place):
    work: float
    allowed: frozenset[str] | None = None
    district: str | None = None
    setup_h: float = 0.0
    ready_h: float = 0.0
    due_h: float = math.inf
    machine: str | None = None  # who has it in the plan in force


@dataclass(frozen=True)
class Owner:
    """Whoever gets a route: a machine, or a district with its capacity as the rate."""

    id: str
    depot: str
    at: str
    rate: float
    speed: float = math.inf
    district: str | None = None
    free_h: float = 0.0
    working: bool = False


@dataclass(frozen=True, eq=False)
class Problem:
    """A checked problem, made by `parse_problem`."""

    kind: str  # "districts" or "schedule"
    depots: tuple[Place, ...]
    fields: tuple[Field, ...]
    places: tuple[Place, ...]
    owners: tuple[Owner, ...]
    metric: str
    distances: NDArray[np.float64] | None  # over depots, fields and places, in that order
    objectives: tuple[str, ...]
    slack: float | None
    move_km: float


@dataclass(frozen=True)
class Option:
    """One plan on the front."""

    routes: dict[str, list[str]]  # field ids in order, for every machine or district
    measures: dict[str, float]


@dataclass(frozen=True)
class Result:
    front: tuple[Option, ...]
    recommended: int  # index into the front
    seconds: float
