"""This module parses, checks and repairs boundaries, and measures them on the WGS84 ellipsoid."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from pyproj import Geod
from shapely import GeometryCollection, MultiPoint, MultiPolygon, Point, Polygon
from shapely.geometry.base import BaseGeometry

from app.core import units
from app.core.errors import BadRecord

MAX_AREA_HA = 100_000
# No field is this wide. It also stops a ring that is drawn across the 180th meridian.
MAX_SPAN_DEGREES = 5
MIN_AREA_HA = 1e-6
# This exceeds any map's coordinates, yet is small enough that their products cannot overflow.
MAX_COORDINATE = 1e12

_MAX_HOLE_SHARE = 0.85  # This is a share of the land around the hole.
_MAX_NOTCH_SHARE = 0.4  # This much of a hole's edge may run along the land's.
_MAX_LAPS = 50  # A ring may be this many times as long as its bounding box's perimeter.
_TANGLED_REASON = "The boundary is too tangled to be repaired."
_ELLIPSOID = Geod(ellps="WGS84")
_LINE_REASON = "The geometry is a line, such as a track or a guidance line, not a field boundary."


@dataclass(frozen=True)
class Boundary:
    """A boundary is a 2D Polygon or MultiPolygon, with a point inside and its area less holes."""

    geojson: str
    lat: float
    lon: float
    area_ha: float
    repaired: bool

    @property
    def geometry(self) -> dict[str, Any]:
        geometry: dict[str, Any] = json.loads(self.geojson)
        return geometry


def boundary_from_geojson(geometry: Mapping[str, Any]) -> Boundary:
    return boundary_from_shape(shape_from_geojson(geometry))


def boundary_from_shape(shape: BaseGeometry) -> Boundary:
    """The shape, in longitudes and latitudes, is repaired and measured."""
    polygons = polygons_of(shape)
    if not polygons:
        raise _bad_geometry(why_no_land(shape))
    for polygon in polygons:
        _check_on_earth(polygon)
    land = _joined(polygons)
    if repaired := not land.is_valid:
        land = _repaired(polygons)
    area_ha = sum(_area_m2(polygon) for polygon in polygons_of(land)) / 10_000
    if area_ha < MIN_AREA_HA:
        raise _bad_geometry("The boundary encloses no land.")
    if area_ha > MAX_AREA_HA:
        found, most = (units.rounded(area, "ha", 0) for area in (area_ha, MAX_AREA_HA))
        raise _bad_geometry(f"The boundary encloses {found}; a field has at most {most}.")
    [[lon, lat]] = shapely.get_coordinates(land.point_on_surface()).tolist()
    return Boundary(shapely.to_geojson(shapely.orient_polygons(land)), lat, lon, area_ha, repaired)


def polygons_of(shape: BaseGeometry) -> list[Polygon]:
    """Only polygons can hold land, so lines and markers drawn with them are left out."""
    if isinstance(shape, Polygon):
        return [] if shape.is_empty else [shape]
    if isinstance(shape, MultiPolygon | GeometryCollection):
        return [polygon for part in shape.geoms for polygon in polygons_of(part)]
    return []


def check_position(lon: float, lat: float) -> None:
    if not -90 <= lat <= 90:
        raise _bad_geometry(f"The latitude {lat:.10g} is not between -90 and 90.")
    if not -180 <= lon <= 180:
        raise _bad_geometry(f"The longitude {lon:.10g} is not between -180 and 180.")


def why_no_land(shape: BaseGeometry) -> str:
    parts = shapely.get_parts(shape) if isinstance(shape, GeometryCollection) else [shape]
    if any("Line" in part.geom_type for part in parts):
        return _LINE_REASON
    if shape.is_empty:
        return "The geometry is empty."
    return "The geometry marks points, not a field boundary."


def _check_on_earth(polygon: Polygon) -> None:
    corners = shapely.get_coordinates(polygon)
    west, south = corners.min(axis=0).tolist()
    east, north = corners.max(axis=0).tolist()
    check_position(west, south)
    check_position(east, north)
    if max(east - west, north - south) > MAX_SPAN_DEGREES:
        raise _bad_geometry(
            f"The boundary spans more than {MAX_SPAN_DEGREES} degrees: a corner is misplaced, "
            "or it crosses the 180th meridian and must be split there."
        )


def _joined(polygons: list[Polygon]) -> BaseGeometry:
    return polygons[0] if len(polygons) == 1 else MultiPolygon(polygons)


def _repaired(polygons: list[Polygon]) -> BaseGeometry:
    # A scribble crosses itself so often that its repair would take gigabytes.
    if any(polygon.exterior.length > _MAX_LAPS * polygon.envelope.length for polygon in polygons):
        raise _bad_geometry(_TANGLED_REASON)
    parts = [
        shapely.make_valid(_outer_ring_first(polygon), method="structure", keep_collapsed=False)
        for polygon in polygons
    ]
    land: BaseGeometry = Polygon()
    try:
        for part in sorted(parts, key=lambda part: -part.area):
            # Some programs write a hole as a polygon of its own.
            land = land.difference(part) if is_hole_in(land, part) else land.union(part)
    except shapely.errors.GEOSException as error:
        raise _bad_geometry(_TANGLED_REASON) from error
    return _joined(polygons_of(land))


def is_hole_in(land: BaseGeometry, part: BaseGeometry) -> bool:
    """A hole may touch the edge. A ring that runs along much of it is a zone of the land, and one
    that all but fills the land is a second recording."""
    if not 0 < part.area < _MAX_HOLE_SHARE * land.area or not land.intersects(part):
        return False
    near = part.buffer(rounding := part.area**0.5 / 1000, join_style="bevel")
    is_within = part.difference(land).area < rounding * part.length / 10
    return bool(
        is_within and land.boundary.intersection(near).length < _MAX_NOTCH_SHARE * part.length
    )


def _outer_ring_first(polygon: Polygon) -> Polygon:
    rings = sorted([polygon.exterior, *polygon.interiors], key=lambda ring: -ring.envelope.area)
    return Polygon(rings[0], rings[1:])


def _area_m2(polygon: Polygon) -> float:
    rings = shapely.get_rings(polygon) if shapely.get_num_interior_rings(polygon) else [polygon]
    outer, *holes = (
        abs(_ELLIPSOID.polygon_area_perimeter(*shapely.get_coordinates(ring).T)[0])
        for ring in rings
    )
    return outer - sum(holes)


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
        raise _bad_geometry("The geometry is not a GeoJSON object with a type and coordinates.")
    coordinates = geometry.get("coordinates")
    match _kind(geometry):
        case "polygon":
            return _polygons([_rings(coordinates)])
        case "multipolygon":
            return _polygons([_rings(part) for part in _items(coordinates)])
        case "point":
            return Point(_position(coordinates))
        case "multipoint":
            return MultiPoint([_position(position) for position in _items(coordinates)])
        case "linestring" | "multilinestring" as kind:
            lines = _rings([coordinates or []] if kind == "linestring" else coordinates)
            return shapely.MultiLineString([line for line in lines if len(line) > 1])
    raise _bad_geometry('The geometry\'s type must be "Polygon" or "MultiPolygon".')


def _kind(geometry: Mapping[str, Any]) -> str:
    kind = geometry.get("type")
    return kind.strip().lower() if isinstance(kind, str) else ""


def _items(value: object) -> Sequence[object]:
    if not isinstance(value, list | tuple):
        raise _bad_geometry(
            "The geometry's coordinates are missing, or not nested as its type needs."
        )
    return value


def _position(value: object) -> tuple[float, float]:
    match _items(value):
        case [float(x), float(y), *_] if abs(x) + abs(y) < MAX_COORDINATE:
            return x, y
        case [x, y, *_]:
            return _coordinate(x), _coordinate(y)
    raise _bad_geometry("A position in the geometry does not have two coordinates.")


def _coordinate(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise _bad_geometry("A coordinate in the geometry is not a number.")
    if not abs(value) < MAX_COORDINATE:
        raise _bad_geometry("A coordinate in the geometry is NaN, infinite or far too large.")
    return float(value)


def _rings(coordinates: object) -> list[list[tuple[float, float]]]:
    return [[_position(position) for position in _items(ring)] for ring in _items(coordinates)]


def _polygons(parts: list[list[list[tuple[float, float]]]]) -> BaseGeometry:
    """Rounding makes slivers collapse. Such a ring holds no land, and is left out."""
    sound = [[ring for ring in rings if len(set(ring)) >= 3] for rings in parts]
    if not any(sound) and any(map(any, parts)):
        raise _bad_geometry("The boundary has fewer than three corners.")
    return _joined([Polygon(rings[0], rings[1:]) for rings in sound if rings])


def _bad_geometry(message: str) -> BadRecord:
    return BadRecord(message, "geometry")
