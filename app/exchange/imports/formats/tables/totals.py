"""This module finds the rows of a table that only add up other rows."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from app.exchange.imports.columns.roles import Role, find_columns
from app.exchange.imports.columns.vocabulary import TOTAL, words_of
from app.exchange.imports.records import Record
from app.exchange.imports.values.numerals import readings

_ROUNDING = 0.005
Sums = dict[tuple[str, str], float]  # The key is a heading and a decimal mark.


def totals_among(records: Sequence[Record]) -> set[int]:
    """The result holds row indices. A row of summed coordinates could pass for a position."""
    labelled = {index for index, record in enumerate(records) if TOTAL & _label(record)}
    if not labelled:
        return set()
    last = {len(records) - 1} if _ends_in_totals(records) else set()
    return last | set(_sums(records, labelled))


def _label(record: Record) -> set[str]:
    if record.shape is not None:
        return set()
    return set(words_of(str(next(iter(record.values.values()), ""))[:40]))


def _ends_in_totals(records: Sequence[Record]) -> bool:
    label = _label(records[-1])
    if not label or not label <= TOTAL:
        return False
    # A field may be called "Suma", and a sum is never less than one of its terms.
    for column in find_columns(records[-1].values)[Role.AREA][:1]:
        *terms, total = (
            readings(record.values.get(column.heading, "")).values() for record in records
        )
        return not total or all(min(term, default=0) <= max(total) for term in terms)
    return True


def _sums(records: Sequence[Record], labelled: set[int]) -> Iterator[int]:
    """A row such as "Total north" adds up either the rows since the last total, or all rows."""
    block: Sums = defaultdict(float)
    whole: Sums = defaultdict(float)
    for index, record in enumerate(records):
        numbers = {key: found for key, cell in record.values.items() if (found := readings(cell))}
        if index in labelled and numbers and (_add_up(numbers, block) or _add_up(numbers, whole)):
            yield index
            block.clear()
            continue
        for heading, found in numbers.items():
            for mark, number in found.items():
                block[heading, mark] += number
                whole[heading, mark] += number


def _add_up(numbers: dict[str, dict[str, float]], sums: Sums) -> bool:
    return all(
        any(
            math.isclose(number, sums.get((heading, mark), math.nan), rel_tol=_ROUNDING)
            for mark, number in found.items()
        )
        for heading, found in numbers.items()
    )
