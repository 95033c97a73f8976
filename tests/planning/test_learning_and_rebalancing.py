"""A campaign learns from taps, evens out its lists, and hands its rates on."""

from datetime import datetime, timedelta

import pytest

from tests.support.client import Api, hour, signed_in
from tests.web.pages.reading import board_words, words_at


def work_slowly(campaign, machine, fields=3, slowness=1.8):
    """Return the receipts of its reports."""
    rate, receipts = campaign.api.get(f"/machines/{machine}")["rate_ha_h"], []
    at = datetime.fromisoformat(campaign.stops(machine)[0]["start"])
    for _ in range(fields):
        stop = campaign.stops(machine, "working", "planned")[0]
        for kind, hours in (
            ("started", 0.25 + slowness * stop["area_ha"] / rate),
            ("finished", 0.1),
        ):
            receipts.append(
                campaign.report(kind, machine, field_id=stop["field_id"], at=at.isoformat())
            )
            at += timedelta(hours=hours)
    return receipts


@pytest.fixture
def farm(api):
    return api.add_farm(fields=30, machines=2, depots=1) | {"learn_rates": True, "rebalance": True}


def test_a_slow_machine_hands_fields_over_and_its_rate_on(api, office, farm):
    campaign = api.campaign(farm).planned()
    slow = campaign.machines[0]
    had = len(campaign.stops(slow))
    work_slowly(campaign, slow)
    plan = campaign.plan
    assert "Combine 1 fell" in plan["cause"] and len(campaign.stops(slow)) < had
    assert plan["finish_range"][0] < plan["finish"] < plan["finish_range"][1]
    assert "1.1 ha/h measured over 3 fields, 2 entered" in office.get(f"/machines/{slow}").text

    stop = api.campaign(farm, starts_at=hour(500)).planned().stops(slow)[0]
    took = datetime.fromisoformat(stop["end"]) - datetime.fromisoformat(stop["start"])
    assert stop["area_ha"] / (took / timedelta(hours=1) - 0.25) == pytest.approx(1.2, abs=0.15)
    office.post(f"/machines/{slow}/rate", data={"rate_ha_h": 1.1})
    assert api.get(f"/machines/{slow}")["rate_ha_h"] == 1.1


def test_both_are_on_for_a_new_campaign(api):
    body = {"name": "Wheat", "starts_at": hour(0), "timezone": "UTC", "clock": "manual"}
    campaign = api.create("/campaigns", body | api.add_farm(fields=1, machines=1))
    assert campaign["learn_rates"] and campaign["rebalance"]


def test_rebalancing_can_be_switched_off(api, farm):
    campaign = api.campaign(farm, rebalance=False).planned()
    assert not any(receipt["job_id"] for receipt in work_slowly(campaign, campaign.machines[0]))
    assert campaign.plan["drift_h"] > 0


def test_rebalancing_waits_for_the_end_of_a_pause(api, farm):
    campaign = api.campaign(farm, rebalance=False).planned()
    work_slowly(campaign, campaign.machines[0])
    now = datetime.fromisoformat(campaign.plan["now"])
    campaign.report("paused", until=(now + timedelta(hours=2)).isoformat())
    api.call("PATCH", campaign.path, 200, {"rebalance": True})
    for hours, version in ((1, 1), (3, 2)):
        later = {"now": (now + timedelta(hours=hours)).isoformat()}
        api.call("PUT", f"{campaign.path}/clock", 200, later)
        assert campaign.settle()["version"] == version


def test_rebalancing_waits_for_approval_and_asks_once(api, farm):
    campaign = api.campaign(farm).planned()
    api.call("PATCH", campaign.path, 200, {"needs_approval": True})
    jobs = [r["job_id"] for r in work_slowly(campaign, campaign.machines[0]) if r["job_id"]]
    fronts = [front for job in jobs if (front := api.get(f"/jobs/{job}")["front_id"])]
    assert (len(fronts), campaign.plan["version"]) == (1, 1)


def with_an_offer(api, farm):
    """Return a campaign whose lists wait to be evened out, and the late start behind that."""
    campaign = api.campaign(farm, learn_rates=False, rebalance=True).planned()
    api.call("PATCH", campaign.path, 200, {"needs_approval": True})
    machine = campaign.machines[0]
    field = campaign.to_go(machine)[0]
    return campaign, campaign.report("started", machine, field_id=field, at=hour(12))


def test_an_offer_to_even_out_the_lists_lapses_when_they_are_even_again(api, office, farm):
    campaign, mistake = with_an_offer(api, farm)
    assert "waits for your approval" in board_words(office, campaign)
    campaign.report("void", target_id=mistake["id"])
    assert "waits for your approval" not in board_words(office, campaign)
    assert "Plan 1 is in force" in words_at(office, f"{campaign.path}/schedules")
    assert "The lists are even again" in words_at(office, f"{campaign.path}/plans/changes")

    front_id = api.get(f"/jobs/{mistake['job_id']}")["front_id"]
    api.call("POST", f"/fronts/{front_id}/choice", 200, {"option": 0})
    assert "had drifted" in campaign.plan["cause"] and "even again" not in campaign.plan["cause"]


def test_an_offer_does_not_lapse_while_a_breakdown_waits_for_its_search(installation):
    server, worker = installation.serve("--no-worker"), installation.start("worker")
    api = Api(server.url, installation.key())
    campaign, start = with_an_offer(api, api.add_farm(fields=30, machines=2, depots=1))
    assert start["job_id"]
    worker.stop()
    campaign.post("breakdown", campaign.machines[0])
    campaign.set_clock(12.1)
    changes = words_at(signed_in(server.first_link), f"{campaign.path}/plans/changes")
    assert "broke down" in changes and "even again" not in changes
