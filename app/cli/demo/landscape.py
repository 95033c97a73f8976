"""The demo's landscape is made of blocks between farm tracks, cut into strips."""

import random
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

import numpy as np
import shapely
from pyproj import Proj
from shapely import MultiPoint, Polygon
from shapely.geometry import mapping

# Coordinates are metres east and north of a point in the Magdeburg Börde.
_LOCAL = Proj(proj="aeqd", lat_0=52.03, lon_0=11.42, ellps="WGS84")
YARDS_M = {"Mill Yard": (-2500, 900), "Church Yard": (2400, 1300), "Brook Yard": (300, -1500)}
_BLOCK_M = 640
_TRACK_M = 9
_VILLAGE_M = 330

_FIRST_WORDS = "Long Upper Lower Far Home Mill Church Brook Oak Ash Stony Lark Hare Marl Well Fox"
_SECOND_WORDS = "Acre Field Piece Furlong Close Ground Bank Rise Leys Corner"


def lat_lon(east_m: float, north_m: float) -> tuple[float, float]:
    lon, lat = _LOCAL(east_m, north_m, inverse=True)
    return lat, lon


def fields(count: int, rng: random.Random) -> list[tuple[str, Polygon]]:
    """Each field is a name and a strip. The members' land thins out far from a yard."""
    strips = [strip for block in _blocks(rng) for strip in _strips(block, rng)]
    yards = MultiPoint(list(YARDS_M.values()))
    usable = [
        strip for strip in strips if strip.area > 25_000 and strip.distance(yards) > _VILLAGE_M
    ]
    usable.sort(key=lambda strip: rng.random() * (strip.distance(yards) + 1500))
    names = [" ".join(words) for words in product(_FIRST_WORDS.split(), _SECOND_WORDS.split())]
    return list(zip(rng.sample(names, count), usable[:count], strict=True))


def boundary(strip: Polygon) -> dict[str, Any]:
    return mapping(shapely.transform(strip, _to_degrees))


def _to_degrees(metres: np.ndarray) -> np.ndarray:
    return np.column_stack(_LOCAL(metres[:, 0], metres[:, 1], inverse=True))


def _blocks(rng: random.Random) -> Iterator[Polygon]:
    """The blocks have four sides, and lie on a skewed, uneven grid of farm tracks."""
    corners = {
        (i, j): (
            _BLOCK_M * (i + 0.16 * j + rng.uniform(-0.17, 0.17)),
            _BLOCK_M * (j - 0.11 * i + rng.uniform(-0.17, 0.17)),
        )
        for i, j in product(range(-9, 10), range(-7, 8))
    }
    for i, j in product(range(-9, 9), range(-7, 7)):
        block = Polygon(
            [corners[i, j], corners[i + 1, j], corners[i + 1, j + 1], corners[i, j + 1]]
        )
        if abs(block.centroid.x) < 4100 and abs(block.centroid.y) < 2600:
            yield block


def _strips(block: Polygon, rng: random.Random) -> Iterator[Polygon]:
    turn = rng.randrange(2)
    a, b, c, d = np.roll(np.array(block.exterior.coords[:4]), turn, axis=0)
    widths = [rng.uniform(1, 3) for _ in range(rng.randint(2, 6))]
    cuts = np.cumsum([0, *widths]) / sum(widths)
    for near, far in pairwise(cuts):
        ring = [a + near * (b - a), a + far * (b - a), d + far * (c - d), d + near * (c - d)]
        yield Polygon(ring).buffer(-_TRACK_M, join_style="mitre")
