"""Records from rows of cells, as a spreadsheet holds them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from app.errors import InvalidInput
from app.imports.columns import Role, column_of, find_columns, has_position
from app.imports.geometry_text import is_geometry, parse_geometry
from app.imports.numerals import readings
from app.imports.records import BadRecord, Layer, Record, Value, within_limit
from app.imports.vocabulary import TOTAL, words_of
from app.imports.wording import quoted

HEADER_SEARCH_ROWS = 50
_NUMERIC_ROLES = (Role.AREA, Role.LATITUDE, Role.LONGITUDE, Role.X, Role.Y)


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]  # trimmed, and not all empty


@dataclass(frozen=True)
class Header:
    index: int  # among the rows
    known_roles: int
    suffices: bool  # it heads all that a record needs

    @property
    def merit(self) -> tuple[bool, int]:
        return self.suffices, self.known_roles


HeaderFinder = Callable[[Sequence[Row]], Header | None]


def find_header(rows: Sequence[Row]) -> Header | None:
    """The row that names most of what a field needs. Rows above it are a title."""
    rows = rows[:HEADER_SEARCH_ROWS]
    first_shape = next((i for i, row in enumerate(rows) if any(map(is_geometry, row.cells))), None)
    headers = []
    for index, row in enumerate(rows[:first_shape]):
        columns = find_columns(row.cells)
        roles = sum(map(bool, columns.values()))
        heads_shapes = first_shape is not None and (roles > 0 or index == first_shape - 1)
        if roles or heads_shapes:
            headers.append(Header(index, roles, heads_shapes or has_position(columns)))
    return max(headers, key=lambda header: header.merit, default=None)


def table_layer(name: str, rows: Sequence[Row], header: Header) -> Layer:
    try:
        records = within_limit(_read_table(rows, header))
    except InvalidInput as refusal:
        return Layer(name, [], refusal=refusal)
    return Layer(
        name,
        records,
        family=frozenset(cell.casefold() for cell in rows[header.index].cells if cell),
    )


def _read_table(rows: Sequence[Row], header: Header) -> list[Record]:
    headings, body = rows[header.index].cells, rows[header.index + 1 :]
    if not body:
        return []
    shape_index = _shape_column(body)
    if shape_index is None and not header.suffices:
        found = ", ".join(quoted(heading) for heading in headings[:12] if heading)
        raise InvalidInput(
            'The table does not say where the fields are. It needs the columns "latitude" and '
            f'"longitude", or "x" and "y", or boundaries in WKT. Line {rows[header.index].line} '
            f"has {found}.",
            "file",
        )
    _refuse_rival_columns(headings, body)
    records = [_record(row, headings, shape_index) for row in body]
    if _ends_in_totals(records):
        records[-1] = replace(records[-1], problem="It is a totals row.")
    return records


def _ends_in_totals(records: Sequence[Record]) -> bool:
    """Told by the label, since coordinates that were summed too can pass for a position."""
    last = records[-1]
    label = words_of(str(next(iter(last.values.values()), ""))[:40])
    if last.shape is not None or not label or not TOTAL.issuperset(label):
        return False
    # A field may be called "Suma", and a sum is never less than one of its terms.
    for column in find_columns(last.values)[Role.AREA][:1]:
        *terms, total = (readings(each.values.get(column.heading, "")).values() for each in records)
        return not total or all(min(term, default=0) <= max(total) for term in terms)
    return True


def _shape_column(body: Sequence[Row]) -> int | None:
    """Told by content, as its heading can be anything. A boundary beats a centre point."""
    found = {
        ("POLYGON" not in cell.upper(), index)
        for row in body
        for index, cell in enumerate(row.cells)
        if len(cell) > 9 and is_geometry(cell)
    }
    return min(found)[1] if found else None


def _refuse_rival_columns(headings: list[str], body: Sequence[Row]) -> None:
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


def _has_spilled(row: Row, headings: list[str]) -> bool:
    """Whether a separator inside a value has pushed the cells after it into the wrong columns."""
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
    if _has_spilled(row, headings):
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
    return Record(place, values, shape, crs)
