"""Each partfield in ISO 11783-10 task data, version 3 or 4, becomes a record."""

import math
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from shapely import MultiPolygon, Point, Polygon
from shapely.geometry.base import BaseGeometry

from app.core.errors import BadRecord, InvalidInput
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.markup import Document, text_of
from app.exchange.imports.records import Layer, Numeral, Record, Value, within_limit
from app.exchange.imports.wording import first_few, quoted

ROOTS = ("ISO11783_TaskData", "XFC")
_MAIN = "taskdata.xml"
_OTHER_FORMATS = (".shp", ".kml", ".geojson", ".gpkg", ".gml", ".csv", ".xlsx")
_PARTFIELD_BOUNDARY = "1"  # Other polygons are treatment zones, headlands, obstacles and the like.
_EXTERIOR, _INTERIOR = "1", "2"
# A field access, a reference point, any other point or a flag can stand for the field, in this
# order. An obstacle, a store or a home base cannot.
_PLACES = ("3", "10", "2", "1", None)
# The id in "A" holds within one export only.
_ATTRIBUTES = {"C": "name", "B": "field code", "A": "objectid", "D": "area (m2)", "I": "parent"}
_REFERENCES = {"E": "customer", "F": "farm", "G": "crop"}
_NAMED = ("CTR", "FRM", "CTP")  # These tags hold customers, farms and crop types.


def is_companion(file: Upload, by_path: dict[str, Upload]) -> bool:
    """A terminal's other files are read only if the TASKDATA.XML near them refers to them."""
    if file.path.name.lower() == _MAIN or file.path.suffix.lower() in _OTHER_FORMATS:
        return False
    return any(str(folder / _MAIN).lower() in by_path for folder in file.path.parents[:3])


def read_isoxml(document: Document, file: Upload, by_path: dict[str, Upload]) -> Layer:
    reader = _TaskData(file, by_path)
    found = within_limit(reader.partfields(document))
    bounded = {r.values.get("objectid") for r in found if isinstance(r.shape, MultiPolygon)}
    records = [reader.resolved(record, bounded) for record in found]
    if reader.missing:
        missing = (
            f"The task data refers to files that were not sent: {first_few(reader.missing)}. "
            "Zip the whole TASKDATA folder, or choose all its files together."
        )
        if not records:
            raise InvalidInput(missing, "file")
        reader.warnings.append(missing)
    return Layer(file.path.parent.name or file.path.stem, records, "ISOXML", reader.warnings)


class _TaskData:
    def __init__(self, file: Upload, by_path: dict[str, Upload]) -> None:
        self.missing: list[str] = []
        self.warnings: list[str] = []
        self._folder, self._by_path = file.path.parent, by_path
        self._names: dict[Value, str] = {}
        self._seen = {file.path.stem.upper()}

    def partfields(self, document: Document) -> Iterator[Record]:
        documents = [document]
        while documents:
            # Tasks and devices are asked for only so that their memory is given back.
            for element, _ in documents.pop(0).elements("PFD", "XFR", "TSK", "DVC", *_NAMED):
                if element.tag == "PFD":
                    yield _record(element)
                elif element.tag == "XFR":
                    documents += self._external(element.get("A", "").upper())
                elif element.tag in _NAMED:
                    first_name = element.get("C", "") if element.tag == "CTR" else ""
                    self._names[element.get("A", "")] = f"{first_name} {element.get('B', '')}"

    def resolved(self, record: Record, bounded: set[Value | None]) -> Record:
        """Names replace the references only now, since a reference may precede its target."""
        values = dict(record.values)
        for heading in _REFERENCES.values():
            if name := self._names.get(values.pop(heading, 0), "").strip():
                values[heading] = name
        parent = values.pop("parent", "")
        if parent in bounded and parent != values.get("objectid"):
            return replace(record, problem=f"It is a crop zone of partfield {quoted(parent)}.")
        return replace(record, values=values)

    def _external(self, name: str) -> list[Document]:
        """Only the uploaded files are searched. A file's name begins with the tag that it holds."""
        if name in self._seen:
            return []
        self._seen.add(name)
        file = self._by_path.get(f"{self._folder / name}.xml".lower())
        if file is None:
            if name.startswith(("PFD", *_NAMED)):
                self.missing.append(quoted(f"{name}.XML"))
            return []
        text, warnings = text_of(file)
        self.warnings += warnings
        return [Document(file.path.name, text)]


def _record(partfield: Element) -> Record:
    place = f"partfield {quoted(partfield.get('A', ''))[1:-1]}".strip()
    values: dict[str, Value] = {
        heading: Numeral(text) if attribute == "D" else text
        for attribute, heading in (_ATTRIBUTES | _REFERENCES).items()
        if (text := partfield.get(attribute, "").strip())
    }
    try:
        # Version 3 has no type for a field access, so there the point is named.
        gates = (p for p in partfield.iterfind("PNT") if p.get("A") == "3" or p.get("B") == "Gate")
        gate = next(map(_position, gates), None)
        return Record(place, values, _shape(partfield), gate=gate)
    except BadRecord as error:
        return Record(place, values, problem=str(error))


def _shape(partfield: Element) -> BaseGeometry | None:
    lines = partfield.findall(f"PLN[@A='{_PARTFIELD_BOUNDARY}']/LSG")
    # Some terminals write the rings straight into the partfield.
    lines = lines or partfield.findall("LSG")
    shells, holes = (
        [
            [_position(point) for point in line.iterfind("PNT")]
            for line in lines
            if line.get("A") == kind
        ]
        for kind in (_EXTERIOR, _INTERIOR)
    )
    if shells or holes:
        return _land(
            *([Polygon(ring) for ring in rings if len(set(ring)) >= 3] for rings in (shells, holes))
        )
    points = (p for kind in _PLACES for p in partfield.iterfind("PNT") if p.get("A") == kind)
    return next((Point(_position(point)) for point in points), None)


def _land(shells: list[Polygon], holes: list[Polygon]) -> BaseGeometry:
    """Holes are assigned by position, since terminals also write them as polygons of their own."""
    if not shells and not holes:
        raise BadRecord("The boundary has fewer than three corners.")
    parts = [[shell] for shell in sorted(shells, key=lambda shell: shell.area)]
    for hole in holes:
        inside = hole.point_on_surface()
        around = (part for part in parts if part[0].area > hole.area and part[0].intersects(inside))
        if part := next(around, None):
            part.append(hole)
        elif not shells or any(hole.intersects(shell.point_on_surface()) for shell in shells):
            parts.append([hole])  # The ring types are swapped, which the repair sorts out.
    return MultiPolygon(
        [Polygon(shell.exterior, [hole.exterior for hole in rest]) for shell, *rest in parts]
    )


def _position(point: Element) -> tuple[float, float]:
    if point.get("J"):
        raise BadRecord("Its points are in a binary file. Export the task data without those.")
    north, east = point.get("C", ""), point.get("D", "")
    try:
        lon, lat = float(east.replace(",", ".")), float(north.replace(",", "."))
    except ValueError:
        lon = lat = math.nan
    if not (abs(lon) <= 180 and abs(lat) <= 180):
        raise BadRecord(f"A point at north {quoted(north)}, east {quoted(east)} is not in degrees.")
    return lon, lat
