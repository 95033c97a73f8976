"""Changes that meet a search under way, a plan that waits, or a report that is late."""

import pytest

import optimizer
from app.cli.database import opened_database
from app.cli.running import running_worker
from app.core.settings import ProcessSettings
from app.worker.effort import Effort
from tests.support.checks import assert_sound
from tests.support.client import Api, driver_link, hour, plain_browser
from tests.support.processes import wait_until


@pytest.fixture
def crossing(either_installation, monkeypatch):
    """The API, and a list of things to do in the middle of the next search."""
    api = Api(either_installation.serve("--no-worker").url, either_installation.key())
    meanwhile, solve = [], optimizer.solve

    def interrupted(*problem, **options):
        while meanwhile:
            meanwhile.pop()()
        return solve(*problem, **options)

    monkeypatch.setattr(optimizer, "solve", interrupted)
    effort = Effort.of(ProcessSettings(worker_threads=1, search_generations=4))
    with (
        opened_database(either_installation.settings) as database,
        running_worker(database, effort),
    ):
        yield api, meanwhile
    assert not meanwhile


def test_a_search_does_not_publish_over_a_plan_that_was_edited_meanwhile(crossing):
    api, meanwhile = crossing
    campaign = api.campaign(api.add_farm(fields=40, machines=4)).planned()
    one, two, _, broken = campaign.machines
    move = {"field_id": campaign.to_go(one)[-1], "machine_id": two, "position": 1}
    meanwhile.append(lambda: api.call("POST", f"{campaign.path}/edits", 200, {"moves": [move]}))
    job_id = campaign.post("breakdown", broken, at=hour(1))["job_id"]
    front = api.get(f"/fronts/{api.wait_for(job_id)['front_id']}")
    gentlest = min(front["options"], key=lambda option: option["measures"]["moved"])
    assert move["field_id"] in gentlest["routes"][str(two)]
    assert not assert_sound(campaign)["waiting"]


def test_a_change_during_the_first_search_starts_it_again(crossing):
    api, meanwhile = crossing
    farm = api.add_farm()
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"area_ha": 900})
    campaign = api.campaign(farm)
    meanwhile.append(lambda: api.call("PATCH", campaign.path, 200, {"split_big_fields": True}))
    campaign.make_plan()
    wait_until(lambda: max(stop["parts"] for stop in campaign.plan["stops"]) > 1, "the parts")
    assert not assert_sound(campaign)["waiting"]


def test_options_that_wait_for_approval_follow_changes_and_come_before_edits(api):
    campaign = api.campaign(needs_approval=True)
    campaign.make_plan()
    job = campaign.set_rules(campaign.fields[:1], pinned_to=campaign.machines[0])
    api.call("POST", f"/fronts/{job['front_id']}/choice", 200, {"option": 0})
    assert campaign.fields[0] in campaign.to_go(campaign.machines[0])
    campaign.set_rules(campaign.fields[:1], pinned_to=campaign.machines[1])
    edit = {"moves": [{"field_id": campaign.fields[1], "machine_id": campaign.machines[2]}]}
    assert "waits for approval" in api.refusal("POST", f"{campaign.path}/edits", 409, edit)


def test_work_in_a_withdrawn_field_by_a_withdrawn_machine_can_still_be_reported(api, office):
    campaign = api.campaign(tracking="reported").planned()
    hired, *kept = campaign.machines
    field, link = campaign.to_go(hired)[0], driver_link(office, hired)
    campaign.set_rules(campaign.fields[-1:], barred=[hired])
    campaign.set_clock(9)
    rest = {"machine_ids": kept, "field_ids": [one for one in campaign.fields if one != field]}
    api.call("PATCH", campaign.path, 200, rest)
    campaign.settle()
    assert not any(rules["barred"] for rules in api.every(f"{campaign.path}/fields"))
    campaign.post("finished", hired, field_id=field, at=hour(4))
    assert [stop["field_id"] for stop in campaign.stops(hired, "done")] == [field]
    too_late = {"type": "finished", "machine_id": hired, "field_id": field, "at": hour(10)}
    assert "not in campaign" in api.refusal("POST", f"{campaign.path}/events", 422, too_late)
    report = {"id": "a" * 8, "campaign_id": campaign.id, "type": "repaired", "at": hour(0)}
    refusal = plain_browser(api.url).post(f"{link}/reports", json=report, headers={"Accept": "*/*"})
    assert "not in campaign" in refusal.json()["detail"]


def test_a_stress_test_counts_on_a_machine_that_is_expected_back(api):
    campaign = api.campaign().planned()
    campaign.report("breakdown", campaign.machines[0], at=hour(0.5), expected_back=hour(1))
    job_id = api.call("POST", f"{campaign.path}/stress-tests", 202, {"times": [hour(3)]})["job_id"]
    api.wait_for(job_id)
    failures = api.get(f"{campaign.path}/stress-tests/{job_id}")["failures"]
    assert [failure["delay_h"] > 0 for failure in failures] == [True, True]
