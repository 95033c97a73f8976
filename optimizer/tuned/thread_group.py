"""The threads of a group mature one clone together."""

from collections.abc import Callable
from functools import partial

import numpy as np

from optimizer.kernels.linked_routes import copy_routes
from optimizer.kernels.state import Array
from optimizer.model import Model
from optimizer.tuned.clone import Clone
from optimizer.tuned.directions import Direction
from optimizer.tuned.parameters import Cooling, cool

SHARED_FROM = 1000  # fields
ROUTES_EACH = 4  # with fewer, a thread cannot trade fields between enough routes


def group_size(model: Model, threads: int) -> int:
    """On a small problem, or with few routes, threads do better with a clone each."""
    most = max(1, model.m // ROUTES_EACH) if model.n >= SHARED_FROM else 1
    return max(size for size in range(1, most + 1) if threads % size == 0)


class ThreadGroup:
    """In each generation the routes are shared out anew, along a random direction on the map."""

    def __init__(self, members: list[Clone], rng: np.random.Generator) -> None:
        self.clone, self.members = members[0], members
        self.rounds_left = 0.0
        self.ends_at = 0.0  # share of the budget
        self.direction = Direction()
        self.cooling = Cooling(0, 0, 0, 0, 0)
        self._rng = rng
        self._shares: list[Array] = []  # for each member at work, (m,) whether a route is its own

    def begin(self, direction: Direction, cooling: Cooling, ends_at: float) -> None:
        """The group starts on the plan and the parameters that the clone holds."""
        self.rounds_left, self.ends_at = cooling.rounds, ends_at
        self.direction, self.cooling = direction, cooling
        self.clone.params["window_start"] = self._rng.integers(self.clone.model.n)

    def tasks(self, rounds: int, rounds_in_time: float) -> list[Callable[[], None]]:
        """Each member gets a task for this generation. They may run at once; `gather` follows."""
        left = max(rounds, min(self.rounds_left, rounds_in_time))
        self.rounds_left = 0 if left == rounds else self.rounds_left - rounds
        cool(self.clone.params, self.cooling, rounds, left)
        self._shares = self._share_out() if len(self.members) > 1 else []
        fields = self.clone.model.n
        for rank, member in enumerate(self.members[1 : len(self._shares)], start=1):
            member.params = self.clone.params.copy()
            member.params["window_start"] += rank * fields // len(self._shares)
            copy_routes(self.clone.plan, member.plan, np.ones(self.clone.model.m, bool))
        for member, share in zip(self.members, self._shares, strict=False):
            member.plan.routes["frozen"] = ~share
        return [partial(member.anneal, rounds) for member in self.members[: len(self._shares) or 1]]

    def gather(self) -> None:
        clone, at_work = self.clone, self.members[: len(self._shares) or 1]
        for member, share in zip(at_work[1:], self._shares[1:], strict=True):
            copy_routes(member.plan, clone.plan, share)
        for member in at_work:
            member.merge_local_archive()
        if len(at_work) > 1:
            for penalty in ("cap_penalty", "deviation_penalty"):
                clone.params[penalty] = np.mean([member.params[penalty] for member in at_work])
            clone.params["cap"] = min(member.params["cap"] for member in at_work)
            clone.population.merge(clone.tour[None])

    def _share_out(self) -> list[Array]:
        """The routes form bands with about as many fields each. No band is without fields."""
        model, plan, rng = self.clone.model, self.clone.plan, self._rng
        sizes = plan.routes["size"]
        along = model.points @ rng.normal(size=2)
        centres = np.bincount(plan.links["route"][: model.n], along, model.m) / np.maximum(sizes, 1)
        order = np.argsort(centres + rng.normal(size=model.m) * centres.std() / 2, kind="stable")
        middles = np.empty(model.m)
        middles[order] = np.cumsum(sizes[order]) - sizes[order] / 2
        bands = (middles * len(self.members) / model.n).astype(np.int64)
        used = np.flatnonzero(np.bincount(bands, sizes))
        bands[sizes == 0] = used[rng.integers(len(used), size=model.m)][sizes == 0]
        return [bands == band for band in used]
