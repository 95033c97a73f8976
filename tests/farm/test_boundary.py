import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Point
from shapely.geometry import shape

from app.core.errors import InvalidInput
from app.farm.boundary import boundary_from_geojson

# At the equator a degree is 111,319.5 m from west to east and 110,574.3 m from south to north.
CELL_HA = 111.3195 * 110.5743 / 10_000


def ring(*corners):
    """Corners in thousandths of a degree from 10°E on the equator."""
    return [[10 + x / 1000, y / 1000] for x, y in (*corners, corners[0])]


def box(west, south, east, north):
    return ring((west, south), (east, south), (east, north), (west, north))


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def parts(*rings):
    return {"type": "MultiPolygon", "coordinates": [[each] for each in rings]}


OUTER, HOLE = box(0, 0, 4, 4), box(1, 1, 3, 3)
TRACK = {"type": "LineString", "coordinates": OUTER[:2]}

CELLS = {
    "plain": (polygon(OUTER), 16),
    "clockwise": (polygon(OUTER[::-1]), 16),
    "unclosed": (polygon(OUTER[:-1]), 16),
    "some heights": (polygon([[*OUTER[0], 80], *OUTER[1:]]), 16),
    "hole wound like its shell": (polygon(OUTER, HOLE), 12),
    "hole wound the other way": (polygon(OUTER, HOLE[::-1]), 12),
    "hole before its shell": (polygon(HOLE, OUTER), 12),
    "hole as a part": (parts(HOLE, OUTER), 12),
    "parts wound both ways": (parts(OUTER, box(6, 0, 7, 1)[::-1]), 17),
    "overlapping parts": (parts(OUTER, box(3, 0, 5, 4)), 20),
    "repeated part": (parts(OUTER, OUTER), 16),
    "bow tie": (polygon(ring((0, 0), (4, 4), (4, 0), (0, 4))), 8),
    "with a track": ({"type": "GeometryCollection", "geometries": [TRACK, polygon(OUTER)]}, 16),
}


@pytest.mark.parametrize(("geometry", "cells"), CELLS.values(), ids=CELLS)
def test_land_is_measured_and_the_point_lies_in_it(geometry, cells):
    boundary = boundary_from_geojson(geometry)

    land = shape(boundary.geometry)
    assert boundary.area_ha == pytest.approx(cells * CELL_HA, rel=1e-4)
    assert land.is_valid and not land.has_z
    assert land.contains(Point(boundary.lon, boundary.lat))
    assert json.loads(json.dumps(boundary.geometry)) == boundary.geometry


@pytest.mark.parametrize(
    ("geometry", "cause"),
    [
        ({}, "type"),
        (TRACK, "line"),
        ({"type": "Point", "coordinates": [10, 0]}, "points"),
        ({"type": "Polygon"}, "missing"),
        (polygon(), "empty"),
        (polygon(*OUTER), "nested"),
        (polygon(OUTER[:2]), "three corners"),
        (polygon(ring((0, 0), (1, 0), (2, 0))), "no land"),
        (polygon([[True, 0], *OUTER]), "not a number"),
        (polygon([[float("nan"), 0], *OUTER]), "NaN"),
        (polygon([[10**400, 0], *OUTER]), "too large"),
        (polygon([[0, 95], [1, 95], [1, 96]]), "latitude 95"),
        (polygon([[179.99, 0], [-179.99, 0], [-179.99, 0.01]]), "180th meridian"),
        (polygon(box(0, 0, 1000, 1000)), "at most 100,000 ha"),
    ],
)
def test_a_refusal_names_the_cause(geometry, cause):
    with pytest.raises(InvalidInput, match=cause) as refusal:
        boundary_from_geojson(geometry)
    assert refusal.value.input_name == "geometry"


corners = st.tuples(st.integers(0, 5), st.integers(0, 5))
scribbles = st.lists(corners, min_size=3, max_size=8).map(lambda each: ring(*each))


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.lists(scribbles, min_size=1, max_size=3), min_size=1, max_size=3))
def test_any_scribble_becomes_valid_land_or_is_refused(coordinates):
    try:
        boundary = boundary_from_geojson({"type": "MultiPolygon", "coordinates": coordinates})
    except InvalidInput as refusal:
        assert refusal.input_name == "geometry"
    else:
        land = shape(boundary.geometry)
        assert land.is_valid
        assert land.intersects(Point(boundary.lon, boundary.lat))
        assert boundary.area_ha == pytest.approx(land.area * 1e6 * CELL_HA, rel=1e-3)
