"""A projection converts a file's coordinates to longitude and latitude on WGS84."""

import math
import re
from functools import lru_cache

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from shapely.geometry.base import BaseGeometry

from app.exchange.imports.records import BadRecord
from app.exchange.imports.wording import quoted

Bounds = tuple[float, float, float, float]  # The order is west, south, east, north.

WGS84 = "EPSG:4326"
# National grids are used somewhat beyond their official region.
_REGION_MARGIN_DEGREES = 3
# Only codes are accepted, since a PROJ string could name files on the server.
_CODE = re.compile(
    r"(?:.{0,40}?(EPSG|ESRI)(?:[:/][\d.]{0,8}[:/]|\.xml#|[ :/]{0,2}))?(\d{4,6})", re.IGNORECASE
)
_WGS84_NAME = re.compile(r"(?:.{0,60}CRS:?84h?|WGS ?84)", re.IGNORECASE)
# These parts of a WKT definition can name a file.
_NAMES_FILE = re.compile(r"PARAMETERFILE|EXTENSION|PROJ[ 4-]|\+proj|grids|MODEL", re.IGNORECASE)


class UnknownSystem(Exception):
    pass


class Projection:
    """Coordinates are taken as east, then north, whatever order the system itself defines."""

    def __init__(self, crs: CRS, code: str | None = None) -> None:
        if not (crs.is_projected or crs.is_geographic):
            raise ProjError(f"{code} has no horizontal position")
        self.code = code
        self.title = f"{code} ({crs.name})" if code else quoted(crs.name)
        self.in_degrees = crs.is_geographic
        self.has_north_first = crs.axis_info[0].direction == "north"
        self._region = crs.area_of_use
        self._transformer = Transformer.from_crs(crs, WGS84, always_xy=True)
        # PROJ takes a datum that it does not know for WGS84, and calls that a ballpark offset.
        self.lacks_datum = code is None and "ballpark" in self._transformer.description.lower()

    def point_to_wgs84(self, x: float, y: float) -> tuple[float, float]:
        if self.code == WGS84:
            return x, y
        lon, lat = self._transformer.transform(x, y)
        if not self.covers(lon, lat, 1) and self.covers(*self._transformer.transform(y, x), 0):
            raise BadRecord(
                f"The position {x:.10g}, {y:.10g} fits {self.title} only with x and y swapped."
            )
        if not math.isfinite(lon + lat):
            raise BadRecord(f"The position {x:.10g}, {y:.10g} is not in {self.title}.")
        return lon, lat

    def to_wgs84(self, shape: BaseGeometry) -> BaseGeometry:
        if self.code == WGS84:
            return shape
        moved = np.column_stack(self._transformer.transform(*shapely.get_coordinates(shape).T))
        if not np.isfinite(moved).all():
            raise BadRecord(f"Some corners of the boundary are not in {self.title}.")
        return shapely.transform(shape, lambda _: moved)

    def covers(self, lon: float, lat: float, margin: float = _REGION_MARGIN_DEGREES) -> bool:
        if self._region is None:
            return math.isfinite(lon + lat)
        return region_holds(self._region.bounds, lon, lat, margin)


def region_holds(region: Bounds, lon: float, lat: float, margin: float = 0) -> bool:
    west, south, east, north = region
    width = east - west if east > west else east - west + 360
    return (
        south - margin <= lat <= north + margin
        and (lon - west + margin) % 360 <= width + 2 * margin
    )


@lru_cache(maxsize=256)
def projection_named(name: str) -> Projection:
    """The name is a code, or the WKT of a Shapefile or GeoPackage that gives no code."""
    name = name.strip()
    try:
        if _WGS84_NAME.fullmatch(name):
            return Projection(CRS(WGS84), WGS84)
        if match := _CODE.fullmatch(name):
            code = f"{(match[1] or 'EPSG').upper()}:{match[2]}"
            return Projection(CRS(code), code)
        if name.endswith("]") and not _NAMES_FILE.search(name):
            return Projection(CRS.from_wkt(name))
    except (ProjError, UnicodeError):
        pass
    raise UnknownSystem(f"{quoted(name)} is not a known coordinate system for maps.")
