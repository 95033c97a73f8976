"""Places on the earth as kilometres east and north, and the distance between them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from pyproj import Geod

_EARTH = Geod(ellps="WGS84")


class Spot(NamedTuple):
    lat: float
    lon: float
    field_id: int | None = None


def _wrapped(degrees: float) -> float:
    return (degrees + 180) % 360 - 180


def part_way(origin: Spot, goal: Spot, share: float) -> Spot:
    lon = _wrapped(origin.lon + share * _wrapped(goal.lon - origin.lon))
    return Spot(origin.lat + share * (goal.lat - origin.lat), lon)


@dataclass(frozen=True)
class Grid:
    """A flat map that is true to scale at its origin, the middle of a campaign."""

    lat: float
    lon: float

    @classmethod
    def around(cls, spots: Sequence[Spot]) -> Self:
        lats = [spot.lat for spot in spots] or [0.0]
        return cls((min(lats) + max(lats)) / 2, spots[0].lon if spots else 0.0)

    @cached_property
    def _km_per_degree(self) -> tuple[float, float]:
        """East and north, from the ellipsoid's two radii of curvature."""
        lat = math.radians(self.lat)
        squeeze = 1 - _EARTH.es * math.sin(lat) ** 2
        along_prime_vertical = math.radians(_EARTH.a / 1000) / math.sqrt(squeeze)
        return along_prime_vertical * math.cos(lat), along_prime_vertical * (
            1 - _EARTH.es
        ) / squeeze

    def xy(self, spot: Spot) -> tuple[float, float]:
        east, north = self._km_per_degree
        return _wrapped(spot.lon - self.lon) * east, (spot.lat - self.lat) * north

    def km(self, origin: Spot, goal: Spot) -> float:
        """The paper's right-angle distance."""
        east, north = self._km_per_degree
        return abs(_wrapped(goal.lon - origin.lon)) * east + abs(goal.lat - origin.lat) * north
