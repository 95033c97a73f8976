"""This is the entry point. It imports the search on first use, because numba loads slowly."""

import gc
import math
import threading
from collections.abc import Callable

from optimizer.budget import Budget
from optimizer.parsing import parse_problem
from optimizer.problem import Problem, Result
from optimizer.variants import ALGORITHMS

MAX_THREADS = 64

_warming = threading.Lock()
_warm = threading.Event()


def solve(
    problem: Problem,
    *,
    seconds: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    threads: int = 1,
    algorithm: str = "nnitsa",
    on_progress: Callable[[float], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Result:
    """The solver searches for the problem's Pareto front.

    Give `seconds` or `generations`; with neither, it takes a second for every 150 fields. The same
    seed, generations and threads give the same front. `on_progress` gets the share done and
    `cancelled` is polled, both on the calling thread; when the latter is true, Cancelled is raised.
    """
    check_settings(seconds, generations, seed, threads, algorithm)
    if seconds is None and generations is None:
        seconds = max(1.0, len(problem.fields) / 150)
    warm_up()
    from optimizer.search import search

    budget = Budget(seconds, generations, on_progress, cancelled)
    return search(problem, ALGORITHMS[algorithm], budget, seed, threads)


def check_settings(
    seconds: float | None, generations: int | None, seed: int, threads: int, algorithm: str
) -> None:
    """A setting that `solve` cannot work with raises a ValueError that names it."""
    if seconds is not None and generations is not None:
        raise ValueError("give seconds or generations, not both")
    if seconds is not None and not 0 < seconds < math.inf:
        raise ValueError(f"seconds must be a number greater than 0, not {seconds:g}")
    if generations is not None and generations < 1:
        raise ValueError(f"generations must be at least 1, not {generations}")
    if seed < 0:
        raise ValueError(f"seed must be at least 0, not {seed}")
    if not 1 <= threads <= MAX_THREADS:
        raise ValueError(f"threads must be from 1 to {MAX_THREADS}, not {threads}")
    if algorithm not in ALGORITHMS:
        raise ValueError(f'algorithm must be one of {", ".join(ALGORITHMS)}, not "{algorithm}"')


def warm_up(on_compile: Callable[[], None] | None = None) -> None:
    """All kernels are loaded. If they must be compiled, `on_compile` is called first."""
    with _warming:
        if _warm.is_set():
            return
        from optimizer.kernels.jit import announce_compilation
        from optimizer.search import load_kernels

        with announce_compilation(on_compile):
            load_kernels(_small_replan())
        gc.collect()  # now, so that the next search is not paused to sort out numba's leavings
        _warm.set()


def _small_replan() -> Problem:
    fields = [{"id": f"F{x}", "x": x, "y": x % 2, "work": 1, "machine": "M1"} for x in range(4)]
    machines = [{"id": name, "depot": "Y", "rate": 1, "speed": 1} for name in ("M1", "M2")]
    depots = [{"id": "Y", "x": 0, "y": 0}]
    return parse_problem(
        {"kind": "schedule", "depots": depots, "fields": fields, "machines": machines}
    )
