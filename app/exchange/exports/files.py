"""This module writes tables as CSV and features as GeoJSON, for download."""

import csv
import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from typing import Any, Literal, NamedTuple

Dialect = Literal["comma", "semicolon"]
Cell = str | int | float | date | None
Row = Mapping[str, Cell]
Feature = dict[str, Any]

CSV, GEOJSON = "text/csv", "application/geo+json"
_LOOKS_LIKE_FORMULA = re.compile(r"'*[=+\-@\t\r]")


class Download(NamedTuple):
    name: str  # Users typed its parts, so it is not yet safe as a file name.
    suffix: str
    media_type: str
    content: bytes


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Sequence[Row]
    # The keys are columns. Numbers in other columns keep every digit.
    decimals: Mapping[str, int] = {}


def csv_download(name: str, table: Table, dialect: Dialect) -> Download:
    separator, mark = (";", ",") if dialect == "semicolon" else (",", ".")
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerow(table.columns)
    writer.writerows(
        [
            _format_cell(row.get(column), table.decimals.get(column), mark)
            for column in table.columns
        ]
        for row in table.rows
    )
    return Download(name, "csv", CSV, text.getvalue().encode("utf-8-sig"))


def _format_cell(cell: Cell, decimals: int | None, mark: str) -> str:
    match cell:
        case None:
            return ""
        case str():
            # A leading apostrophe keeps a spreadsheet from running a name as a formula.
            return f"'{cell}" if _LOOKS_LIKE_FORMULA.match(cell) else cell
        case datetime():
            return f"{cell:%Y-%m-%d %H:%M}"
        case float() if decimals is not None:
            return f"{cell:.{decimals}f}".replace(".", mark)
        case float():
            # With exactly three decimals, the mark could be taken for a thousands separator.
            return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(cell)).replace(".", mark)
    return str(cell)


def feature(geometry: Mapping[str, Any] | None, properties: Mapping[str, Any]) -> Feature:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def geojson_download(name: str, features: Iterable[Feature]) -> Download:
    collection = {"type": "FeatureCollection", "features": list(features)}
    text = json.dumps(collection, ensure_ascii=False, separators=(",", ":"), default=date.isoformat)
    return Download(name, "geojson", GEOJSON, text.encode())
