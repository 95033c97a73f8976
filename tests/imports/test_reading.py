import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import GeometryCollection, Point
from shapely.geometry import shape

from app.errors import InvalidInput
from app.imports.reading import MAX_UPLOAD_BYTES
from app.imports.records import MAX_RECORDS

PUBLIC_FILES = Path(__file__).resolve().parents[3] / "shared" / "fields"
READ_FORMATS = "GeoJSON and CSV"

REFUSED = {
    "zip": (b"PK\x03\x04rest", READ_FORMATS),
    "old workbook": (b"\xd0\xcf\x11\xe0rest", READ_FORMATS),
    "geopackage": (b"SQLite format 3\x00", READ_FORMATS),
    "xml": ('<?xml version="1.0"?><kml/>'.encode("utf-16"), READ_FORMATS),
    "binary": (bytes(range(256)), READ_FORMATS),
    "blank": (b"\xef\xbb\xbf \n", "empty"),
    "half a character": ("name".encode("utf-16")[:-1], "cut short"),
    "other json": ('{"a": 1}', "not GeoJSON"),
    "cut short": ('{"features": [\n{"type"', "line 2"),
    "comment": ('// export\n{"type": "Point", "coordinates": [9, 52]}', "line 1"),
    "no features": ('{"features": []}', "no fields"),
    "deep": ("[" * 100_000, "nested too deeply"),
    "deep wkt": (f"wkt\n{'GEOMETRYCOLLECTION(' * 50_000}POINT(1 1)", "not a polygon"),
    "long number": (f'{{"type": "Point", "coordinates": [1, {"9" * 5000}]}}', "too large"),
    "many records": ([0] * (MAX_RECORDS + 1), "more than 50,000"),
}


@pytest.mark.parametrize(("content", "cause"), REFUSED.values(), ids=REFUSED)
def test_an_unreadable_file_is_refused_with_the_cause(refusal, content, cause):
    refused = refusal(content, "fields.geojson")

    assert refused.input_name == "file"
    assert cause in refused.message


def test_an_oversized_file_is_refused(refusal):
    assert "50 MB" in refusal(bytes(MAX_UPLOAD_BYTES + 1)).message


SOUND_FILES = [
    b'name;lat;lon;Area (ha)\n"A";52,5;9 30 0 E;1.250,5\n',
    b'id,wkt\n1,"SRID=25832;POLYGON((500000 5761000,500100 5761000,500100 5761200))"\n',
    b'{"crs":"EPSG:4326","features":[{"id":1,"properties":{"name":"A","ha":1},'
    b'"geometry":{"type":"Polygon","coordinates":[[[9,52],[9.01,52],[9,52.01]]]}}]}',
]
damage = st.binary(max_size=3) | st.sampled_from([b'"', b"\n", b"e999", b"[]", b"\\ud800", b"-"])


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(SOUND_FILES), st.integers(0, 150), st.integers(0, 4), damage)
def test_a_damaged_file_gives_a_report_or_a_refusal(read, content, start, length, patch):
    start %= len(content)
    try:
        report = read(content[:start] + patch + content[start + length :])
    except InvalidInput as refused:
        assert refused.input_name in ("file", "crs", "area_unit")
        assert refused.message.encode()
    else:
        assert json.loads(report.model_dump_json())["fields"]


@pytest.mark.skipif(not PUBLIC_FILES.is_dir(), reason="../shared/fields is not on this machine")
def test_public_files_give_their_known_answers(read, refusal):
    answers = json.loads((PUBLIC_FILES / "expected.json").read_text(encoding="utf-8"))
    answers = [answer for answer in answers if answer["file"].endswith((".geojson", ".csv"))]
    assert answers
    for answer in answers:
        content = (PUBLIC_FILES / answer["file"]).read_bytes()
        crs = None if answer["crs"] == "EPSG:4326" else answer["crs"]
        if crs:
            assert refusal(content).input_name == "crs"

        fields = read(content, answer["file"], crs=crs).fields

        lands = [shape(field.geometry) for field in fields]
        assert len(fields) == answer["fields"]
        assert sum(f.area_ha for f in fields) == pytest.approx(answer["hectares"], rel=0.005)
        assert GeometryCollection(lands).bounds == pytest.approx(answer["bbox"], abs=5e-5)
        assert all(x.contains(Point(f.lon, f.lat)) for x, f in zip(lands, fields, strict=True))
        assert [f.name for f in fields[: len(answer["first_names"])]] == answer["first_names"]
