"""The optimizer wants ids that are unique across kinds, so each gets a letter.

F is a field or a task, D a depot, M a machine and P the place where a machine stands.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from app.timeline.grid import Grid, Spot


def point(name: str, spot: Spot, grid: Grid) -> dict[str, Any]:
    x, y = grid.xy(spot)
    return {"id": name, "x": x * (grid.detour or 1), "y": y * (grid.detour or 1)}


def geometry(spots: Sequence[Spot], grid: Grid) -> dict[str, Any]:
    """Return the keys that say how far apart depots, fields and places are, in that order."""
    if grid.roads:
        return {"distances": grid.matrix(spots).tolist()}
    return {"metric": "euclidean" if grid.detour else "manhattan"}


def ids_in(names: Iterable[str]) -> list[int]:
    return [int(name.removeprefix("F")) for name in names]
