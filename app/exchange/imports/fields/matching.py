"""An imported field may be a newer state of one of the farm's, and this finds which.

Neither a name nor an id is enough: farms have several "Meadows", and an id may be a row number.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from app.exchange.imports.places.distances import km_between
from app.exchange.imports.report import ImportedField

_SAME_LAND = 0.5  # of the two boundaries' union
_SHARED_LAND = 0.1  # of the smaller one
_SAME_POINT_KM = 0.02
_MOVED_KM = 1.0
_DEGREES_PER_KM = 0.0091  # of latitude


class Known(NamedTuple):
    """This is a field of the farm."""

    id: int
    name: str
    lat: float
    lon: float
    area_ha: float
    customer: str | None
    external_id: str | None
    geojson: str | None


def match_fields(fields: Sequence[ImportedField], known: Sequence[Known]) -> dict[int, Known]:
    """Return them by index among `fields`. Each is given out once, the surest matches first."""
    matches = _identical(fields, known)
    taken = {old.id for old in matches.values()}
    rest = {index: new for index, new in enumerate(fields) if index not in matches}
    free = [old for old in known if old.id not in taken]
    for _, index, old in sorted(_candidates(rest, free), key=lambda found: found[0], reverse=True):
        if index not in matches and old.id not in taken:
            matches[index] = old
            taken.add(old.id)
    return matches


def _identical(fields: Sequence[ImportedField], known: Sequence[Known]) -> dict[int, Known]:
    def key(field: ImportedField | Known) -> tuple[object, ...]:
        return field.name, round(field.lat, 6), round(field.lon, 6), round(field.area_ha, 4)

    alike: dict[tuple[object, ...], dict[str | None, list[Known]]] = {}
    for old in reversed(known):
        alike.setdefault(key(old), {}).setdefault(old.external_id, []).append(old)
    matches = {}
    for index, new in enumerate(fields):
        if by_id := alike.get(key(new)):  # of twins, the one with the same id
            external_id = new.external_id if new.external_id in by_id else next(reversed(by_id))
            matches[index] = by_id[external_id].pop()
            if not by_id[external_id]:
                del by_id[external_id]
    return matches


def _candidates(
    fields: dict[int, ImportedField], known: Sequence[Known]
) -> Iterator[tuple[tuple[float, ...], int, Known]]:
    if not fields or not known:
        return
    sites = [_site(old) for old in known]
    tree = shapely.STRtree([_reach(old, site) for old, site in zip(known, sites, strict=True)])
    # By name alone, a file in which every field is "Grassland" would compare all with all.
    twins = {(old.name.casefold(), old.external_id): at for at, old in enumerate(known)}
    for index, new in fields.items():
        site = _site(new)
        near = set(tree.query(_reach(new, site)).tolist())
        if (twin := twins.get((new.name.casefold(), new.external_id))) is not None:
            near.add(twin)
        for position in sorted(near):
            if sureness := _sureness(new, site, known[position], sites[position]):
                yield sureness, index, known[position]


def _reach(field: ImportedField | Known, site: BaseGeometry) -> BaseGeometry:
    """Return a box that holds the field and every point that could stand for it."""
    up = max(_half_across_km(field.area_ha), _SAME_POINT_KM) * _DEGREES_PER_KM
    across = up / max(math.cos(math.radians(field.lat)), 0.01)
    west, south, east, north = site.bounds
    return shapely.box(
        *(min(west, field.lon - across), min(south, field.lat - up)),
        *(max(east, field.lon + across), max(north, field.lat + up)),
    )


def _half_across_km(area_ha: float) -> float:
    return math.sqrt(area_ha / 200)


def _site(field: ImportedField | Known) -> BaseGeometry:
    if field.geojson:
        return shapely.make_valid(shapely.from_geojson(field.geojson))
    return shapely.Point(field.lon, field.lat)


def _could_be_same_land(first: BaseGeometry, second: BaseGeometry) -> bool:
    """This is far quicker than an intersection, and false for most neighbours."""
    common_box = first.envelope.intersection(second.envelope)
    return bool(
        min(first.area, second.area, common_box.area) > _SAME_LAND * max(first.area, second.area)
    )


def _sureness(
    new: ImportedField, new_site: BaseGeometry, old: Known, old_site: BaseGeometry
) -> tuple[float, ...] | None:
    km = km_between((new.lon, new.lat), (old.lon, old.lat))
    same_owner = not new.customer or not old.customer or new.customer == old.customer
    same_name = same_owner and new.name.casefold() == old.name.casefold()
    same_id = same_owner and new.external_id is not None and new.external_id == old.external_id
    # Lists that are numbered anew give a neighbour the old id. Its name shows that.
    is_same = same_name or (same_id and not new.is_named)
    overlap = 0.0
    if new.geojson and old.geojson:
        if not is_same and not _could_be_same_land(new_site, old_site):
            return None
        shared = new_site.intersection(old_site).area
        overlap = shared / (new_site.area + old_site.area - shared)
        shares_land = shared > _SHARED_LAND * min(new_site.area, old_site.area)
        fits = overlap > _SAME_LAND or (shares_land and is_same)
    else:
        coincide = km < _SAME_POINT_KM or new_site.intersects(old_site)
        half_across_km = _half_across_km(max(new.area_ha, old.area_ha))
        fits = (coincide and (same_name or same_id)) or (
            same_name and new.is_named and km < (_MOVED_KM if same_id else half_across_km)
        )
    return (overlap, same_name + same_id, -km) if fits else None
