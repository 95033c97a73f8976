"""A cell, or a value in a document, may hold a geometry as WKT, hexadecimal WKB or JSON."""

import json
import re
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from app.core.errors import BadRecord
from app.exchange.imports.values.numerals import degrees
from app.farm.boundary import MAX_COORDINATE, shape_from_geojson

_WKT = re.compile(
    r"(?:SRID=(\d{1,9});\s*)?"
    r"(?=(?:(?:MULTI)?(?:POLYGON|POINT|LINESTRING)|GEOMETRYCOLLECTION) ?Z?M? ?(?:\(|EMPTY))",
    re.IGNORECASE,
)
_PAIR = re.compile(r"\d\s+[-+.]?\d")
# WKB begins with its byte order, and its type in that order.
_WKB = re.compile(r"(?:[\\0]x)?(?=01\w{4}00\w0|00\w000\w{4})([0-9a-f]{42,})", re.IGNORECASE)
_JSON = re.compile(
    r"""(?is)(?:\[\s*){3}-?\d|[\[{].{0,400}?["'](?:coordinates|rings|geometries|lat\w*)["']\s*:"""
)
_LONGITUDES = ("lng", "lon", "long", "longitude")


def is_geometry(text: str) -> bool:
    """WKT must have a pair of numbers too, since "Point (east)" can be a field's name."""
    return len(text) > 9 and bool(
        (_WKT.match(text) and _PAIR.search(text)) or _JSON.match(text) or _WKB.fullmatch(text)
    )


def parse_json(text: str) -> Any:
    # Python refuses to convert thousands of digits to an integer.
    return json.loads(text, strict=False, parse_int=lambda n: int(n) if len(n) < 100 else float(n))


def geometry_in(item: Any) -> Any:
    """Return the JSON value if it is a geometry, or else the likeliest one that its object has."""
    if isinstance(item, str):
        return item if is_geometry(item) else None
    if isinstance(item, list):
        return item if len(item) > 2 and all(map(_corner, item)) else None
    if not isinstance(item, dict):
        return None
    if "rings" in item or ("type" in item and item.keys() & {"coordinates", "geometries"}):
        return item
    found = filter(None, map(geometry_in, item.values()))
    return min(found, key=lambda geometry: "POINT" in str(geometry)[:30].upper(), default=None)


def parse_geometry(item: Any) -> tuple[BaseGeometry, str | None]:
    """Return the 2D shape of a text or a JSON value, and its coordinate system if it has one."""
    try:
        if not isinstance(item, str):
            return _from_json(item), stated_crs(item)
        if not item.startswith(("{", "[")):
            return _from_well_known(item)
        # Python writes its objects with single quotes.
        item = parse_json(item if '"' in item else item.replace("'", '"'))
        if corner := _corner(item):
            return shape_from_geojson({"type": "Point", "coordinates": corner}), None
        return parse_geometry(geometry_in(item) or {"rings": item})
    except (ValueError, RecursionError) as error:
        raise BadRecord("The GeoJSON is broken or cut short.") from error


def stated_crs(item: Any) -> str | None:
    match item:
        case {"crs": str(name)} | {"crs": {"properties": {"name": str(name)}}}:
            return name
        case {"crs": {"properties": {"code": str() | int() as code} | {"href": str(code)}}}:
            return str(code)
        case {"spatialReference": {"latestWkid": code} | {"wkid": code}}:
            code = str(code).removesuffix(".0")
            return f"{'ESRI' if len(code) > 5 else 'EPSG'}:{code}"
        case {"spatialReference": {"wkt": str(definition)}}:
            return definition
    return None


def _corner(item: Any) -> list[Any] | None:
    """Web maps write a position as an object with a latitude and a longitude, and little else."""
    if not isinstance(item, dict) or len(item) > 4:
        return None
    named = {key.lower(): value for key, value in item.items()}
    lat, lons = named.get("lat", named.get("latitude")), named.keys() & _LONGITUDES
    if not lons or lat is None or "name" in named:
        return None
    return [degrees(str(angle), sides) for angle, sides in ((named[min(lons)], "EW"), (lat, "NS"))]


def _from_json(item: Any) -> BaseGeometry:
    match item:
        case {"x": x, "y": y}:
            item = {"type": "Point", "coordinates": [x, y]}
        case list():
            return _from_json({"rings": [item]})
        case {"paths": paths}:
            item = {"type": "MultiLineString", "coordinates": paths}
        case {"rings": list(rings)}:
            # Esri lists outer rings and holes alike, and GEOS tells them apart.
            rings = [[_corner(c) or c for c in r] if isinstance(r, list) else r for r in rings]
            land = shape_from_geojson({"type": "Polygon", "coordinates": rings})
            return shapely.make_valid(land) if len(rings) > 1 else land
    return shape_from_geojson(item)


def _from_well_known(text: str) -> tuple[BaseGeometry, str | None]:
    wkt, wkb = _WKT.match(text), _WKB.fullmatch(text)
    # Collections within collections, nested deeply enough, overflow the stack of older GEOS.
    unsupported = ("CURVE", "CIRCULAR", "SURFACE", "COLLECTION", "\x00")
    shape, members = None, text.partition("(")[2].upper()
    try:
        with np.errstate(all="ignore"):
            if wkb:
                shape = shapely.from_wkb(wkb[1], on_invalid="fix")
            elif wkt and not any(word in members for word in unsupported):
                shape = shapely.from_wkt(text[wkt.end() :], on_invalid="fix")
            else:
                raise BadRecord("It is not a polygon or a point in WKT.")
    except (shapely.errors.ShapelyError, UnicodeError, NotImplementedError):
        pass
    if shape is None:
        raise BadRecord(f"The {'WKB' if wkb else 'WKT'} is broken or cut short.")
    if not (abs(shapely.get_coordinates(shape)) < MAX_COORDINATE).all():
        raise BadRecord("A coordinate is NaN, infinite or far too large.")
    code = wkt[1] if wkt else shapely.get_srid(shape)
    return shapely.force_2d(shape), str(code) if code else None
