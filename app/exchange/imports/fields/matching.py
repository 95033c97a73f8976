"""An imported field may be a newer state of one of the farm's, and this finds which.

A name alone is not enough, since farms have several "Meadows". Nor is a number alone, since every
customer's list has its field 7.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from app.core import units
from app.exchange.imports.places.distances import km_between, overlap
from app.exchange.imports.report import ImportedField
from app.exchange.imports.wording import is_cut_from

_SAME_LAND = 0.5  # of the two boundaries' union, or of the smaller one
_SHARED_LAND = 0.1  # of the smaller one
_SAME_POINT_KM = 0.02
_MOVED_KM = 1.0
_DEGREES_PER_KM = 0.0091  # of latitude
_KEY_LENGTH = 16  # No two lists share an id this long by chance.
SURE, LIKELY, UNLIKELY = 3, 2, 1


class Known(NamedTuple):
    """This is a field of the farm, as it is or as it was before a correction by hand."""

    id: int
    name: str
    lat: float
    lon: float
    area_ha: float
    customer: str | None
    external_id: str | None
    geojson: str | None


class Match(NamedTuple):
    sureness: int
    closeness: tuple[float, ...]  # This decides among equally sure ones.
    old: Known
    relation: str = ""  # This goes between the two names, in a question.


def match_fields(
    fields: Sequence[ImportedField], known: Sequence[Known], ids_are_keys: bool
) -> dict[int, Match]:
    """Return them by index among `fields`. Each is given out once, the surest matches first."""
    keyed = {
        f.external_id for f in fields if ids_are_keys or len(f.external_id or "") >= _KEY_LENGTH
    }
    keyed &= {old.external_id for old in known} - {None}
    matches: dict[int, Match] = {}
    taken: set[int] = set()
    for search in (_identical, _candidates):
        rest = {index: new for index, new in enumerate(fields) if index not in matches}
        free = [old for old in known if old.id not in taken]
        found = search(rest, free, keyed) if rest and free else ()
        for index, match in sorted(found, key=lambda pair: pair[1][:2], reverse=True):
            if index not in matches and match.old.id not in taken:
                matches[index] = match
                taken.add(match.old.id)
    return matches


def _identical(
    fields: dict[int, ImportedField], known: Sequence[Known], keyed: set[str | None]
) -> Iterator[tuple[int, Match]]:
    def key(field: ImportedField | Known) -> tuple[object, ...]:
        return field.name, round(field.lat, 6), round(field.lon, 6), round(field.area_ha, 4)

    alike: dict[tuple[object, ...], dict[str | None, list[Known]]] = {}
    for old in reversed(known):
        alike.setdefault(key(old), {}).setdefault(old.external_id, []).append(old)
    for index, new in fields.items():
        by_id = alike.get(key(new))  # Of twins, the one with the same id is meant.
        if by_id and (new.external_id in by_id or new.external_id not in keyed):
            external_id = new.external_id if new.external_id in by_id else next(reversed(by_id))
            yield index, Match(SURE, (), by_id[external_id].pop())
            if not by_id[external_id]:
                del by_id[external_id]


def _candidates(
    fields: dict[int, ImportedField], known: Sequence[Known], keyed: set[str | None]
) -> Iterator[tuple[int, Match]]:
    sites = [_site(old) for old in known]
    tree = shapely.STRtree([_reach(old, site) for old, site in zip(known, sites, strict=True)])
    # By name alone, a file in which every field is "Grassland" would compare all with all.
    twins = {(old.name.casefold(), old.external_id): at for at, old in enumerate(known)}
    by_key = {old.external_id: at for at, old in enumerate(known) if old.external_id in keyed}
    for index, new in fields.items():
        site = _site(new)
        far = twins.get((new.name.casefold(), new.external_id)), by_key.get(new.external_id)
        near = set(tree.query(_reach(new, site)).tolist())
        for at in sorted(near | {at for at in far if at is not None}):
            if match := _compare(new, site, known[at], sites[at], new.external_id in keyed):
                yield index, match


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


def _compare(
    new: ImportedField, new_site: BaseGeometry, old: Known, old_site: BaseGeometry, is_key: bool
) -> Match | None:
    km = km_between((new.lon, new.lat), (old.lon, old.lat))
    same_owner = not new.customer or not old.customer or new.customer == old.customer
    same_name = new.name.casefold() == old.name.casefold() or is_cut_from(new.name, old.name)
    same_id = new.external_id is not None and new.external_id == old.external_id
    other_id = bool(new.external_id and old.external_id and not same_id)
    if new.geojson and old.geojson:
        # The boxes are far quicker to compare, and rule out most neighbours.
        in_boxes = new_site.envelope.intersection(old_site.envelope).area
        may_touch = in_boxes > _SHARED_LAND * min(new_site.area, old_site.area)
        of_both, of_smaller = overlap(new_site, old_site) if may_touch else (0, 0)
        lies_on, is_near = of_smaller > _SAME_LAND, of_smaller > _SHARED_LAND
        is_alike = of_both > _SAME_LAND
        # Lists that are numbered anew give a neighbour the old id. Its name shows that.
        is_sure = (is_near and same_name and same_owner) or (is_alike and not new.is_named)
        is_sure |= same_id and (lies_on or (is_near and (same_name or not new.is_named)))
    else:
        lies_on = km < _SAME_POINT_KM or new_site.intersects(old_site)
        is_near = lies_on or km < _half_across_km(max(new.area_ha, old.area_ha))
        is_alike = lies_on and not other_id and math.isclose(new.area_ha, old.area_ha, rel_tol=0.1)
        of_both, is_named_so = 0, same_name and same_owner and new.is_named
        is_sure = (is_near and (same_id or is_named_so)) or (
            same_id and is_named_so and km < _MOVED_KM
        )
    closeness = (same_id and is_key, of_both, same_name + same_id, -km)
    if is_sure or (lies_on and same_name) or (same_id and is_key and (is_near or same_name)):
        return Match(SURE, closeness, old)
    if same_id and (is_key or is_near or (same_name and same_owner and new.is_named)):
        relation = f"lies {units.distance(km)} away, but has the id of"
        return Match(LIKELY if is_key else UNLIKELY, closeness, old, relation)
    return Match(LIKELY if is_alike else UNLIKELY, closeness, old, "lies on") if lies_on else None
