"""Each sheet of an Excel or OpenDocument workbook is a layer."""

import io
from collections.abc import Iterator
from datetime import date

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError

from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.tables.headers import HEADER_SEARCH_ROWS, HeaderFinder, Row
from app.exchange.imports.formats.tables.rows import table_layer
from app.exchange.imports.records import Layer, Numeral, within_limit

OLD_SIGNATURE = b"\xd0\xcf\x11\xe0"
_NO_HEADER = 'The sheet has no header row with known headings, such as "name".'


def read_workbook(file: Upload, find_header: HeaderFinder) -> list[Layer]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
    except PasswordError as error:
        message = "The workbook has a password. Save a copy without one."
        raise InvalidInput(message, "file") from error
    except CalamineError as error:
        message = "The file is a damaged workbook, or an Office document of another kind."
        raise InvalidInput(message, "file") from error
    return [_layer(sheet, find_header) for sheet in sheets if sheet.start]


def _layer(sheet: CalamineSheet, find_header: HeaderFinder) -> Layer:
    try:
        rows = within_limit(_rows(sheet), spare=HEADER_SEARCH_ROWS)
    except InvalidInput as refusal:
        return Layer(sheet.name, [], refusal=refusal)
    if header := find_header(rows):
        return table_layer(sheet.name, rows, header, find_header)
    return Layer(sheet.name, [], refusal=InvalidInput(_NO_HEADER, "file"))


def _rows(sheet: CalamineSheet) -> Iterator[Row]:
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if any(texts := [_text(cell) for cell in cells]):
            yield Row(line, texts)


def _text(cell: object) -> str:
    if isinstance(cell, date):
        return cell.isoformat()
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return Numeral(repr(cell).removesuffix(".0"))
    return str(cell).strip()
