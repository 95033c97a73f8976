"""This module parses, checks and repairs boundaries, and measures them on the WGS84 ellipsoid."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import shapely
from pyproj import Geod
from shapely import GeometryCollection, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from app.farm.shapes import bad_geometry, shape_from_geojson

MAX_AREA_HA = 100_000
# No field is this wide. It also stops a ring that is drawn across the 180th meridian.
MAX_SPAN_DEGREES = 5
MIN_AREA_HA = 1e-6

_MAX_HOLE_SHARE = 0.85  # This is a share of the land around the hole.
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
        raise bad_geometry(why_no_land(shape))
    for polygon in polygons:
        _check_on_earth(polygon)
    land = _joined(polygons)
    if repaired := not land.is_valid:
        land = _repaired(polygons)
    area_ha = sum(_area_m2(polygon) for polygon in polygons_of(land)) / 10_000
    if area_ha < MIN_AREA_HA:
        raise bad_geometry("The boundary encloses no land.")
    if area_ha > MAX_AREA_HA:
        raise bad_geometry(
            f"The boundary encloses {area_ha:,.0f} ha; a field has at most {MAX_AREA_HA:,} ha."
        )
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
        raise bad_geometry(f"The latitude {lat:.10g} is not between -90 and 90.")
    if not -180 <= lon <= 180:
        raise bad_geometry(f"The longitude {lon:.10g} is not between -180 and 180.")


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
        raise bad_geometry(
            f"The boundary spans more than {MAX_SPAN_DEGREES} degrees: a corner is misplaced, "
            "or it crosses the 180th meridian and must be split there."
        )


def _joined(polygons: list[Polygon]) -> BaseGeometry:
    return polygons[0] if len(polygons) == 1 else MultiPolygon(polygons)


def _repaired(polygons: list[Polygon]) -> BaseGeometry:
    # A scribble crosses itself so often that its repair would take gigabytes.
    if any(polygon.exterior.length > _MAX_LAPS * polygon.envelope.length for polygon in polygons):
        raise bad_geometry(_TANGLED_REASON)
    parts = [
        shapely.make_valid(_outer_ring_first(polygon), method="structure", keep_collapsed=False)
        for polygon in polygons
    ]
    land: BaseGeometry = Polygon()
    try:
        for part in sorted(parts, key=lambda part: -part.area):
            # Some programs write a hole as a polygon of its own.
            land = land.difference(part) if _is_hole_in(land, part) else land.union(part)
    except shapely.errors.GEOSException as error:
        raise bad_geometry(_TANGLED_REASON) from error
    return _joined(polygons_of(land))


def _is_hole_in(land: BaseGeometry, part: BaseGeometry) -> bool:
    """A ring that all but fills the land is a second recording of its edge."""
    return bool(land.contains_properly(part)) and part.area < _MAX_HOLE_SHARE * land.area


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
