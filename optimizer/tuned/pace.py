"""The pacer turns a budget into rounds of mutation."""

from optimizer.budget import Budget
from optimizer.model import Model

ROUNDS = 50  # for each thread in a generation
GENERATION_S = 0.01  # what those take, roughly; on the clock, generations are cut to this length


class Pacer:
    """On a budget of generations, nothing here depends on the clock."""

    def __init__(self, model: Model, budget: Budget) -> None:
        self._budget = budget
        # With ready or due hours, every step walks whole routes.
        slowdown = 1 + model.n // (50 * model.m) if model.instance.has_windows else 1
        self._rounds = max(1, min(ROUNDS, 2 * model.n) // slowdown)
        # The loop's own work in a generation grows with the number of fields.
        self._generation_s = GENERATION_S * max(1.0, model.n / 1000)
        self._done = 0  # rounds before the present generation
        self._begun = 0  # and with it
        self._since = self._now = 0.0  # seconds at the start of the first and the present one

    def _per_second(self) -> float:
        if self._done < self._rounds:  # too few to measure by
            return self._rounds / GENERATION_S
        return self._done / (self._now - self._since)

    def rounds_in(self, share: float) -> float:
        """A thread gets through so many rounds in a share of the budget."""
        if self._budget.seconds is None:
            return share * (self._budget.generations or 1) * self._rounds
        return share * self._budget.seconds * self._per_second()

    def next_rounds(self) -> int:
        """A generation starts, and its length is returned."""
        self._done, self._now = self._begun, self._budget.elapsed()
        if not self._done:
            self._since = self._now
        rounds = self._rounds
        if self._budget.seconds is not None:
            seconds = min(self._generation_s, (self._budget.seconds - self._now) / 2)
            rounds = max(1, min(rounds, int(seconds * self._per_second()), 2 + 2 * self._done))
        self._begun += rounds
        return rounds
