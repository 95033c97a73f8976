"""Markdown tables are printed row by row."""

import statistics
from collections.abc import Iterable, Sequence


def row(cells: Iterable[object]) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def head(*titles: str) -> str:
    return f"{row(titles)}\n{row('---' for _ in titles)}"


def span(values: Sequence[float], digits: int = 3) -> str:
    """The cell holds the median, and the range if there is one."""
    if not values:
        return "none"
    middle, low, high = (f"{pick(values):.{digits}f}" for pick in (statistics.median, min, max))
    return middle if low == high else f"{middle} ({low} to {high})"
