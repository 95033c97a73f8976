"""Each KML folder is a layer. Links to other files are never followed."""

import html
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from app.core.errors import BadRecord
from app.exchange.imports.formats.markup import Document
from app.exchange.imports.records import Layer, Record, Value, within_limit
from app.exchange.imports.wording import quoted
from app.farm.boundary import shape_from_geojson

ROOTS = ("kml", "Document", "Folder", "Placemark")
# Google Earth gives a shape such a name until somebody renames it.
_UNNAMED = re.compile(
    r"untitled p|unbenannte|naamloze|"
    r".*(?:sans titre|sin título|sem título|senza titolo|bez tytułu)",
    re.IGNORECASE,
)
# ArcGIS writes the attributes as a table in the description.
_TABLE_ROW = re.compile(
    r"<t[dh][^<>]*>([^<>]*)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>\s*</tr>", re.IGNORECASE
)
_LINKED = (
    "The file only links to a map elsewhere, and links are not followed. "
    "Export the map again with its data in the file."
)
Geometry = dict[str, Any]


def read_kml(document: Document, name: str) -> list[Layer]:
    layers: dict[str, Layer] = {}
    for folder, record in within_limit(_records(document)):
        layers.setdefault(folder, Layer(folder or name, [], family="KML")).records.append(record)
    return list(layers.values())


def _records(document: Document) -> Iterator[tuple[str, Record]]:
    for number, (element, ancestors) in enumerate(document.elements("Placemark", "NetworkLink"), 1):
        folders = [parent.findtext("name") or "" for parent in ancestors if parent.tag == "Folder"]
        yield "/".join(filter(None, folders)), _record(f"placemark {number}", element)


def _record(place: str, placemark: Element) -> Record:
    values = _values(placemark)
    if placemark.tag == "NetworkLink":
        return Record(place, values, problem=_LINKED)
    try:
        geometry = _geometry(placemark)
        return Record(place, values, shape_from_geojson(geometry) if geometry else None)
    except BadRecord as error:
        return Record(place, values, problem=error.message)


def _values(placemark: Element) -> dict[str, Value]:
    rows = _TABLE_ROW.findall(placemark.findtext("description") or "")
    texts: dict[str, str | None] = {html.unescape(key): html.unescape(text) for key, text in rows}
    texts |= {data.get("name", ""): data.findtext("value") for data in placemark.iter("Data")}
    texts |= {data.get("name", ""): data.text for data in placemark.iter("SimpleData")}
    name = (placemark.findtext("name") or "").strip()
    if name and not _UNNAMED.match(name):
        texts = {"name": name} | {key: text for key, text in texts.items() if key != "name"}
    return {key: text.strip() for key, text in texts.items() if text and text.strip()}


def _geometry(placemark: Element) -> Geometry | None:
    """Polygons come first, since a label's point is often drawn with them."""
    if polygons := [_rings(polygon) for polygon in placemark.iter("Polygon")]:
        return {"type": "MultiPolygon", "coordinates": polygons}
    if (ring := placemark.find(".//LinearRing")) is not None:
        return {"type": "Polygon", "coordinates": [_positions(ring)]}
    if any(element.tag in ("LineString", "Track") for element in placemark.iter()):
        lines = [_positions(line) for line in placemark.iter("LineString")]
        return {"type": "MultiLineString", "coordinates": lines}
    points = [position for point in placemark.iter("Point") for position in _positions(point)]
    return {"type": "MultiPoint", "coordinates": points} if points else None


def _rings(polygon: Element) -> list[list[list[float]]]:
    sides = ("outerBoundaryIs", "innerBoundaryIs")
    return [_positions(ring) for side in sides for ring in polygon.iterfind(f"{side}/LinearRing")]


def _positions(element: Element) -> list[list[float]]:
    text = re.sub(r" ?, ?", ",", " ".join((element.findtext("coordinates") or "").split()))
    try:
        positions = [[float(n) for n in point.strip(",").split(",")] for point in text.split()]
    except ValueError:
        positions = [[]]
    # More than three numbers mean decimal commas, which cannot be told from the separators.
    if not all(2 <= len(position) <= 3 for position in positions):
        raise BadRecord(f"The coordinates {quoted(text)} are not longitude,latitude pairs.")
    return positions
