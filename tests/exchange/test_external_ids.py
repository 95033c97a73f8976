from datetime import UTC, datetime
from urllib.parse import quote, urlencode
from uuid import uuid4

import pytest

from tests.support.client import hour

POINT = {"name": "Brook", "lat": 52, "lon": 11, "area_ha": 2}
CLOCKWISE = {
    "type": "Polygon",
    "coordinates": [[[11, 52], [11, 52.002], [11.003, 52.002], [11.003, 52], [11, 52]]],
}


@pytest.fixture
def key():
    return f"DE/7 ä?{uuid4().hex[:8]}"


def put(api, nouns, key, status, body):
    return api.call("PUT", f"/{nouns}/external/{quote(key)}", status, body)


def found(api, nouns, **filters):
    return [item["id"] for item in api.every(f"/{nouns}?{urlencode(filters)}")]


@pytest.mark.parametrize("nouns", ["fields", "machines", "depots", "customers"])
def test_a_record_is_created_updated_and_found_by_its_own_id(api, key, nouns):
    depot = {"name": "Yard", "lat": 52, "lon": 11}
    machine = {"depot_id": api.create("/depots", depot)["id"], "rate_ha_h": 2, "speed_kmh": 20}
    body = {"fields": POINT, "machines": machine, "depots": depot, "customers": {}}[nouns]
    made = put(api, nouns, key, 201, body | {"name": key})
    assert made["external_id"] == key
    since = datetime.now(UTC).isoformat()
    assert put(api, nouns, key, 200, body | {"name": key}) == made
    assert found(api, nouns, updated_since=since) == []
    renamed = {"name": f"New {key}"}
    assert put(api, nouns, key, 200, body | renamed) == made | renamed
    assert (
        found(api, nouns, external_id=key) == found(api, nouns, updated_since=since) == [made["id"]]
    )
    assert found(api, nouns, external_id=key.lower()) == []
    if nouns != "fields":
        twin = body | {"name": key[::-1], "external_id": key}
        assert f"(id {made['id']})" in api.refusal("POST", f"/{nouns}", 409, twin)


def test_a_first_sync_finds_the_fields_that_the_office_has_by_name_and_place(api, key):
    def moved(east):
        ring = [[lon + east, lat] for lon, lat in CLOCKWISE["coordinates"][0]]
        return {"name": key, "geometry": {"type": "Polygon", "coordinates": [ring]}}

    gate = POINT | {"name": key, "lat": 53}
    west, east, dot = (api.create("/fields", body)["id"] for body in (moved(0), moved(0.003), gate))
    sent = [moved(0.006), moved(0.0031), moved(0) | {"name": f"Not {key}"}, moved(0), gate, gate]
    items = [body | {"external_id": f"{key}{index}"} for index, body in enumerate(sent)]
    synced = api.call("PUT", "/fields/external", 200, {"items": items})["items"]
    known = [item["id"] if item["change"] == "updated" else None for item in synced]
    assert known == [None, east, None, west, dot, None]
    api.create("/fields", gate)
    put(api, "fields", key, 201, gate)


def test_an_update_keeps_what_the_office_entered_until_the_boundary_changes(api, key):
    body = {"name": "Brook", "geometry": CLOCKWISE, "crop": "Rye"}
    made = put(api, "fields", key, 201, body)
    corrected = api.call("PATCH", f"/fields/{made['id']}", 200, {"lat": 52, "due_on": "2027-08-01"})
    assert put(api, "fields", key, 200, body | {"lat": None}) == corrected
    triangle = {"type": "Polygon", "coordinates": [CLOCKWISE["coordinates"][0][:3]]}
    redrawn = put(api, "fields", key, 200, body | {"geometry": triangle, "crop": None})
    assert redrawn["area_ha"] == pytest.approx(made["area_ha"] / 2, rel=1e-3)
    assert (redrawn["lat"] > 52, redrawn["crop"], redrawn["due_on"]) == (True, None, "2027-08-01")


@pytest.mark.parametrize("status", [201, 200])
def test_a_files_numbers_do_not_replace_an_id_that_is_synced(api, key, status):
    body = POINT | {"name": key, "lat": 45}
    if status == 200:
        api.create("/fields", body | {"external_id": key})
    since = datetime.now(UTC).isoformat()
    made = put(api, "fields", key, status, body)
    assert found(api, "fields", updated_since=since) == [made["id"]] * (status == 201)

    file = {"file": ("f.csv", f"field id,name,crop,lat,lon,ha\n7,{key},Rye,45,11,2")}
    report = api.call("POST", "/imports/fields", 200, files=file)

    assert put(api, "fields", key, 200, body) == made | {"crop": "Rye"}
    assert [(doubt["field_id"], doubt["answer"]) for doubt in report["questions"]] == [
        (made["id"], "keep")
    ]


def test_fields_that_share_an_id_are_named_when_it_is_addressed(api, key):
    twins = [api.create("/fields", POINT | {"external_id": key})["id"] for _ in range(2)]
    path = f"/fields/external/{quote(key)}"
    detail = api.refusal("PUT", path, 409, POINT)
    assert all(f"Brook (id {twin})" in detail for twin in twins)
    assert found(api, "fields", external_id=key) == twins
    api.call("DELETE", f"/fields/{twins[0]}", 204)
    assert put(api, "fields", key, 200, POINT)["id"] == twins[1]
    assert "differs" in api.refusal("PUT", path, 422, POINT | {"external_id": "another"})


def test_a_customer_that_a_field_made_takes_the_id(api, key):
    field = api.create("/fields", POINT | {"customer": key})
    assert put(api, "customers", key, 200, {"name": key})["id"] == field["customer_id"]
    api.refusal("PUT", f"/customers/external/{quote(key)}2", 409, {"name": key})
    since = datetime.now(UTC).isoformat()
    put(api, "customers", key, 200, {"name": f"{key} GbR"})
    assert found(api, "fields", updated_since=since) == [field["id"]]
    assert found(api, "customers", name=key.upper()) == [field["customer_id"]]


def test_a_bulk_sync_is_all_or_nothing_and_replans_only_for_a_change(api, key):
    def sync(items):
        return api.call("PUT", "/fields/external", 200, {"items": items})["items"]

    items = [POINT | {"external_id": f"{key}{n}", "lat": 52 + n / 100} for n in range(4)]
    items[0] = {"name": key, "external_id": key, "geometry": CLOCKWISE, "customer": key}
    added = sync(items)
    assert [item["change"] for item in added] == ["added"] * 4
    farm = api.add_farm(fields=0) | {"field_ids": [item["id"] for item in added]}
    campaign = api.campaign(farm).planned()
    assert sync(items) == [item | {"change": "unchanged"} for item in added]

    bigger = [item | {"area_ha": 9} for item in items[1:3]]
    wrong = {"items": [*bigger, {"name": "Nowhere", "external_id": f"{key}9"}]}
    assert f"items.2 ({key}9): lat is required" in api.refusal(
        "PUT", "/fields/external", 422, wrong
    )
    assert f"{key}1" in api.refusal("PUT", "/fields/external", 422, {"items": [items[1]] * 2})
    assert campaign.settle()["version"] == 1
    assert [item["change"] for item in sync(bigger)] == ["updated"] * 2
    assert campaign.settle()["version"] == 2


def test_filters_hold_on_every_page(api, key):
    crops = ["Öllein", "Rye", "öllein", "ÖLLEIN"]
    ids = [api.create("/fields", POINT | {"customer": key, "crop": crop})["id"] for crop in crops]
    api.create("/fields", POINT | {"crop": "Öllein"})
    assert found(api, "fields", customer=key.upper(), crop="öllein", limit=1) == [ids[0], *ids[2:]]
    assert found(api, "fields", customer=f"no {key}") == []
    assert "updated_since" in api.refusal("GET", "/fields?updated_since=2027-01-01T00:00", 422)


@pytest.mark.parametrize("clock", ["manual", "live"])
def test_a_plan_is_sent_again_only_when_it_differs(api, clock):
    start = hour(0) if clock == "manual" else datetime.now(UTC).isoformat()
    campaign = api.campaign(clock=clock, starts_at=start).planned()

    def asked_again(path):
        etag = api.http.get(campaign.path + path).headers["etag"]
        return lambda: api.http.get(campaign.path + path, headers={"If-None-Match": f'"a", {etag}'})

    # A live plan's tag changes as a minute begins, which cannot happen twice running.
    assert 304 in {asked_again("/plan")().status_code for _ in range(2)}
    in_force, first = asked_again("/plan"), asked_again("/plans/1")
    campaign.report("breakdown", campaign.machines[0])
    assert in_force().json()["version"] == 2
    assert (first().status_code, first().content) == (304, b"")
    for query, count in (("type=breakdown", 1), (f"machine_id={campaign.machines[1]}", 0)):
        assert len(api.every(f"{campaign.path}/events?{query}")) == count
