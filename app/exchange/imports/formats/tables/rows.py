"""This module turns a table's rows into records, and marks those that only add up others."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from app.core.errors import BadRecord, InvalidInput
from app.exchange.imports.columns.roles import Role, column_of, find_columns, first_cell
from app.exchange.imports.columns.vocabulary import TOTAL, words_of
from app.exchange.imports.formats.shapes import is_geometry, parse_geometry
from app.exchange.imports.formats.tables import headers
from app.exchange.imports.formats.tables.headers import Header, HeaderFinder, Row
from app.exchange.imports.records import Layer, Record, Unreadable, Value, within_limit
from app.exchange.imports.values.numerals import readings
from app.exchange.imports.wording import quoted

_POINT_LENGTH = 100  # In any spelling, a point takes fewer characters.
_NUMERIC_ROLES = (Role.AREA, Role.LATITUDE, Role.LONGITUDE, Role.X, Role.Y)
_ROUNDING = 0.005
_NO_HEADER = 'The sheet has no header row with known headings, such as "name".'
Sums = dict[tuple[str, str], float]  # The key is a heading and a decimal mark.


def table_layer(name: str, source: Iterable[Row], find: HeaderFinder) -> Layer:
    try:
        rows = within_limit(source, spare=headers.HEADER_SEARCH_ROWS)
        if not (header := find(rows)):
            raise InvalidInput(_NO_HEADER, "file")
        records = within_limit(
            record
            for section in headers.sections(rows, header, find)
            for record in _records(*section, header, find)
        )
    except InvalidInput as refusal:
        return Layer(name, [], refusal=refusal)
    for index in _totals_among(records):
        records[index] = replace(records[index], problem="It is a totals row.")
    family = frozenset(cell.casefold() for cell in rows[header.index].cells if cell)
    return Layer(name, records, family)


def _records(header: Row, body: Sequence[Row], first: Header, find: HeaderFinder) -> list[Record]:
    headings, shape_index = header.cells, _shape_column(body)
    whole = find([header]) or first  # Two lines of headings may have been joined.
    if body and shape_index is None and not (first.is_complete or whole.is_complete):
        found = ", ".join(quoted(heading) for heading in headings[:12] if heading)
        raise Unreadable(f"{first.lack} Line {header.line} has {found}.", "file", headings)
    _refuse_duplicate_columns(headings, body)
    systems = find_columns(headings)[Role.CRS]
    records = (_record(row, headings, shape_index) for row in body)
    return [
        replace(r, crs=str(cell.value)) if not r.crs and (cell := first_cell(r, systems)) else r
        for r in records
    ]


def _shape_column(body: Sequence[Row]) -> int | None:
    """The column is found by content, as its heading can be anything. A boundary beats a point."""
    found = {
        (len(cell) < _POINT_LENGTH and "POLYGON" not in cell.upper(), index)
        for row in body
        for index, cell in enumerate(row.cells)
        if is_geometry(cell)
    }
    return min(found)[1] if found else None


def _refuse_duplicate_columns(headings: list[str], body: Sequence[Row]) -> None:
    first_use: dict[str, int] = {}
    for index, heading in enumerate(headings):
        first = first_use.setdefault(heading.casefold(), index)
        if first == index or not column_of(heading):
            continue
        for row in body:
            if index < len(row.cells) and row.cells[index] not in ("", row.cells[first]):
                raise InvalidInput(
                    f"Two columns are headed {quoted(heading)}, and they differ on line "
                    f"{row.line}. Rename or remove one of them.",
                    "file",
                )


def _has_shifted_cells(row: Row, headings: list[str]) -> bool:
    """A separator inside a value pushes the cells after it into the wrong columns."""
    if len(row.cells) <= len(headings):
        return False
    # Spare empty cells are harmless, unless a number such as 12,5 looks cut in two.
    return any(row.cells[len(headings) :]) or any(
        cell.lstrip("-").isdigit() and following[:1].isdigit() and "." not in following
        for heading, cell, following in zip(headings, row.cells, row.cells[1:], strict=False)
        if (column := column_of(heading)) and column.role in _NUMERIC_ROLES
    )


def _record(row: Row, headings: list[str], shape_index: int | None) -> Record:
    place = f"line {row.line}"
    values: dict[str, Value] = {
        heading: cell for heading, cell in zip(headings, row.cells, strict=False) if cell
    }
    if _has_shifted_cells(row, headings):
        problem = (
            f"The row has {len(row.cells)} cells, but the header has {len(headings)}. "
            "Put quotes around any name, number or boundary that holds the separator."
        )
        return Record(place, values, problem=problem)
    if shape_index is None or not any(row.cells[shape_index : shape_index + 1]):
        return Record(place, values)
    text = row.cells[shape_index]
    try:
        shape, crs = parse_geometry(text)
    except BadRecord as error:
        problem = f"{quoted(headings[shape_index])} holds {quoted(text)}. {error}"
        return Record(place, values, problem=problem)
    values.pop(headings[shape_index], None)
    return Record(place, values, shape, crs)


def _totals_among(records: Sequence[Record]) -> set[int]:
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
