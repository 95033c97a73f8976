"""A field that is ready days later sets the finish. The other work must not wait with it."""

from datetime import timedelta

import pytest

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


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        ({"ready_on": "2037-07-20"}, "not ready until 2037"),
        ({"area_ha": 50_000}, "would take over a year"),
        ({"lat": -52, "lon": -169}, "far from every depot"),
    ],
)
def test_one_bad_field_is_set_aside_and_blocks_nothing(api, office, mistake, cause):
    campaign = api.campaign().planned()
    bad, first, second = campaign.to_go(campaign.machines[0])[-1], *campaign.machines[:2]
    field = api.get(f"/fields/{bad}")
    api.call("PATCH", f"/fields/{bad}", 200, mistake)
    campaign.settle()
    campaign.report("breakdown", second, at=hour(1))
    plan = assert_sound(campaign)
    (waiting,) = plan["waiting"]
    assert waiting["field_id"] == bad and cause in waiting["reason"]
    assert hours_until_done(plan, []) < 24 and plan["robustness"] is not None
    assert campaign.post("progress", first, done_share=0.5)["job_id"] is None
    notices = office.get(f"{campaign.path}/board.json").json()["panels"]["notices"]
    assert cause in notices and "Combine 2 broke down" in notices and "The work ends" in notices

    front = api.get(f"/fronts/{campaign.make_districts(2)['front_id']}")
    assert all(district["hours"] < 24 for district in front["options"][0]["districts"])
    for path in (f"/fronts/{front['id']}/options/0", f"/fronts/{plan['front_id']}/options/0"):
        office.get(path).raise_for_status()
    api.call("PATCH", f"/fields/{bad}", 200, {name: field[name] for name in mistake})
    assert campaign.settle()["waiting"] == []
