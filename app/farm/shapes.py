"""A GeoJSON geometry as a shape, or a refusal that says what is wrong with it."""

from collections.abc import Mapping, Sequence
from typing import Any

import shapely
from shapely import GeometryCollection, MultiPoint, MultiPolygon, Point, Polygon
from shapely.geometry.base import BaseGeometry

from app.core.errors import InvalidInput

# This exceeds any map's coordinates, yet is small enough that their products cannot overflow.
MAX_COORDINATE = 1e12


def shape_from_geojson(geometry: object) -> BaseGeometry:
    """The shape is 2D, and keeps the geometry's own coordinates.

    `shapely.geometry.shape` would take true for 1, fail on a mix of 2D and 3D positions, and
    raise errors that tell a user nothing.
    """
    if isinstance(geometry, Mapping) and _kind(geometry) == "geometrycollection":
        members = _items(geometry.get("geometries"))
        return GeometryCollection([_simple_shape(member) for member in members])
    return _simple_shape(geometry)


def _simple_shape(geometry: object) -> BaseGeometry:
    if not isinstance(geometry, Mapping):
        raise bad_geometry("The geometry is not a GeoJSON object with a type and coordinates.")
    coordinates = geometry.get("coordinates")
    match _kind(geometry):
        case "polygon":
            return _polygon(coordinates)
        case "multipolygon":
            return MultiPolygon([_polygon(part) for part in _items(coordinates)])
        case "point":
            return Point(_position(coordinates))
        case "multipoint":
            return MultiPoint([_position(position) for position in _items(coordinates)])
        case "linestring" | "multilinestring":
            # The shape only records that there was a line, so its course does not matter.
            return shapely.LineString()
    raise bad_geometry('The geometry\'s type must be "Polygon" or "MultiPolygon".')


def _kind(geometry: Mapping[str, Any]) -> str:
    kind = geometry.get("type")
    return kind.strip().lower() if isinstance(kind, str) else ""


def _items(value: object) -> Sequence[object]:
    if not isinstance(value, list | tuple):
        raise bad_geometry(
            "The geometry's coordinates are missing, or not nested as its type needs."
        )
    return value


def _position(value: object) -> tuple[float, float]:
    match _items(value):
        case [float(x), float(y), *_] if abs(x) + abs(y) < MAX_COORDINATE:
            return x, y
        case [x, y, *_]:
            return _coordinate(x), _coordinate(y)
    raise bad_geometry("A position in the geometry does not have two coordinates.")


def _coordinate(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise bad_geometry("A coordinate in the geometry is not a number.")
    if not abs(value) < MAX_COORDINATE:
        raise bad_geometry("A coordinate in the geometry is NaN, infinite or far too large.")
    return float(value)


def _polygon(coordinates: object) -> Polygon:
    rings = [[_position(position) for position in _items(ring)] for ring in _items(coordinates)]
    if not any(rings):
        return Polygon()
    if len(set(rings[0])) < 3:
        raise bad_geometry("The boundary has fewer than three corners.")
    return Polygon(rings[0], [ring for ring in rings[1:] if len(set(ring)) >= 3])


def bad_geometry(message: str) -> InvalidInput:
    return InvalidInput(message, "geometry")
