"""This module reads CSV, and detects the separator from the header."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from app.core.errors import InvalidInput
from app.exchange.imports.formats.tables.headers import HEADER_SEARCH_ROWS, HeaderFinder, Row
from app.exchange.imports.formats.tables.rows import table_layer
from app.exchange.imports.records import Layer

_SEPARATORS = ",;\t|"
_HEADER_SEARCH_LENGTH = 1_000_000
_MAX_LINES = 1_100_000  # Excel may save all its 1,048,576 rows, however empty.
_MAX_COLUMNS = 16_384  # Excel has the same limit.
# Exports write ="0042" so that Excel keeps an id's leading zeros.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
# Exports write '=1+1 so that a spreadsheet does not run a name as a formula.
_GUARDED_TEXT = re.compile(r"'+[=+\-@]")

# One boundary in WKT can pass the default of 128 kB. The size of the upload is the real limit.
csv.field_size_limit(2**31 - 1)


def find_separator(text: str, find_header: HeaderFinder) -> str | None:
    """The separator that gives the best header wins. The result is None if there is no header."""
    scores, start = {}, text[:_HEADER_SEARCH_LENGTH]
    for separator in _SEPARATORS:
        rows = [row for row, _ in islice(_rows(start, separator), HEADER_SEARCH_ROWS)]
        if header := find_header(rows):
            scores[separator] = (*header.score, len(rows[header.index].cells))
    return max(scores, key=scores.__getitem__, default=None)


def read_delimited(name: str, text: str, separator: str, find_header: HeaderFinder) -> Layer:
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        message = f"The file has more than {_MAX_LINES:,} lines. Split it into smaller files."
        raise InvalidInput(message, "file")
    rows = (_with_closed_quotes(row, lines, separator) for row, lines in _rows(text, separator))
    return table_layer(name, rows, find_header)


def _rows(text: str, separator: str) -> Iterator[tuple[Row, list[str]]]:
    """Each row that is not empty comes with the lines that it was read from."""
    lines: list[str] = []

    def noted_lines() -> Iterator[str]:
        for line in io.StringIO(text, newline=None):
            lines.append(line)
            yield line

    reader = csv.reader(noted_lines(), delimiter=separator, skipinitialspace=True)
    for cells in reader:
        first_line = reader.line_num - len(lines) + 1
        if any(trimmed := [_trimmed(cell) for cell in cells[:_MAX_COLUMNS]]):
            yield Row(first_line, trimmed), lines.copy()
        lines.clear()


def _trimmed(cell: str) -> str:
    cell = cell.strip().strip("\u200b\ufeff")
    if not cell.startswith(("=", "'")):
        return cell
    if _GUARDED_TEXT.match(cell):
        return cell[1:]
    return formula[1] if (formula := _TEXT_FORMULA.fullmatch(cell)) else cell


def _with_closed_quotes(row: Row, lines: list[str], separator: str) -> Row:
    """A quote that is never closed would swallow the rows below it."""
    try:
        if len(lines) > 1:
            list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise InvalidInput(
            f'A quotation mark (") on line {row.line} is not closed, so the lines below it '
            "cannot be told apart. Close it or remove it.",
            "file",
        ) from error
    return row
