"""This module reads GML, and any other XML that holds boundaries as GML or as WKT."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element, tostring

from app.core.errors import BadRecord, InvalidInput
from app.exchange.imports.columns.vocabulary import CUSTOMER, FARM, NAME
from app.exchange.imports.formats.gdal import read_dataset
from app.exchange.imports.formats.markup import Document
from app.exchange.imports.formats.shapes import is_geometry, parse_geometry
from app.exchange.imports.records import BROKEN_GEOMETRY, Layer, Record, Value, within_limit

_SCHEMA_LOCATION = re.compile(rb"(?<=[sS])chemaLocation(?=\s*=)")
# GDAL takes these spellings for a web address, or does not know them.
_SYSTEM_NAMES = {
    rb"https?://www\.opengis\.net/gml/srs/epsg\.xml#(\d+)": rb"EPSG:\1",
    rb"urn:adv:crs:ETRS89_UTM(\d\d)": rb"EPSG:258\1",
    # Any other address or path is as good as no system at all.
    rb"srsName(?=\s*=\s*[\"'](?!https?://www\.opengis\.net/def/crs)[^\"'/]*/)": rb"srsUnused",
}
_SURFACES = frozenset({"Polygon", "MultiPolygon", "Surface", "MultiSurface"})
_ESCAPED_SURFACE = re.compile(rf"\s*<(?:\w+:)?(?:{'|'.join(sorted(_SURFACES))})\b")
_OWNERS = FARM | CUSTOMER
_COLLECTION = '<FeatureCollection xmlns:gml="http://www.opengis.net/gml">{}</FeatureCollection>'
_MEMBER = "<gml:featureMember><land><key>{}</key><shape>{}</shape></land></gml:featureMember>"


def read_gml(document: Document) -> list[Layer]:
    systems = set()
    # The whole file is parsed, since GDAL would accept the first half of one that is cut short.
    for element, _ in document.elements("featureMember", "member", *_SURFACES):
        systems.add(element.get("srsName"))
    if len(systems - {None}) > 1:  # GDAL knows only one system for each layer.
        return layers_by_boundary(document)
    try:
        layers = _read(document.content)
    except InvalidInput:  # For GDAL, one broken geometry ends the file.
        if layers := layers_by_boundary(document):
            return layers
        raise
    return layers or layers_by_boundary(document)


def _read(content: bytes, drop_broken: bool = False) -> list[Layer]:
    content = _SCHEMA_LOCATION.sub(b"chemaUnused", content)
    for spelling, code in _SYSTEM_NAMES.items():
        content = re.sub(spelling, code, content)
    parts = {"gml": b'<?xml version="1.0" encoding="UTF-8"?>' + content}
    return read_dataset("GML", parts, drop_broken=drop_broken)


def layers_by_boundary(document: Document) -> list[Layer]:
    """An element that has a boundary is a record, and those of one tag make a layer."""
    root = document.tree()
    found = within_limit(_features(root, {}))
    envelope = root.find(".//Envelope[@srsName]")
    by_system, shapes = defaultdict(list), {}
    for key, (_, _, surface) in enumerate(found):
        if isinstance(surface, str):
            try:
                shapes[str(key)] = Record("", {}, *parse_geometry(surface))
            except BadRecord as error:
                shapes[str(key)] = Record("", problem=str(error))
            continue
        if envelope is not None:
            surface.attrib.setdefault("srsName", envelope.attrib["srsName"])
        by_system[surface.get("srsName")].append(_MEMBER.format(key, tostring(surface, "unicode")))
    shapes |= {
        str(record.values.get("key")): record
        for members in by_system.values()
        for record in _readable(members)
    }
    layers: dict[str, Layer] = {}
    for key, (tag, values, _) in enumerate(found):
        records = layers.setdefault(tag, Layer(tag, [], family=tag)).records
        record = shapes.get(str(key), Record("", problem=BROKEN_GEOMETRY))
        records.append(replace(record, place=f"feature {len(records) + 1}", values=values))
    return list(layers.values())


def _readable(members: list[str]) -> list[Record]:
    """A geometry type that shapely lacks fails the list, which is then halved to isolate it."""
    try:
        layers = _read(_COLLECTION.format("".join(members)).encode(), drop_broken=True)
    except InvalidInput:
        half = len(members) // 2
        return _readable(members[:half]) + _readable(members[half:]) if half else []
    return [record for layer in layers for record in layer.records]


def _features(
    element: Element, inherited: dict[str, Value]
) -> Iterator[tuple[str, dict[str, Value], Element | str]]:
    """Each item is a tag, values and a boundary.

    A parcel inherits attributes, such as its block's number.
    """
    surfaces = (*map(_surface_in, element), *filter(_is_boundary, element.attrib.values()))
    surface = next((node for node in surfaces if node is not None), None)
    if surface is not None:
        yield element.tag, inherited | dict(_values(element)), surface
    # The name of a farm is not that of its fields.
    path = f"{element.tag}." if element.tag.casefold() in _OWNERS else ""
    passed = {path * (key.casefold() in NAME) + key: text for key, text in _attributes(element)}
    for child in element:
        if child.tag not in _SURFACES:
            yield from _features(child, inherited | passed)


def _is_boundary(text: str) -> bool:
    return is_geometry(text) and "POINT" not in text[:30].upper()


def _surface_in(holder: Element) -> Element | str | None:
    if _is_boundary(text := (holder.text or "").strip()):
        return text
    if _ESCAPED_SURFACE.match(holder.text or ""):
        try:
            return Document(holder.tag, holder.text or "").tree()
        except InvalidInput:
            return Element("Polygon")
    return holder[0] if len(holder) == 1 and holder[0].tag in _SURFACES else None


def _values(element: Element) -> Iterator[tuple[str, Value]]:
    """The values come from the element and its descendants, except those that are other records."""
    yield from _attributes(element)
    if text := (element.text or "").strip():
        yield element.tag, text
    for child in element:
        if child.tag != "boundedBy" and all(_surface_in(node) is None for node in (child, *child)):
            yield from _values(child)


def _attributes(element: Element) -> Iterator[tuple[str, Value]]:
    texts = ((key, text) for key, text in element.items() if text.strip() and "}" not in key)
    return ((key, text) for key, text in texts if not _is_boundary(text))
