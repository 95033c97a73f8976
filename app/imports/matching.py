"""Which of the farm's fields an imported one is a newer state of.

Neither a name nor an id is enough: farms have several "Meadows", and an id may be a row number.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from app.imports.grids import km_between
from app.imports.report import ImportedField

_SAME_LAND = 0.5  # of the two boundaries' union
_SHARED_LAND = 0.1  # of the smaller one
_SAME_POINT_KM = 0.02
_MOVED_KM = 1.0
_DEGREES_PER_KM = 0.03  # enough up to 72° north or south


class Known(NamedTuple):
    """A field of the farm."""

    id: int
    name: str
    lat: float
    lon: float
    area_ha: float
    customer: str | None
    external_id: str | None
    geojson: str | None


def match_fields(fields: Sequence[ImportedField], known: Sequence[Known]) -> dict[int, Known]:
    """By index among `fields`. Each known field is given out once, the surest matches first."""
    matches = _identical(fields, known)
    taken = {old.id for old in matches.values()}
    rest = {index: new for index, new in enumerate(fields) if index not in matches}
    free = [old for old in known if old.id not in taken]
    for _, index, old in sorted(_candidates(rest, free), key=lambda each: each[0], reverse=True):
        if index not in matches and old.id not in taken:
            matches[index] = old
            taken.add(old.id)
    return matches


def _identical(fields: Sequence[ImportedField], known: Sequence[Known]) -> dict[int, Known]:
    def key(field: ImportedField | Known) -> tuple[object, ...]:
        return field.name, round(field.lat, 6), round(field.lon, 6), round(field.area_ha, 4)

    alike: dict[tuple[object, ...], list[Known]] = {}
    for old in reversed(known):
        alike.setdefault(key(old), []).append(old)
    return {index: olds.pop() for index, new in enumerate(fields) if (olds := alike.get(key(new)))}


def _candidates(
    fields: dict[int, ImportedField], known: Sequence[Known]
) -> Iterator[tuple[tuple[float, ...], int, Known]]:
    if not fields or not known:
        return
    sites = [_site(old) for old in known]
    tree = shapely.STRtree(sites)
    namesakes: dict[str, list[int]] = {}
    for position, old in enumerate(known):
        namesakes.setdefault(old.name.casefold(), []).append(position)
    for index, new in fields.items():
        site = _site(new)
        reach = site.envelope.buffer(_SAME_POINT_KM * _DEGREES_PER_KM, quad_segs=1)
        near = np.union1d(tree.query(reach), namesakes.get(new.name.casefold(), []))
        for position in near.astype(int).tolist():
            if sureness := _sureness(new, site, known[position], sites[position]):
                yield sureness, index, known[position]


def _site(field: ImportedField | Known) -> BaseGeometry:
    if field.geojson:
        return shapely.make_valid(shapely.from_geojson(field.geojson))
    return shapely.Point(field.lon, field.lat)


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
        shared = new_site.intersection(old_site).area
        overlap = shared / (new_site.area + old_site.area - shared)
        shares_land = shared > _SHARED_LAND * min(new_site.area, old_site.area)
        fits = overlap > _SAME_LAND or (shares_land and is_same)
    else:
        coincide = km < _SAME_POINT_KM or new_site.intersects(old_site)
        half_across_km = math.sqrt(max(new.area_ha, old.area_ha) / 200)
        fits = (coincide and (same_name or same_id)) or (
            same_name and new.is_named and km < (_MOVED_KM if same_id else half_across_km)
        )
    return (overlap, same_name + same_id, -km) if fits else None
