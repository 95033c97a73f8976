"""Among equal plans, drivers keep their order."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from optimizer.kernels.state import Array
from optimizer.model import Model
from optimizer.selection import EQUAL


def keep_order(model: Model, tour: Array, columns: list[int]) -> Array:
    """Undo each change to the order in force that gains nothing in these measures."""
    km, score = model.instance.km, model.score(tour)[columns]
    for route, fields in enumerate(model.routes_of(tour)):
        base = [model.n + route]
        ring = np.concatenate([base, fields, base])
        ranks = np.where(model.keepers[fields] == route, model.listed[fields], -1)
        if np.all(np.diff(ranks[ranks >= 0]) > 0):
            continue
        for start, stretch in _reorderings(ring[1:-1], model, route):
            old = ring[start : start + len(stretch) + 2]
            new = np.concatenate([old[:1], stretch, old[-1:]])
            if km[new[:-1], new[1:]].sum() > km[old[:-1], old[1:]].sum() + EQUAL:
                continue
            trial = tour.copy()
            trial[new[:-1]] = new[1:]
            if np.all(model.score(trial)[columns] <= score + EQUAL):
                tour, old[:] = trial, new
    return tour


def _ranks(fields: Array, model: Model, route: int) -> Array:
    """Each field's place in the order in force; a newcomer shares that of the field before it."""
    kept = model.keepers[fields] == route
    leader = np.maximum.accumulate(np.where(kept, np.arange(len(fields)), -1))
    return np.where(leader >= 0, model.listed[fields[leader]], -1)


def _reorderings(fields: Array, model: Model, route: int) -> Iterator[tuple[int, Array]]:
    """Stretches to try, as (start, fields). The caller writes those it takes into `fields`."""
    yield 0, fields[_ranks(fields, model, route).argsort(kind="stable")]
    if _is_mostly_backwards(fields, model, route):
        yield 0, fields[::-1].copy()
    ranks = _ranks(fields, model, route)
    order = ranks.argsort(kind="stable")
    # The shortest stretches that can be put in order without touching the rest.
    stops = np.flatnonzero(np.maximum.accumulate(order) == np.arange(len(order))) + 1
    for start, stop in pairwise([0, *stops.tolist()]):
        if stop - start > 1:
            yield start, fields[order[start:stop]]
        if stop - start > 2 and _is_mostly_backwards(fields[start:stop], model, route):
            yield start, fields[start:stop][::-1].copy()


def _is_mostly_backwards(fields: Array, model: Model, route: int) -> bool:
    ranks = model.listed[fields[model.keepers[fields] == route]]
    return bool(np.sign(np.diff(ranks)).sum() < 0)
