import json

import pytest
from pytest import approx

from tests.exchange.imports.samples import plot

# The plot is 0.004° by 0.0025° at 52°N, or 274.7 m by 278.2 m.
RING = [[9, 52], [9.004, 52], [9.004, 52.0025], [9, 52.0025], [9, 52]]
PLOT = {"type": "Polygon", "coordinates": [RING]}
PLOT_HA = 7.641
GATE = {"type": "Point", "coordinates": [9.1, 52.2, 80]}
# These four hectares lie on the central meridian of UTM zone 32, where lengths shrink by 0.04%.
UTM_RING = [[499900, 5761000], [500100, 5761000], [500100, 5761200], [499900, 5761200]]
UTM_PLOT = {"type": "Polygon", "coordinates": [UTM_RING]}


def feature(geometry=PLOT, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def collection(*features, crs=None):
    stated = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return {"type": "FeatureCollection", "features": features, **stated}


LINE = json.dumps(feature())
WRAPPINGS = {
    "collection": (collection(feature(), feature()), 2),
    "feature": (feature(), 1),
    "geometry": (PLOT, 1),
    "array": ([feature(), PLOT], 2),
    "lines": (f"{LINE}\r\n\r\n{LINE}\r\n", 2),
    "sequence": (f"\x1e{json.dumps(feature(), indent=1)}\n" * 2, 2),
    "utf-16": (LINE.encode("utf-16"), 1),
}


@pytest.mark.parametrize(("content", "count"), WRAPPINGS.values(), ids=WRAPPINGS)
def test_every_wrapping_is_told_by_content(read, content, count):
    fields = read(content, "misnamed.csv").fields

    assert [(f.lat, f.lon) for f in fields] == [approx((52.00125, 9.002))] * count
    assert [f.area_ha for f in fields] == approx([PLOT_HA] * count, rel=1e-3)


@pytest.mark.parametrize(
    ("stated", "given"),
    [
        ("urn:ogc:def:crs:EPSG::25832", None),
        ("urn:ogc:def:crs:EPSG:6.9:25832", None),
        ("http://www.opengis.net/def/crs/EPSG/0/25832", None),
        (None, "epsg:25832"),
        (None, "25832"),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:25832"),
    ],
)
def test_a_grid_is_converted(read, stated, given):
    report = read(collection(feature(UTM_PLOT), crs=stated), crs=given)

    [field] = report.fields
    assert (field.lat, field.lon) == approx((52.0006, 9), abs=1e-4)
    assert field.area_ha == approx(4 / 0.9996**2, rel=1e-4)
    assert len(report.warnings) == bool(stated and given)


@pytest.mark.parametrize(
    ("geometry", "crs", "cause"),
    [
        (UTM_PLOT, None, "not degrees"),
        (UTM_PLOT, "EPSG:4326", "not degrees"),
        (PLOT, "EPSG:25832", "look like degrees"),
        (PLOT, "EPSG:999999", "not a known"),
        (PLOT, "EPSG:5703", "not a known"),
        (PLOT, "+proj=utm +zone=32", "not a known"),
    ],
)
def test_a_missing_or_unfitting_coordinate_system_is_asked_for(refusal, geometry, crs, cause):
    refused = refusal(feature(geometry), crs=crs)

    assert refused.input_name == "crs"
    assert cause in refused.message


def test_swapped_grid_axes_are_put_right_aloud(read):
    swapped = {"type": "Polygon", "coordinates": [[corner[::-1] for corner in UTM_RING]]}

    report = read(swapped, crs="EPSG:25832")

    [field] = report.fields
    assert (field.lat, field.lon, field.area_ha) == approx((52.0006, 9, 4.0032), abs=1e-4)
    assert "swapped" in report.warnings[0]


@pytest.mark.parametrize(
    ("bad", "reason"),
    [
        (feature(None), "no boundary"),
        (feature({"type": "LineString", "coordinates": RING}), "line"),
        (feature({"type": "Polygon", "coordinates": []}), "empty"),
        (feature({"type": "Polygon", "coordinates": [RING[:1]]}), "three corners"),
        (feature(GATE), "is empty"),
        (feature(GATE, area_ha=-2), '"area_ha" holds "-2"'),
        (feature(GATE, area_ha=float("nan")), '"area_ha" holds "nan"'),
        (feature({"type": "Point", "coordinates": [9, 95]}, area_ha=2), "latitude 95"),
        (17, "not a GeoJSON feature"),
    ],
)
def test_a_bad_feature_is_reported_and_the_rest_is_read(read, bad, reason):
    report = read([feature(name="A"), bad, feature(GATE, name="B", acres=10)])

    assert [(f.name, f.area_ha) for f in report.fields] == [
        ("A", approx(PLOT_HA, rel=1e-3)),
        ("B", approx(4.046856)),
    ]
    [skipped] = report.skipped
    assert skipped.record == "feature 2"
    assert reason in skipped.reason


def test_a_broken_line_costs_only_itself(read):
    report = read(f"{LINE}\n\n{LINE[:40]}\n{LINE}")

    assert len(report.fields) == 2
    assert [skipped.record for skipped in report.skipped] == ["line 3"]


def test_a_repair_is_reported(read):
    bow_tie = {"type": "Polygon", "coordinates": [[RING[i] for i in (0, 2, 1, 3, 0)]]}

    report = read(feature(bow_tie, name="Knot"))

    assert report.fields[0].area_ha == approx(PLOT_HA / 2, rel=1e-3)
    [warning] = report.warnings
    assert "repaired" in warning and "Knot" in warning


def test_names_come_from_the_likeliest_property(read):
    features = [
        feature(farm_name="Hill Farm", FieldName="Top", crop="Oats"),
        feature(plot(1).__geo_interface__, FieldName="Top"),
        feature(FieldName=" ", parcel_id="0042"),
        {**feature(), "id": 7},
        feature(),
        feature(name="a\x00b\ud800"),
        feature(name="x" * 300),
    ]

    report = read(features)

    names = [field.name for field in report.fields]
    assert names == ["Top", "Top", "0042", "7", "Field 5", "a b\ufffd", "x" * 199 + "…"]
    assert (report.fields[0].customer, report.fields[0].crop) == ("Hill Farm", "Oats")
    assert report.fields[2].external_id == "0042"
    assert any("cut to 200" in warning for warning in report.warnings)


def test_labels_and_ids_that_repeat_identify_nothing(read):
    lands = {n: plot(n).__geo_interface__ for n in (5, 6, 7)}
    fields = read([feature(lands[n], label="grass", parcel_id=1, fid=n) for n in lands]).fields

    assert [(field.name, field.external_id) for field in fields] == [("1", n) for n in "567"]


@pytest.mark.parametrize(("heading", "per_hectare"), [("area_ha", 1), ("area", 10_000)])
def test_declared_areas_that_differ_share_one_warning(read, heading, per_hectare):
    declared = [7.6] * 30 + [20] * 20

    report = read([feature(**{heading: area * per_hectare}) for area in declared])

    [warning] = [warning for warning in report.warnings if "declared" in warning]
    assert "20 fields" in warning and "20.00 ha declared, 7.64 ha measured" in warning
    assert [field.area_ha for field in report.fields] == approx([PLOT_HA] * 50, rel=1e-3)
