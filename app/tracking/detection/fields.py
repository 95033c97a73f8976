"""These are a campaign's fields and machines, as the search for stays sees them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from app.tracking.detection.fixes import METRES_A_DEGREE, Floats, Mask, distances, metres

NO_FIELD = 0
# Machines turn and set up just outside a boundary, and boundaries are often a little off.
_MARGIN_M = 20.0
_EDGE_M = 6.0  # a machine this far inside may really be next door


class MachineProfile(NamedTuple):
    """A profile says how wide and how fast a machine works."""

    rate_ha_h: float
    width_m: float
    fastest_m_s: float  # any faster, it is only driving

    @classmethod
    def of(cls, rate_ha_h: float, width_m: float | None) -> Self:
        """A missing width is guessed generously, as if the machine averaged 3 km/h."""
        if width_m is None:
            return cls(rate_ha_h, min(max(rate_ha_h * 10 / 3, 3), 30), 18 / 3.6)
        return cls(rate_ha_h, width_m, min(max(4 * rate_ha_h * 10 / width_m, 15), 30) / 3.6)

    @property
    def usual_m_s(self) -> float:
        """Return its mean speed in a field, with turns and halts."""
        return self.rate_ha_h * 10 / self.width_m / 3.6


@dataclass(frozen=True, eq=False)
class Plot:
    """A plot is the ground of one field. Without a boundary, it is a circle around its point."""

    id: int
    lon: float
    lat: float
    area_ha: float
    boundary: BaseGeometry | None = None

    @property
    def reach_m(self) -> float:
        """The point may be a gate at the corner of a long field."""
        return 2 * math.sqrt(self.area_ha * 10_000) + _MARGIN_M

    @cached_property
    def ground(self) -> BaseGeometry:
        """Return its shape in metres from the field's point."""
        if self.boundary is None:
            ground: BaseGeometry = shapely.Point(0, 0).buffer(self.reach_m)
        else:
            ground = shapely.transform(self.boundary, self.local)
        shapely.prepare(ground)
        return ground

    @property
    def area_m2(self) -> float:
        return self.ground.area if self.boundary else self.area_ha * 10_000

    def local(self, lon_lat: Floats) -> Floats:
        return metres(lon_lat, np.array([self.lon, self.lat]))

    def is_near(self, lon_lat: Floats) -> Mask:
        return np.asarray(shapely.contains_xy(self._surround, self.local(lon_lat)))

    def is_well_inside(self, lon_lat: Floats) -> Mask:
        return np.asarray(shapely.contains_xy(self._core, self.local(lon_lat)))

    @cached_property
    def _surround(self) -> BaseGeometry:
        return self.ground.buffer(_MARGIN_M)

    @cached_property
    def _core(self) -> BaseGeometry:
        """A narrow field has a narrower edge."""
        return self.ground.buffer(-min(_EDGE_M, self.ground.area / self.ground.length / 3))


class FieldIndex:
    """The index finds the fields at a point."""

    def __init__(self, plots: Iterable[Plot]) -> None:
        self.plots = {plot.id: plot for plot in plots}
        # Where boundaries overlap, the smaller field is meant.
        by_size = sorted(self.plots.values(), key=lambda plot: (-plot.area_ha, plot.id))
        bounded = [plot for plot in by_size if plot.boundary]
        self._ids = np.array([plot.id for plot in bounded], dtype=int)
        self._tree = shapely.STRtree([plot.boundary for plot in by_size if plot.boundary])
        self._unbounded = [plot for plot in by_size if not plot.boundary]
        self._points = np.array([(plot.lon, plot.lat) for plot in self._unbounded]).reshape(-1, 2)
        self._reach_m = np.array([plot.reach_m for plot in self._unbounded])

    def fields_at(self, lon_lat: Floats) -> NDArray[np.int_]:
        """Return for each point the id of the field whose boundary holds it, or `NO_FIELD`."""
        points, found = self._tree.query(shapely.points(lon_lat), "intersects")
        order, ids = np.argsort(found, kind="stable"), np.full(len(lon_lat), NO_FIELD)
        ids[points[order]] = self._ids[found[order]]
        return ids

    def unbounded_at(self, lon_lat: Floats) -> int:
        """Return the field without a boundary that this one point most likely lies in."""
        far = distances(self._points, lon_lat) / self._reach_m
        return self._unbounded[int(far.argmin())].id if len(far) and far.min() < 1 else NO_FIELD

    def fields_near(self, lon_lat: Floats) -> list[int]:
        """Return the fields that a machine at this one point may be in."""
        degrees = _MARGIN_M / METRES_A_DEGREE / max(0.01, math.cos(math.radians(lon_lat[1])))
        found = self._ids[self._tree.query(shapely.Point(lon_lat), "dwithin", degrees)].tolist()
        around = np.flatnonzero(distances(self._points, lon_lat) < self._reach_m)
        bounded = [key for key in found if self.plots[key].is_near(lon_lat[None])[0]]
        return sorted(bounded + [self._unbounded[index].id for index in around])
