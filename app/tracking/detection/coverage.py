"""The ground that runs have covered is measured on a raster of the field."""

import math
from collections.abc import Iterable

import numpy as np
import shapely

from app.tracking.detection.fields import Plot
from app.tracking.detection.fixes import Floats, Mask

_LEAST_CELL_M = 2.0
_CELLS, _MOST_CELLS = 20_000, 1_000_000  # in the field, and in the box around its parts
# Noise and cut corners leave slivers between passes. One that is narrower than twice this, or than
# two working widths, is taken for covered.
_LEAST_SLACK_M = 9.0


class Raster:
    def __init__(self, plot: Plot) -> None:
        west, south, east, north = plot.ground.bounds
        box_m2 = (east - west) * (north - south)
        self._plot, self._corner = plot, np.array([west, south])
        self._cell_m = max(
            _LEAST_CELL_M, math.sqrt(plot.ground.area / _CELLS), math.sqrt(box_m2 / _MOST_CELLS)
        )
        counts = np.ceil((np.array([east, north]) - self._corner) / self._cell_m).astype(int)
        self._x, self._y = self._corner[:, None, None] + (np.indices(counts) + 0.5) * self._cell_m
        self._field: Mask = shapely.contains_xy(plot.ground, self._x, self._y)
        self._share_a_cell = plot.ground.area / plot.area_m2 / max(1, self._field.sum())

    def blank(self) -> Mask:
        return np.zeros_like(self._field)

    def trace(self, lines: Iterable[Floats]) -> Mask:
        """Return the cells that these lines of longitudes and latitudes pass through."""
        cells = self.blank()
        for line in map(self._plot.local, lines):
            along = np.cumulative_sum(np.hypot(*np.diff(line, axis=0).T), include_initial=True)
            marks = np.arange(0, along[-1] + self._cell_m, self._cell_m / 2)
            points = np.column_stack([np.interp(marks, along, axis) for axis in line.T])
            index = ((points - self._corner) // self._cell_m).astype(int)
            cells[tuple(index.clip(0, np.array(cells.shape) - 1).T)] = True
        return cells

    def covered(self, trace: Mask, width_m: float) -> Mask:
        slack = round(max(_LEAST_SLACK_M, width_m) / self._cell_m) or 1
        reach = round(max(0.0, width_m / self._cell_m - 1) / 2) + slack
        return self._field & ~_grown(self._field & ~_grown(trace, reach), slack)

    def share(self, cells: Mask) -> float:
        """Return these cells' share of the field. Without a boundary, it can exceed 1."""
        return float(cells.sum() * self._share_a_cell)

    def enclosed(self, cells: Mask) -> Mask:
        """Return the field's cells within the convex hull of these."""
        ends = cells & (np.diff(cells, prepend=False) | np.diff(cells, append=False))
        hull = shapely.MultiPoint(np.column_stack([self._x[ends], self._y[ends]])).convex_hull
        within: Mask = shapely.intersects_xy(hull, self._x, self._y)
        return self._field & (cells | within)


def _grown(cells: Mask, steps: int) -> Mask:
    """Dilate the cells. Crosses and squares take turns, which makes nearly a disc."""
    for step in range(steps):
        wide = cells.copy()
        wide[1:] |= cells[:-1]
        wide[:-1] |= cells[1:]
        source = wide.copy() if step % 2 else cells
        wide[:, 1:] |= source[:, :-1]
        wide[:, :-1] |= source[:, 1:]
        cells = wide
    return cells
