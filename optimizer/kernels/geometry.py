"""These kernels compute distances and nearest neighbours."""

import math

from optimizer.kernels.jit import inline, kernel
from optimizer.kernels.state import Array


@kernel
def fill_distances(origins: Array, targets: Array, euclidean: bool, km: Array) -> None:
    """`km` (a, b) gets the distances from the points `origins` (2, a) to `targets` (2, b)."""
    for row in range(km.shape[0]):
        x, y = origins[0, row], origins[1, row]
        if euclidean:
            for column in range(km.shape[1]):
                km[row, column] = math.sqrt(
                    (targets[0, column] - x) ** 2 + (targets[1, column] - y) ** 2
                )
        else:
            for column in range(km.shape[1]):
                km[row, column] = abs(targets[0, column] - x) + abs(targets[1, column] - y)


@inline
def _gap(km: Array, sites: Array, prices: tuple[float, float], field: int, neighbour: int) -> float:
    gap = km[field, neighbour] + prices[0] * (sites[field].crop != sites[neighbour].crop)
    return float(gap + prices[1] * (sites[field].customer != sites[neighbour].customer))


@kernel
def fill_nearest(km: Array, sites: Array, prices: tuple[float, float], near: Array) -> None:
    """`near` (n, k) gets each field's k nearest fields, nearest first.

    Another crop, and another customer, make a field seem further off by `prices`, in kilometres.
    """
    fields, k = near.shape
    for field in range(fields):
        row, count, farthest = km[field], 0, math.inf
        # The scan goes outwards, because fields with close numbers tend to lie close together,
        # and fields at one point then get different neighbours.
        for step in range(1, fields):
            neighbour = field + (step + 1) // 2 if step % 2 else field - step // 2
            neighbour += fields if neighbour < 0 else -fields if neighbour >= fields else 0
            if row[neighbour] >= farthest:
                continue
            gap = _gap(km, sites, prices, field, neighbour)
            if gap >= farthest:
                continue
            count = min(count + 1, k)
            place = count - 1
            while place > 0 and _gap(km, sites, prices, field, near[field, place - 1]) > gap:
                near[field, place] = near[field, place - 1]
                place -= 1
            near[field, place] = neighbour
            if count == k:
                farthest = _gap(km, sites, prices, field, near[field, k - 1])
