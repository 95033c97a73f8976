from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import update

from app.planning.models import Plan
from tests.support.checks import assert_sound, at
from tests.support.client import hour


def front_of(api, job_id):
    return api.get(f"/fronts/{api.get(f'/jobs/{job_id}')['front_id']}")


def choose(api, front, index):
    return api.call("POST", f"/fronts/{front['id']}/choice", 200, {"option": index})


def test_the_first_districts_are_adopted_and_later_ones_on_request(api):
    campaign = api.campaign()
    first = front_of(api, campaign.make_districts(2)["id"])
    assert first["chosen"] == first["recommended"]
    second = front_of(api, campaign.make_districts(3)["id"])
    assert len(api.every(f"{campaign.path}/districts")) == 2
    choose(api, second, len(second["options"]) - 1)
    adopted = [district["field_ids"] for district in api.every(f"{campaign.path}/districts")]
    assert adopted == [sorted(d["field_ids"]) for d in second["options"][-1]["districts"]]
    assert "option" in api.refusal("POST", f"/fronts/{second['id']}/choice", 422, {"option": 100})


def test_every_option_is_published_with_the_figures_that_it_showed(api):
    campaign = api.campaign(api.add_farm(fields=16, machines=4), needs_approval=True)
    first = front_of(api, campaign.make_plan()["id"])
    assert "no plan yet" in api.refusal("GET", f"{campaign.path}/plan", 404)
    choose(api, first, first["recommended"])
    front = front_of(api, campaign.report("breakdown", campaign.machines[0], at=hour(2))["job_id"])
    assert campaign.plan["version"] == 1 and campaign.plan["waiting"]
    assert min(option["measures"]["moved"] for option in front["options"]) == 0
    option = front["options"][-1]
    choose(api, front, len(front["options"]) - 1)
    plan = assert_sound(campaign)
    assert (plan["version"], plan["waiting"]) == (2, [])
    assert abs(at(plan["finish"]) - at(option["finish"])).total_seconds() < 0.01
    for figure in ("travel_km", "road_fuel_l", "robustness"):
        assert plan[figure] == pytest.approx(option[figure])


def test_an_option_that_is_chosen_later_is_retimed_from_the_present(api):
    campaign = api.campaign()
    front = front_of(api, campaign.make_plan()["id"])
    campaign.set_clock(5)
    done = [stop for stop in campaign.plan["stops"] if stop["status"] == "done"]
    choose(api, front, len(front["options"]) - 1)
    plan = assert_sound(campaign)
    assert done and [stop for stop in plan["stops"] if stop["status"] == "done"] == done
    assert (plan["version"], plan["waiting"]) == (2, [])


def test_an_option_that_events_have_overtaken_is_refused(api):
    campaign = api.campaign()
    with_all = front_of(api, campaign.make_plan()["id"])
    without = front_of(
        api, campaign.report("breakdown", campaign.machines[0], at=hour(1))["job_id"]
    )
    choice = {"option": with_all["recommended"]}
    told = api.refusal("POST", f"/fronts/{with_all['id']}/choice", 409, choice)
    assert "needs Combine 1, which has broken down" in told
    campaign.report("repaired", campaign.machines[0], at=hour(2))
    told = api.refusal("POST", f"/fronts/{without['id']}/choice", 409, {"option": 0})
    assert "without Combine 1, which is back" in told
    assert campaign.plan["version"] == 3


def test_another_option_right_after_a_live_first_plan_is_as_its_card_says(api):
    an_hour_ago = (datetime.now(UTC) - timedelta(hours=1)).isoformat()
    campaign = api.campaign(api.add_farm(fields=30), clock="live", starts_at=an_hour_ago).planned()
    front = api.get(f"/fronts/{campaign.plan['front_id']}")
    heading_for = [campaign.to_go(machine)[:1] for machine in campaign.machines]
    index, option = next(
        (index, option)
        for index, option in enumerate(front["options"])
        if [option["routes"][str(machine)][:1] for machine in campaign.machines] != heading_for
    )
    api.call("POST", f"/fronts/{front['id']}/choice", 200, {"option": index})
    assert campaign.plan["travel_km"] == pytest.approx(option["travel_km"])


def test_an_option_that_is_chosen_after_a_report_holds_from_then_on(api):
    campaign = api.campaign(clock="live", starts_at=datetime.now(UTC).isoformat()).planned()
    front = api.get(f"/fronts/{campaign.plan['front_id']}")
    campaign.report("started", campaign.machines[0])
    choose(api, front, front["recommended"])
    assert at(api.every(f"{campaign.path}/plans")[-1]["at"]) >= at(campaign.events[-1]["at"])


def test_an_option_that_is_chosen_when_machines_have_got_far_holds_from_then_on(
    api, shared_installation
):
    now = datetime.now(UTC)
    started = now - timedelta(minutes=10)
    campaign = api.campaign(clock="live", starts_at=started.isoformat()).planned()
    with shared_installation.session() as session:
        session.execute(update(Plan).filter_by(campaign_id=campaign.id).values(at=started))
    choose(api, api.get(f"/fronts/{campaign.plan['front_id']}"), 0)
    assert at(api.every(f"{campaign.path}/plans")[-1]["at"]) > at(now.isoformat())
