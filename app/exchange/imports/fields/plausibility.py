"""Some fields are read without error, but deserve a warning."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median

import numpy as np
import shapely

from app.exchange.imports.places.distances import NEAR_KM, km_between
from app.exchange.imports.report import ImportedField
from app.exchange.imports.wording import quoted

_TINY_HA = 0.01
_HUGE_HA = 2000


def suspect_fields(fields: Sequence[ImportedField]) -> dict[str, list[str]]:
    """The result maps each warning to the names of the fields that it concerns."""
    duplicates = defaultdict(list)
    for field in fields:
        duplicates[field.lat, field.lon, field.area_ha].append(field)
    cases = {
        "The position and area repeat those of an earlier field": [
            field for group in duplicates.values() for field in group[1:]
        ],
        "The area is under 100 m², which is very small for a field": [
            field for field in fields if field.area_ha < _TINY_HA
        ],
        f"The area is over {_HUGE_HA:,} ha, so check its unit and its decimal mark": [
            field for field in fields if field.area_ha > _HUGE_HA and not field.geojson
        ],
        "The field lies inside another one, and may be a hole or a zone of it": _enclosed(
            [group[0] for group in duplicates.values() if group[0].geojson]
        ),
        "The field lies near the others only with latitude and longitude swapped": _swapped(fields),
    }
    return {case: [quoted(field.name) for field in found] for case, found in cases.items()}


def _enclosed(fields: Sequence[ImportedField]) -> list[ImportedField]:
    if len(fields) < 2:
        return []
    boundaries = shapely.from_geojson([field.geojson for field in fields])
    # Asking for the exact relation of all neighbours would take a third of a large import.
    outer, inner = shapely.STRtree(boundaries).query(boundaries)
    points = np.array([(field.lon, field.lat) for field in fields])
    suspects = (outer != inner) & shapely.contains_xy(boundaries[outer], points[inner])
    outer, inner = outer[suspects], inner[suspects]
    enclosed = inner[shapely.contains(boundaries[outer], boundaries[inner])]
    return [fields[index] for index in sorted(set(enclosed.tolist()))]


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
