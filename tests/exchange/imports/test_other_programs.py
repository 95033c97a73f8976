"""Terminals, GIS programs and subsidy portals each have their own habits."""

from unittest.mock import Mock
from xml.sax.saxutils import escape

import pytest
import shapely

from app.exchange.imports.formats import gml
from tests.exchange.imports.samples import (
    collection,
    facts,
    gml_polygon,
    hectares,
    kml,
    kml_polygon,
    placemark,
    plot,
    plot_facts,
    shapefile,
    zipped,
)


@pytest.mark.parametrize("crs", ["EPSG:25832", "urn:ogc:def:crs:EPSG::4258"])
def test_a_broken_geometry_in_gml_costs_only_itself(read, crs):
    a, bad, c = (gml_polygon(plot(step), crs) for step in range(3))

    report = read(collection(A=a, Bad=bad.replace("<gml:posList>", "<gml:posList>1 "), C=c))

    assert facts(report) == [plot_facts("A", 0), plot_facts("C", 2)]
    assert [skipped.record for skipped in report.skipped] == ["feature 2 (Bad)"]


def test_many_broken_geometries_in_gml_are_not_tried_one_by_one(read, monkeypatch):
    sound = gml_polygon(plot(), "EPSG:25832")
    broken = {f"B{n}": sound.replace("<gml:posList>", "<gml:posList>1 ") for n in range(100)}
    monkeypatch.setattr(gml, "read_dataset", readings := Mock(wraps=gml.read_dataset))

    report = read(collection(**broken, A=sound))

    assert (facts(report), len(report.skipped)) == ([plot_facts("A")], 100)
    assert readings.call_count == 2


def test_each_gml_geometry_keeps_its_own_system(read):
    content = collection(A=gml_polygon(plot(0), "EPSG:25832"), B=gml_polygon(plot(1), "EPSG:25833"))

    assert facts(read(content)) == [plot_facts("A", 0), plot_facts("B", 1)]


def test_parcels_within_the_blocks_of_an_application(read, refusal):
    def shape(land):
        return f"<geometrie>{gml_polygon(land, 'EPSG:25832', stated=False)}</geometrie>"

    parcels = "".join(
        f'<parcelle><about numero-parcelle="{step + 1}"/>{shape(plot(step))}</parcelle>'
        for step in (0, 1)
    )
    block = shape(plot(0).union(plot(1)).envelope)
    content = f'<rpg><ilot numero-ilot="7">{block}<parcelles>{parcels}</parcelles></ilot></rpg>'

    assert refusal(content).input_name == "crs"
    assert facts(read(content, crs="25832")) == [plot_facts("7-1", 0), plot_facts("7-2", 1)]


def test_gml_written_as_text_within_an_application(read):
    polygon = escape(gml_polygon(plot(), "EPSG:25832"))
    content = f"<antrag><schlag><geometrie>{polygon}</geometrie><name>Aue</name></schlag></antrag>"

    assert facts(read(content)) == [plot_facts("Aue")]


def test_kml_with_its_attributes_in_the_description_and_careless_xml(read):
    rows = "<tr><td>Field_Name</td><td>Top &amp; Tail</td></tr>"
    description = f"<description><![CDATA[<table>{rows}</table>]]></description>"
    content = kml(
        placemark("0", description + kml_polygon(plot(0))),
        placemark("Hill & Dale", kml_polygon(plot(1))),
        placemark("Polygone sans titre", kml_polygon(plot(2))),
    ).replace("<Document>", '<Document xsi:schemaLocation="a b">')

    assert facts(read(content)) == [
        *(plot_facts("Top & Tail", 0), plot_facts("Hill & Dale", 1), plot_facts("Field 3", 2))
    ]


def test_a_folder_that_says_fields_does_not_hide_its_siblings(read):
    def folders(*names):
        lands = (placemark(name, kml_polygon(plot(step))) for step, name in enumerate(names))
        return kml(*map("<Folder><name>{}</name>{}</Folder>".format, names, lands))

    assert len(read(folders("North", "River fields")).fields) == 2
    assert facts(read(folders("Ponds", "Fields 2027"))) == [plot_facts("Fields 2027", 1)]


@pytest.mark.parametrize("path", ["{}", "Farm/{}/Boundary"])
def test_a_field_with_no_name_is_called_after_its_own_file_or_folder(read, tmp_path, path):
    members = {
        part.replace("fields", path.format(name)): content
        for step, name in enumerate(["Top", "Mill"])
        for part, content in shapefile(tmp_path, [plot(step)], {"Id": ["0"]}).items()
    }

    assert facts(read(zipped(members), "card.zip")) == [plot_facts("Top", 0), plot_facts("Mill", 1)]


@pytest.mark.parametrize("heading", ["SCHLAGBEZE", "SCHLAGBEZ", "PERCEELSNA", "PADDOCK_NA"])
def test_headings_that_a_shapefile_has_cut_short(read, tmp_path, heading):
    columns = {"CUSTOMER_A": ["1 High St"], "CLIENT_NAM": ["Berg"], heading: ["Aue"]}

    report = read(zipped(shapefile(tmp_path, [plot()], columns)))

    assert (facts(report), report.fields[0].customer) == ([plot_facts("Aue")], "Berg")


def test_values_beside_the_geometry_are_properties(read):
    assert facts(read([{"name": "A", "geometry": plot().__geo_interface__}])) == [plot_facts("A")]


def test_a_nameless_boundary_within_a_field_is_a_hole_unless_the_user_says_no(read):
    content = kml(placemark("A", kml_polygon(plot())), placemark("", kml_polygon(plot(0, 0.5))))

    report = read(content)

    [field] = report.fields
    assert field.area_ha == hectares(0.75) and "a hole in" in report.warnings[0]
    assert plot().difference(plot(0, 0.5)).contains(shapely.Point(field.lon, field.lat))
    assert [part.area_ha for part in read(content, pieces="separate").fields] == [
        *(hectares(1), hectares(0.25))
    ]


def test_nameless_fields_within_the_outline_of_a_farm_are_no_holes(read):
    content = kml(placemark("Farm", kml_polygon(plot())), placemark("", kml_polygon(plot(0, 0.8))))

    assert [field.area_ha for field in read(content).fields] == [hectares(1), hectares(0.64)]


def test_records_with_one_name_and_one_field_id_are_parts_of_one_field(read, tmp_path):
    columns = {"FIELD_NAME": [*"AAA"], "FIELD_ID": ["07", "08", "07"]}

    report = read(zipped(shapefile(tmp_path, [plot(0), plot(1), plot(2)], columns)))

    assert [(f.external_id, f.area_ha) for f in report.fields] == [
        *(("07", hectares(2)), ("08", hectares(1)))
    ]
    assert "feature 3 with feature 1" in report.warnings[0]


def test_a_table_s_parts_are_joined_but_a_row_that_is_repeated_is_no_part(read):
    def table(*steps):
        return "name;field_id;wkt" + "".join(f"\nA;07;{plot(step).wkt}" for step in steps)

    assert [field.area_ha for field in read(table(0, 1)).fields] == [hectares(2)]
    assert facts(read(table(0, 0))) == [plot_facts("A")]
