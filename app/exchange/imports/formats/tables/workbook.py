"""Each sheet of an Excel or OpenDocument workbook is a layer."""

import io
from collections.abc import Iterator
from datetime import date

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError

from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.tables.headers import HeaderFinder, Row
from app.exchange.imports.formats.tables.rows import table_layer
from app.exchange.imports.records import Layer, Numeral

OLD_SIGNATURE = b"\xd0\xcf\x11\xe0"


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
    return [table_layer(s.name, _rows(s), find_header) for s in sheets if s.start]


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
