"""From a file's coordinate system to longitude and latitude on WGS84."""

import re
from functools import lru_cache

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from shapely.geometry.base import BaseGeometry

from app.errors import InvalidInput
from app.imports.records import BadRecord
from app.imports.wording import quoted

WGS84 = "EPSG:4326"
# National grids are used somewhat beyond their official region.
_REGION_MARGIN_DEGREES = 3
# Codes only: a PROJ string could name files on the server.
_CODE = re.compile(
    r"(?:.{0,40}?(EPSG|ESRI)(?:[:/][\d.]{0,8}[:/]|\.xml#|[ :/]{0,2}))?(\d{4,6})", re.IGNORECASE
)
_WGS84_NAME = re.compile(r"(?:.{0,60}CRS:?84h?|WGS ?84)", re.IGNORECASE)


class Projection:
    """Coordinates are taken as east, then north, whatever order the system itself defines."""

    def __init__(self, code: str) -> None:
        crs = CRS.from_user_input(code)
        if not (crs.is_projected or crs.is_geographic):
            raise ProjError(f"{code} has no horizontal position")
        self.code = code
        self.title = f"{code} ({crs.name})"
        self.in_degrees = crs.is_geographic
        self._region = crs.area_of_use
        self._transformer = Transformer.from_crs(crs, WGS84, always_xy=True)

    def to_wgs84(self, shape: BaseGeometry) -> BaseGeometry:
        if self.code == WGS84 or shape.is_empty:
            return shape
        x, y = shapely.get_coordinates(shape).T
        lon, lat = self._transformer.transform(x, y)
        if not self.covers(lon[0], lat[0]) and self.covers(
            *self._transformer.transform(y[0], x[0])
        ):
            raise BadRecord(
                f"The position {x[0]:.10g}, {y[0]:.10g} fits {self.title} only with x and y "
                "swapped. The easting must be x and the northing y."
            )
        moved = np.column_stack([lon, lat])
        if not np.isfinite(moved).all():
            raise BadRecord(
                f"The coordinates from {x[0]:.10g}, {y[0]:.10g} are not in {self.title}."
            )
        return shapely.transform(shape, lambda _: moved)

    def covers(self, lon: float, lat: float) -> bool:
        if self._region is None:
            return bool(np.isfinite([lon, lat]).all())
        west, south, east, north = self._region.bounds
        margin = _REGION_MARGIN_DEGREES
        width = east - west if east > west else east - west + 360
        return (
            south - margin <= lat <= north + margin
            and (lon - west + margin) % 360 <= width + 2 * margin
        )


def projection_named(name: str) -> Projection:
    name = name.strip()
    if _WGS84_NAME.fullmatch(name):
        return _projection(WGS84)
    if match := _CODE.fullmatch(name):
        try:
            return _projection(f"{(match[1] or 'EPSG').upper()}:{match[2]}")
        except ProjError:
            pass
    raise InvalidInput(
        f"{quoted(name)} is not a known coordinate system for maps. "
        "Give its EPSG code as crs, such as EPSG:25832.",
        "crs",
    )


@lru_cache(maxsize=256)
def _projection(code: str) -> Projection:
    return Projection(code)
