"""A field that is ready days later sets the finish. The other work must not wait with it."""

from datetime import timedelta

import pytest

from app.planning.problems.implied_deadlines import deadlines
from tests.support.checks import assert_sound, at
from tests.support.client import START, hour


def hours_until_done(plan, but):
    ends = [at(stop["end"]) for stop in plan["stops"] if stop["field_id"] not in but]
    return (max(ends) - START) / timedelta(hours=1)


def test_ripe_fields_are_done_as_soon_as_if_the_late_ones_were_not_there(api):
    farm = api.add_farm(fields=40, machines=4)
    late, ripe = farm["field_ids"][:3], farm["field_ids"][3:]
    alone_h = hours_until_done(api.campaign(farm | {"field_ids": ripe}).planned().plan, late)
    campaign = api.campaign(farm)
    campaign.set_rules(late, ready_on="2027-07-24")
    plan = assert_sound(campaign.planned())
    assert hours_until_done(plan, late) < 1.15 * alone_h
    assert plan["late"] == []
    options = api.get(f"/fronts/{plan['front_id']}")["options"]
    assert {option["measures"]["late"] for option in options} == {0}


def test_no_machine_waits_at_a_wet_field_while_dry_ones_are_on_its_list(api):
    campaign = api.campaign(api.add_farm(fields=24, machines=3)).planned()
    before_h = hours_until_done(campaign.plan, [])
    wet = campaign.to_go(campaign.machines[0])[2:3]
    campaign.report("wet", field_ids=wet, at=hour(1), until=hour(200))
    campaign.report("breakdown", campaign.machines[1], at=hour(2))
    assert hours_until_done(assert_sound(campaign), wet) < 1.9 * before_h


def test_only_work_before_a_gap_gets_a_deadline():
    machines = [{"rate": 2, "speed": 20, "free_h": free_h} for free_h in (0, 0, 500)]
    fields = [{"id": f"F{n}", "x": 0, "y": 0, "work": 4, "setup_h": 0} for n in range(12)]
    assert deadlines(fields, machines) == {}
    fields[10]["ready_h"] = 9
    assert deadlines(fields, machines) == {}
    fields[11]["ready_h"] = 100
    # Eleven fields of two hours on two machines, with 3% and half a field to spare.
    assert deadlines(fields, machines) == {f"F{n}": pytest.approx(12.33) for n in range(11)}
