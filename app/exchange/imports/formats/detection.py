"""This module detects each file's format, by content and then by name, and calls its reader."""

import re
from collections.abc import Sequence

from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import Upload, unpacked
from app.exchange.imports.formats import gdal, geojson, gml, isoxml, kml, markup, shapefile
from app.exchange.imports.formats.tables import workbook
from app.exchange.imports.formats.tables.delimited import find_separator, read_delimited
from app.exchange.imports.formats.tables.headers import HeaderFinder, find_header, lenient
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.records import Layer

_FORMATS = "Shapefile, GeoJSON, KML, KMZ, GeoPackage, GML, Esri formats, ISOXML, CSV and Excel"
_UNSUPPORTED = {
    (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!"): "an archive other than a zip",
    (b"PAR1",): "GeoParquet. Open it in QGIS, and export it from there as a GeoPackage",
    (b"%PDF",): "a PDF document",
    (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00"): "a picture",
}
_JSON_SUFFIXES = (".json", ".geojson", ".geojsonl", ".geojsons", ".jsonl", ".ndjson")
_CONTROL_BYTE = re.compile(r"[\x00-\x08\x0e-\x19]")
_JSON_LINE = re.compile(r"^[\[{]", re.MULTILINE)
_WEB_PAGE = re.compile(r"\s*<(?:!doctype html|html|table)\b", re.IGNORECASE)
_MARKUP = re.compile(r"\s*<[?!A-Za-z]")


def read_layers(
    uploads: Sequence[Upload], options: ImportOptions, find_header: HeaderFinder = find_header
) -> list[Layer]:
    """A file that cannot be read gives a layer that holds the refusal."""
    files = [file._replace(encoding=options.encoding) for file in unpacked(uploads)]
    find_header = lenient(find_header, options.chosen.values())
    if not files:
        raise _unsupported("an archive with no field file in it")
    by_path = {str(file.path).lower(): file for file in files}
    layers = []
    for file in files:
        if shapefile.is_companion(file, by_path) or isoxml.is_companion(file, by_path):
            continue
        try:
            layers += _layers_of(file, by_path, find_header)
        except InvalidInput as refusal:
            layers.append(Layer(file.path.name, [], refusal=refusal))
    return layers


def _layers_of(file: Upload, by_path: dict[str, Upload], find_header: HeaderFinder) -> list[Layer]:
    if file.path.name.lower() == gdal.CATALOG:
        return gdal.read_geodatabase(file, by_path)
    if f"{file.path.parent / gdal.CATALOG}".lower() in by_path:
        return []
    if file.is_zip or file.content.startswith(workbook.OLD_SIGNATURE):
        return workbook.read_workbook(file, find_header)
    if shapefile.is_part(file):
        return [shapefile.read_shapefile(file, by_path)]
    if file.content.startswith(gdal.SQLITE_SIGNATURE):
        return gdal.read_dataset("GeoPackage", {"gpkg": file.content})
    for signatures, description in _UNSUPPORTED.items():
        if file.content.startswith(signatures):
            raise _unsupported(description)
    text, warnings = markup.text_of(file)
    # Joined files repeat the byte-order mark; old programs end with Ctrl-Z or padding.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if not text.strip():
        raise InvalidInput("The file is empty.", "file")
    if _WEB_PAGE.match(text):
        raise _unsupported("a web page. If it opens in a spreadsheet, save it from there as .xlsx")
    if _MARKUP.match(text):
        layers = _xml_layers(file, text, by_path)
    else:
        layers = [_text_layer(file, text, find_header)]
    for layer in layers:
        layer.warnings += warnings
    return layers


def _xml_layers(file: Upload, text: str, by_path: dict[str, Upload]) -> list[Layer]:
    document = markup.Document(file.path.name, text)
    if document.root in isoxml.ROOTS:
        return [isoxml.read_isoxml(document, file, by_path)]
    if document.root in kml.ROOTS:
        return kml.read_kml(document, file.path.stem)
    if "opengis.net/gml" in text:
        return gml.read_gml(document)
    if layers := gml.layers_by_boundary(document):
        return layers
    raise _unsupported(f"XML of another kind (<{document.root[:40]}>)")


def _text_layer(file: Upload, text: str, find_header: HeaderFinder) -> Layer:
    named_as_json = file.name.lower().endswith(_JSON_SUFFIXES)
    if not (geojson.OPENING.match(text) or (named_as_json and _JSON_LINE.search(text))):
        if len(_CONTROL_BYTE.findall(text[:2000])) > len(text[:2000]) / 50:
            raise _unsupported("not text")
        if separator := find_separator(text, find_header):
            return read_delimited(file.path.stem, text, separator, find_header)
        if not named_as_json:
            raise InvalidInput(
                "The file is no map format, and no table with a header row. Above its rows, a "
                "table needs headings, with commas, semicolons or tabs between them.",
                "file",
            )
    return Layer(file.path.stem, geojson.read_geojson(text), family="GeoJSON")


def _unsupported(description: str) -> InvalidInput:
    return InvalidInput(f"The file is {description}. Headland reads {_FORMATS}.", "file")
