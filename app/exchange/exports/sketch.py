"""This module lays out the small SVG map on a work sheet, with north up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry import shape

from app.core import units
from app.farm.boundary import polygons_of
from app.timeline.grid import Spot

WIDTH, HEIGHT = 560, 300
_MARGIN = 32
_KM_PER_DEGREE = 111.2
_MIN_SPAN_KM = 0.5
_NUMBER_SIZE = 12.5
Points = NDArray[np.float64]
# A number stands on its stop or on one of two rings around it. The nearest place comes first.
_LABEL_OFFSETS = _NUMBER_SIZE * np.array(
    [
        (ring * math.cos(angle), ring * math.sin(angle))
        for ring in (0, 1.1, 1.9)
        for angle in np.arange(12) * math.tau / 12
    ]
)


@dataclass(frozen=True)
class Sketch:
    outlines: list[str]  # Each outline is an SVG path.
    depot: list[float]
    stops: list[list[float]]
    numbers: list[list[float]]  # These are the positions of the stops' numbers.
    scale_km: float
    scale_decimals: int
    scale_length: float
    width: int = WIDTH
    height: int = HEIGHT


def sketch_of(depot: Spot, stops: Sequence[Spot], boundaries: Sequence[dict[str, Any]]) -> Sketch:
    spots = np.array([(spot.lon, spot.lat) for spot in (depot, *stops)])
    polygons = [polygon for boundary in boundaries for polygon in polygons_of(shape(boundary))]
    to_km = _KM_PER_DEGREE * np.array([math.cos(math.radians(depot.lat)), -1])
    extent = np.vstack([spots, shapely.get_coordinates(polygons)]) * to_km
    middle = (extent.min(axis=0) + extent.max(axis=0)) / 2
    size = np.array([WIDTH, HEIGHT])
    per_km = float(((size - 2 * _MARGIN) / np.maximum(np.ptp(extent, axis=0), _MIN_SPAN_KM)).min())

    def placed(degrees: Points) -> Points:
        points: Points = ((degrees * to_km - middle) * per_km + size / 2).round(1)
        return points

    outlines = [_path(shapely.transform(polygon, placed).simplify(0.3)) for polygon in polygons]
    unit = units.unit("km")
    scale = _round_below(unit.from_metric(WIDTH / 4 / per_km))
    scale_km, decimals = unit.to_metric(scale), max(0, -math.floor(math.log10(scale)))
    home, *marks = placed(spots).tolist()
    return Sketch(
        outlines,
        home,
        marks,
        _label_positions(marks),
        scale_km,
        decimals,
        round(scale_km * per_km, 1),
    )


def _label_positions(marks: list[list[float]]) -> list[list[float]]:
    """A number that would hide an earlier one moves aside, if there is room."""
    placed = np.array(marks)
    for index in range(1, len(marks)):
        places = placed[index] + _LABEL_OFFSETS
        gaps = np.linalg.norm(places[:, None] - placed[:index], axis=2).min(axis=1)
        placed[index] = places[np.argmax(gaps >= _NUMBER_SIZE)]
    numbers: list[list[float]] = placed.round(1).tolist()
    return numbers


def _path(polygon: shapely.Geometry) -> str:
    rings = (shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(polygon))
    return "".join(f"M{' '.join(f'{x},{y}' for x, y in ring)}Z" for ring in rings)


def _round_below(number: float) -> float:
    power = 10.0 ** math.floor(math.log10(number))
    return max(step * power for step in (1, 2, 5) if step == 1 or step * power <= number)
