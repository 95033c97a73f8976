"""These types go into a search and come out. They count in kilometres, hours and units of work."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

DISTRICT_MEASURES = ("travel", "imbalance")
SCHEDULE_MEASURES = ("travel", "finish", "spread", "moved", "late")
CHANGEOVER_KEYS = ("crop", "customer")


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
    crop: str | None = None
    customer: str | None = None


@dataclass(frozen=True)
class Vehicle:
    """A vehicle drives one route. It is a machine, or a district whose capacity is its rate."""

    id: str
    depot: str
    at: str
    rate: float
    speed: float = math.inf
    district: str | None = None
    free_h: float = 0.0
    working: bool = False
    set_up_for: tuple[tuple[str, str | None], ...] = ()  # the changeover keys that it states
    off: tuple[tuple[float, float], ...] = ()  # from and to, in order
    returns_every_h: float = math.inf  # duty hours between two nights at its depot


@dataclass(frozen=True, eq=False)
class Problem:
    """A problem has been checked. Only `parse_problem` makes one."""

    kind: str  # "districts" or "schedule"
    depots: tuple[Place, ...]
    fields: tuple[Field, ...]
    places: tuple[Place, ...]
    vehicles: tuple[Vehicle, ...]
    metric: str
    distances: NDArray[np.float64] | None  # over depots, fields and places, in that order
    objectives: tuple[str, ...]
    slack: float | None
    move_km: float
    changeover_h: Mapping[str, float]  # for each of CHANGEOVER_KEYS
    changeover_km: Mapping[str, float]
    standing_km: float  # for each unit of work that stands ready for an hour
    keep_order: bool
    earlier_plans: tuple[Mapping[str, tuple[str, ...]], ...]  # field ids by machine id


@dataclass(frozen=True)
class Option:
    """An option is one plan on the front."""

    routes: dict[str, list[str]]  # field ids in order, for every machine or district
    measures: dict[str, float]


@dataclass(frozen=True)
class Result:
    front: tuple[Option, ...]
    recommended: int  # index into the front
    seconds: float
