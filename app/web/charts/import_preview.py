"""A preview is a scene for `static/js/map.js`, shown before anything is stored."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from app.core import units
from app.exchange.imports.depots import ImportedDepot
from app.exchange.imports.options import Choice
from app.exchange.imports.report import ImportedField

MOST_DRAWN = 5000
_FIELD_COLOR, _CHOICE_COLOR = "#f0b46a", "#27603c"
_DECIMALS = 5  # Five decimals of a degree are about a metre.
Preview = dict[str, Any]


def fields_preview(fields: Sequence[ImportedField]) -> Preview:
    """If there are very many fields, an even sample is drawn."""
    drawn = fields[:: (len(fields) - 1) // MOST_DRAWN + 1]
    features = [
        {
            "id": index,
            "point": (field.lon, field.lat),
            "color": _FIELD_COLOR,
            "lines": [f"{field.name}, {units.rounded(field.area_ha, 'ha', 2)}"],
        }
        for index, field in enumerate(drawn)
    ]
    shapes = shapely.from_geojson(np.array([field.geojson for field in drawn], dtype=object))
    thinned = shapely.transform(
        shapely.simplify(shapes, 10**-_DECIMALS), lambda corners: corners.round(_DECIMALS)
    )
    boundaries = [text and json.loads(text) for text in shapely.to_geojson(thinned)]
    return _preview(features, []) | {"boundaries": boundaries}


def depots_preview(depots: Sequence[ImportedDepot]) -> Preview:
    pins = [
        {"kind": "depot", "point": (depot.lon, depot.lat), "label": depot.name, "title": depot.name}
        for depot in depots[:200]
    ]
    return _preview([], pins)


def choices_preview(choices: Sequence[Choice]) -> Preview | None:
    """A numbered pin shows where each answer would put the file."""
    pins = [
        {"kind": "machine", "point": choice.point, "color": _CHOICE_COLOR}
        | {"label": str(number), "title": choice.label}
        for number, choice in enumerate(choices, 1)
        if choice.point
    ]
    return _preview([], pins) if pins else None


def _preview(features: Sequence[object], pins: Sequence[object]) -> Preview:
    return {"scene": {"fields": features, "routes": [], "pins": pins}, "boundaries": []}
