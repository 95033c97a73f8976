"""The paper's tabu operator is a short tabu search that relabels fields.

A move is a row (field, label, partner, label). A move of one field names it twice.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from optimizer.budget import Budget
from optimizer.kernels.state import Array
from optimizer.paper.encoding import Encoding

ITERATIONS = 5
TENURE = 3
BOUNDARY_PAIRS = 5  # k
MAX_MOVES = 1000  # a larger neighbourhood is sampled; the paper's case has 702 moves


class Step(NamedTuple):
    labels: Array
    value: float


class TabuSearch:
    """The search minimises the weighted sum of a score's columns."""

    def __init__(self, encoding: Encoding, weights: Array, budget: Budget) -> None:
        self._encoding, self._weights, self._budget = encoding, weights, budget

    def run(self, labels: Array) -> Array:
        """The best antibody met is returned, which is the first unless another is better."""
        return min(self.steps(labels, ITERATIONS), key=lambda step: step.value).labels

    def steps(self, labels: Array, iterations: int) -> Iterator[Step]:
        """After the start, each step makes the best move that is not tabu, uphill too."""
        least = float(self._encoding.decode(labels[None])[1][0] @ self._weights)
        yield Step(labels, least)
        tabu_until = np.zeros(len(labels), np.int64)
        for iteration in range(iterations):
            moves = _neighbourhood(self._encoding, labels)
            values = self._values(labels, moves)
            is_tabu = (tabu_until[moves[:, [0, 2]]] > iteration).any(axis=1)
            values[is_tabu & (values >= least)] = np.inf  # the aspiration rule
            if not np.isfinite(values).any():
                return
            move = moves[values.argmin()]
            labels, least = _apply(labels, move[None])[0], min(least, values.min())
            tabu_until[move[[0, 2]]] = iteration + 1 + TENURE
            yield Step(labels, float(values.min()))

    def _values(self, labels: Array, moves: Array) -> Array:
        """Each move gets its value, which is infinite if it is invalid or time ran out."""
        encoding = self._encoding
        relative = labels, encoding.decode(labels[None])[0][0]
        values = np.full(len(moves), np.inf)
        for rows in encoding.batches(np.arange(len(moves)), self._budget):
            neighbours = _apply(labels, moves[rows])
            scores = encoding.decode(neighbours, relative)[1]
            values[rows] = np.where(encoding.valid(neighbours), scores @ self._weights, np.inf)
        return values


def _apply(labels: Array, moves: Array) -> Array:
    neighbours = np.tile(labels, (len(moves), 1))
    rows = np.arange(len(moves))
    neighbours[rows, moves[:, 0]], neighbours[rows, moves[:, 2]] = moves[:, 1], moves[:, 3]
    return neighbours


def _neighbourhood(encoding: Encoding, labels: Array) -> Array:
    """The rows (moves, 4) are the allowed moves from an antibody."""
    find = _boundary_moves if encoding.model.districting else _machine_moves
    found = find(encoding, labels)
    field, label, partner, partner_label = found.T
    allowed = encoding.allowed[field, label] & encoding.allowed[partner, partner_label]
    shuffled: Array = encoding.rng.permutation(found[allowed & (label != labels[field])])
    return shuffled[:MAX_MOVES]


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
