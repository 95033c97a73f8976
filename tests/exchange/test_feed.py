from datetime import UTC, datetime, timedelta

from app.exchange.feed import TYPES
from tests.support.client import Campaign, hour
from tests.support.processes import ROOT, wait_until


def about_fields(api, cursor):
    items, cursor = api.changes(cursor)
    told = [item for item in items if item["type"] in ("field.done", "field.reopened")]
    return [(item["data"]["field_id"], item["data"].get("basis")) for item in told], cursor


def test_the_feed_tells_of_the_farm_and_its_campaigns_but_not_of_copies(api):
    cursor = api.changes()[1]
    campaign = api.campaign(api.add_farm(fields=1, machines=1, depots=1)).planned()
    (machine,), (field,) = campaign.machines, campaign.fields
    copy = Campaign(api, api.create(f"{campaign.path}/rehearsals", {"name": "What if"}))
    copy.report("finished", machine, at=hour(1))
    api.call("DELETE", copy.path, 204)
    event = campaign.report("started", machine, at=hour(1))
    api.call("POST", f"{campaign.path}/end", 200)
    api.call("PATCH", f"/fields/{field}", 200, {"external_id": "F-1"})
    api.call("DELETE", f"/fields/{field}", 204)

    items, end = api.changes(cursor, limit=2)
    ours = {"campaign_id": campaign.id}
    started = {"event_id": event["id"], "type": "started", "machine_id": machine, "field_id": field}
    assert [(item["type"], item["data"]) for item in items[1:]] == [
        ("machine.added", {"machine_id": machine}),
        ("field.added", {"field_id": field}),
        ("campaign.added", ours),
        ("plan.published", ours | {"version": 1}),
        ("event.recorded", ours | started),
        ("campaign.ended", ours),
        ("field.changed", {"field_id": field}),
        ("field.removed", {"field_id": field, "external_id": "F-1"}),
    ]
    assert api.get(f"/changes?after={end}") == {"items": [], "next": None, "cursor": end}


def test_next_seasons_campaign_is_no_what_if_copy(api):
    original = api.campaign(api.add_farm(fields=1, machines=1, depots=1))
    cursor = api.changes()[1]
    (copy,) = api.create("/season-copies", {"campaign_ids": [original.id]})["items"]
    Campaign(api, copy).planned()

    told = [i["type"] for i in api.changes(cursor)[0] if i["data"].get("campaign_id") == copy["id"]]
    assert told == ["campaign.added", "plan.published"]


def test_done_follows_the_plan_through_assumption_confirmation_and_undoing(api):
    campaign = api.campaign(api.add_farm(fields=2, machines=1)).planned()
    (machine,), cursor = campaign.machines, api.changes()[1]
    first, second = (stop["field_id"] for stop in campaign.stops(machine))

    def news():
        nonlocal cursor
        told, cursor = about_fields(api, cursor)
        return told

    early = campaign.report("finished", machine, at=hour(1), field_id=first)
    assert news() == [(first, "reported")]
    campaign.report("void", target_id=early["id"])
    assert news() == [(first, None)]
    before = cursor
    campaign.set_clock(40)
    assert news() == [(first, "assumed"), (second, "assumed")]
    done_at = api.changes(before)[0][-1]["data"]["done_at"]
    assert datetime.fromisoformat(done_at) == datetime.fromisoformat(campaign.plan["finish"])
    campaign.set_clock(41)
    campaign.report("finished", machine, field_id=first, earlier=True)
    assert news() == [(first, "reported")]


def test_a_big_field_is_done_with_its_last_part(api):
    farm = api.add_farm(fields=1, machines=2)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"area_ha": 120})
    campaign = api.campaign(farm, split_big_fields=True, tracking="reported").planned()
    cursor, (*others, last) = api.changes()[1], campaign.plan["stops"]
    assert others
    for stop in (*others, last):
        assert about_fields(api, cursor)[0] == []
        campaign.report(
            "finished", stop["machine_id"], field_id=stop["field_id"], part=stop["part"]
        )
    assert about_fields(api, cursor)[0] == [(last["field_id"], "reported")]


def test_the_worker_notices_work_that_no_report_tells_of(api):
    farm = api.add_farm(fields=1, machines=1, depots=1)
    (field,), (machine,), cursor = farm["field_ids"], farm["machine_ids"], api.changes()[1]
    depot = api.get(f"/depots/{api.get(f'/machines/{machine}')['depot_id']}")
    at_the_yard = {"lat": depot["lat"], "lon": depot["lon"], "area_ha": 0.0001}
    api.call("PATCH", f"/fields/{field}", 200, at_the_yard)
    live = {"clock": "live", "starts_at": (datetime.now(UTC) - timedelta(hours=1)).isoformat()}
    all_day = {"hours": {"from": "00:00", "to": "24:00"}, "setup_minutes": 0}
    campaign = api.campaign(farm, **live, **all_day).planned()
    wait_until(lambda: campaign.stops(machine, "done"), "the work")
    api.call("PATCH", campaign.path, 200, {"name": "Any change makes the worker look at once"})
    wait_until(lambda: (field, "assumed") in about_fields(api, cursor)[0], "the feed")


def test_the_docs_name_every_type_and_key():
    described = (ROOT / "docs" / "farm-software.md").read_text("utf-8")
    words = {word for name, keys in TYPES.items() for word in (name, *keys)}
    assert [word for word in words if f"`{word}`" not in described] == []
