"""A grid gives places as kilometres east and north, and the distances between them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from pyproj import Geod

_EARTH = Geod(ellps="WGS84")
_FAR_DEGREES = 10


class Spot(NamedTuple):
    lat: float
    lon: float
    task_id: int | None = None
    # For a spot out on a road: its two ends, each with the kilometres to there.
    exits: tuple[tuple[float, float, float], ...] = ()


class RoadTable:
    """Each cell has the kilometres from the row's place to the column's, or NaN if unknown."""

    def __init__(self, places: Sequence[tuple[float, float]], km: NDArray[np.float32]) -> None:
        self.index = {place: number for number, place in enumerate(places)}
        self.matrix = km

    def km(self, origin: Spot, goal: Spot) -> float | None:
        column = self.index.get(goal[:2])
        ways = [
            to_exit + float(self.matrix[row, column])
            for lat, lon, to_exit in origin.exits or [(origin.lat, origin.lon, 0.0)]
            if column is not None and (row := self.index.get((lat, lon))) is not None
        ]
        return min((km for km in ways if not math.isnan(km)), default=None)


def _wrapped(degrees: float) -> float:
    return (degrees + 180) % 360 - 180


def part_way(origin: Spot, goal: Spot, share: float) -> Spot:
    lon = _wrapped(origin.lon + share * _wrapped(goal.lon - origin.lon))
    return Spot(origin.lat + share * (goal.lat - origin.lat), lon)


@dataclass(frozen=True)
class Grid:
    """The map is flat, and true to scale at its origin, the middle of a campaign."""

    lat: float
    lon: float
    detour: float | None = None  # times the straight line; None for the paper's right angles
    # Where it has no answer, the estimate holds.
    roads: RoadTable | None = field(default=None, compare=False)

    @classmethod
    def around(cls, spots: Sequence[Spot]) -> Self:
        """A place that is far from the rest is a mistake, and must not distort their distances."""
        middle = median([spot.lat for spot in spots] or [0.0])
        lats = [spot.lat for spot in spots if abs(spot.lat - middle) < _FAR_DEGREES] or [middle]
        return cls((min(lats) + max(lats)) / 2, spots[0].lon if spots else 0.0)

    @cached_property
    def _km_per_degree(self) -> tuple[float, float]:
        """Return them east and north, from the ellipsoid's two radii of curvature."""
        lat = math.radians(self.lat)
        squeeze = 1 - _EARTH.es * math.sin(lat) ** 2
        along_prime_vertical = math.radians(_EARTH.a / 1000) / math.sqrt(squeeze)
        along_meridian = along_prime_vertical * (1 - _EARTH.es) / squeeze
        return along_prime_vertical * math.cos(lat), along_meridian

    def xy(self, spot: Spot) -> tuple[float, float]:
        east, north = self._km_per_degree
        return _wrapped(spot.lon - self.lon) * east, (spot.lat - self.lat) * north

    def km(self, origin: Spot, goal: Spot) -> float:
        if self.roads and (by_road := self.roads.km(origin, goal)) is not None:
            return by_road
        east, north = self._km_per_degree
        across, up = _wrapped(goal.lon - origin.lon) * east, (goal.lat - origin.lat) * north
        return math.hypot(across, up) * self.detour if self.detour else abs(across) + abs(up)

    def matrix(self, spots: Sequence[Spot]) -> NDArray[np.float64]:
        """Return `km` from each of the spots to each, for a grid with a detour factor."""
        x, y = np.array([self.xy(spot) for spot in spots]).T
        km: NDArray[np.float64] = np.hypot(x[:, None] - x, y[:, None] - y) * (self.detour or 1)
        if roads := self.roads:
            known = [number for number, spot in enumerate(spots) if spot[:2] in roads.index]
            there = [roads.index[spots[number][:2]] for number in known]
            here, by_road = np.ix_(known, known), roads.matrix[np.ix_(there, there)]
            km[here] = np.where(np.isnan(by_road), km[here], by_road)
            for number, spot in enumerate(spots):
                if spot.exits:
                    km[number] = [0 if goal is spot else self.km(spot, goal) for goal in spots]
        return km
