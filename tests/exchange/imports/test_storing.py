"""These tests import into a farm that has fields, depots and machines already."""

import json
from datetime import date

import pytest
from pytest import approx
from shapely.affinity import translate
from sqlalchemy import event

from app.core.errors import InvalidInput
from app.exchange.exports.fields import field_features, fields_table
from app.exchange.exports.files import csv_download, geojson_download
from app.exchange.imports import service
from app.exchange.imports.fields import store
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.options import ImportOptions
from app.farm.models import Depot, Field, Machine
from tests.exchange.imports.samples import boundaries, hectares, plot, workbook


def test_the_same_file_again_changes_nothing(farm):
    file = "name,lat,lon,ha\nMeadow,52,9,3\nMeadow,52.1,9,3\nMeadow,52.1,9,3"

    assert (farm.counts(file, dry_run=True), farm.rows(Field.id)) == ((3, 0, 0), [])
    assert farm.counts(file) == (3, 0, 0)
    assert farm.counts(file) == (0, 0, 3)
    assert len(farm.rows(Field.id)) == 3


def test_a_newer_export_updates_by_land_although_its_rows_have_shifted(farm):
    farm.load(boundaries(("1,Top,oats", plot(0)), ("2,Mill,rye", plot(1)), header="id,name,crop"))
    ids = farm.rows(Field.id)
    newer = boundaries(("1,New", plot(2)), ("2,Hilltop", plot(0)), ("3,Mill", plot(1, 0.5)))

    report = farm.load(newer)

    assert (report.added, report.updated) == (1, 2)
    assert '"Hilltop" lies on your field "Top"' in report.warnings[0]
    assert farm.rows(Field.id)[:2] == ids
    assert farm.rows(Field.name, Field.crop, Field.lon, Field.area_ha) == [
        ("Hilltop", "oats", approx(9.002), hectares(1)),
        ("Mill", "rye", approx(9.012), hectares(0.25)),
        ("New", None, approx(9.022), hectares(1)),
    ]


def test_of_twins_the_one_with_the_same_id_is_updated(farm):
    farm.load(boundaries(("a7,Meadow", plot(1)), ("b8,Meadow", plot(1)), header="external_id,name"))

    farm.load(boundaries(("b8,Meadow,rye", plot(1)), header="external_id,name,crop"))

    assert farm.rows(Field.external_id, Field.crop) == [("a7", None), ("b8", "rye")]


def test_a_neighbour_with_the_same_id_and_name_is_another_field(farm):
    farm.load(boundaries(("1,Meadow", plot())))

    assert farm.counts(boundaries(("1,Meadow", translate(plot(), 0.004)))) == (1, 0, 0)


def test_a_name_given_on_the_farm_outlasts_a_file_without_names(farm):
    farm.load(boundaries(("1,Meadow", plot())))

    assert farm.counts(boundaries(("1,", plot(0, 0.9)))) == (0, 1, 0)
    assert farm.rows(Field.name, Field.area_ha) == [("Meadow", hectares(0.81))]


def test_points_match_by_name_and_place_and_never_by_id_alone(farm):
    header = "id,name,lat,lon,ha\n"
    farm.load(f"{header}1,Meadow,52,9,10\n2,Mill,52.01,9,10")

    newer = f"{header}1,Other,52.001,9,5\n2,Meadow,52.0005,9,11\n3,Mill,52.05,9,10"

    assert farm.counts(newer) == (2, 1, 0)
    assert farm.rows(Field.name, Field.lat, Field.area_ha) == [
        *(("Meadow", 52.0005, 11), ("Mill", 52.01, 10), ("Other", 52.001, 5), ("Mill", 52.05, 10))
    ]


def test_a_list_of_points_adds_its_dates_and_leaves_the_boundary(farm):
    farm.load(boundaries(("1,Meadow", plot())))

    report = farm.load("name,lat,lon,ha,due\nMeadow,52.001,9.001,8,2027-08-03")

    assert farm.rows(Field.area_ha, Field.due_on) == [(hectares(1), date(2027, 8, 3))]
    assert "position and area stay" in report.warnings[0]


def test_an_import_that_fails_half_way_stores_nothing(farm, monkeypatch):
    monkeypatch.setattr(store, "_BATCH", 1)

    def fail_on_second(connection, cursor, statement, parameters, *_):
        if statement.startswith("INSERT") and "Second" in str(parameters):
            raise ConnectionError

    event.listen(farm.database.engine, "before_cursor_execute", fail_on_second)
    with pytest.raises(ConnectionError):
        farm.load("name,lat,lon,ha\nFirst,52,9,3\nSecond,52.1,9,3")
    event.remove(farm.database.engine, "before_cursor_execute", fail_on_second)

    assert farm.rows(Field.name) == []


@pytest.mark.parametrize("form", ["comma", "semicolon", "geojson"])
def test_exported_fields_import_back_unchanged(farm, form):
    def feature(land, **properties):
        return {"geometry": land.__geo_interface__, "properties": properties}

    near_greenwich = translate(plot().difference(plot(0, 1 / 3)).union(plot(1)), -9.0001)
    fields = [
        feature(near_greenwich, name='=1+1;"Łąka"', external_id="007", ready="2027-08-03"),
        feature(plot(3).centroid, name="'-x", area_ha=1.125, customer="@Berg", crop="Rye"),
        feature(plot(4).centroid, name="Total", area_ha=2.5, due="2027-04-05"),
    ]
    farm.load(json.dumps(fields))
    keys = [column.key for column in Field.__table__.c if column.key not in ("id", "updated_at")]
    columns = [getattr(Field, key) for key in keys]
    before = farm.rows(*columns)
    with farm.database.reading() as session:
        if form == "geojson":
            content = geojson_download("f", field_features(session)).content
        else:
            content = csv_download("f", fields_table(session), form).content

    assert farm.counts(content) == (0, 0, 3)
    farm.clear()
    farm.load(content)
    assert farm.rows(*columns) == before


def test_depots_and_machines_come_from_one_workbook(farm):
    content = workbook(
        Maschinen=[
            ["Maschine", "Art", "Standort", "Leistung (ha/h)", "Tempo (km/h)", "Diesel l/ha"],
            ["MD 1", "Mähdrescher", "nordhof", "3,5", 20, 18],
            ["Pflug", "Pflug", "Südhof"],
            ["MD 1", "Mähdrescher", "Südhof", 3],
            ["Lost", "Pflug", "Westhof", 2],
            ["Slow", "Pflug", "Südhof", -2],
        ],
        Höfe=[["Hof", "Breite", "Länge"], ["Nordhof", 52.1, 9.1], ["Südhof", "51°30'N", 9.2]],
    )

    depots = farm.load(content, "depots")
    assert (depots.added, depots.columns) == (2, {"name": "Hof", "position": "Breite, Länge"})
    report = farm.load(content, "machines")

    assert farm.rows(Depot.name, Depot.lat) == [("Nordhof", 52.1), ("Südhof", 51.5)]
    [north], [south] = farm.rows(Depot.id)
    assert farm.rows(Machine.name, Machine.kind, Machine.depot_id, Machine.rate_ha_h) == [
        *(("MD 1", "combine", north, 3.5), ("Pflug", "plough", south, 1.7))
    ]
    for skipped, cause in zip(report.skipped, ["same name", "Westhof", "-2"], strict=True):
        assert cause in skipped.reason
    assert any("estimates" in warning for warning in report.warnings)
    assert farm.counts(content, "depots") == farm.counts(content, "machines") == (0, 0, 2)


def test_a_machine_keeps_what_a_newer_table_leaves_out(farm):
    with pytest.raises(InvalidInput, match="depots first"):
        farm.load("name,ha/h\nA,3", "machines")
    farm.load("name,lat,lon\nYard,52,9", "depots")
    farm.load("name,ha/h,fuel_l_ha\nA,3,33", "machines")

    assert farm.counts("Machine,Acres per hour,Speed\nA,10,10 mph", "machines") == (0, 1, 0)
    assert farm.rows(Machine.rate_ha_h, Machine.speed_kmh, Machine.fuel_l_ha) == [
        approx((4.046856, 16.09344, 33))
    ]


def test_a_renumbered_list_does_not_give_a_field_its_neighbour_s_name(farm):
    farm.load(boundaries(("0042,Meadow", plot())))

    assert farm.counts(boundaries(("0042,Mill", translate(plot(), 0.003)))) == (1, 0, 0)
    assert farm.counts(boundaries(("1,Meadow", plot()))) == (0, 0, 1)
    assert farm.rows(Field.name, Field.external_id) == [("Meadow", "0042"), ("Mill", "0042")]


def test_machines_mind_a_row_of_units_and_a_row_of_totals(farm):
    farm.load("name,lat,lon\nYard,52,9", "depots")
    lines = ["name,type,rate,speed", ",,ac/h,mph", "A,Forage harvester,10,10", "Total (1),,10,"]

    farm.load("\n".join(lines), "machines")

    assert farm.rows(Machine.kind, Machine.rate_ha_h, Machine.speed_kmh) == [
        ("forager", approx(4.046856), approx(16.09344))
    ]


def test_a_point_that_was_corrected_is_found_by_name_and_id_together(farm):
    header = "field id,name,lat,lon,ha\n"
    farm.load(f"{header}07,Meadow,52,9,1\n08,Meadow,52,9.001,1")

    assert farm.counts(f"{header}07,Meadow,52.005,9,1") == (0, 1, 0)
    assert farm.rows(Field.external_id, Field.lat) == [("07", 52.005), ("08", 52)]


def test_an_option_that_would_be_ignored_is_refused(farm):
    file = [Upload("file", b"name,lat,lon\nYard,52,9")]

    with pytest.raises(InvalidInput, match="name_column is not an option for depots"):
        service.import_depots(farm.database, file, ImportOptions(name_column="lat"), False)
    with pytest.raises(InvalidInput, match="crs is not an option for machines"):
        service.import_machines(farm.database, file, ImportOptions(crs="25832"), False)
    assert service.import_depots(farm.database, file, ImportOptions(axes="keep"), False).added == 1


def test_a_misspelt_dry_run_is_refused_and_stores_nothing(api):
    file = {"file": ("f.csv", "name,lat,lon,ha\nMisspelt,52,11,3")}

    assert "dryrun" in api.refusal("POST", "/imports/fields?dryrun=true", 422, files=file)
    assert "Misspelt" not in [field["name"] for field in api.every("/fields")]
