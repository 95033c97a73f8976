"""These tests read Shapefiles, GeoPackages, GML and KML."""

import numpy as np
import pytest
import shapely
from pyproj import CRS
from pytest import approx

from app.exchange.imports.fields.reading import read_fields
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.options import ImportOptions
from tests.exchange.imports.samples import (
    facts,
    hectares,
    kml,
    kml_polygon,
    placemark,
    plot,
    plot_facts,
    shapefile,
    write_layer,
    zipped,
)

TWO = [plot(0), plot(1)], {"name": ["Meadow", "Meadow"]}
TWO_FACTS = [plot_facts("Meadow", 0), plot_facts("Meadow", 1)]


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:25832", "EPSG:31467", "EPSG:3035"])
@pytest.mark.parametrize("suffix", ["shp", "gpkg", "gml"])
def test_the_stated_system_is_honoured_whatever_its_axis_order(read, tmp_path, suffix, crs):
    if suffix == "shp":
        content = zipped(shapefile(tmp_path, *TWO, crs=crs))
    else:
        content = write_layer(tmp_path / f"fields.{suffix}", *TWO, crs=crs)

    assert facts(read(content, "misnamed.csv")) == TWO_FACTS


def test_a_system_that_has_no_code_is_honoured(read, tmp_path):
    own = CRS("+proj=tmerc +lon_0=9.1 +x_0=40000 +datum=WGS84").to_wkt("WKT1_ESRI")

    assert facts(read(zipped(shapefile(tmp_path, *TWO, crs=own)))) == TWO_FACTS


def test_with_no_system_the_one_that_fits_the_farm_is_offered_first(read, refusal, tmp_path):
    parts = shapefile(tmp_path, *TWO, crs="EPSG:25832")
    del parts["fields.prj"]

    near_weser, near_bristol = (refusal(zipped(parts), farm=[at]) for at in [(9.5, 53), (-3, 51)])

    assert near_weser.input_name == "crs"
    assert near_weser.choices[0].value == "EPSG:25832"
    assert near_weser.choices[0].point == approx((9, 52), abs=0.01)
    assert near_bristol.choices[0].value == "EPSG:25830"
    assert facts(read(zipped(parts), crs="EPSG:25832")) == TWO_FACTS


def test_a_world_grid_that_lands_in_the_region_by_chance_is_not_offered_first(refusal):
    assert refusal("x,y,ha\n930000,6736000,3", farm=[(11.4, 52)]).choices[0].value == "EPSG:2154"


def test_parts_are_found_in_any_folder_and_case_among_clutter(read, tmp_path):
    parts = shapefile(tmp_path, *TWO, crs="EPSG:25832")
    members = {f"Export\\2027/{n.upper() if 'd' in n[-3:] else n}": c for n, c in parts.items()}
    clutter = {"__MACOSX/Export/._fields.shp": b"\0\5\26\7", "Export/.DS_Store": b"\0\0\0\1"}

    report = read(zipped({"inner.zip": zipped(members | clutter)}))

    assert (facts(report), report.warnings) == (TWO_FACTS, [])


def test_loose_parts_are_read_together_even_without_the_index(tmp_path):
    parts = shapefile(tmp_path, *TWO)
    del parts["fields.shx"]

    assert (
        facts(read_fields([Upload(*part) for part in parts.items()], ImportOptions())) == TWO_FACTS
    )


def test_missing_and_cut_parts_are_named(read, refusal, tmp_path):
    parts = shapefile(tmp_path, *TWO)

    alone = read(parts["fields.shp"], "fields.shp")

    assert facts(alone) == [plot_facts("Field 1", 0), plot_facts("Field 2", 1)]
    assert ".dbf" in alone.warnings[0]
    assert ".shp with the boundaries is missing" in refusal(parts["fields.dbf"], "f.dbf").message
    for name in ("fields.shp", "fields.dbf", "fields.shx"):
        assert "cut short" in refusal(zipped(parts | {name: parts[name][:-9]})).message


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1252", "Mähweide"), ("cp1251", "Дальнее поле"), ("UTF-8", "Łąka")]
)
@pytest.mark.parametrize("has_code_page", [True, False])
def test_names_are_decoded(read, tmp_path, encoding, name, has_code_page):
    parts = shapefile(tmp_path, [plot()], {"name": [name]}, encoding=encoding)
    if not has_code_page:
        del parts["fields.cpg"]

    report = read(zipped(parts))

    assert facts(report) == [plot_facts(name)]
    assert bool(report.warnings) == (not has_code_page and encoding != "UTF-8")


def test_bad_geometries_cost_only_themselves(read, tmp_path):
    corners = plot(1).exterior.coords
    shapes = {
        "Holed": plot(0).difference(plot(0, 0.5)),
        "Knot": shapely.Polygon([corners[i] for i in (0, 2, 1, 3)]),
        "Two parts": plot(2).union(plot(3)),
        None: plot(4),
        "Nothing": None,
        "Empty": shapely.Polygon(),
        "Dot": shapely.Polygon([(9, 52)] * 4),
        "Track": plot(5).exterior,
        "Gate": shapely.Point(9, 52),
    }

    report = read(write_layer(tmp_path / "f.gpkg", [*shapes.values()], {"name": [*shapes]}))

    assert [(field.name, field.area_ha) for field in report.fields] == [
        ("Holed", hectares(0.75)),
        ("Knot", hectares(0.5)),
        ("Two parts", hectares(2)),
        ("Field 4", hectares(1)),
    ]
    for field in report.fields:
        assert shapes.get(field.name, plot(4)).envelope.contains(
            shapely.Point(field.lon, field.lat)
        )
    assert [skipped.record for skipped in report.skipped] == [
        f"feature {number} ({name})" for number, name in enumerate(shapes, 1) if number > 4
    ]


def test_an_area_does_not_depend_on_the_other_fields(read, tmp_path):
    abroad = shapely.box(-60, -30, -59.99, -29.99)

    alone = read(write_layer(tmp_path / "a.gpkg", [plot()], {}))
    together = read(write_layer(tmp_path / "b.gpkg", [plot(), abroad], {}))

    assert alone.fields[0].area_ha == together.fields[0].area_ha == hectares(1)


def test_a_hole_that_is_a_record_of_its_own_is_pointed_out(read, tmp_path):
    report = read(write_layer(tmp_path / "f.gpkg", [plot(), plot(0, 0.5)], {"name": ["A", "Pond"]}))

    [warning] = report.warnings
    assert "inside another" in warning and '"Pond"' in warning


@pytest.mark.parametrize("suffix", ["gpkg", "gml"])
def test_numbers_become_names_and_keep_their_zeros(read, tmp_path, suffix):
    columns = {"block_no": ["007", "007"], "sub_nr": ["1", "2"], "plot_no": ["01", "02"]}

    content = write_layer(tmp_path / f"f.{suffix}", TWO[0], columns)

    assert facts(read(content)) == [plot_facts("007-01", 0), plot_facts("007-02", 1)]
    assert [field.name for field in read(content, name_column="SUB_NR").fields] == ["1", "2"]


@pytest.mark.parametrize("suffix", ["shp", "gpkg"])
def test_long_numbers_keep_every_digit_beside_an_empty_cell(read, tmp_path, suffix):
    land = [plot(n) for n in range(3)], {"id": np.array([2**53 + 3, 0, 2**53 + 1])}
    gap = {"field_mask": [np.array([False, True, False])]}
    if suffix == "shp":
        content = zipped(shapefile(tmp_path, *land, **gap))
    else:
        content = write_layer(tmp_path / "f.gpkg", *land, **gap)

    names = [field.name for field in read(content, name_column="id").fields]

    assert names == ["9007199254740995", "Field 2", "9007199254740993"]


def test_the_likeliest_layer_is_read_and_another_can_be_chosen(read, refusal, tmp_path):
    path = tmp_path / "farm.gpkg"
    write_layer(path, [plot(n) for n in (5, 6, 7)], {"name": [*"abc"]}, layer="soil_zones")
    write_layer(path, [plot(n).exterior for n in range(9)], {}, layer="passes")
    content = write_layer(path, *TWO, layer="export")

    report = read(content)

    assert facts(report) == TWO_FACTS
    assert {layer.name for layer in report.layers if not layer.used} == {"soil_zones", "passes"}
    assert 'Read: "export"' in report.warnings[0]
    assert facts(read(content, layer=["soil_zones"]))[0] == plot_facts("a", 5)
    assert "export" in [choice.value for choice in refusal(content, layer=["x"]).choices]


def test_a_shapefile_for_each_field_makes_one_list(read, tmp_path):
    members = {}
    for step, name in enumerate(["Top field", "Mill"]):
        members |= shapefile(tmp_path, [plot(step)], {"name": [name]}, stem=name)

    assert facts(read(zipped(members))) == [plot_facts("Top field", 0), plot_facts("Mill", 1)]


def test_kml_folders_of_fields_are_read_and_others_are_not(read):
    def folder(name, *content):
        return f"<Folder><name>{name}</name>{''.join(content)}</Folder>"

    label = "<Point><coordinates>9,52</coordinates></Point>"
    crop = '<ExtendedData><Data name="crop"><value>Oats</value></Data></ExtendedData>'
    parts = f"<MultiGeometry>{label}{kml_polygon(plot(1))}{kml_polygon(plot(2))}</MultiGeometry>"
    document = kml(
        folder("North", placemark("Holed", kml_polygon(plot(), plot(0, 0.5)) + crop)),
        folder("South", placemark("Parts", parts), placemark("Gate", label)),
        folder("South", placemark("Typo", kml_polygon(plot(3)).replace(".", ","))),
        folder("Sections", placemark("Sprayed", kml_polygon(plot(4)))),
    )

    report = read(zipped({"doc.kml": document, "files/icon.png": b"\x89PNG"}), "farm.kmz")

    assert [(field.name, field.area_ha, field.crop) for field in report.fields] == [
        ("Holed", hectares(0.75), "Oats"),
        ("Parts", hectares(2), None),
    ]
    assert plot().contains(shapely.Point(report.fields[0].lon, report.fields[0].lat))
    assert [skipped.record for skipped in report.skipped] == [
        "South, placemark 3 (Gate)",
        "South, placemark 4 (Typo)",
    ]
    assert 'Not read: "Sections"' in report.warnings[0]


def test_xml_is_read_in_the_encoding_that_it_declares(read):
    document = kml(placemark("Łąka", kml_polygon(plot())))

    report = read(f'<?xml version="1.0" encoding="ISO-8859-2"?>{document}'.encode("iso8859-2"))

    assert (facts(report), report.warnings) == ([plot_facts("Łąka")], [])


def test_gml_that_is_cut_short_is_refused(refusal, tmp_path):
    content = write_layer(tmp_path / "f.gml", *TWO)

    assert "cut short" in refusal(content[:-200]).message
