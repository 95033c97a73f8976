"""The schedule's Excel workbook has one sheet of everything, and one for each machine."""

import io
import re
from collections.abc import Sequence
from datetime import date, datetime

from xlsxwriter import Workbook

from app.exchange.exports.files import Download, Row, Table
from app.exchange.exports.schedule import Schedule

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_TITLE_LENGTH = 31
_NOT_IN_TITLES = re.compile(r"[\[\]:*?/\\\x00-\x1f\ufffe-\U0010ffff]")
_WIDTHS = {"machine": 20, "field": 28, "start": 17, "end": 17, "timezone": 17, "customer": 22}


def workbook_download(schedule: Schedule) -> Download:
    stream, table = io.BytesIO(), schedule.table
    with Workbook(stream, {"in_memory": True, "remove_timezone": True}) as book:
        _add_sheet(book, "Schedule", table, table.rows)
        for machine_id, name in schedule.machines.items():
            if rows := [row for row in table.rows if row.get("machine_id") == machine_id]:
                _add_sheet(book, name, table, rows)
    return Download(schedule.name, "xlsx", XLSX, stream.getvalue())


def _unique_title(book: Workbook, name: str) -> str:
    """Excel keeps "History" for itself, and compares titles without regard to case."""
    taken = {"history", *(sheet.name.lower() for sheet in book.worksheets())}
    stem = _NOT_IN_TITLES.sub(" ", name)[:_TITLE_LENGTH].strip("' ") or "Machine"
    title, number = stem, 1
    while title.lower() in taken:
        number += 1
        title = f"{stem[: _TITLE_LENGTH - 6]} ({number})"
    return title


def _add_sheet(book: Workbook, name: str, table: Table, rows: Sequence[Row]) -> None:
    sheet = book.add_worksheet(_unique_title(book, name))
    time = book.add_format({"num_format": "yyyy-mm-dd hh:mm", "align": "left"})
    day = book.add_format({"num_format": "yyyy-mm-dd", "align": "left"})
    measure = book.add_format({"num_format": "0.00"})
    sheet.write_row(0, 0, table.columns, book.add_format({"bold": True}))
    for column_index, column in enumerate(table.columns):
        sheet.set_column(column_index, column_index, _WIDTHS.get(column, 13))
        style = measure if column.endswith(("_ha", "_km")) else None
        for row_index, row in enumerate(rows, 1):
            cell = row.get(column)
            if isinstance(cell, str):
                sheet.write_string(
                    row_index, column_index, cell
                )  # Text never becomes a formula or a link.
            elif isinstance(cell, datetime):
                sheet.write_datetime(
                    row_index, column_index, cell.replace(second=0, microsecond=0), time
                )
            elif isinstance(cell, date):
                sheet.write_datetime(row_index, column_index, cell, day)
            elif cell is not None:
                sheet.write_number(row_index, column_index, cell, style)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(table.columns) - 1)
