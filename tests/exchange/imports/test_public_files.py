import json

import pytest
from shapely import GeometryCollection, Point
from shapely.geometry import shape

from app.exchange.imports.options import Question


def test_files_that_were_misread_give_their_known_answers(read, public_fields):
    folder = public_fields.with_name("hard-files")
    for answer in json.loads((folder / "expected.json").read_text(encoding="utf-8")):
        if "fields" in answer and answer.get("lenient") != "parquet":
            file = (folder / answer["file"]).read_bytes(), answer["file"]
            fields = read(*file, **answer.get("answer", {})).fields

            assert len(fields) == answer["fields"], answer["file"]
            assert sum(f.area_ha for f in fields) == pytest.approx(answer["hectares"], rel=0.005)
            for key, attribute in (("names", "name"), ("crops", "crop")):
                values = [getattr(field, attribute) for field in fields]
                assert answer.get(key, values) == values


def test_public_files_give_their_known_answers(read, public_fields):
    answers = json.loads((public_fields / "expected.json").read_text(encoding="utf-8"))
    asked = []
    for answer in answers:
        file = (public_fields / answer["file"]).read_bytes(), answer["file"]
        try:
            report = read(*file)
        except Question as question:
            asked.append((question.input_name, question.choices[0].value))
            report = read(*file, crs=answer["crs"])

        fields = report.fields
        lands = [shape(field.geometry) for field in fields]
        assert len(fields) == answer["fields"], answer["file"]
        assert len(fields) + len(report.skipped) == answer["records"]
        assert sum(f.area_ha for f in fields) == pytest.approx(answer["hectares"], rel=0.005)
        assert GeometryCollection(lands).bounds == pytest.approx(answer["bbox"], abs=5e-5)
        assert all(x.contains(Point(f.lon, f.lat)) for x, f in zip(lands, fields, strict=True))
        for name, field in zip(answer["first_names"], fields, strict=False):
            assert name in (field.name, *field.name.split("-"))

    assert asked == [("crs", "EPSG:2154"), ("crs", "EPSG:27700")]
