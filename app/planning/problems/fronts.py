"""The options of several searches are made into one front here."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.planning.options import ScheduleOption

MOST_OPTIONS = 100
_ROUNDING = 1e-6


class Options(NamedTuple):
    offered: list[ScheduleOption]
    recommended: int


def front_of(
    options: Sequence[ScheduleOption], recommended: ScheduleOption, objectives: Sequence[str]
) -> Options:
    """The recommended option displaces those that beat it, but for the best in some measure."""
    options = [recommended, *options]
    values = np.array([[option.measures[name] for name in objectives] for option in options])
    covers = (values[:, None] <= values + _ROUNDING).all(axis=2)
    # Of two with the same measures, the first stays.
    beats = covers & ~np.tril(covers.T)
    rows = np.flatnonzero(~beats.any(axis=0))
    finishes = [option.finish.timestamp() if option.finish else 0 for option in options]
    columns = np.column_stack([values, finishes])
    best = rows[columns[rows].argmin(axis=0)]
    needed = {0, *best[columns[best].diagonal() < columns[0] - _ROUNDING].tolist()}

    def by_finish(row: int) -> tuple[float, float]:
        return options[row].measures["finish"], options[row].measures["travel"]

    others = sorted(set(rows[~beats[rows, 0]].tolist()) - needed, key=by_finish)
    count = min(len(others), MOST_OPTIONS - len(needed))
    spaced = [others[index * len(others) // count] for index in range(count)]
    kept = sorted([*needed, *spaced], key=by_finish)
    return Options([options[row] for row in kept], kept.index(0))
