"""The neighbourhood holds the moves of the paper's tabu operator.

A move is a row (field, label, partner, label). A move of one field names it twice.
"""

from itertools import combinations

import numpy as np

from optimizer.kernels.state import Array
from optimizer.paper.encoding import Encoding

BOUNDARY_PAIRS = 5  # k
MAX_MOVES = 1000  # a larger neighbourhood is sampled; the paper's case has 702 moves


def moves(encoding: Encoding, labels: Array) -> Array:
    """The rows (moves, 4) are the allowed moves from an antibody."""
    find = _boundary_moves if encoding.model.districting else _machine_moves
    found = find(encoding, labels)
    field, label, partner, partner_label = found.T
    allowed = encoding.allowed[field, label] & encoding.allowed[partner, partner_label]
    return np.asarray(encoding.rng.permutation(found[allowed & (label != labels[field])]))[
        :MAX_MOVES
    ]


def _migrations(fields: Array, labels: Array) -> Array:
    return np.column_stack([fields, labels, fields, labels])


def _swaps(fields: Array, partners: Array, labels: Array) -> Array:
    return np.column_stack([fields, labels[partners], partners, labels[fields]])


def _boundary_moves(encoding: Encoding, labels: Array) -> Array:
    """The fields of the k closest pairs between each two districts migrate or swap."""
    model = encoding.model
    members = [np.flatnonzero(labels == district) for district in range(model.m)]
    found = [np.empty((0, 4), np.int64)]
    borders = list(combinations(members, 2))
    for border in encoding.rng.permutation(len(borders))[: MAX_MOVES // (3 * BOUNDARY_PAIRS)]:
        ours, theirs = borders[border]
        km = model.instance.km[np.ix_(ours, theirs)].ravel()
        closest = km.argpartition(min(BOUNDARY_PAIRS, len(km)) - 1)[:BOUNDARY_PAIRS]
        fields, partners = ours[closest // len(theirs)], theirs[closest % len(theirs)]
        found += [_migrations(fields, labels[partners]), _migrations(partners, labels[fields])]
        found.append(_swaps(fields, partners, labels))
    return np.unique(np.concatenate(found), axis=0)


def _machine_moves(encoding: Encoding, labels: Array) -> Array:
    """Two fields swap machines, or one goes to a machine of its own or another district."""
    model, rng = encoding.model, encoding.rng
    if model.n * (model.n - 1) // 2 <= MAX_MOVES:
        fields, partners = np.triu_indices(model.n, 1)
    else:
        fields, partners = rng.integers(model.n, size=(2, MAX_MOVES))
    givers = rng.permutation(model.n)[: MAX_MOVES // 4]
    homes = np.array(
        [model.districts.get(vehicle.district or "", -1) for vehicle in model.problem.vehicles]
    )
    at_home = homes == model.instance.sites["district"][givers, None]
    draws = (1 + rng.random(at_home.shape)) * (np.arange(model.m) != labels[givers, None])
    handovers = [
        _migrations(givers, (draws * side).argmax(axis=1))[(draws * side).any(axis=1)]
        for side in (at_home, ~at_home)
    ]
    return np.concatenate([_swaps(fields, partners, labels), *handovers])
