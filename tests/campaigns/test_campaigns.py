from datetime import UTC, datetime

import pytest

from tests.support.checks import assert_sound, at, csv_rows
from tests.support.client import Campaign, hour

BODY = {"name": "Wheat", "starts_at": hour(0), "timezone": "Europe/Berlin"}


@pytest.mark.parametrize(
    ("inputs", "told"),
    [
        ({"timezone": "Mars/Olympus"}, "timezone: must be a time zone"),
        ({"starts_at": "2027-07-14T08:00"}, "starts_at: should have timezone"),
        ({"field_ids": [1, 1]}, "field_ids: lists 1 twice"),
        ({"field_ids": [999_999]}, "field_ids: there is no field with id 999999"),
        ({"hours": {"from": "7", "to": "20:00"}}, "hours.from"),
        ({"hours": {"from": "07:00", "to": "07:10"}}, "at least one hour"),
    ],
)
def test_a_bad_campaign_is_not_half_stored(api, inputs, told):
    farm, before = api.add_farm(fields=1), len(api.every("/campaigns"))
    assert told in api.refusal("POST", "/campaigns", 422, BODY | farm | inputs)
    assert len(api.every("/campaigns")) == before


def test_machines_of_several_kinds_must_be_chosen(api):
    api.call("PATCH", f"/machines/{api.add_farm()['machine_ids'][0]}", 200, {"kind": "plough"})
    assert "differ in kind" in api.refusal("POST", "/campaigns", 422, BODY)


@pytest.mark.parametrize(("fields", "machines", "told"), [(2, 4, "3 fields"), (5, 2, "3 machines")])
def test_there_cannot_be_more_districts_than_fields_or_machines(api, fields, machines, told):
    campaign = api.campaign(api.add_farm(fields, machines))
    assert told in api.refusal("POST", f"{campaign.path}/districts", 422, {"count": 3})


@pytest.mark.parametrize(("fields", "machines"), [(1, 1), (2, 5)])
def test_the_smallest_campaigns_are_planned(api, fields, machines):
    campaign = api.campaign(api.add_farm(fields, machines))
    campaign.make_districts(1)
    assert len(assert_sound(campaign.planned())["stops"]) == fields


def test_work_keeps_to_the_working_hours(api):
    campaign = api.campaign(hours={"from": "09:00", "to": "13:00"}).planned()
    rows = csv_rows(api.http.get(f"{campaign.path}/schedule.csv").content)
    assert all("09:00" <= row[name][11:] <= "13:00" for row in rows for name in ("start", "end"))
    assert len({row["end"][:10] for row in rows}) > 2


def test_new_working_hours_hold_from_now_on_and_leave_the_past(api):
    campaign = api.campaign(hours={"from": "09:00", "to": "13:00"}).planned()

    def schedule(query=""):
        return csv_rows(api.http.get(f"{campaign.path}/schedule.csv{query}").content)

    campaign.set_clock(26)
    first, done = schedule("?version=1"), [row for row in schedule() if row["status"] == "done"]
    finish = campaign.plan["finish"]
    api.call("PATCH", campaign.path, 200, {"hours": {"from": "06:00", "to": "23:00"}})
    assert campaign.settle()["cause"] == "The working hours changed to 06:00 until 23:00"
    assert assert_sound(campaign)["finish"] < finish
    assert done and all(row in schedule() for row in done)
    assert schedule("?version=1") == first
    assert "pause" in api.refusal("PATCH", campaign.path, 409, {"starts_at": hour(50)})


def test_names_stay_text_in_the_download(api):
    farm = api.add_farm(fields=1, machines=1)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"name": '=1+1,"Łąka"'})
    campaign = api.campaign(farm, name='Пшеница "1"\r\nX: y').planned()
    download = api.http.get(f"{campaign.path}/schedule.csv")
    assert csv_rows(download.content)[0]["field"] == "'" + '=1+1,"Łąka"'
    assert download.headers["content-disposition"].endswith("-1-X-y-plan-1.csv")


def test_the_calendar_is_fixed_once_there_is_a_plan(api):
    campaign = api.campaign()
    assert api.call("PATCH", campaign.path, 200, {"timezone": "UTC"})["timezone"] == "UTC"
    campaign.make_plan()
    assert "timezone" in api.refusal("PATCH", campaign.path, 409, {"timezone": "Asia/Tokyo"})
    assert (
        api.call("PATCH", campaign.path, 200, {"name": "Rye", "timezone": "UTC"})["name"] == "Rye"
    )


def test_editing_and_removing_never_rewrites_history(api):
    campaign = api.campaign().planned()
    campaign.set_clock(6)
    machine = campaign.machines[0]
    done = campaign.stops(machine, "done")
    api.call("PATCH", f"/fields/{done[0]['field_id']}", 200, {"area_ha": 99})
    api.call("DELETE", f"/machines/{machine}", 204)
    campaign.make_plan()
    assert campaign.stops(machine)[: len(done)] == done
    assert not campaign.stops(machine, "working", "planned")
    assert not campaign.plan["waiting"]


def test_a_campaign_that_ends_frees_its_machines_for_the_next(api):
    farm, live = api.add_farm(), {"clock": "live", "starts_at": datetime.now(UTC).isoformat()}
    first, second = api.campaign(farm, **live).planned(), api.campaign(farm, **live).planned()
    assert all(machine["elsewhere"] for machine in second.plan["machines"])
    api.call("POST", f"{first.path}/end", 200)
    assert {entry["reason"] for entry in first.plan["waiting"]} == {"The campaign has ended."}
    assert not any(machine["elsewhere"] for machine in second.plan["machines"])


def test_a_manual_clock_cannot_go_back_past_a_report(api):
    campaign = api.campaign().planned()
    campaign.report("progress", campaign.machines[0], at=hour(1), done_share=0.5)
    assert at(api.get(campaign.path)["now"]) == at(hour(1))
    assert "latest report" in api.refusal("PUT", f"{campaign.path}/clock", 422, {"now": hour(0.5)})


def test_a_deleted_campaign_takes_its_records_along(api):
    campaign = api.campaign()
    campaign.make_districts(2)
    job = campaign.make_plan()
    campaign.post("breakdown", campaign.machines[0])
    api.call("DELETE", campaign.path, 204)
    for path in (campaign.path, f"/jobs/{job['id']}", f"/fronts/{job['front_id']}"):
        assert api.refusal("GET", path, 404)


def test_no_machine_starts_before_a_field_is_ready(api):
    farm = api.add_farm(fields=4, machines=2)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"ready_on": "2027-07-17"})
    stops = assert_sound(api.campaign(farm).planned())["stops"]
    (waited,) = [stop for stop in stops if stop["field_id"] == farm["field_ids"][0]]
    assert at(waited["start"]) == at("2027-07-17T00:00+02:00")


def test_a_field_is_moved_to_another_district_unless_it_is_the_last(api):
    campaign = api.campaign(api.add_farm(fields=3))
    campaign.make_districts(2)
    small, large = sorted(
        api.every(f"{campaign.path}/districts"), key=lambda d: len(d["field_ids"])
    )
    last = {"field_id": small["field_ids"][0], "district_id": large["id"]}
    assert "last field" in api.refusal("POST", f"{campaign.path}/districts/moves", 409, last)
    move = {"field_id": large["field_ids"][0], "district_id": small["id"]}
    api.call("POST", f"{campaign.path}/districts/moves", 204, move)
    grown = next(d for d in api.every(f"{campaign.path}/districts") if d["id"] == small["id"])
    assert len(grown["field_ids"]) == 2 and grown["hours"] > small["hours"]


def test_a_rehearsal_keeps_the_past_and_assumes_the_future(api):
    original = api.campaign(tracking="reported")
    original.make_districts(2)
    original.planned().report("finished", original.machines[0], at=hour(30))
    before = original.plan
    copy = Campaign(api, api.create(f"{original.path}/rehearsals", {}))
    assert (copy.plan["stops"], copy.events) == (before["stops"], original.events)
    assert len(api.every(f"{copy.path}/districts")) == 2
    copy.report("breakdown", copy.machines[1], at=hour(36))
    assert sum(stop["status"] == "done" for stop in assert_sound(copy)["stops"]) > 2
    api.call("DELETE", copy.path, 204)
    assert original.plan == before
