"""A table's cell may hold a geometry as WKT or as GeoJSON."""

import re

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from app.core.errors import InvalidInput
from app.exchange.imports.formats.geojson import parse_json
from app.exchange.imports.records import BadRecord
from app.farm.boundary import MAX_COORDINATE, shape_from_geojson

_WKT = re.compile(
    r"(?:SRID=(\d{1,9});\s*)?"
    r"(?=(?:(?:MULTI)?(?:POLYGON|POINT|LINESTRING)|GEOMETRYCOLLECTION) ?Z?M? ?(?:\(|EMPTY))",
    re.IGNORECASE,
)
_PAIR = re.compile(r"\d\s+[-+.]?\d")
_GEOJSON = re.compile(r'\{\s*"(?:type|coordinates)"')


def is_geometry(text: str) -> bool:
    """WKT must have a pair of numbers too, since "Point (east)" can be a field's name."""
    return bool((_WKT.match(text) and _PAIR.search(text)) or _GEOJSON.match(text))


def parse_geometry(text: str) -> tuple[BaseGeometry, str | None]:
    """The result is the 2D shape, and its coordinate system if the text states one."""
    if _GEOJSON.match(text):
        return _from_geojson(text), None
    match = _WKT.match(text)
    # Collections within collections, nested deeply enough, overflow the stack of older GEOS.
    if not match or _has_unsupported_parts(text):
        raise BadRecord("It is not a polygon or a point in WKT.")
    try:
        with np.errstate(all="ignore"):
            shape = shapely.from_wkt(text[match.end() :], on_invalid="fix")
    except (shapely.errors.ShapelyError, UnicodeError):
        shape = None
    if shape is None:
        raise BadRecord("The WKT is broken or cut short.")
    if not (abs(shapely.get_coordinates(shape)) < MAX_COORDINATE).all():
        raise BadRecord("A coordinate is NaN, infinite or far too large.")
    return shapely.force_2d(shape), match[1]


def _has_unsupported_parts(text: str) -> bool:
    members = text.partition("(")[2].upper()
    return any(word in members for word in ("CURVE", "CIRCULAR", "SURFACE", "COLLECTION", "\x00"))


def _from_geojson(text: str) -> BaseGeometry:
    try:
        return shape_from_geojson(parse_json(text))
    except (ValueError, RecursionError) as error:
        raise BadRecord("The GeoJSON is broken or cut short.") from error
    except InvalidInput as error:
        raise BadRecord(error.message) from error
