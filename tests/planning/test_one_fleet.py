"""Live campaigns share their machines, through the API."""

from datetime import UTC, datetime, timedelta

import pytest

from app.cli.database import opened_database
from app.worker.followers import Followers
from tests.support.chains import add_machines, assert_in_one_place, follow
from tests.support.checks import assert_sound, at
from tests.support.client import Api, Campaign, hour


def in_hours(hours):
    return (datetime.now(UTC) + timedelta(hours=hours)).isoformat()


def two_campaigns(api):
    farm = api.add_farm(10, 2)
    fields = farm["field_ids"]
    barley, wheat = (
        api.campaign(farm | {"field_ids": ids}, name=name, clock="live", starts_at=in_hours(start))
        for name, ids, start in (("Barley", fields[:5], -2), ("Wheat", fields[5:], -1))
    )
    return barley.planned(), wheat.planned()


@pytest.fixture
def pair(api):
    campaigns = two_campaigns(api)
    yield campaigns
    for campaign in campaigns:
        api.http.delete(campaign.path)


def state(plan, machine):
    return next(entry for entry in plan["machines"] if entry["machine_id"] == machine)


def test_a_machine_joins_the_next_campaign_when_and_where_it_leaves_the_last(api, pair):
    barley, wheat = pair
    wheat.settled()
    assert_in_one_place(assert_sound(barley), assert_sound(wheat))
    for machine in barley.machines:
        last, first = barley.stops(machine)[-1], wheat.stops(machine)[0]
        origin, goal = (api.get(f"/fields/{stop['field_id']}") for stop in (last, first))
        km = 111.27 * abs(origin["lat"] - goal["lat"]) + 68.65 * abs(origin["lon"] - goal["lon"])
        assert first["travel_km"] == pytest.approx(km, rel=0.005)
        drive = at(first["start"]) - at(last["end"])
        assert drive / timedelta(hours=1) == pytest.approx(first["travel_km"] / 18)
        assert state(wheat.plan, machine)["elsewhere"]["campaign"] == "Barley"
    # It does not drive home in between.
    assert barley.plan["travel_km"] == pytest.approx(
        sum(s["travel_km"] for s in barley.plan["stops"])
    )


def test_a_pause_in_one_books_no_machine_twice(pair):
    barley, wheat = pair
    barley.post("paused", until=in_hours(20))
    assert_in_one_place(barley.plan, wheat.plan)
    assert min(at(stop["start"]) for stop in wheat.plan["stops"]) > at(in_hours(20))


@pytest.mark.parametrize("reported_in", [0, 1])
def test_breakdowns_repairs_services_and_voids_hold_in_both(pair, reported_in):
    here, there = pair[reported_in], pair[1 - reported_in]
    machine = here.machines[0]
    here.report("breakdown", machine)
    assert state(there.plan, machine)["status"] == "broken"
    assert not there.settled()["waiting"] and not there.stops(machine, "planned")
    there.report("repaired", machine)
    assert state(here.plan, machine)["status"] != "broken"
    service = here.report("service", machine, until=in_hours(3))
    assert state(there.plan, machine)["service"]
    here.report("void", target_id=service["id"])
    assert not state(there.plan, machine)["service"]
    assert all(campaign.settled() and campaign.stops(machine, "planned") for campaign in pair)
    assert_in_one_place(*map(assert_sound, pair))


@pytest.mark.parametrize("reported_in", [0, 1])
def test_a_repaired_machine_has_work_in_both(pair, reported_in):
    here, there = pair[reported_in], pair[1 - reported_in]
    machine = here.machines[0]
    here.report("breakdown", machine)
    there.settled()
    there.report("repaired", machine)
    assert all(campaign.settled() and campaign.stops(machine, "planned") for campaign in pair)


@pytest.mark.parametrize("booked_in", [0, 1])
def test_an_undone_service_brings_back_no_plan_from_before_a_repair(installation, booked_in):
    api = Api(installation.serve("--no-worker").url, installation.key())
    installation.env["HEADLAND_SEARCH_GENERATIONS"] = "12"
    worker = installation.start("worker")
    barley, wheat = pair = two_campaigns(api)
    machine = barley.machines[0]
    barley.report("breakdown", machine)
    wheat.settled()
    worker.stop()  # So one search answers both the repair and the service.
    wheat.post("repaired", machine)
    if booked_in:  # The barley has heard of the repair, but has not searched yet.
        with opened_database(installation.settings) as database:
            Followers(database).catch_up()
    service = pair[booked_in].post("service", machine, until=in_hours(3))
    installation.start("worker")
    wheat.settled()
    pair[booked_in].report("void", target_id=service["id"])
    assert barley.settled() and barley.stops(machine, "planned")


def test_a_report_from_the_later_campaign_takes_the_machine_out_of_the_earlier(pair):
    barley, wheat = pair
    machine = barley.machines[0]
    wheat.report("started", machine, field_id=wheat.to_go(machine)[0])
    assert_in_one_place(barley.plan, wheat.plan)
    plan = wheat.settled()
    assert state(plan, machine)["status"] == "working"
    seen_from_barley = state(barley.plan, machine)
    assert seen_from_barley["elsewhere"]["campaign_id"] == wheat.id
    assert seen_from_barley["lat"] == state(plan, machine)["lat"]
    assert_in_one_place(*map(assert_sound, pair))


def test_a_machine_is_lent_for_a_time_and_taken_back(api, pair):
    barley, wheat = pair
    machine, loans = barley.machines[0], f"{wheat.path}/loans"
    loan = api.create(
        loans, {"machine_id": machine, "starts_at": in_hours(1), "until": in_hours(5)}
    )
    assert_in_one_place(barley.plan, wheat.plan)
    wheat.settled()
    assert_in_one_place(*map(assert_sound, pair))
    since, until = at(loan["starts_at"]), at(loan["until"])
    assert all(at(s["end"]) <= since or at(s["start"]) >= until for s in barley.stops(machine))
    assert since < at(wheat.stops(machine)[0]["start"]) < until
    again = {"machine_id": machine, "until": in_hours(2)}
    assert "is lent to Wheat" in api.refusal("POST", f"{barley.path}/loans", 409, again)
    assert "until" in api.refusal("POST", loans, 422, again | {"until": in_hours(-1)})
    stranger = api.add_farm(1, 1)["machine_ids"][0]
    assert "is not in Wheat" in api.refusal("POST", loans, 422, again | {"machine_id": stranger})
    api.call("DELETE", f"{loans}/{loan['id']}", 204)
    assert not api.every(loans)
    assert_in_one_place(wheat.settled(), barley.plan)


def test_rehearsals_disturb_neither_live_campaigns_nor_each_other(api, pair):
    barley, wheat = pair
    machine, before = wheat.machines[0], wheat.settled()
    farm = {"field_ids": wheat.fields, "machine_ids": wheat.machines}
    first, second = (api.campaign(farm, starts_at=in_hours(-3)).planned() for _ in range(2))
    copy = Campaign(api, api.create(f"{wheat.path}/rehearsals", {}))
    assert [at(s["start"]) for s in copy.plan["stops"]] == [
        pytest.approx(at(s["start"]), abs=timedelta(seconds=1)) for s in before["stops"]
    ]
    for rehearsal in (first, copy):
        rehearsal.report("breakdown", machine)
    for untouched in (barley, wheat, second):
        plan = untouched.settled()
        assert plan["version"] == 1 and state(plan, machine)["status"] != "broken"
    assert not state(second.plan, machine)["elsewhere"]


def test_a_machine_that_returns_at_night_is_driven_home_by_one_campaign_only(api):
    farm, hours = api.add_farm(8, 1), {"from": "07:00", "to": "19:00"}
    (machine,), fields = farm["machine_ids"], farm["field_ids"]
    api.call("PATCH", f"/machines/{machine}", 200, {"returns_at_night": True})
    first = api.campaign(farm | {"field_ids": fields[:2]}, hours=hours).planned()
    second = follow(first, [machine], field_ids=fields[2:], hours=hours).planned()
    plan = first.plan
    assert plan["travel_km"] == pytest.approx(sum(stop["travel_km"] for stop in plan["stops"]))
    assert_in_one_place(plan, second.plan)


def test_a_machine_that_is_called_back_ends_its_field_and_comes_from_there(api):
    farm = api.add_farm(8, 1)
    (machine,), fields = farm["machine_ids"], farm["field_ids"]
    first = api.campaign(farm | {"field_ids": fields[:2]}, name="Barley").planned()
    second = follow(first, [machine], field_ids=fields[2:6]).planned()
    under_way = second.stops(machine)[1]
    now = (at(under_way["start"]) + timedelta(hours=1) - at(hour(0))) / timedelta(hours=1)
    first.set_clock(now)
    second.set_clock(now)
    past = second.stops(machine, "done", "working")
    first.fields = [*fields[:2], fields[7]]
    api.call("PATCH", first.path, 200, {"field_ids": first.fields})
    second.settled()
    assert second.stops(machine, "done", "working") == past
    (added,) = first.stops(machine, "planned")
    drive = at(added["start"]) - at(under_way["end"])
    assert drive / timedelta(hours=1) == pytest.approx(added["travel_km"] / 18)
    assert_in_one_place(assert_sound(first), assert_sound(second))
    # Neither a cut link nor a deletion changes what it did meanwhile.
    for campaign in (first, second):
        campaign.set_clock(now + 9)
    past = second.stops(machine, "done")
    api.call("PATCH", second.path, 200, {"after": None})
    api.call("DELETE", first.path, 204)
    assert second.settled() and second.stops(machine, "done") == past


def test_a_search_that_calls_no_machine_back_is_the_last(api):
    farm = api.add_farm(8, 2)
    (quick, slow), fields = farm["machine_ids"], farm["field_ids"]
    first = api.campaign(farm | {"field_ids": fields[:3]}, name="Barley")
    first.set_rules(fields[:2], pinned_to=slow)
    first.set_rules(fields[2:3], pinned_to=quick)
    second = follow(first.planned(), [quick], field_ids=fields[3:]).planned()
    now = at(second.stops(quick)[0]["start"]) + timedelta(minutes=20)
    for campaign in (first, second):
        api.call("PUT", f"{campaign.path}/clock", 200, {"now": now.isoformat()})
    job = first.make_plan()
    assert second.settled() and first.settled()["version"] == 2
    assert api.http.get(f"/jobs/{job['id'] + 2}").status_code == 404


def test_a_first_plan_takes_its_machine_from_the_field_that_a_later_campaign_has_it_in(api):
    farm = api.add_farm(6, 1)
    (machine,), fields = farm["machine_ids"], farm["field_ids"]
    barley = api.campaign(farm | {"field_ids": fields[:3]})
    wheat = follow(barley, [machine], field_ids=fields[3:]).planned()
    for campaign in (barley, wheat):
        campaign.set_clock(1)
    under_way = wheat.stops(machine, "working")
    barley.planned()
    assert wheat.stops(machine, "working") == under_way
    assert at(barley.stops(machine)[0]["start"]) > at(under_way[0]["end"])


@pytest.fixture
def shared_balers(api):
    """Two followers of one harvest, on the rehearsal's clock. The later has a baler of its own."""
    harvest = api.campaign(api.add_farm(14, 3)).planned()
    balers = add_machines(api, harvest.machines[0], 3, "Baler", rate_ha_h=1)
    first = follow(harvest, balers[:2], "Straw").planned()
    return harvest, first, follow(harvest, balers[1:], "Stubble").planned()


def lists(campaign):
    return [(stop["machine_id"], stop["field_id"]) for stop in campaign.settled()["stops"]]


def test_a_breakdown_that_is_undone_elsewhere_leaves_the_lists_as_they_were(shared_balers):
    _, straw, stubble = shared_balers
    before = lists(straw)
    mistake = stubble.report("breakdown", straw.machines[1])
    assert lists(straw) != before
    stubble.report("void", target_id=mistake["id"])
    assert lists(straw) == before


def test_a_machine_that_is_lent_to_an_earlier_campaign_serves_it_only_then(api, shared_balers):
    _, straw, stubble = shared_balers
    guest = stubble.machines[1]
    loan = {"machine_id": guest, "starts_at": hour(10), "until": hour(24)}
    api.create(f"{straw.path}/loans", loan)
    assert guest in api.get(straw.path)["machine_ids"]
    assert_in_one_place(stubble.settled(), straw.plan)
    away = straw.stops(guest)
    assert away and all(at(hour(10)) <= at(s["start"]) < at(hour(24)) for s in away)
    assert at(stubble.stops(guest)[0]["start"]) < at(hour(10))


def test_rain_before_a_loan_leaves_no_field_to_wait_for_the_machine(api, shared_balers):
    harvest, straw, stubble = shared_balers
    loan = {"machine_id": straw.machines[1], "starts_at": hour(30), "until": hour(900)}
    api.create(f"{stubble.path}/loans", loan)
    for campaign in (harvest, straw):
        campaign.set_clock(20)
    assert at(straw.settled()["finish"]) < at(hour(900))
    straw.report("paused", until=hour(29))
    assert at(straw.settled()["finish"]) < at(hour(900))


def test_what_a_late_machine_leaves_when_its_loan_begins_goes_to_the_others(api, shared_balers):
    _, straw, stubble = shared_balers
    machine = straw.machines[1]
    loan = {"machine_id": machine, "starts_at": hour(30), "until": hour(900)}
    api.create(f"{stubble.path}/loans", loan)
    straw.settled()
    last_but_one = straw.stops(machine)[-2]
    straw.report("started", machine, field_id=last_but_one["field_id"], at=last_but_one["start"])
    straw.report("finished", machine, field_id=last_but_one["field_id"], at=hour(29))
    assert at(straw.settled()["finish"]) > at(hour(900))
    straw.set_clock(30.1)
    assert at(straw.settled()["finish"]) < at(hour(900))


def test_the_board_suggests_a_loan_of_a_machine_that_idles_for_days(api, office, pair):
    barley, wheat = pair
    machine, field_id = barley.machines[0], barley.fields[0]

    def notices():
        return office.get(f"{wheat.path}/board.json").json()["panels"]["notices"]

    assert "stands idle" not in notices()
    barley.set_rules([field_id], pinned_to=machine, ready_on=in_hours(240)[:10])
    wheat.set_rules(wheat.fields, pinned_to=machine)
    assert "Combine 1</b> stands idle in Barley" in notices()
    api.create(f"{wheat.path}/loans", {"machine_id": machine, "until": in_hours(230)})
    assert "stands idle" not in notices()


def test_a_loan_shows_until_its_end_though_the_borrower_has_less_work(api, office, pair):
    barley, wheat = pair
    machine, until = barley.machines[0], in_hours(100)
    api.create(f"{wheat.path}/loans", {"machine_id": machine, "until": until})
    wheat.settled()
    assert at(state(barley.settled(), machine)["elsewhere"]["until"]) == at(until)
