from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from tests.support.checks import assert_idle_since, assert_sound, at
from tests.support.client import hour
from tests.support.processes import wait_until


@pytest.fixture
def campaign(api):
    return api.campaign().planned()


def test_a_breakdown_on_the_eve_is_ordinary(campaign):
    campaign.report("breakdown", campaign.machines[0], at=hour(-10))
    assert assert_sound(campaign)["waiting"] == []
    assert campaign.stops(campaign.machines[0]) == []


def test_a_breakdown_before_any_plan_keeps_the_machine_out_of_the_first(api):
    campaign = api.campaign()
    campaign.make_districts(3)
    assert campaign.post("breakdown", campaign.machines[0])["job_id"] is None
    assert assert_sound(campaign.planned())["waiting"] == []
    assert campaign.stops(campaign.machines[0]) == []


def test_with_no_machine_left_the_fields_wait_for_the_next_repair(campaign):
    for machine in campaign.machines:
        campaign.report("breakdown", machine, at=hour(2))
    plan = assert_sound(campaign)
    assert {entry["reason"] for entry in plan["waiting"]} == {"No machine is working."}
    assert (plan["finish"], plan["robustness"]) == (None, None)
    campaign.report("repaired", campaign.machines[1], at=hour(5))
    plan = assert_sound(campaign)
    assert plan["waiting"] == []
    later = [stop for stop in plan["stops"] if stop["status"] != "done"]
    assert {stop["machine_id"] for stop in later} == {campaign.machines[1]}
    assert min(at(stop["start"]) for stop in later) >= at(hour(5))


def test_the_rest_of_the_broken_machines_field_goes_to_another(campaign):
    machine = campaign.machines[0]
    first = campaign.stops(machine)[0]
    campaign.report("breakdown", machine, at=hour(1), done_share=0.25)
    shared = [s for s in assert_sound(campaign)["stops"] if s["field_id"] == first["field_id"]]
    assert [stop["area_ha"] / first["area_ha"] for stop in shared] == pytest.approx([0.25, 0.75])


def test_a_manual_clock_that_passes_the_expected_return_replans_without_the_machine(api, campaign):
    machine = campaign.machines[0]
    campaign.report("breakdown", machine, at=hour(1), expected_back=hour(3))
    assert at(campaign.stops(machine, "planned")[0]["start"]) >= at(hour(3))
    assert campaign.set_clock(2.5)["job_id"] is None
    api.wait_for(campaign.set_clock(4)["job_id"])
    plan = assert_sound(campaign)
    assert (plan["waiting"], plan["machines"][0]["overdue"]) == ([], True)
    assert_idle_since(campaign, machine, hour(1))
    assert campaign.set_clock(5)["job_id"] is None


def test_the_worker_notices_a_missed_return_on_the_live_clock(api):
    campaign = api.campaign(clock="live", starts_at=datetime.now(UTC).isoformat()).planned()
    back = datetime.now(UTC) + timedelta(seconds=2)
    campaign.report("breakdown", campaign.machines[0], expected_back=back.isoformat())
    wait_until(lambda: "is not back when expected" in campaign.plan["cause"], "the re-plan")
    assert campaign.stops(campaign.machines[0], "planned") == []
    assert campaign.plan["waiting"] == []


def test_a_void_brings_the_machine_back_and_keeps_the_plans(api, campaign):
    machine = campaign.machines[0]
    mistake = campaign.report("breakdown", machine, at=hour(1))
    assert campaign.report("void", target_id=mistake["id"], at=hour(1.2))["job_id"]
    assert_sound(campaign)
    assert campaign.stops(machine, "planned")
    causes = [plan["cause"] for plan in api.every(f"{campaign.path}/plans")]
    assert causes[1:] == ["Combine 1 broke down", "Combine 1 broke down (undone)"]
    promised = api.get(f"{campaign.path}/plans/2")["promised"]
    assert machine not in {stop["machine_id"] for stop in promised}


def test_only_a_start_in_anothers_field_replans(campaign):
    one, other = campaign.machines[:2]
    own, foreign = campaign.stops(one)[-1]["field_id"], campaign.stops(other)[-1]["field_id"]
    assert campaign.report("started", one, field_id=own, at=hour(0.5))["job_id"] is None
    assert campaign.report("progress", one, done_share=0.5, at=hour(1))["job_id"] is None
    finished = campaign.report("finished", one, at=hour(2))
    assert finished["job_id"] is None
    assert campaign.report("void", target_id=finished["id"])["job_id"] is None
    assert campaign.report("started", one, field_id=foreign, at=hour(2.5))["job_id"]
    assert_sound(campaign)


def test_reports_on_a_standing_clock_keep_their_order(campaign):
    for kind in ("breakdown", "repaired", "breakdown"):
        receipt = campaign.post(kind, campaign.machines[0])
    campaign.api.wait_for(receipt["job_id"])
    assert campaign.plan["machines"][0]["status"] == "broken"


def test_reported_tracking_assumes_nothing(api):
    campaign = api.campaign(tracking="reported").planned()
    one, other = campaign.machines[:2]
    campaign.report("started", one, at=hour(1))
    campaign.report("breakdown", other, at=hour(30))
    statuses = [stop["status"] for stop in assert_sound(campaign)["stops"]]
    assert sorted(statuses) == ["planned"] * 11 + ["working"]


def test_reports_sent_at_once_are_all_in_the_last_plan(api):
    campaign = api.campaign(api.add_farm(fields=30, machines=8)).planned()

    def send(machine):
        body = {"type": "breakdown", "machine_id": machine, "id": f"m{machine}", "at": hour(1)}
        return api.http.post(f"{campaign.path}/events", json=body)

    with ThreadPoolExecutor(12) as phones:
        answers = list(phones.map(send, campaign.machines[:6] * 2))
    assert sorted(answer.status_code for answer in answers) == [200] * 6 + [202] * 6
    for answer in answers:
        api.wait_for(answer.json()["job_id"])
    plan = assert_sound(campaign)
    assert plan["waiting"] == []
    assert {s["machine_id"] for s in plan["stops"] if s["status"] != "done"} == {
        *campaign.machines[6:]
    }


def test_bad_events_are_refused_and_change_nothing(api, campaign):
    outsiders, machine = api.add_farm(fields=1, machines=1), campaign.machines[0]
    campaign.report("progress", machine, id="taken", at=hour(1), done_share=0.5)
    before = campaign.plan
    for body, status, told in [
        ({"machine_id": outsiders["machine_ids"][0]}, 422, "is not in campaign Wheat"),
        ({"field_id": outsiders["field_ids"][0]}, 422, "field_id: field"),
        ({"machine_id": None}, 422, "machine_id is required"),
        ({"done_share": 1.5}, 422, "done_share"),
        ({"type": "progress"}, 422, "done_share is required"),
        ({"type": "exploded"}, 422, "type"),
        ({"at": hour(9), "expected_back": hour(8)}, 422, "expected_back must be after"),
        ({"type": "void", "target_id": "unheard-of"}, 422, "no event unheard-of"),
        ({"id": "taken"}, 409, "already posted as taken"),
    ]:
        event = {"type": "breakdown", "machine_id": machine} | body
        assert told in api.refusal("POST", f"{campaign.path}/events", status, event)
    assert campaign.plan == before
    assert [event["id"] for event in campaign.events] == ["taken"]
    assert api.get(f"{campaign.path}/events/taken")["done_share"] == 0.5


def test_a_live_campaign_takes_no_reports_from_the_future(api):
    campaign = api.campaign(clock="live")
    tomorrow = (datetime.now(UTC) + timedelta(days=1)).isoformat()
    event = {"type": "breakdown", "machine_id": campaign.machines[0], "at": tomorrow}
    assert "future" in api.refusal("POST", f"{campaign.path}/events", 422, event)


def test_a_report_with_no_field_keeps_the_field_that_it_meant(campaign):
    machine = campaign.machines[0]
    first, *_, last = campaign.to_go(machine)
    wrong = campaign.report("started", machine, field_id=last, at=hour(0.5))
    finished = campaign.report("finished", machine, at=hour(1.5))

    def reported():
        return {stop["field_id"] for stop in campaign.stops(machine) if stop["reported_ha"]}

    assert campaign.events[-1]["field_id"] == last
    campaign.report("wet", field_ids=[last], at=hour(1), until=hour(30))
    assert reported() == {last}
    campaign.report("void", target_id=wrong["id"])
    assert reported() == {last} and first in campaign.to_go(machine)
    assert campaign.api.get(f"{campaign.path}/events/{finished['id']}")["field_id"] == last


def test_undoing_a_breakdown_sets_its_pins_again(api, campaign):
    machine = campaign.machines[0]
    campaign.set_rules(campaign.to_go(machine)[-1:], pinned_to=machine, is_next=True)
    rules = api.every(f"{campaign.path}/fields")
    mistake = campaign.report("breakdown", machine, at=hour(0))
    assert api.every(f"{campaign.path}/fields") != rules
    campaign.report("void", target_id=mistake["id"])
    assert api.every(f"{campaign.path}/fields") == rules


def test_forecast_rain_does_not_move_the_clock_and_a_wet_spell_re_plans_as_it_begins(api, campaign):
    before, field = campaign.plan, campaign.to_go(campaign.machines[0])[-1]
    pause = campaign.report("paused", starts_at=hour(5), until=hour(15))
    assert (campaign.plan["now"], campaign.plan["pause"]) == (before["now"], None)
    assert at(campaign.plan["finish"]) - at(before["finish"]) == timedelta(hours=10)
    campaign.report("wet", field_ids=[field], starts_at=hour(0.01), until=hour(40))
    campaign.report("void", target_id=pause["id"])
    assert campaign.plan["now"] == before["now"]
    api.wait_for(campaign.set_clock(1)["job_id"])
    (stop,) = (stop for stop in assert_sound(campaign)["stops"] if stop["field_id"] == field)
    assert at(stop["start"]) == at(hour(40))


def test_two_machines_in_one_field_are_planned_around(campaign):
    first, second, third = campaign.machines
    field = campaign.to_go(first)[0]
    for machine in (first, second):
        campaign.report("started", machine, field_id=field, at=hour(0.5))
    campaign.report("breakdown", third, at=hour(0.6))
    plan = campaign.plan
    there = [
        s["machine_id"] for s in plan["stops"] if (s["field_id"], s["status"]) == (field, "working")
    ]
    assert there == [first, second] and not plan["waiting"]
