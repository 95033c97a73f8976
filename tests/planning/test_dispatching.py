"""What a dispatcher can tell Headland in the course of a season, over REST."""

import pytest

from tests.support.checks import assert_sound, at, csv_rows
from tests.support.client import hour

MIDNIGHT = hour(16)  # the campaign starts on 14 July at 08:00, local time


@pytest.fixture
def campaign(api):
    campaign = api.campaign(api.add_farm(fields=18)).planned()
    campaign.set_clock(1)
    return campaign


def stops_in(plan, field):
    return [stop for stop in plan["stops"] if stop["field_id"] == field]


def test_fields_wait_until_they_are_ready_and_due_ones_come_first(api, campaign):
    unripe, urgent = (campaign.to_go(machine)[-1] for machine in campaign.machines[:2])
    campaign.set_rules([unripe], ready_on="2027-07-16")
    api.call("PATCH", f"/fields/{urgent}", 200, {"due_on": "2027-07-14"})
    plan = campaign.settle()
    assert at(stops_in(plan, unripe)[0]["start"]) >= at(hour(40))
    assert at(stops_in(plan, urgent)[-1]["end"]) <= at(MIDNIGHT) and plan["late"] == []

    campaign.set_rules([urgent], due_on="2027-07-13")
    (late,) = assert_sound(campaign)["late"]
    assert late["field_id"] == urgent and "too little working time" in late["reason"]
    rows = csv_rows(api.http.get(f"{campaign.path}/schedule.csv").content)
    assert {row["late_reason"] for row in rows if row["due_on"] == "2027-07-13"} == {late["reason"]}


def test_dates_that_come_by_import_re_plan_too(api, campaign):
    field = api.get(f"/fields/{campaign.to_go(campaign.machines[0])[-1]}")
    key = f"ripe-{field['id']}"
    api.call("PATCH", f"/fields/{field['id']}", 200, {"external_id": key})
    assert campaign.settle()["version"] == 1
    row = f"{key},{field['name']},{field['lat']},{field['lon']},{field['area_ha']},2027-07-17"
    table = f"external_id,name,lat,lon,area_ha,ready_on\n{row}"
    report = api.call("POST", "/imports/fields", 200, files={"file": ("dates.csv", table)})
    assert report["updated"] == 1, report
    assert at(stops_in(campaign.settle(), field["id"])[0]["start"]) >= at(hour(64))


def test_pins_and_bans_hold_through_a_breakdown_and_a_pin_to_the_broken_is_released(api, campaign):
    one, two, three = campaign.machines
    pinned, first, barred = campaign.to_go(one)[-1], campaign.to_go(two)[-1], campaign.to_go(two)[0]
    campaign.set_rules([pinned], pinned_to=three)
    campaign.set_rules([first], pinned_to=one, is_next=True)
    campaign.set_rules([barred], barred=[one, two])
    assert campaign.to_go(one)[1] == first
    assert {pinned, barred} <= set(campaign.to_go(three))

    campaign.report("breakdown", three)
    plan = assert_sound(campaign)
    assert "no longer pinned to it: Field" in plan["cause"]
    assert campaign.to_go(one)[1] == first and pinned in campaign.to_go(one) + campaign.to_go(two)
    assert [(w["field_id"], "barred" in w["reason"]) for w in plan["waiting"]] == [(barred, True)]
    rules = {rule["field_id"]: rule for rule in api.every(f"{campaign.path}/fields")}
    assert (rules[pinned]["pinned_to"], rules[barred]["barred"]) == (None, [one, two])
    campaign.report("repaired", three)
    assert barred in campaign.to_go(three)


def test_contradictions_are_refused_with_the_reason_and_change_nothing(api, campaign):
    one, two, three = campaign.machines
    field, busy = campaign.to_go(one)[-1], campaign.to_go(two)[0]
    campaign.report("breakdown", three)
    before = api.every(f"{campaign.path}/fields"), api.get(f"/fields/{field}")
    for status, told, rules in [
        (409, "both pinned", {"pinned_to": one, "barred": [one]}),
        (409, "Every machine", {"barred": campaign.machines}),
        (409, "has broken down", {"pinned_to": three}),
        (409, "not ready", {"pinned_to": one, "is_next": True, "ready_on": "2027-08-01"}),
        (409, "is working there", {"field_ids": [busy], "pinned_to": one, "is_next": True}),
        (422, "Only one field", {"field_ids": [field, busy], "pinned_to": one, "is_next": True}),
        (422, "not in campaign", {"barred": [999_999]}),
        (422, "before the day", {"ready_on": "2027-08-02", "due_on": "2027-08-01"}),
    ]:
        body = {"field_ids": [field]} | rules
        assert told in api.refusal("PATCH", f"{campaign.path}/fields", status, body)
    assert (api.every(f"{campaign.path}/fields"), api.get(f"/fields/{field}")) == before


def test_an_edit_by_hand_shows_its_effect_and_is_published_as_shown(api, campaign):
    one, two, _ = campaign.machines
    path, mine, theirs = f"{campaign.path}/edits", campaign.to_go(one), campaign.to_go(two)
    moves = [
        {"field_id": mine[-1], "machine_id": two, "position": 1},
        {"field_id": mine[1], "machine_id": one},
    ]
    shown = api.call("POST", path, 200, {"moves": moves, "dry_run": True})
    assert campaign.plan["version"] == 1 and shown["before"]["finish"] == campaign.plan["finish"]
    api.call("POST", path, 200, {"moves": moves, "replaces": 1})
    plan = assert_sound(campaign)
    assert campaign.to_go(one) == [mine[0], *mine[2:-1], mine[1]]
    assert campaign.to_go(two) == [theirs[0], mine[-1], *theirs[1:]]
    assert (plan["finish"], plan["measures"]["moved"]) == (shown["after"]["finish"], 1)
    assert plan["travel_km"] == pytest.approx(shown["after"]["travel_km"])
    assert "meanwhile" in api.refusal("POST", path, 409, {"moves": moves, "replaces": 1})
    begun = {"moves": [{"field_id": mine[0], "machine_id": two}]}
    assert "is working in" in api.refusal("POST", path, 409, begun)

    arranged = api.call("POST", path, 200, {"moves": moves[:1], "arrange_rest": True})
    api.wait_for(arranged["job_id"])
    assert campaign.to_go(two)[1] == mine[-1]
    assert at(campaign.plan["finish"]) < at(plan["finish"])


def test_reports_that_pull_the_machines_apart_suggest_a_re_plan_and_rain_does_not(campaign):
    assert campaign.post("paused", until=hour(4))["job_id"] is None
    campaign.set_clock(9)
    assert campaign.plan["drift_h"] == 0
    slow = campaign.machines[0]
    campaign.report("progress", slow, field_id=campaign.stops(slow)[0]["field_id"], done_share=0.1)
    assert campaign.plan["drift_h"] > 4
    assert campaign.planned().plan["drift_h"] == 0


def test_a_pause_entered_afterwards_takes_back_the_work_assumed_since(campaign):
    def done_ha():
        return sum(stop["done_ha"] for stop in campaign.plan["stops"])

    finish, at_the_first_drop = at(campaign.plan["finish"]), done_ha()
    campaign.set_clock(6)
    campaign.post("paused", at=hour(1))
    assert done_ha() == pytest.approx(at_the_first_drop)
    assert campaign.plan["pause"] == {"starts_at": hour(1).replace("+00:00", "Z"), "until": None}
    campaign.report("resumed", at=hour(8))
    assert (at(assert_sound(campaign)["finish"]) - finish).total_seconds() == pytest.approx(
        7 * 3600
    )


def test_wet_fields_are_left_and_planned_for_when_they_are_dry(api, campaign):
    wet = campaign.to_go(campaign.machines[0])[:2]
    campaign.report("wet", field_ids=wet, until=hour(10))
    plan = assert_sound(campaign)
    coming = [stop for field in wet for stop in stops_in(plan, field) if stop["status"] != "done"]
    assert len(coming) == 2 and all(at(stop["start"]) >= at(hour(10)) for stop in coming)
    assert at(campaign.stops(campaign.machines[0], "planned")[0]["start"]) < at(hour(2))
    event = {"type": "wet", "field_ids": wet, "until": hour(0)}
    assert "after the start" in api.refusal("POST", f"{campaign.path}/events", 422, event)


def test_changes_mid_campaign_re_plan_move_little_and_leave_the_past(api):
    campaign = api.campaign(api.add_farm(fields=40, machines=4)).planned()
    campaign.set_clock(8)
    past = [stop for stop in campaign.plan["stops"] if stop["status"] == "done"]
    hired, extra = api.add_farm(fields=1, machines=1).values()
    withdrawn = campaign.to_go(campaign.machines[0])[-1]
    campaign.fields = [one for one in campaign.fields if one != withdrawn] + extra
    for version, (path, change, cause) in enumerate(
        [
            (campaign.path, {"field_ids": campaign.fields}, "was withdrawn"),
            (f"/machines/{campaign.machines[1]}", {"rate_ha_h": 2.2}, "from 2.5 to 2.2 ha/h"),
            (campaign.path, {"machine_ids": campaign.machines + hired}, "was added"),
        ],
        2,
    ):
        api.call("PATCH", path, 200, change)
        plan = campaign.settle()
        assert plan["version"] == version and cause in plan["cause"]
        assert plan["measures"]["moved"] <= 16
        assert [stop for stop in plan["stops"] if stop in past] == past
    assert campaign.to_go(hired[0]) and not assert_sound(campaign)["waiting"]


@pytest.mark.parametrize("away_h", [6, 100])
def test_the_others_make_up_for_a_planned_service(api, away_h):
    campaign = api.campaign(api.add_farm(fields=40, machines=4)).planned()
    machine, before = campaign.machines[2], at(campaign.plan["finish"])
    campaign.report("service", machine, starts_at=hour(12), until=hour(12 + away_h))
    assert campaign.to_go(machine)
    api.wait_for(campaign.set_clock(12)["job_id"])
    plan = assert_sound(campaign)
    assert "gone for its service" in plan["cause"]
    ends = [at(stop["end"]) for stop in campaign.stops(machine)]
    assert not [end for end in ends if at(hour(12)) < end < at(hour(12 + away_h))]
    assert (at(plan["finish"]) - before).total_seconds() / 3600 < min(0.7 * away_h, 12)


def test_a_big_field_is_shared_only_where_the_campaign_allows_it(api):
    farm = api.add_farm(fields=12, machines=6)
    big = api.create("/fields", {"name": "Steppe", "lat": 52.02, "lon": 11.03, "area_ha": 200})[
        "id"
    ]
    farm["field_ids"].append(big)
    whole, split = (api.campaign(farm, split_big_fields=on).planned() for on in (False, True))
    assert len(stops_in(whole.plan, big)) == 1 and at(whole.plan["finish"]) > at(hour(66))
    plan = assert_sound(split)
    parts = stops_in(plan, big)
    assert len({stop["machine_id"] for stop in parts}) >= 5 and at(plan["finish"]) < at(hour(25))
    rates = {machine["id"]: machine["rate_ha_h"] for machine in api.every("/machines")}
    for stop in parts:
        took_h = (at(stop["end"]) - at(stop["start"])).total_seconds() / 3600
        assert took_h == pytest.approx(0.25 + stop["area_ha"] / rates[stop["machine_id"]])
    routes = api.get(f"/fronts/{plan['front_id']}")["options"][0]["routes"].values()
    assert {field for route in routes for field in route} == set(farm["field_ids"])

    split.report("breakdown", parts[0]["machine_id"], at=hour(9), field_id=big, done_share=0.5)
    assert not assert_sound(split)["waiting"]


def test_a_stress_test_finds_the_machine_that_is_missed_most_and_changes_nothing(api):
    farm = api.add_farm(fields=30, machines=3)
    api.call("PATCH", f"/machines/{farm['machine_ids'][1]}", 200, {"rate_ha_h": 8})
    campaign = api.campaign(farm).planned()
    before, path = campaign.plan, f"{campaign.path}/stress-tests"
    assert "planned finish" in api.refusal("POST", path, 422, {"times": [hour(900)]})
    job_id = api.call("POST", path, 202, {"times": [hour(2)], "most_broken": 5})["job_id"]
    api.wait_for(job_id)
    result = api.get(f"{path}/{job_id}")
    delays = {tuple(one["machine_ids"]): one["delay_h"] for one in result["failures"]}
    assert sorted(map(len, delays)) == [1, 1, 1, 2, 2, 2]
    assert all(delays[group] > delays[group[:1]] > 0 for group in delays if group[1:])
    assert result["most_missed_machine_id"] == farm["machine_ids"][1]
    assert 1 < result["spare_saves_h"] < 6
    assert (campaign.plan, campaign.events) == (before, [])
