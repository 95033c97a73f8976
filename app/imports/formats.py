"""Tells a file's format, by content first and by name second, and calls its reader."""

import re

from app.errors import InvalidInput
from app.imports.decoding import decode
from app.imports.delimited import find_separator, read_delimited
from app.imports.geojson import looks_like_json, read_geojson
from app.imports.records import Record

_SIGNATURES = {
    b"PK\x03\x04": "a zip archive, such as an Excel workbook, a KMZ or a zipped Shapefile",
    b"PK\x05\x06": "an empty zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook or another Office document",
    b"SQLite format 3": "a GeoPackage or another database",
    b"\x00\x00\x27\x0a": "part of a Shapefile",
    b"\x1f\x8b": "a compressed archive",
    b"%PDF": "a PDF document",
}
_JSON_SUFFIXES = (".json", ".geojson", ".geojsonl", ".geojsons", ".jsonl", ".ndjson")
_CONTROL_BYTE = re.compile(r"[\x00-\x08\x0e-\x19]")
_JSON_LINE = re.compile(r"^[\[{]", re.MULTILINE)
_MARKUP = re.compile(r"\s*<[?!A-Za-z]")


def read_records(content: bytes, filename: str) -> tuple[list[Record], list[str]]:
    """The file's records, and warnings about how it was read."""
    for signature, description in _SIGNATURES.items():
        if content.startswith(signature):
            raise _not_read(description)
    text, warnings = decode(content)
    # Joined files repeat the byte-order mark; old programs end with Ctrl-Z or padding.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if not text.strip():
        raise InvalidInput("The file is empty.", "file")
    return _text_records(text, filename), warnings


def _text_records(text: str, filename: str) -> list[Record]:
    named_as_json = filename.lower().endswith(_JSON_SUFFIXES)
    if looks_like_json(text) or (named_as_json and _JSON_LINE.search(text)):
        return read_geojson(text)
    if _MARKUP.match(text):
        raise _not_read("XML, such as KML, GML, ISOXML or a web page")
    if len(_CONTROL_BYTE.findall(text[:2000])) > len(text[:2000]) / 50:
        raise _not_read("not text")
    if separator := find_separator(text):
        return read_delimited(text, separator)
    if named_as_json:
        return read_geojson(text)
    raise InvalidInput(
        "The file is neither GeoJSON nor a CSV table with a header row. Above its fields, a table "
        'needs headings such as "name,latitude,longitude,area_ha", with commas, semicolons or '
        "tabs between them.",
        "file",
    )


def _not_read(description: str) -> InvalidInput:
    return InvalidInput(
        f"The file is {description}. Headland reads fields from GeoJSON and CSV: "
        "export or save it as one of those.",
        "file",
    )
