"""A budget limits a search and keeps it in touch with the caller."""

import time
from collections.abc import Callable


class Cancelled(Exception):
    """The caller asked the search to stop."""


class Budget:
    """A budget is a number of seconds or of generations. The latter ignores the clock."""

    def __init__(
        self,
        seconds: float | None,
        generations: int | None,
        on_progress: Callable[[float], None] | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> None:
        self.seconds = seconds
        self.generations = generations
        self.generation = 0
        self._on_progress = on_progress
        self._cancelled = cancelled
        self._started = time.perf_counter()
        self._reported = -1.0

    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    def reserve(self, seconds: float) -> None:
        """The search ends earlier by this much, which leaves time for what follows it."""
        if self.seconds is not None:
            self.seconds = max(self.seconds - seconds, self.seconds / 2)

    def share_spent(self) -> float:
        if self.seconds is not None:
            return min(1.0, self.elapsed() / self.seconds)
        return self.generation / (self.generations or 1)

    def spent(self) -> bool:
        """The result says whether to stop. The call also reports progress, or raises Cancelled."""
        share = self.share_spent()
        if self.elapsed() >= self._reported + 0.05:
            self._reported = self.elapsed()
            self.report(share)
        return share >= 1

    def report(self, share: float) -> None:
        if self._cancelled and self._cancelled():
            raise Cancelled
        if self._on_progress:
            self._on_progress(share)
