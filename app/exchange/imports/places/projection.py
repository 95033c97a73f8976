"""Coordinate systems are looked up here, or suggested from the EPSG register if none is stated."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, lru_cache

import numpy as np
import shapely
from pyproj import CRS, Proj, Transformer
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import ProjError
from shapely.geometry.base import BaseGeometry

from app.core import units
from app.core.errors import BadRecord
from app.exchange.imports.options import Choice
from app.exchange.imports.places.distances import NEAR_KM, LonLat, km_to
from app.exchange.imports.wording import quoted, shortened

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
_REGION_DETAILS = re.compile(r"(?: - |:| between | including |\.$).*")
_MIN_NORTHING = 3_000_000  # This is in metres, on grids that count from the equator.
_NEAR_ON_WORLD_GRID_KM = 30  # Any coordinates fit such a grid, and some land nearby by chance.
_SAME_KM = 0.01
_MAX_CHOICES = 8
_SOUTHERNMOST_FARM_LAT = -56
_WIDEST_COUNTRY = 62  # This is in degrees of longitude. Wider countries have grids for their parts.
# Land registers and subsidy portals use these grids. Almost any coordinates fit some UTM zone or
# the web map's grid, so those come last.
_COMMON_GRIDS = (
    *(2154, 27700, 28992, 31370, 25832, 25833, 2180, 3067, 3006, 2056, 21781, 2157, 29903),
    *(31466, 31467, 31468, 31469, 31287, 5514, 23700, 3844, 3763, 3794, 3765, 3301, 3059, 3346),
    *(2169, 2100, 3003, 3004, 7801, 2193, 4647, 5650, 25830, 25831, 25829, 25834, 25835),
    *(3035, 5070, 3857),
)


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
def projection_named(name: str) -> Projection | None:
    """The name is a code, or the WKT of a Shapefile or GeoPackage that gives no code."""
    name = name.strip()
    with suppress(ProjError, UnicodeError):
        if _WGS84_NAME.fullmatch(name):
            return Projection(CRS(WGS84), WGS84)
        if match := _CODE.fullmatch(name):
            code = f"{(match[1] or 'EPSG').upper()}:{match[2]}"
            return Projection(CRS(code), code)
        if name.endswith("]") and not _NAMES_FILE.search(name):
            return Projection(CRS.from_wkt(name))
    return None


def likely_grids(x: float, y: float, farm: Sequence[LonLat]) -> list[Choice]:
    """A grid is likely if its region holds the position. Those near the farm come first."""
    near: list[Choice] = []
    elsewhere = []
    for code in dict.fromkeys([*_COMMON_GRIDS, *(_grids_at(farm[0]) if farm else ())]):
        if (choice := _choice(code, x, y) or _swapped_choice(code, x, y)) and choice.point:
            if km_to([grid.point for grid in near if grid.point], choice.point) < _SAME_KM:
                continue  # The register has many variants of one grid.
            km = km_to(farm, choice.point)
            if km < (_NEAR_ON_WORLD_GRID_KM if _covers_world(code) else NEAR_KM):
                away = units.rounded(km, "km", 0)
                near.append(choice._replace(label=f"{choice.label}, {away} from your farm"))
            elif code in _COMMON_GRIDS:
                elsewhere.append(choice)
    return [*near, *elsewhere][:_MAX_CHOICES]


def is_on_land(point: LonLat) -> bool:
    """A place counts as land if any country has a grid for it. Antarctica does not count."""
    return point[1] > _SOUTHERNMOST_FARM_LAT and any(
        region_holds(region, *point) and _is_national(name, region)
        for _, name, region in _register()
    )


def _is_national(name: str, region: Bounds) -> bool:
    """This excludes continents, and zones such as "Between 6°E and 12°E" that include sea."""
    west, _, east, _ = region
    return 0 < east - west < _WIDEST_COUNTRY and not name.startswith("Between")


def _choice(code: int, x: float, y: float) -> Choice | None:
    try:
        crs = CRS.from_epsg(code)
        lon, lat = Proj(crs)(x, y, inverse=True)
    except ProjError:
        return None
    if crs.area_of_use is None or not region_holds(crs.area_of_use.bounds, lon, lat):
        return None
    region = shortened(_REGION_DETAILS.sub("", crs.area_of_use.name), 40)
    return Choice(f"EPSG:{code}", f"{crs.name}, {region}", (lon, lat))


def _covers_world(code: int) -> bool:
    region = CRS.from_epsg(code).area_of_use
    return region is not None and region.east - region.west == 360


def _swapped_choice(code: int, x: float, y: float) -> Choice | None:
    """A swap is offered only if the northing is so much larger that the import will notice it."""
    choice = _choice(code, y, x) if x > max(3 * y, _MIN_NORTHING) else None
    return choice and choice._replace(label=f"{choice.label}, with x as the northing")


def _grids_at(place: LonLat) -> list[int]:
    lon, lat = place
    utm = (32601 if lat >= 0 else 32701) + int((lon + 180) % 360 // 6)
    return [utm, *(code for code, _, region in _register() if region_holds(region, lon, lat))]


@cache
def _register() -> list[tuple[int, str, Bounds]]:
    """Each entry is a map grid's code, and the name and bounds of its region."""
    return [
        (int(grid.code), region.name or "", region.bounds)
        for grid in query_crs_info("EPSG", PJType.PROJECTED_CRS)
        if (region := grid.area_of_use)
    ]
