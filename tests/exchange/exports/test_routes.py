"""Imports and exports through a running server and the command line."""

import io
import json
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from pytest import approx
from python_calamine import CalamineWorkbook
from shapely import Point
from shapely.geometry import shape

from app.exchange.imports.files.uploads import MAX_UPLOAD_BYTES
from tests.exchange.imports.samples import hectares, plot, shapefile
from tests.support.checks import csv_rows
from tests.support.client import hour


@pytest.fixture(scope="module")
def campaign(api):
    """Six hours into a harvest, with one field reported done and a second plan."""
    farm = api.add_farm(fields=10, machines=2)
    for number, field_id in enumerate(farm["field_ids"]):
        api.call("PATCH", f"/fields/{field_id}", 200, {"customer": "AB"[number % 2]})
    campaign = api.campaign(farm, name='Żyto/"27"\r\n')
    campaign.make_districts(2)
    campaign.make_plan()
    campaign.first_csv = download(campaign, "schedule.csv").content
    campaign.report("finished", campaign.machines[0], at=hour(2))
    campaign.report("breakdown", campaign.machines[1], at=hour(3))
    campaign.set_clock(6)
    return campaign


def download(campaign, name, **query):
    answer = campaign.api.http.get(f"{campaign.path}/{name}", params=query)
    assert answer.status_code == 200, answer.text
    return answer


def rows(campaign, name="schedule.csv", **query):
    return csv_rows(download(campaign, name, **query).content)


def test_the_schedule_of_a_machine_or_a_district(campaign):
    whole, machine = rows(campaign), campaign.machines[1]
    district = whole[0]["district"]

    of_machine, of_district = rows(campaign, machine_id=machine), rows(campaign, district=district)

    assert of_machine == [row for row in whole if row["machine_id"] == str(machine)] != []
    assert of_district == [row for row in whole if row["district"] == district] != whole
    for query in ("district=Nowhere", "machine_id=999999", "version=9"):
        detail = campaign.api.refusal("GET", f"{campaign.path}/schedule.csv?{query}", 404)
        assert query.partition("=")[2] in detail


def test_an_earlier_plan_is_as_it_was_published(campaign):
    earlier = download(campaign, "schedule.csv", version=1)

    assert earlier.content == campaign.first_csv != download(campaign, "schedule.csv").content
    assert earlier.headers["content-disposition"] == (
        "attachment; filename=\"Zyto-27-plan-1.csv\"; filename*=UTF-8''%C5%BByto-27-plan-1.csv"
    )


def test_the_workbook_has_real_local_times_and_a_sheet_for_each_machine(campaign):
    book = CalamineWorkbook.from_filelike(io.BytesIO(download(campaign, "schedule.xlsx").content))

    assert book.sheet_names == ["Schedule", "Combine 1", "Combine 2"]
    for title, machine in zip(book.sheet_names[1:], campaign.machines, strict=True):
        header, *lines = book.get_sheet_by_name(title).to_python()
        for line, stop in zip(lines, campaign.stops(machine), strict=True):
            end = datetime.fromisoformat(stop["end"]).astimezone(ZoneInfo("Europe/Berlin"))
            assert f"{line[header.index('end')]:%F %R}" == f"{end:%F %R}"
            assert line[header.index("area_ha")] == approx(stop["area_ha"])


def test_work_done_keeps_reported_apart_from_assumed(campaign):
    work, stops = rows(campaign, "work.csv"), campaign.plan["stops"]
    first = campaign.stops(campaign.machines[0])[0]

    [reported] = [row for row in work if row["basis"] == "reported"]

    assert reported["customer"] == "AB"[campaign.fields.index(first["field_id"]) % 2]
    assert float(reported["area_ha"]) == approx(first["area_ha"], abs=1e-3)
    assert float(reported["field_fuel_l"]) == approx(20 * first["area_ha"], abs=0.1)
    worked = datetime.fromisoformat(hour(2)) - datetime.fromisoformat(first["start"])
    assert float(reported["hours"]) == approx(worked.total_seconds() / 3600, abs=0.01)
    total = sum(float(row["area_ha"]) for row in work)
    assert total == approx(sum(stop["done_ha"] for stop in stops), abs=1e-3)


def test_districts_and_routes_lie_on_their_fields(campaign):
    places = {f["id"]: Point(f["lon"], f["lat"]) for f in campaign.api.every("/fields")}

    districts = download(campaign, "districts.geojson").json()["features"]
    routes = download(campaign, "routes.geojson").json()["features"]

    held = [(id, each) for each in districts for id in each["properties"]["field_ids"]]
    assert sorted(id for id, _ in held) == campaign.fields
    assert all(shape(each["geometry"]).intersects(places[id]) for id, each in held)
    assert sum(each["properties"]["travel_km"] for each in routes) == approx(
        campaign.plan["travel_km"], abs=0.01
    )
    corners = {tuple(corner) for each in routes for corner in each["geometry"]["coordinates"]}
    assert {(round(places[id].x, 6), round(places[id].y, 6)) for id in campaign.fields} <= corners


def test_the_farm_s_fields_come_as_csv_in_either_dialect_and_as_geojson(campaign):
    http, fields = campaign.api.http, campaign.api.every("/fields?retired=false")

    header, *lines = http.get("/fields.csv?dialect=semicolon").text.splitlines()
    features = http.get("/fields.geojson").json()["features"]

    assert header.split(";")[1:3] == ["lat", "lon"]
    assert lines[0].split(";")[1].replace(",", ".").startswith(str(fields[0]["lat"]))
    rows = csv_rows(http.get("/fields.csv").content)
    # The server is shared, so another test's "=1+1" may be there, with its apostrophe.
    assert [row["name"].removeprefix("'") for row in rows] == [field["name"] for field in fields]
    assert [each["properties"]["area_ha"] for each in features] == [f["area_ha"] for f in fields]


def test_a_question_names_its_parameter_and_the_parameter_settles_it(api, tmp_path):
    parts = shapefile(tmp_path, [plot()], {"name": ["Loose"]}, crs="EPSG:25832")
    files = [("file", part) for part in parts.items() if not part[0].endswith("prj")]

    problem = api.call("POST", "/imports/fields?dry_run=true&layer=", 422, files=files)
    report = api.call("POST", "/imports/fields?dry_run=true&crs=25832", 200, files=files)

    assert problem["errors"][0]["input"] == "crs" and "EPSG:25832" in problem["detail"]
    assert [(f["name"], f["area_ha"]) for f in report["fields"]] == [("Loose", hectares(1))]


def test_the_templates_import_as_they_are(api):
    def imported(kind, query=""):
        files = {"file": api.http.get(f"/templates/{kind}.csv").content}
        report = api.call("POST", f"/imports/{kind}{query}", 200, files=files)
        assert (report["skipped"], report["warnings"]) == ([], [])
        return report[kind]

    [depot], [machine] = imported("depots"), imported("machines", "?dry_run=true")

    assert api.get(f"/depots/{machine['depot_id']}").items() > depot.items()


def test_an_oversized_or_missing_upload_is_refused(api):
    files = {"file": bytes(MAX_UPLOAD_BYTES + 2**21)}

    assert "50 MB" in api.refusal("POST", "/imports/fields", 422, files=files)
    assert "file is required" in api.refusal("POST", "/imports/fields", 422, {})


def test_the_command_finds_a_shapefile_s_parts_and_names_its_flag(installation, tmp_path):
    shapefile(tmp_path, [plot()], {"name": ["A"], "due": ["08/03/2027"]}, crs="EPSG:25832")

    asked = installation.run("import", "fields.shp")
    answered = installation.run("import", "fields.shp", "--date-order", "mdy", "--json")

    assert asked.returncode == 1 and "--date-order" in asked.stderr
    [field] = json.loads(answered.stdout)["fields"]
    assert (field["due_on"], field["area_ha"]) == ("2027-08-03", hectares(1))
