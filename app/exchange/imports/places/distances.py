"""These distances are rough, but exact enough to tell near from far."""

import math
from collections.abc import Sequence

from shapely.geometry.base import BaseGeometry

LonLat = tuple[float, float]

NEAR_KM = 300  # A contractor's customers are no farther than this from the rest of the farm.
_KM_PER_DEGREE = 111.2


def km_between(start: LonLat, end: LonLat) -> float:
    across = (start[0] - end[0] + 180) % 360 - 180
    shrinking = math.cos(math.radians((start[1] + end[1]) / 2))
    return _KM_PER_DEGREE * math.hypot(across * shrinking, start[1] - end[1])


def km_to(farm: Sequence[LonLat], point: LonLat) -> float:
    return min((km_between(point, place) for place in farm), default=math.inf)


def overlap(first: BaseGeometry, second: BaseGeometry) -> tuple[float, float]:
    """Return the land that the two share, as a part of their union and of the smaller one."""
    if not (shared := first.intersection(second).area):
        return 0, 0
    return shared / (first.area + second.area - shared), shared / min(first.area, second.area)
