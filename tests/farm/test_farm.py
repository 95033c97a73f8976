import json

import pytest

SQUARE = {"type": "Polygon", "coordinates": [[[0, 0], [0.01, 0], [0.01, 0.01], [0, 0.01], [0, 0]]]}
FIELD = {"name": "Long Acre", "lat": 52, "lon": 11, "area_ha": 4}


def test_a_field_is_read_changed_and_deleted(api):
    path = f"/fields/{api.create('/fields', FIELD | {'crop': 'Rye'})['id']}"
    changed = api.call("PATCH", path, 200, {"area_ha": 5})
    assert (changed["name"], changed["area_ha"], changed["crop"]) == ("Long Acre", 5, "Rye")
    assert api.get(path) == changed
    assert api.call("PUT", path, 200, FIELD)["crop"] is None
    api.call("DELETE", path, 204)
    assert "no field" in api.refusal("GET", path, 404)
    assert api.create("/fields", FIELD)["id"] > changed["id"], "ids are not given out twice"


def test_a_boundary_gives_the_point_and_the_area(api):
    field = api.create("/fields", {"name": "Square", "geometry": SQUARE})
    assert field["area_ha"] == pytest.approx(1.1132 * 1.1057 * 100, rel=1e-3)
    assert (field["lat"], field["lon"]) == pytest.approx((0.005, 0.005), abs=0.004)


def test_fuel_use_defaults_to_the_kind(api):
    depot = api.create("/depots", {"name": "Yard", "lat": 52, "lon": 11})
    machine = {"name": "M", "depot_id": depot["id"], "rate_ha_h": 2, "speed_kmh": 20}
    combine = api.create("/machines", machine)
    assert (combine["kind"], combine["fuel_l_km"]) == ("combine", 1)
    assert api.create("/machines", machine | {"kind": "drill"})["fuel_l_ha"] == 5
    assert "home of M" in api.refusal("DELETE", f"/depots/{depot['id']}", 409)


def test_lists_come_in_pages(api):
    api.add_farm(fields=5)
    assert len(api.get("/fields?limit=2")["items"]) == 2
    assert api.every("/fields?limit=2") == api.every("/fields")


@pytest.mark.parametrize(
    ("path", "body", "told"),
    [
        ("/fields", FIELD | {"area_ha": -1}, "area_ha: should be greater than 0 (got -1)"),
        ("/fields", FIELD | {"lat": float("nan")}, "lat: should be a finite number"),
        ("/fields", FIELD | {"lat": True}, "lat: must be a number"),
        ("/fields", FIELD | {"name": " "}, "name: string should have at least 1"),
        ("/fields", FIELD | {"name": "a\0b"}, "name: must not contain a NUL"),
        ("/fields", FIELD | {"name": "\ud800"}, "name: "),
        ("/fields", FIELD | {"aera_ha": 1}, "aera_ha: is not a known input"),
        ("/fields", {"name": "No place"}, "lat is required"),
        ("/fields", {"name": "Line", "geometry": {"type": "LineString"}}, "geometry"),
        ("/machines", {"name": "M", "depot_id": 1, "rate_ha_h": 0, "speed_kmh": 9}, "rate_ha_h"),
        ("/machines", {"name": "M", "depot_id": 9999, "rate_ha_h": 1, "speed_kmh": 9}, "no depot"),
        ("/depots", [], "body: "),
    ],
)
def test_bad_input_is_named_and_stores_nothing(api, path, body, told):
    before = api.every(path)
    headers = {"Content-Type": "application/json"}
    assert told in api.refusal("POST", path, 422, content=json.dumps(body), headers=headers)
    assert api.every(path) == before


def test_a_required_value_cannot_be_patched_away(api):
    path = f"/fields/{api.create('/fields', FIELD)['id']}"
    assert "name" in api.refusal("PATCH", path, 422, {"name": None})
    assert "area_ha" in api.refusal("PATCH", path, 422, {"area_ha": None})


def test_an_import_stores_each_field_once_and_a_dry_run_none(api):
    file = {"file": ("f.csv", "name,lat,lon,area_ha\nImported,50.5,9.5,3\nMinus,50,9,-2\n")}

    def stored():
        return [field["area_ha"] for field in api.every("/fields") if field["name"] == "Imported"]

    report = api.call("POST", "/imports/fields?dry_run=true&crs=", 200, files=file)
    assert (len(report["fields"]), len(report["skipped"]), stored()) == (1, 1, [])
    api.call("POST", "/imports/fields", 200, files=file)
    api.call("POST", "/imports/fields", 200, files=file)
    assert stored() == [3]
    assert api.refusal("POST", "/imports/fields", 422, files={"file": ("f.csv", "")})


def test_a_put_of_the_first_releases_inputs_keeps_the_newer_ones(api):
    (machine,) = api.add_farm(fields=1, machines=1)["machine_ids"]
    path = f"/machines/{machine}"
    before = api.call("PATCH", path, 200, {"width_m": 9, "returns_at_night": True})
    body = {name: before[name] for name in ("name", "depot_id", "rate_ha_h", "speed_kmh")}
    after = api.call("PUT", path, 200, body)
    assert (after["width_m"], after["returns_at_night"]) == (9, True)
    assert api.call("PUT", path, 200, body | {"width_m": None})["width_m"] is None
