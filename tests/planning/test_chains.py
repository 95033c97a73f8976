"""Campaigns that come after others, through the API."""

import re
from datetime import timedelta
from itertools import pairwise

import pytest

from app.planning.models import Front
from tests.support.chains import add_machines, assert_follows, assert_in_one_place, done_at, follow
from tests.support.checks import assert_sound, at, csv_rows
from tests.support.client import Campaign, hour
from tests.web.pages.reading import words_at

GAP = {"min_gap_h": 2}


@pytest.fixture
def chain(api):
    harvest = api.campaign().planned()
    balers = add_machines(api, harvest.machines[0], 2, "Baler")
    return harvest, follow(harvest, balers, gaps=GAP).planned()


def done(campaign):
    return [stop for stop in campaign.plan["stops"] if stop["status"] == "done"]


def test_no_field_is_planned_before_it_is_done_upstream_and_each_says_what_it_waits_for(api, chain):
    harvest, baling = chain
    plan = assert_sound(baling)
    assert_follows(plan, harvest.plan, 2)
    assert not plan["waiting"] and {stop["waits_for"] for stop in plan["stops"]} == {"Wheat"}
    described = api.get(baling.path)
    assert described["after"] == {"campaign_id": harvest.id, "min_gap_h": 2, "max_gap_h": None}
    assert described["own_dates"]
    rows = csv_rows(api.http.get(f"{baling.path}/schedule.csv").content)
    assert all(row["waits_for"] == "Wheat" and row["ready_at"] <= row["start"] for row in rows)


def test_a_delay_upstream_holds_at_once_even_though_the_new_plan_is_never_approved(api, chain):
    harvest, baling = chain
    api.call("PATCH", baling.path, 200, {"needs_approval": True})
    harvest.post("paused", at=hour(1), until=hour(30))
    baling.set_clock(29)
    plan = baling.plan
    assert_follows(plan, harvest.plan, 2)
    assert plan["version"] == 1 and not done(baling)


def test_small_reports_upstream_make_no_plan_and_a_breakdown_makes_one_at_most(chain):
    harvest, baling = chain
    for machine in harvest.machines:
        first = harvest.stops(machine)[0]
        late = at(first["end"]) + timedelta(minutes=10)
        harvest.report("finished", machine, field_id=first["field_id"], at=late.isoformat())
        assert baling.settled()["version"] == 1
    harvest.report("breakdown", harvest.machines[1])
    plan = baling.settled()
    assert plan["version"] <= 2 and not plan["waiting"]
    assert_follows(plan, harvest.plan, 2)


@pytest.mark.parametrize("reported_in", [0, 1])
def test_a_breakdown_that_is_undone_leaves_the_followers_lists_as_they_were(chain, reported_in):
    there, baling = chain[reported_in], chain[1]
    before = baling.settled()["stops"]
    mistake = there.report("breakdown", there.machines[0])
    assert baling.settled()["stops"] != before
    there.report("void", target_id=mistake["id"])
    assert baling.settled()["stops"] == before


def test_fields_with_no_time_upstream_wait_and_are_planned_once_they_have_one(api):
    harvest = api.campaign(api.add_farm(6, 1))
    extra = api.create("/fields", {"name": "Meadow", "area_ha": 3, "lat": 52, "lon": 11})["id"]
    balers = add_machines(api, harvest.machines[0], 1, "Baler")
    baling = follow(harvest, balers, field_ids=[*harvest.fields, extra]).planned()
    plan = assert_sound(baling)
    assert [(stop["field_id"], stop["waits_for"]) for stop in plan["stops"]] == [(extra, None)]
    assert {w["reason"] for w in plan["waiting"]} == {"It waits for Wheat, which has no plan yet."}
    harvest.planned()
    assert not baling.settled()["waiting"]
    harvest.report("breakdown", harvest.machines[0], at=hour(5))
    plan = baling.settled()
    assert {w["field_id"] for w in plan["waiting"]} == {
        w["field_id"] for w in harvest.plan["waiting"]
    }
    harvest.report("repaired", harvest.machines[0], at=hour(9))
    assert not baling.settled()["waiting"]
    assert_follows(assert_sound(baling), harvest.plan, 0)


def test_districts_are_found_while_every_field_still_waits(api):
    harvest = api.campaign()
    baling = follow(harvest, add_machines(api, harvest.machines[0], 2, "Baler"))
    baling.make_districts(2)
    districts = api.every(f"{baling.path}/districts")
    assert sorted(key for district in districts for key in district["field_ids"]) == baling.fields


def test_a_long_chain_that_is_asked_for_at_once_gets_one_plan_each_and_shares_its_tractor(api):
    chain = [api.campaign(api.add_farm(6, 2))]
    tractor = add_machines(api, chain[0].machines[0], 1, "Tractor")
    for name in ("Baling", "Ploughing", "Drilling"):
        chain.append(follow(chain[-1], tractor, name, {"min_gap_h": 1}))
    jobs = [api.call("POST", f"{link.path}/plans", 202, {})["job_id"] for link in chain]
    api.wait_for(jobs[-1])
    plans = [link.settled() for link in chain]
    assert [(plan["version"], plan["waiting"]) for plan in plans] == [(1, [])] * 4
    assert_in_one_place(*plans)
    for leading, plan in pairwise(plans):
        assert_follows(plan, leading, 1)


def test_a_follower_is_not_due_when_the_harvest_is(api):
    farm = api.add_farm(2, 1)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"due_on": "2027-07-15"})
    drilling = follow(api.campaign(farm), farm["machine_ids"])
    assert [rules["due_on"] for rules in api.every(f"{drilling.path}/fields")] == [None, None]


def test_the_most_gap_makes_fields_due(api):
    harvest = api.campaign().planned()
    slow = add_machines(api, harvest.machines[0], 1, "Baler", rate_ha_h=1)
    late = follow(harvest, slow, gaps={"max_gap_h": 12}).planned().plan["late"]
    cut = done_at(harvest.plan)
    assert late
    for field in late:
        assert (
            abs(at(field["due_at"]) - cut[field["field_id"]] - timedelta(hours=12)).total_seconds()
            < 1e-3
        )


def test_a_customer_gets_no_window_while_the_campaign_before_is_paused_for_good(api, chain):
    harvest, _ = chain
    name = f"Member {harvest.id}"
    customer = api.create("/customers", {"name": name})["id"]
    api.call("PATCH", f"/fields/{harvest.fields[0]}", 200, {"customer": name})

    def windows():
        work = api.every(f"/customers/{customer}/work")
        return [(field["status"], bool(field["window"])) for w in work for field in w["fields"]]

    harvest.report("paused")
    assert windows() == [("paused", False)] * 2
    harvest.report("resumed")
    assert windows() == [("planned", True)] * 2


def test_a_window_allows_for_the_doubt_in_the_campaign_before(api):
    harvest = api.campaign(api.add_farm(10, 1)).planned()
    last = harvest.stops(harvest.machines[0])[-1]["field_id"]
    follow(harvest, add_machines(api, harvest.machines[0], 1, "Baler"), field_ids=[last]).planned()
    customer = api.create("/customers", {"name": f"Member {harvest.id}"})
    api.call("PATCH", f"/fields/{last}", 200, {"customer": customer["name"]})
    work = api.every(f"/customers/{customer['id']}/work")
    cut, baled = (at(late) - at(early) for w in work for early, late in [w["fields"][0]["window"]])
    assert baled > 0.45 * cut > timedelta(hours=1)  # It opens only when the field is ready.


def test_a_day_that_a_follower_promises_makes_the_field_due_in_the_campaign_before(api):
    harvest = api.campaign(api.add_farm(10, 1)).planned()
    baling = follow(harvest, add_machines(api, harvest.machines[0], 1, "Baler"), gaps=GAP).planned()
    last = harvest.stops(harvest.machines[0])[-1]["field_id"]
    baling.set_rules([last], promised_on="2027-07-14")
    assert not baling.settled()["broken_promises"]
    assert "promised in Baling" in harvest.plan["cause"]
    harvest.report("paused", until=hour(12))
    assert "Its day in Baling is promised" in harvest.plan["late"][0]["reason"]


def test_a_followers_new_plan_is_compared_with_its_times_before_the_change_upstream(shared, chain):
    harvest, baling = chain
    before = baling.plan
    harvest.report("breakdown", harvest.machines[0])
    front_id = baling.settled()["front_id"]
    with shared.installation.session() as session:
        compared = session.get_one(Front, front_id).finish_before
    assert abs(compared - at(before["finish"])) < timedelta(seconds=1)


def test_bad_links_are_refused_by_name(api, chain):
    harvest, baling = chain
    ploughing = follow(baling, baling.machines, "Ploughing")

    def link(campaign, status, **after):
        return api.refusal("PATCH", campaign.path, status, {"after": after})

    cycle = "Wheat comes after Ploughing, which comes after Baling, which comes after Wheat"
    assert cycle in link(harvest, 409, campaign_id=ploughing.id)
    assert "cycle" in link(harvest, 409, campaign_id=harvest.id)
    assert "no campaign with id" in link(ploughing, 422, campaign_id=10**8)
    assert "max_gap_h" in link(ploughing, 422, campaign_id=harvest.id, min_gap_h=5, max_gap_h=4)
    assert "is a rehearsal" in api.refusal("PATCH", ploughing.path, 422, {"clock": "live"})
    assert "Baling comes after Wheat" in api.refusal("DELETE", harvest.path, 409)
    assert api.get(harvest.path)["after"] is None


@pytest.mark.parametrize("gap_h", [None, 0, 20])
def test_other_gaps_or_none_leave_the_past_as_it_was(api, chain, gap_h):
    harvest, baling = chain
    harvest.set_clock(10)
    baling.set_clock(10)
    past = done(baling)
    assert past
    after = None if gap_h is None else {"campaign_id": harvest.id, "min_gap_h": gap_h}
    api.call("PATCH", baling.path, 200, {"after": after})
    if after is None:
        api.call("DELETE", harvest.path, 204)
    assert not baling.settled()["waiting"]
    assert done(baling) == past


def test_a_predecessor_that_ends_early_keeps_the_past_and_holds_back_what_it_left(api, chain):
    harvest, baling = chain
    harvest.set_clock(7)
    baling.set_clock(7)
    past = done(baling)
    api.call("POST", f"{harvest.path}/end", 200)
    plan = baling.settled()
    assert past and done(baling) == past
    assert {w["field_id"] for w in plan["waiting"]} == {
        w["field_id"] for w in harvest.plan["waiting"]
    }
    assert all("ended before it was done" in waiting["reason"] for waiting in plan["waiting"])
    assert_sound(baling)


def test_a_what_if_copies_the_chain_and_goes_with_it(api, chain):
    harvest, baling = chain
    before = baling.settled()
    rain = {"type": "paused", "at": hour(1), "until": hour(30)}
    copy = api.create(f"{harvest.path}/rehearsals", {"events": [rain]})
    (follower,) = (
        c for c in api.every("/campaigns") if (c["after"] or {}).get("campaign_id") == copy["id"]
    )
    plan = Campaign(api, follower).settled()
    assert follower["name"].startswith("Baling (what if") and at(plan["finish"]) > at(hour(32))
    assert baling.settled() == before
    api.call("DELETE", f"/campaigns/{copy['id']}", 204)
    assert api.refusal("GET", f"/campaigns/{follower['id']}", 404)


def test_a_season_is_copied_with_its_chain_and_its_dates_shifted(api, chain):
    harvest, baling = chain
    harvest.make_districts(2)
    baling.set_rules(baling.fields[:1], due_on="2027-07-20", barred=baling.machines[:1])
    body = {"campaign_ids": [baling.id], "days": 140}
    first, second = api.create("/season-copies", body)["items"]
    assert at(first["starts_at"]) == at(hour(140 * 24 + 1))  # at the same local hour, in winter
    assert second["after"] == {"campaign_id": first["id"], "min_gap_h": 2, "max_gap_h": None}
    rules = api.every(f"/campaigns/{second['id']}/fields")[0]
    assert (rules["due_on"], rules["barred"]) == ("2027-12-07", baling.machines[:1])
    old, new = (api.every(f"/campaigns/{key}/districts") for key in (harvest.id, first["id"]))
    assert [(d["field_ids"], d["machine_ids"]) for d in new] == [
        (d["field_ids"], d["machine_ids"]) for d in old
    ]
    next_year = api.create("/season-copies", {"campaign_ids": [harvest.id]})["items"]
    assert [campaign["name"] for campaign in next_year] == ["Wheat 2028", "Baling 2028"]
    assert not api.every(f"/campaigns/{first['id']}/plans")


def test_a_field_far_down_a_chain_names_the_campaign_that_holds_it_up(api):
    chain = [api.campaign(api.add_farm(2, 1))]
    for name in ("Baling", "Ploughing", "Drilling"):
        tractors = add_machines(api, chain[0].machines[0], 1, name)
        chain.append(follow(chain[-1], tractors, name).planned())
    reasons = {entry["reason"] for entry in chain[-1].settled()["waiting"]}
    assert reasons == {"It waits for Wheat, which has no plan yet."}


def test_what_a_followers_plan_changed_stays_as_it_was_told(office, chain):
    harvest, baling = chain
    mistake = harvest.report("breakdown", harvest.machines[0])
    harvest.report("breakdown", harvest.machines[1], expected_back=hour(1))
    baling.settled()
    baling.api.wait_for(baling.api.call("POST", f"{baling.path}/plans", 202, {})["job_id"])
    page = f"{baling.path}/plans/{baling.plan['version']}"

    def account():
        return re.search(r"Against plan.*?Road fuel: \S+", words_at(office, page))[0]

    told = account()
    harvest.report("void", target_id=mistake["id"])
    harvest.report("paused", until=hour(50))
    baling.settled()
    assert account() == told
