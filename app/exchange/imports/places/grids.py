"""The EPSG register suggests map grids for coordinates that come with no system."""

import re
from collections.abc import Sequence
from functools import cache

from pyproj import CRS, Proj
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import ProjError

from app.exchange.imports.options import Choice
from app.exchange.imports.places.distances import NEAR_KM, LonLat, km_to
from app.exchange.imports.places.projection import Bounds, region_holds
from app.exchange.imports.wording import shortened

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
                near.append(choice._replace(label=f"{choice.label}, {km:.0f} km from your farm"))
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
