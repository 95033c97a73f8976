"""GeoJSON may be a collection, a feature, a geometry, an array, or one of these on each line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from app.core.errors import InvalidInput
from app.exchange.imports.records import Record, Value, within_limit
from app.farm.boundary import shape_from_geojson

_RECORD_SEPARATOR = "\x1e"  # RFC 8142 defines it.
_OPENING = re.compile(r'\s*(?:\x1e|\{\s*["}]|\[\s*[\[\]{])')


def looks_like_json(text: str) -> bool:
    return _OPENING.match(text) is not None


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


def parse_json(text: str) -> Any:
    return json.loads(text, strict=False, parse_int=_integer)


def _integer(digits: str) -> int | float:
    # Python refuses to convert thousands of digits to an integer.
    return int(digits) if len(digits) < 100 else float(digits)


def _records(text: str) -> Iterator[Record]:
    try:
        document = parse_json(text)
    except json.JSONDecodeError:
        if not _is_sequence(text):
            raise
        yield from _sequence_records(text)
        return
    if not isinstance(document, list) and not _is_geojson(document):
        raise InvalidInput(
            "The file is JSON, but not GeoJSON: it has no features and no geometry.", "file"
        )
    for number, (feature, crs) in enumerate(_features(document, None), 1):
        yield _record(f"feature {number}", feature, crs)


def _is_sequence(text: str) -> bool:
    text = text.lstrip(" \t\r\n")
    try:
        return text.startswith(_RECORD_SEPARATOR) or _is_geojson(parse_json(text.split("\n", 1)[0]))
    except json.JSONDecodeError:
        return False


def _sequence_records(text: str) -> Iterator[Record]:
    separator = _RECORD_SEPARATOR if _RECORD_SEPARATOR in text else "\n"
    line = 1
    for piece in text.split(separator):
        if piece.strip():
            yield from _piece_records(f"line {line}", piece)
        line += (piece + separator).count("\n")


def _piece_records(place: str, piece: str) -> Iterator[Record]:
    try:
        document = parse_json(piece.strip().removesuffix(","))
    except json.JSONDecodeError as error:
        yield Record(place, problem=f"The GeoJSON is broken or cut short ({error.msg}).")
    else:
        for feature, crs in _features(document, None):
            yield _record(place, feature, crs)


def _is_geojson(item: Any) -> bool:
    keys = {"features", "geometry", "properties", "coordinates", "geometries"}
    return isinstance(item, dict) and not keys.isdisjoint(item)


def _features(item: Any, crs: str | None) -> Iterator[tuple[Any, str | None]]:
    crs = _stated_crs(item) or crs
    members = item.get("features") if isinstance(item, dict) else item
    if isinstance(members, list):
        for member in members:
            yield from _features(member, crs)
    else:
        yield item, crs


def _stated_crs(item: Any) -> str | None:
    match item:
        case {"crs": str(name)} | {"crs": {"properties": {"name": str(name)}}}:
            return name
        case {"crs": {"properties": {"code": str() | int() as code}}}:
            return str(code)
        case {"crs": {"properties": {"href": str(link)}}}:
            return link
    return None


def _record(place: str, feature: Any, crs: str | None) -> Record:
    if not _is_geojson(feature):
        return Record(place, problem="It is not a GeoJSON feature.")
    is_bare = "geometry" not in feature and ("coordinates" in feature or "geometries" in feature)
    geometry = feature if is_bare else feature.get("geometry")
    values = _values(feature)
    try:
        shape = None if geometry is None else shape_from_geojson(geometry)
    except InvalidInput as error:
        return Record(place, values, problem=error.message)
    return Record(place, values, shape, _stated_crs(geometry) or crs)


def _values(feature: dict[str, Any]) -> dict[str, Value]:
    """Some programs write the values beside the geometry, with no "properties" around them."""
    properties = feature.get("properties")
    values = (
        _non_empty(properties)
        if isinstance(properties, dict)
        else _non_empty(feature | {"type": None})
    )
    return _non_empty({"id": feature.get("id")}) | values


def _non_empty(properties: dict[str, Any]) -> dict[str, Value]:
    return {
        key: value
        for key, value in properties.items()
        if type(value) in (str, int, float) and str(value).strip()
    }
