import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import MAX_UPLOAD_BYTES
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.records import MAX_RECORDS

REFUSED = {
    "zip": (b"PK\x03\x04rest", "damaged"),
    "old workbook": (b"\xd0\xcf\x11\xe0rest", "damaged"),
    "geopackage": (b"SQLite format 3\x00", "no GeoPackage"),
    "xml": ('<?xml version="1.0"?><gpx/>'.encode("utf-16"), "XML of another kind"),
    "web page": ("<html><table><tr><td>name", "save it from there"),
    "binary": (bytes(range(256)), "not text"),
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
        assert refused.input_name in ("file", *ImportOptions.model_fields)
        assert refused.message.encode()
    else:
        assert json.loads(report.model_dump_json())["fields"]
