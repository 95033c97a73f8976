"""GeoJSON in any wrapping is read here, and so is Esri JSON, or any JSON that holds boundaries."""

import json
import re
from collections.abc import Iterator
from typing import Any

from app.core.errors import BadRecord, InvalidInput
from app.exchange.imports.formats.shapes import geometry_in, parse_geometry, parse_json, stated_crs
from app.exchange.imports.records import Record, Value, within_limit

_RECORD_SEPARATOR = "\x1e"  # RFC 8142 defines it.
OPENING = re.compile(r'\s*(?:\x1e|\{\s*["}]|\[\s*[\[\]{])')
_CONTAINERS = ("properties", "attributes")


def read_geojson(text: str) -> list[Record]:
    try:
        return within_limit(_records(text))
    except json.JSONDecodeError as error:
        raise InvalidInput(
            f"The GeoJSON is broken or cut short at line {error.lineno}, column {error.colno} "
            f"({error.msg}). Export it again.",
            "file",
        ) from error
    except RecursionError as error:
        raise InvalidInput("The file is nested too deeply to be GeoJSON.", "file") from error


def _records(text: str) -> Iterator[Record]:
    try:
        document = parse_json(text)
    except json.JSONDecodeError:
        if not _is_sequence(text):
            raise
        yield from _sequence_records(text)
        return
    match document:
        case {"type": "Topology"}:
            raise InvalidInput("The file is TopoJSON. Save it as GeoJSON instead.", "file")
        case {"geometries": list(geometries)}:  # Such is a layer with no attributes.
            document = document | {"features": geometries}
    if not (isinstance(document, list) or _holds_land(document)):
        message = "The file is JSON, but not GeoJSON: it has no features and no geometry."
        raise InvalidInput(message, "file")
    for number, (feature, crs) in enumerate(_features(document, None), 1):
        yield _record(f"feature {number}", feature, crs)


def _is_sequence(text: str) -> bool:
    text = text.lstrip(" \t\r\n")
    try:
        return text.startswith(_RECORD_SEPARATOR) or _holds_land(parse_json(text.split("\n", 1)[0]))
    except json.JSONDecodeError:
        return False


def _sequence_records(text: str) -> Iterator[Record]:
    separator = _RECORD_SEPARATOR if _RECORD_SEPARATOR in text else "\n"
    line = 1
    for piece in text.split(separator):
        place = f"line {line}"
        line += (piece + separator).count("\n")
        try:
            document = parse_json(piece.strip().removesuffix(",") or "[]")
        except json.JSONDecodeError as error:
            yield Record(place, problem=f"The GeoJSON is broken or cut short ({error.msg}).")
        else:
            yield from (_record(place, *feature) for feature in _features(document, None))


def _holds_land(item: Any) -> bool:
    if isinstance(item, list):
        return any(isinstance(member, dict | list) and _holds_land(member) for member in item)
    return isinstance(item, dict) and bool(
        item.keys() & {"features", "geometry", "coordinates", "geometries"}
        or geometry_in(item)
        or any(map(_holds_land, item.values()))
    )


def _features(item: Any, crs: str | None) -> Iterator[tuple[Any, str | None]]:
    """An object is a record, unless it has a list of records, as a farm has its fields."""
    crs = stated_crs(item) or crs
    members = item.get("features") if isinstance(item, dict) else item
    if isinstance(item, dict) and members is None and not item.keys() & {"geometry", "geometries"}:
        has_own = geometry_in(item)
        kinds = () if has_own is item else (list,) if has_own else (list, dict)
        members = [m for m in item.values() if isinstance(m, kinds) and _holds_land(m)] or None
    if isinstance(members, list):
        for member in members:
            yield from _features(member, crs)
    else:
        yield item, crs


def _record(place: str, feature: Any, crs: str | None) -> Record:
    if not isinstance(feature, dict):
        return Record(place, problem="It is not a GeoJSON feature.")
    geometry = feature.get("geometry") or geometry_in(feature)
    # Some programs write the values beside the geometry, with no "properties" around them.
    inner = next((feature[key] for key in _CONTAINERS if isinstance(feature.get(key), dict)), None)
    own = feature | {"type": None} if inner is None else inner
    values = dict(_values({"id": feature.get("id")}, geometry)) | dict(_values(own, geometry))
    try:
        shape, own_crs = parse_geometry(geometry) if geometry else (None, None)
    except BadRecord as error:
        return Record(place, values, problem=str(error))
    return Record(place, values, shape, own_crs or crs)


def _values(item: dict[str, Any], geometry: Any, path: str = "") -> Iterator[tuple[str, Value]]:
    """A value within an object is headed by its path, such as "field.name"."""
    for key, value in item.items():
        value = value[0] if isinstance(value, list) and len(value) == 1 else value
        if isinstance(value, dict) and value is not geometry:
            yield from _values(value, geometry, f"{path}{key}.")
        elif type(value) in (str, int, float) and value is not geometry and str(value).strip():
            yield path + key, value
