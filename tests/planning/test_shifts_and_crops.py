"""Machines' own hours, crops, blocks and the choice of algorithm, through the service."""

from itertools import groupby
from zoneinfo import ZoneInfo

import pytest

from tests.support.checks import assert_sound, at, csv_rows
from tests.support.client import Api, hour

DAYS = {"from": "07:00", "to": "20:00"}
ZONE = ZoneInfo("Europe/Berlin")


def change(api, path, **values):
    return api.call("PATCH", path, 200, values)


def sow(api, farm, crops=("Wheat", "Rape"), customers=0):
    """Return each field's crop and customer by id. They are mixed, since places are random."""
    labels = {
        field: {
            "crop": crops[n % len(crops)],
            "customer": f"Member {n % customers}" if customers else None,
        }
        for n, field in enumerate(farm["field_ids"])
    }
    for field, values in labels.items():
        change(api, f"/fields/{field}", **values)
    return labels


def test_an_evening_driver_gets_an_evenings_work_and_new_hours_leave_the_past(api):
    farm = api.add_farm(fields=24)
    evening = farm["machine_ids"][0]
    change(api, f"/machines/{evening}", hours={"from": "16:00", "to": "23:00"})
    campaign = api.campaign(farm, hours=DAYS)
    campaign.make_districts(2)
    assert_sound(campaign.planned())
    stops = campaign.stops(evening)
    assert 0 < len(stops) < 6
    assert all(16 <= at(stop["start"]).astimezone(ZONE).hour < 20 for stop in stops)
    campaign.set_clock(24)
    done = [stop for stop in campaign.plan["stops"] if stop["status"] == "done"]
    changed = change(api, f"/machines/{evening}", hours=None, days_off=["2027-07-16"])
    assert changed["hours"] == {"from": "00:00", "to": "24:00"}
    plan = campaign.settle()
    assert "now at work round the clock" in plan["cause"]
    assert [stop for stop in plan["stops"] if stop["status"] == "done"] == done
    assert all(at(stop["start"]).astimezone(ZONE).day != 16 for stop in campaign.stops(evening))


def test_a_machine_whose_hours_never_meet_the_campaigns_is_named_and_no_field_is_dropped(api):
    farm = api.add_farm(fields=6, machines=2)
    first, second = farm["machine_ids"]
    change(api, f"/machines/{first}", weekdays=[6, 7], kind="Baler")
    campaign = api.campaign(farm, weekdays=[1, 2, 3, 4, 5]).planned()
    mixed, idle = api.get(campaign.path)["warnings"]
    assert "baler (1), combine (1)" in mixed and "Combine 1 never meet" in idle
    assert not assert_sound(campaign)["waiting"] and not campaign.stops(first)
    change(api, f"/machines/{second}", weekdays=[7])
    campaign.settle()
    assert ["working hours" in w["reason"] for w in assert_sound(campaign)["waiting"]] == [True] * 6
    change(api, campaign.path, weekdays=[5, 6, 7])
    assert not campaign.settle()["waiting"] and campaign.stops(first)


def test_nightly_trips_are_in_the_option_the_plan_and_the_download(api):
    farm = api.add_farm(fields=16, machines=2)
    stays_out_km = (
        api.campaign(farm, hours={"from": "08:00", "to": "13:00"}).planned().plan["travel_km"]
    )
    for machine in farm["machine_ids"]:
        change(api, f"/machines/{machine}", returns_at_night=True)
    campaign = api.campaign(farm, hours={"from": "08:00", "to": "13:00"}).planned()
    campaign.report("breakdown", farm["machine_ids"][1], at=hour(16), expected_back=hour(50))
    plan = assert_sound(campaign)
    option = api.get(f"/fronts/{plan['front_id']}")["options"][plan["option"]]
    assert option["travel_km"] == pytest.approx(plan["travel_km"])
    assert at(option["finish"]).timestamp() == pytest.approx(at(plan["finish"]).timestamp(), abs=1)
    assert plan["travel_km"] > 1.3 * stays_out_km
    rows = csv_rows(api.http.get(f"{campaign.path}/schedule.csv").content)
    km = sum(float(row["travel_km"]) + float(row["return_km"] or 0) for row in rows)
    assert km == pytest.approx(plan["travel_km"], abs=0.05)
    depot = api.get(f"/depots/{api.get(f'/machines/{campaign.machines[0]}')['depot_id']}")
    assert plan["machines"][0]["lat"] == depot["lat"]


def test_crops_and_customers_are_kept_together_also_after_a_breakdown(installation):
    installation.env["HEADLAND_SEARCH_GENERATIONS"] = "12"  # It asks for good plans.
    api = Api(installation.serve().url, installation.key())
    farm = api.add_farm(fields=36)
    labels = sow(api, farm, customers=6)
    settings = {"crop_change_minutes": 45, "crop_rates": {"rape": 0.8}}
    campaign = api.campaign(farm, keep_customers_together=True, **settings).planned()

    def runs(key):
        routes = [campaign.stops(machine) for machine in campaign.machines]
        return sum(len(list(groupby(r, lambda s: labels[s["field_id"]][key]))) for r in routes)

    assert runs("crop") <= 5 and runs("customer") <= 10
    rows = csv_rows(api.http.get(f"{campaign.path}/schedule.csv").content)
    assert sum(row["crop_change_minutes"] == "45" for row in rows) == runs("crop") - 3
    for stop in campaign.stops(campaign.machines[0]):
        rate = 2 * (0.8 if labels[stop["field_id"]]["crop"] == "Rape" else 1)
        minutes = 15 + stop["crop_change_minutes"] + 60 * stop["area_ha"] / rate
        assert (at(stop["end"]) - at(stop["start"])).seconds / 60 == pytest.approx(minutes, abs=0.1)
    campaign.report("breakdown", campaign.machines[1], at=hour(3))
    assert_sound(campaign)
    assert runs("crop") <= 6 and runs("customer") <= 13


def test_a_field_of_another_customer_asks_for_a_plan_and_a_new_name_does_not(api):
    farm = api.add_farm(fields=6, machines=1)
    sow(api, farm, ("Wheat",), customers=2)
    campaign = api.campaign(farm, keep_customers_together=True).planned()
    assert not campaign.set_rules(campaign.fields[::2], customer="The heirs of Member 0")
    assert campaign.set_rules(campaign.fields[:1], customer="Member 1")


def test_a_crop_is_given_one_rate(api):
    path = api.campaign().path
    assert "rape twice" in api.refusal("PATCH", path, 422, {"crop_rates": {"Rape": 1, "rape": 2}})
    assert "crop_rates.Rape" in api.refusal("PATCH", path, 422, {"crop_rates": {"Rape": 0}})


def test_the_papers_algorithm_and_objectives_plan_and_re_plan(api, office):
    campaign = api.campaign(api.add_farm(machines=4), algorithm="nnitsa-paper", objectives="paper")
    campaign.make_districts(2)
    campaign.planned()
    campaign.report("breakdown", campaign.plan["stops"][0]["machine_id"], at=hour(1))
    assert not assert_sound(campaign)["waiting"]
    change(api, campaign.path, algorithm="both")
    front = api.get(f"/fronts/{campaign.make_plan()['front_id']}")
    for algorithm in ("nnitsa", "nnitsa-paper"):
        points = sorted(
            (option["measures"]["travel"], option["measures"]["spread"])
            for option in front["options"]
            if option["algorithm"] == algorithm
        )
        # Besides the two objectives' front, only the recommended and the earliest are offered.
        beaten = [
            p for p in points if any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)
        ]
        assert points and len(beaten) <= 2
    assert front["options"][front["recommended"]]["algorithm"] == "nnitsa"
    page = office.get(f"{campaign.path}/schedules").text
    assert page.index("Spread of the districts") < page.index("Last field done")
    api.call("POST", f"/fronts/{front['id']}/choice", 200, {"option": len(front["options"]) - 1})
    assert_sound(campaign)


def test_a_rate_for_a_crop_that_no_field_has_is_pointed_out(api):
    farm = api.add_farm(fields=2, machines=1)
    change(api, f"/fields/{farm['field_ids'][0]}", crop="Spelt")
    campaign = api.campaign(farm, crop_rates={"SPELT": 0.8, "Splet": 0.5})
    warnings = api.get(campaign.path)["warnings"]
    assert warnings == ["No field has the crop Splet, so its rate has no effect."]
