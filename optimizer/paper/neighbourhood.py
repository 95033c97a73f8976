"""The moves of the paper's tabu operator.

A move is a row (field, label, other field, label). A move of one field names it twice.
"""

from itertools import combinations

import numpy as np

from optimizer.kernels.state import Array
from optimizer.paper.encoding import Encoding

BOUNDARY_PAIRS = 5  # k
MOST_MOVES = 1000  # a larger neighbourhood is sampled; the paper's case has 702 moves


def moves(encoding: Encoding, labels: Array) -> Array:
    """(moves, 4): the allowed moves from an antibody."""
    find = _boundary_moves if encoding.model.districting else _machine_moves
    found = find(encoding, labels)
    field, label, other, other_label = found.T
    allowed = encoding.allowed[field, label] & encoding.allowed[other, other_label]
    return np.asarray(encoding.rng.permutation(found[allowed & (label != labels[field])]))[
        :MOST_MOVES
    ]


def _migrations(fields: Array, labels: Array) -> Array:
    return np.column_stack([fields, labels, fields, labels])


def _swaps(fields: Array, others: Array, labels: Array) -> Array:
    return np.column_stack([fields, labels[others], others, labels[fields]])


def _boundary_moves(encoding: Encoding, labels: Array) -> Array:
    """Migrate or swap the fields of the k closest pairs between each two districts."""
    model = encoding.model
    members = [np.flatnonzero(labels == district) for district in range(model.m)]
    found = [np.empty((0, 4), np.int64)]
    borders = list(combinations(members, 2))
    for border in encoding.rng.permutation(len(borders))[: MOST_MOVES // (3 * BOUNDARY_PAIRS)]:
        ours, theirs = borders[border]
        km = model.instance.km[np.ix_(ours, theirs)].ravel()
        closest = km.argpartition(min(BOUNDARY_PAIRS, len(km)) - 1)[:BOUNDARY_PAIRS]
        fields, others = ours[closest // len(theirs)], theirs[closest % len(theirs)]
        found += [_migrations(fields, labels[others]), _migrations(others, labels[fields])]
        found.append(_swaps(fields, others, labels))
    return np.unique(np.concatenate(found), axis=0)


def _machine_moves(encoding: Encoding, labels: Array) -> Array:
    """Swap two fields' machines, or give a field to a machine of its own or another district."""
    model, rng = encoding.model, encoding.rng
    if model.n * (model.n - 1) // 2 <= MOST_MOVES:
        fields, others = np.triu_indices(model.n, 1)
    else:
        fields, others = rng.integers(model.n, size=(2, MOST_MOVES))
    givers = rng.permutation(model.n)[: MOST_MOVES // 4]
    homes = np.array([model.districts.get(o.district or "", -1) for o in model.problem.owners])
    at_home = homes == model.instance.sites["district"][givers, None]
    draws = (1 + rng.random(at_home.shape)) * (np.arange(model.m) != labels[givers, None])
    handovers = [
        _migrations(givers, (draws * side).argmax(axis=1))[(draws * side).any(axis=1)]
        for side in (at_home, ~at_home)
    ]
    return np.concatenate([_swaps(fields, others, labels), *handovers])
