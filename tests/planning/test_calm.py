"""A list is a promise: re-plans upset as few drivers as they can, and say whom."""

import re
from types import SimpleNamespace

import pytest

from app.planning.options import Changes
from app.planning.problems.recommendation import Candidate, calmest
from tests.support import calm
from tests.support.checks import assert_sound, at
from tests.support.client import hour

HOURS = {"hours": {"from": "07:00", "to": "21:00"}}
NOW_H = 26  # on the second day, at 10:00


@pytest.fixture(scope="module")
def farm(api):
    return api.add_farm(fields=70, machines=4)


@pytest.fixture
def campaign(api, farm):
    defaults = {"learn_rates": True, "rebalance": True}  # The test client switches them off.
    campaign = api.campaign(farm, own_dates=True, **HOURS, **defaults).planned()
    campaign.set_clock(NOW_H)
    return campaign


def front_of(campaign):
    return campaign.api.get(f"/fronts/{campaign.api.every(f'{campaign.path}/fronts')[-1]['id']}")


def approve(campaign):
    front = front_of(campaign)
    campaign.api.call(
        "POST", f"/fronts/{front['id']}/choice", 200, {"option": front["recommended"]}
    )


def text_of(html):
    return " ".join(re.sub(r"<[^>]+>", " ", html).split())


def notices(office, campaign):
    return text_of(office.get(f"{campaign.path}/board.json").json()["panels"]["notices"])


def test_a_breakdown_for_good_keeps_next_fields_and_takes_few_from_working_machines(campaign):
    broken, before = campaign.machines[1], campaign.plan
    campaign.report("breakdown", broken)
    after, orphans = assert_sound(campaign), set(calm.lists(before)[broken])
    assert after["waiting"] == [] and calm.upset_drivers(before, after, but=broken) == []
    assert len(calm.other_machine(before, after) - orphans) <= len(orphans) / 2
    assert calm.behind_earliest(campaign.api, after) <= 0.03 + 1e-9


def test_a_repair_after_40_minutes_brings_the_old_lists_back(campaign):
    broken, before = campaign.machines[1], campaign.plan
    campaign.report("breakdown", broken)
    campaign.set_clock(NOW_H + 2 / 3)
    meanwhile = campaign.plan
    campaign.report("repaired", broken)
    after = assert_sound(campaign)
    assert calm.upset_drivers(meanwhile, after, but=broken) == []
    assert calm.lists(after) == calm.as_before(before, after)
    assert len(calm.other_day(before, after)) <= 0.05 * sum(map(len, calm.lists(after).values()))


def test_a_machine_that_will_soon_be_back_keeps_its_list(campaign):
    before = campaign.plan
    campaign.report("breakdown", campaign.machines[1], expected_back=hour(NOW_H + 0.5))
    assert campaign.plan["version"] == 2 and calm.lists(campaign.plan) == calm.lists(before)


def test_a_machine_that_is_back_after_a_day_gets_its_share_and_next_fields_stay(campaign):
    broken = campaign.machines[1]
    campaign.report("breakdown", broken)
    campaign.set_clock(NOW_H + 24)
    meanwhile = campaign.plan
    campaign.report("repaired", broken)
    after = assert_sound(campaign)
    assert calm.upset_drivers(meanwhile, after, but=broken) == []
    assert len(calm.lists(after)[broken]) >= 5 and after["finish"] < meanwhile["finish"]


@pytest.mark.parametrize("later_h", [0, 1.5])
def test_undoing_a_breakdown_gives_every_list_and_pin_back(api, campaign, later_h):
    broken, slow = campaign.machines[:2]
    campaign.set_rules(campaign.to_go(broken)[-1:], pinned_to=broken)
    before, rules = campaign.plan, api.every(f"{campaign.path}/fields")
    wrong = campaign.report("breakdown", broken)
    assert calm.lists(campaign.plan) != calm.lists(before)
    if later_h:
        campaign.report("progress", slow, done_share=0.1, at=hour(NOW_H + 0.1))
        campaign.set_clock(NOW_H + later_h)
    campaign.report("void", target_id=wrong["id"])
    after = assert_sound(campaign)
    assert calm.lists(after) == calm.as_before(before, after)
    assert api.every(f"{campaign.path}/fields") == rules


def test_two_wrong_breakdowns_are_undone_in_the_order_in_which_they_came(campaign):
    before = campaign.plan
    wrong = [campaign.report("breakdown", machine) for machine in campaign.machines[:2]]
    for receipt in wrong:
        campaign.report("void", target_id=receipt["id"])
    assert calm.lists(assert_sound(campaign)) == calm.lists(before)


def test_a_breakdown_is_undone_though_a_wet_field_made_another_plan_meanwhile(campaign):
    before, wet = campaign.plan, campaign.to_go(campaign.machines[2])[-1:]
    wrong = campaign.report("breakdown", campaign.machines[0])
    campaign.report("wet", field_ids=wet, until=hour(NOW_H + 5))
    campaign.report("void", target_id=wrong["id"])
    assert campaign.plan["version"] == 4 and calm.lists(campaign.plan) == calm.lists(before)


def test_a_machine_that_the_first_plan_wrongly_left_out_gets_work(api):
    campaign = api.campaign(needs_approval=True).planned()
    wrong = campaign.report("breakdown", campaign.machines[0])
    approve(campaign)
    campaign.report("void", target_id=wrong["id"])
    approve(campaign)
    assert len(campaign.to_go(campaign.machines[0])) >= 2


def test_an_edit_by_hand_outlasts_the_undoing_of_a_breakdown(api, campaign):
    broken, giver, taker, _ = campaign.machines
    before = calm.lists(campaign.plan)
    wrong = campaign.report("breakdown", broken)
    moved = [field for field in before[giver] if field in campaign.to_go(giver)][-1]
    move = {"field_id": moved, "machine_id": taker}
    api.call("POST", f"{campaign.path}/edits", 200, {"moves": [move]})
    campaign.report("void", target_id=wrong["id"])
    assert moved in campaign.to_go(taker) and campaign.to_go(broken)[:2] == before[broken][:2]


def test_with_approval_a_breakdown_is_no_drift_and_can_be_undone_unpublished(api, office, farm):
    campaign = api.campaign(farm, needs_approval=True, **HOURS).planned()
    approve(campaign)
    campaign.set_clock(NOW_H)
    before = campaign.plan
    wrong = campaign.report("breakdown", campaign.machines[0])
    assert campaign.plan["drift_h"] == 0 and "drifted" not in notices(office, campaign)
    campaign.report("void", target_id=wrong["id"])
    approve(campaign)
    assert campaign.plan["version"] == 2 and calm.lists(campaign.plan) == calm.lists(before)


def test_a_due_date_outranks_a_promise(campaign):
    machine = campaign.machines[0]
    campaign.set_clock(NOW_H + 6)  # five working hours are left of the day
    urgent = campaign.to_go(machine)[-1]
    campaign.set_rules([urgent], due_on="2027-07-15")
    assert assert_sound(campaign)["late"] == []


def test_a_plan_that_is_asked_for_evens_out_drift(api, campaign):
    api.call("PATCH", campaign.path, 200, {"rebalance": False})
    campaign.report(
        "progress",
        campaign.machines[0],
        field_id=campaign.stops(campaign.machines[0])[0]["field_id"],
        done_share=0.1,
    )
    before = campaign.plan
    assert before["drift_h"] > 4
    after = campaign.planned().plan
    assert at(after["finish"]) < at(before["finish"])
    assert calm.behind_earliest(campaign.api, after) <= 0.03 + 1e-9


@pytest.mark.parametrize("is_reported", [False, True])
def test_a_ready_date_on_a_begun_field_leaves_no_machine_idle(campaign, is_reported):
    machine = campaign.machines[0]
    begun = campaign.to_go(machine)[0]
    if is_reported:
        campaign.report("started", machine, field_id=begun)
    campaign.set_rules([begun], ready_on="2027-07-17")
    campaign.report("breakdown", campaign.machines[1])
    assert (campaign.to_go(machine)[0] == begun) == is_reported
    for working in set(campaign.machines) - {campaign.machines[1]}:
        today = [
            stop for stop in campaign.stops(working) if at(stop["start"]) < at(hour(NOW_H + 11))
        ]
        assert at(today[-1]["end"]) > at(hour(NOW_H + 10))


def test_cards_previews_and_accounts_tell_the_same_changes(office, campaign):
    before = campaign.plan
    campaign.report("breakdown", campaign.machines[1])
    after, front = campaign.plan, front_of(campaign)
    was, now = calm.lists(before), calm.lists(after)
    drivers = sum(was.get(machine) != now.get(machine) for machine in campaign.machines)
    machine, day = len(calm.other_machine(before, after)), len(calm.other_day(before, after))
    changes = front["options"][front["recommended"]]["changes"]
    assert changes == {"drivers": drivers, "other_machine": machine, "other_day": day}
    words = f"{drivers} drivers affected, {machine} fields change machine, {day} fields change day"
    preview = office.get(f"/fronts/{front['id']}/options/{front['recommended']}").json()["panel"]
    pages = [office.get(f"{campaign.path}/{page}").text for page in ("schedules", "plans/2")]
    for text in (notices(office, campaign), *map(text_of, [preview, *pages])):
        assert words in text and "plan 1 as it stood Thu 15 Jul 10:00" in text


def test_going_on_after_rain_is_counted_from_before_the_rain(api, office):
    campaign = api.campaign()
    campaign.set_rules(campaign.fields[:1], due_on="2027-07-30")
    campaign.planned().report("paused", at=hour(2))
    campaign.set_clock(19)
    campaign.report("resumed")
    told = notices(office, campaign)
    assert "plan 1 as it stood Wed 14 Jul 10:00: No driver affected" in told
    assert "The work ends 17 h 0 min later" in told


def test_a_restored_plan_has_its_lists_again_from_the_present_on(api, campaign):
    before, path = campaign.plan, f"{campaign.path}/plans"
    moves = [
        {"field_id": field, "machine_id": campaign.machines[1]}
        for field in campaign.to_go(campaign.machines[0])[-3:]
    ]
    api.call("POST", f"{campaign.path}/edits", 200, {"moves": moves})
    edited = campaign.plan
    campaign.set_clock(NOW_H + 3)
    done = [stop for stop in campaign.plan["stops"] if stop["status"] == "done"]
    assert "meanwhile" in api.refusal("POST", f"{path}/1/restore", 409, {"replaces": 1})
    restored = api.call("POST", f"{path}/1/restore", 200, {})
    assert (restored["version"], restored["cause"]) == (3, "Plan 1 was restored")
    after = assert_sound(campaign)
    assert (
        calm.lists(after) == calm.as_before(before, after) and after["finish"] == before["finish"]
    )
    assert [stop for stop in after["stops"] if stop["status"] == "done"] == done
    api.call("POST", f"{path}/2/restore", 200, {})
    assert calm.lists(campaign.plan) == calm.as_before(edited, after)
    assert "no plan with version 9" in api.refusal("POST", f"{path}/9/restore", 404, {})


def test_a_restore_keeps_fields_that_were_added_and_says_what_stands_in_its_way(api, office):
    campaign = api.campaign().planned()
    (first, second, _), path = campaign.machines, f"{campaign.path}/plans/1/restore"
    last = campaign.to_go(first)[-1]
    campaign.fields += api.add_farm(fields=1, machines=1)["field_ids"]
    api.call("PATCH", campaign.path, 200, {"field_ids": campaign.fields})
    campaign.settle()
    api.call("POST", path, 200, {})
    assert assert_sound(campaign)["waiting"] == []
    campaign.set_rules([last], pinned_to=second)
    assert "pinned to Combine 2" in api.refusal("POST", path, 409, {})
    campaign.set_rules([last], pinned_to=None, barred=[first])
    assert "Combine 1, which is barred" in api.refusal("POST", path, 409, {})
    campaign.report("breakdown", first)
    refused = office.post(f"{campaign.path}/plans", data={"version": 1})
    assert refused.status_code == 409 and "needs Combine 1, which has broken down" in refused.text
    api.call("POST", f"{campaign.path}/end", 200, {})
    assert "has ended" in api.refusal("POST", path, 409, {})


@pytest.mark.parametrize(("gain_h", "is_sent_away"), [(2, False), (5, True)])
def test_only_a_gain_of_hours_sends_a_driver_out_of_a_begun_field(gain_h, is_sent_away):
    def candidate(hours, sent_away):
        option = SimpleNamespace(measures={"late": 0, "finish": hours}, travel_km=10)
        changes = Changes(drivers=2, other_machine=1, other_day=0)
        return Candidate(option, hours, 0, 0, changes, sent_away, sent_away)

    chosen = calmest([candidate(20 + gain_h, 0), candidate(20, 1)], is_asked_for=False)
    assert bool(chosen.sent_away) == is_sent_away
