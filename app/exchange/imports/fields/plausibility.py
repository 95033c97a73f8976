"""Some fields are read without error, but deserve a warning."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median

import numpy as np
import shapely

from app.core import units
from app.exchange.imports.places.distances import NEAR_KM, km_between, overlap
from app.exchange.imports.report import ImportedField
from app.exchange.imports.wording import quoted

_TINY_HA = 0.01
_HUGE_HA = 2000
_FARMED_SHARE = 0.1  # Fields fill more of a farm's outline than ponds do of a field.


def check_fields(
    fields: Sequence[ImportedField], drops_outlines: bool
) -> tuple[set[int], dict[str, list[str]]]:
    """Return the indices of farms' outlines, and for each warning the names that it concerns."""
    first: dict[tuple[float, ...], int] = {}
    repeats = [
        f for i, f in enumerate(fields) if first.setdefault((f.lat, f.lon, f.area_ha), i) < i
    ]
    held = _enclosed(fields, [index for index in first.values() if fields[index].geojson])
    outlines = {
        outer
        for outer, inner in held.items()
        if drops_outlines and len(inner) >= min(3, max(2, len(fields) - 1))
        if sum(fields[index].area_ha for index in inner) > _FARMED_SHARE * fields[outer].area_ha
    }
    kept = [field for index, field in enumerate(fields) if index not in outlines]
    cases = {
        "The position and area repeat those of an earlier field, so the two overlap": repeats,
        f"The area is under {units.area(_TINY_HA)}, which is very small for a field": [
            field for field in kept if field.area_ha < _TINY_HA
        ],
        f"The area is over {units.area(_HUGE_HA)}, so check its unit and its decimal mark": [
            field for field in kept if field.area_ha > _HUGE_HA and not field.geojson
        ],
        "The field lies near the others only with latitude and longitude swapped": _swapped(kept),
    }
    named = {case: [quoted(field.name) for field in found] for case, found in cases.items()}
    named["The field lies inside another one and overlaps it, so its land counts twice"] = [
        f"{quoted(fields[index].name)} in {quoted(fields[outer].name)}"
        for outer in sorted(held.keys() - outlines)
        for index in held[outer]
    ]
    return outlines, named


def _enclosed(fields: Sequence[ImportedField], bounded: list[int]) -> dict[int, list[int]]:
    """Return by a field's index those that lie mostly within it."""
    lands = shapely.from_geojson(np.array([fields[i].geojson for i in bounded], dtype=object))
    # Asking for the exact relation of all neighbours would take a third of a large import.
    middles = shapely.point_on_surface(lands)
    pairs = shapely.STRtree(middles).query(lands)
    pairs = pairs[:, pairs[0] != pairs[1]]
    held = defaultdict(list)
    for outer, inner in pairs.T[shapely.contains(lands[pairs[0]], middles[pairs[1]])].tolist():
        is_smaller = (lands[inner].area, outer) < (lands[outer].area, inner)
        if is_smaller and overlap(lands[outer], lands[inner])[1] > 0.5:
            held[bounded[outer]].append(bounded[inner])
    return held


def _swapped(fields: Sequence[ImportedField]) -> list[ImportedField]:
    if len(fields) < 3:
        return []
    middle = median(field.lon for field in fields), median(field.lat for field in fields)
    return [
        field
        for field in fields
        if km_between((field.lon, field.lat), middle) > NEAR_KM
        and km_between((field.lat, field.lon), middle) < NEAR_KM / 3
    ]
