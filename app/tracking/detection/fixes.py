"""One machine's fixes are thinned and rid of wild ones here, and told apart from standing still."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from app.timeline.calendar import HOUR, Instant, Span
from app.timeline.stays import SILENT_S

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

METRES_A_DEGREE = 111_200.0
# Many trackers send nothing while they stand. After longer, the machine may have been out and back.
LONGEST_QUIET_STAND_S = 3 * HOUR
_SAME_PLACE_M = 50.0
_STEP_S = 10.0
_WILD_M = 60.0
# A machine moves if it gets this far in this time. A phone's noise alone does not.
_MOVED_M, _MOVED_WITHIN_S = 20.0, 120.0


def metres(lon_lat: Floats, origin: Floats) -> Floats:
    """Return how far east and north of the origin, or of each one's own origin, the points lie."""
    east = ((lon_lat[..., 0] - origin[..., 0] + 180) % 360 - 180) * np.cos(
        np.radians(origin[..., 1])
    )
    return np.stack([east, lon_lat[..., 1] - origin[..., 1]], axis=-1) * METRES_A_DEGREE


def distances(first: Floats, second: Floats) -> Floats:
    apart: Floats = np.linalg.norm(metres(first, second), axis=-1)
    return apart


@dataclass(frozen=True)
class Fixes:
    """A machine's fixes are in the order of time. Step `i` leads from fix `i` to the next."""

    at: Floats
    lon_lat: Floats

    @classmethod
    def of(cls, rows: Iterable[Sequence[float]]) -> Self:
        """Each row is a time, a longitude and a latitude. Order and repeats do not matter."""
        table = np.array([tuple(row) for row in rows], dtype=float).reshape(-1, 3)
        table = table[np.lexsort(table.T[::-1])]
        return cls(table[:, 0], table[:, 1:])

    def between(self, start: Instant, end: Instant) -> "Fixes":
        return self._only(slice(*np.searchsorted(self.at, [start, end])))

    def cleaned(self) -> "Fixes":
        thinned = self._only(np.diff(self.at // _STEP_S, prepend=-math.inf) > 0)
        return thinned._only(~thinned._wild())

    @cached_property
    def step_m(self) -> Floats:
        return distances(self.lon_lat[1:], self.lon_lat[:-1])

    @cached_property
    def step_s(self) -> Floats:
        return np.diff(self.at)

    @cached_property
    def is_heard(self) -> Mask:
        """Tell for each step whether it is known what the machine did meanwhile."""
        stood = (self.step_m < _SAME_PLACE_M) & (self.step_s <= LONGEST_QUIET_STAND_S)
        return (self.step_s <= SILENT_S) | stood

    def heard_spans(self) -> list[Span]:
        """A lone fix makes a span of no length."""
        breaks = np.flatnonzero(~self.is_heard)
        starts, ends = [*self.at[:1], *self.at[breaks + 1]], [*self.at[breaks], *self.at[-1:]]
        return [(float(start), float(end)) for start, end in zip(starts, ends, strict=True)]

    def moving(self) -> Mask:
        """Tell for each step whether it is part of a move."""
        moves, anchor = np.zeros(len(self.step_s), dtype=bool), 0
        steps = metres(self.lon_lat[1:], self.lon_lat[:-1])
        points, at = [(0.0, 0.0), *np.cumsum(steps, axis=0).tolist()], self.at.tolist()
        for index, point in enumerate(points):
            if math.dist(point, points[anchor]) >= _MOVED_M:
                has_stood = at[index] - at[anchor] > _MOVED_WITHIN_S
                moves[index - 1 if has_stood else anchor : index] = True
                anchor = index
        return moves

    def _wild(self) -> Mask:
        """A wild fix lies far from both neighbours, farther than the machine goes in a step."""
        wild = np.zeros(len(self.at), dtype=bool)
        if len(self.at) >= 3:
            usual = np.median(sliding_window_view(np.pad(self.step_m, 4, "reflect"), 10), axis=1)
            jump = np.minimum(self.step_m[:-1], self.step_m[1:])
            direct = distances(self.lon_lat[2:], self.lon_lat[:-2])
            wild[1:-1] = jump > np.maximum(np.maximum(_WILD_M, 2.5 * usual), 1.5 * direct)
        return wild

    def _only(self, chosen: Mask | slice) -> "Fixes":
        return Fixes(self.at[chosen], self.lon_lat[chosen])


def stretches(mask: Mask) -> list[tuple[int, int]]:
    """Return where each unbroken stretch of true values begins, and the index after its end."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
