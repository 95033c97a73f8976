"""This module finds a table's header rows, and the rows that belong to each."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from app.core.errors import InvalidInput
from app.exchange.imports.columns.roles import column_of, find_columns, position_columns
from app.exchange.imports.columns.vocabulary import MEASURE, UNIT_OF_WORD, words_of
from app.exchange.imports.formats.shapes import is_geometry
from app.exchange.imports.wording import folded, is_blank, quoted

HEADER_SEARCH_ROWS = 50
_NUMBER = re.compile(r"(?:[NSEW] ?|[-+−'])?[.,]?\d")


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]  # The cells are trimmed, and not all empty.


@dataclass(frozen=True)
class Header:
    index: int  # This is the header's index among the rows.
    known_roles: int
    is_complete: bool  # The header has every column that a record needs.
    lack: str = (  # This is said if it has not.
        'The table does not say where the fields are. It needs the columns "latitude" and '
        '"longitude", or "x" and "y", or boundaries in WKT.'
    )

    @property
    def score(self) -> tuple[bool, int]:
        return self.is_complete, self.known_roles


Section = tuple[Row, Sequence[Row]]  # These are a header and the rows below it.
HeaderFinder = Callable[[Sequence[Row]], Header | None]


def find_header(rows: Sequence[Row]) -> Header | None:
    """The header is the row that names most of what a field needs. Rows above it are a title."""
    rows = rows[:HEADER_SEARCH_ROWS]
    first_shape = next((i for i, row in enumerate(rows) if any(map(is_geometry, row.cells))), None)
    headers = []
    for index, row in enumerate(rows[:first_shape]):
        columns = find_columns(row.cells)
        roles = sum(map(bool, columns.values()))
        heads_shapes = first_shape is not None and (roles > 0 or index == first_shape - 1)
        if roles or heads_shapes:
            headers.append(Header(index, roles, heads_shapes or bool(position_columns(columns))))
    return max(headers, key=lambda header: header.score, default=None)


def lenient(find: HeaderFinder, chosen: Iterable[str]) -> HeaderFinder:
    """Headings that are not known still make a header: the user has chosen them, or can."""
    wanted = {folded(heading) for heading in chosen if heading}

    def found(rows: Sequence[Row]) -> Header | None:
        header, top = find(rows), rows[:HEADER_SEARCH_ROWS]
        for index, row in enumerate(top if wanted and not (header and header.is_complete) else ()):
            if wanted <= set(map(folded, row.cells)):
                return Header(index, len(wanted), is_complete=True)
        first = next((index for index, row in enumerate(top) if _has_values(row)), 0)
        if header or not first or sum(map(bool, top[first - 1].cells)) < 2:
            return header
        return Header(first - 1, 0, False, "No heading is known. Choose the columns to read.")

    return found


def sections(rows: Sequence[Row], first: Header, find: HeaderFinder) -> Iterator[Section]:
    """Lists that were pasted below each other have a header each, and may differ in it."""
    header, start = _whole_header(rows, first.index, find)
    for index in range(start, len(rows)):
        if index < start or _has_values(rows[index]):
            continue
        if not any(map(_has_values, rows[index + 1 : index + 3])):
            continue
        found = find(rows[index : index + 2])
        is_as_full = found and found.known_roles >= max(2, first.known_roles - 1)
        if found and found.index == 0 and found.is_complete and is_as_full:
            yield header, rows[start:index]
            header, start = _whole_header(rows, index, find)
    yield header, rows[start:]


def _whole_header(rows: Sequence[Row], index: int, find: HeaderFinder) -> tuple[Row, int]:
    """The header takes in a second line of headings or units. The index is its body's start."""

    def roles(row: Row) -> int:
        return found.known_roles if (found := find([row])) else 0

    header, start = rows[index], index + 1
    if start + 1 < len(rows) and _holds_units(rows[start], rows[start + 1]):
        return _with_units(header, rows[start], rows[start + 1]), start + 1
    for top in (index, index - 1):
        if 0 <= top < len(rows) - 1 and not any(map(_has_values, rows[top : top + 2])):
            tiers = zip_longest(rows[top].cells, rows[top + 1].cells, fillvalue="")
            joined = Row(rows[top].line, [" ".join(pair).strip() for pair in tiers])
            if roles(joined) > roles(header):
                return joined, top + 2
    return header, start


def _has_values(row: Row) -> bool:
    return any(_NUMBER.match(cell) or is_geometry(cell) for cell in row.cells)


def _holds_units(row: Row, below: Row) -> bool:
    above_numbers = [
        cell for cell, value in zip(row.cells, below.cells, strict=False) if _NUMBER.match(value)
    ]
    return not _has_values(row) and (
        all(map(is_blank, row.cells)) or any(map(_is_unit, above_numbers))
    )


def _is_unit(cell: str) -> bool:
    words = words_of(cell[:40])
    return "°" in cell or (
        bool(words) and all(word in UNIT_OF_WORD or word in MEASURE for word in words)
    )


def _with_units(header: Row, units: Row, below: Row) -> Row:
    headings = list(header.cells)
    columns = zip(header.cells, units.cells, below.cells, strict=False)
    for index, (heading, unit, value) in enumerate(columns):
        if is_blank(unit) or not _NUMBER.match(value):
            continue
        if len(_area_units(heading) | _area_units(unit)) > 1:
            raise InvalidInput(
                f"Line {units.line} gives {quoted(heading)} the unit {quoted(unit)}. "
                "Remove the unit that is wrong.",
                "file",
            )
        joined = f"{heading} ({unit.strip('()[]')})".strip()
        if column_of(joined) or not column_of(heading):
            headings[index] = joined
    return Row(header.line, headings)


def _area_units(text: str) -> set[str]:
    return {UNIT_OF_WORD[word] for word in words_of(text[:100]) if word in UNIT_OF_WORD}
