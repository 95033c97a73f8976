"""Benchmarks count a search's own processor time, so that other work does not shorten it."""

import time

from optimizer import Problem, Result, warm_up
from optimizer.budget import Budget
from optimizer.search import search
from optimizer.variants import ALGORITHMS, Variant


class ProcessorBudget(Budget):
    def __init__(self, seconds: float) -> None:
        super().__init__(seconds, None)
        self._started = time.thread_time()

    def elapsed(self) -> float:
        return time.thread_time() - self._started


def solve(
    problem: Problem, seconds: float, seed: int, variant: Variant = ALGORITHMS["nnitsa"]
) -> Result:
    """One thread searches for so many seconds of processor time."""
    warm_up()
    return search(problem, variant, ProcessorBudget(seconds), seed, threads=1)
