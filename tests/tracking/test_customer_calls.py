"""When are you coming? Promises, orders, and what drivers and customers are shown."""

import re
from datetime import date, timedelta
from uuid import uuid4
from zoneinfo import ZoneInfo

import pytest

from tests.support.checks import assert_sound, at, csv_rows
from tests.support.client import driver_link, hour, plain_browser, signed_in
from tests.web.pages.reading import board_words, words_at

PHONE = "01632 960001"
SHORT_DAYS = {"from": "08:00", "to": "13:00"}


@pytest.fixture
def campaign(api):
    """It takes three days. Its first four fields are one customer's, and the rest another's."""
    farm = api.add_farm()
    mine, other = (
        api.create("/customers", {"name": f"{name} {uuid4().hex[:4]}", "phone": phone})
        for name, phone in (("<Mill> Farm", PHONE), ("Brook Farm", None))
    )
    for index, field in enumerate(farm["field_ids"]):
        details = {"customer": (mine if index < 4 else other)["name"], "crop": "Rye"}
        api.call("PATCH", f"/fields/{field}", 200, details | {"note": "Low <bridge>"})
    campaign = api.campaign(farm, hours=SHORT_DAYS).planned()
    campaign.customer, campaign.other = mine, other
    return campaign


def days(campaign):
    """By field id, the day of July on which work begins."""
    stops = sorted(campaign.plan["stops"], key=lambda stop: stop["start"], reverse=True)
    return {s["field_id"]: at(s["start"]).astimezone(ZoneInfo("Europe/Berlin")).day for s in stops}


def july(day):
    return date(2027, 7, day).isoformat()


def test_promises_hold_through_a_breakdown(campaign):
    planned = days(campaign)
    first, last = min(planned, key=planned.get), max(planned, key=planned.get)
    campaign.set_rules([first], promised_on=july(16))
    campaign.set_rules([last], promised_on=july(14))
    assert (days(campaign)[first], days(campaign)[last]) == (16, 14)
    holder = next(s["machine_id"] for s in campaign.plan["stops"] if s["field_id"] == first)
    campaign.report("breakdown", holder, at=hour(0.01))
    assert (days(campaign)[first], days(campaign)[last]) == (16, 14)
    assert assert_sound(campaign)["broken_promises"] == []
    rules = {entry["field_id"]: entry for entry in campaign.api.every(f"{campaign.path}/fields")}
    assert (rules[first]["promised_on"], rules[first]["ready_on"]) == (july(16), None)


def test_promising_the_planned_days_changes_no_list(campaign):
    planned, lists = days(campaign), [campaign.to_go(key) for key in campaign.machines]
    for day in set(planned.values()):
        campaign.set_rules([key for key in planned if planned[key] == day], promised_on=july(day))
    assert [campaign.to_go(key) for key in campaign.machines] == lists


def test_a_promise_that_rain_breaks_says_whom_to_ring(api, office, campaign):
    field = campaign.fields[0]
    campaign.set_rules([field], promised_on=july(15))
    rain = campaign.report("paused", at=hour(0), until=hour(48))
    (broken,) = assert_sound(campaign)["broken_promises"]
    assert (broken["field_id"], broken["phone"]) == (field, PHONE)
    assert at(broken["begins_at"]).day == 16
    assert f"Ring {campaign.customer['name']} on {PHONE}" in board_words(office, campaign)
    rows = csv_rows(api.http.get(f"{campaign.path}/schedule.csv").content)
    assert [(r["promised_on"], r["broken_promise"]) for r in rows if r["promised_on"]] == [
        (july(15), "Work is paused on that day.")
    ]
    assert "Field 0 promised for 15 Jul" in words_at(office, f"{campaign.path}/plans/changes")
    campaign.report("void", target_id=rain["id"])
    assert campaign.plan["broken_promises"] == []


def test_no_day_is_promised_in_the_past_or_for_work_that_has_begun(api, campaign):
    def refusal(status, field, day):
        body = {"field_ids": [field], "promised_on": day}
        return api.refusal("PATCH", f"{campaign.path}/fields", status, body)

    assert "from 2027-07-14 on" in refusal(422, campaign.fields[0], july(13))
    assert "within the year" in refusal(422, campaign.fields[0], "2072-07-15")
    campaign.set_clock(1)
    assert "begun already" in refusal(409, campaign.to_go(campaign.machines[0])[0], july(15))


def test_an_order_costs_what_was_offered(api, campaign):
    before, count = campaign.plan, len(api.every("/fields"))
    field = {"name": "Late Acre", "lat": 52.02, "lon": 11.03, "area_ha": 5, "customer": "Ash Farm"}

    def order(**body):
        return api.call("POST", f"{campaign.path}/orders", 200, {"field": field} | body)

    offers = order(dry_run=True)["offers"]
    assert [offer["day"] for offer in offers] == [july(day) for day in range(14, 21)]
    assert offers[-1]["delay_h"] > offers[2]["delay_h"]
    assert (campaign.plan, len(api.every("/fields"))) == (before, count)

    taken = order(promised_on=july(15))
    assert taken["offers"] == [pytest.approx(offers[1], abs=1e-2)]
    published = api.get(f"{campaign.path}/plans/{before['version'] + 1}")
    assert (published["cause"], published["finish"]) == (
        "Late Acre was ordered",
        taken["offers"][0]["finish"],
    )
    api.wait_for(taken["job_id"])
    campaign.fields.append(taken["field_id"])
    assert assert_sound(campaign)["broken_promises"] == []
    assert days(campaign)[taken["field_id"]] == 15


def test_the_day_that_a_field_has_already_is_offered_at_no_cost(api, campaign):
    field = campaign.to_go(campaign.machines[0])[0]
    body = {"field_id": field, "dry_run": True}
    offer = api.call("POST", f"{campaign.path}/orders", 200, body)["offers"][0]
    costs = [offer[name] for name in ("extra_km", "delay_h", "other_day")]
    assert (offer["day"], costs) == (july(14), pytest.approx([0, 0, 0], abs=1e-6))


def test_offers_begin_when_the_field_is_ready_and_a_refused_order_leaves_nothing(api, campaign):
    field = {"name": "Green Acre", "lat": 52.02, "lon": 11, "area_ha": 5, "ready_on": july(17)}
    path, count = f"{campaign.path}/orders", len(api.every("/fields"))
    offers = api.call("POST", path, 200, {"field": field, "dry_run": True})["offers"]
    assert offers[0]["day"] == july(17)
    assert "promised_on" in api.refusal("POST", path, 422, {"field": field, "promised_on": july(1)})
    assert "Check its place" in api.refusal("POST", path, 409, {"field": field | {"lat": -52}})
    assert "either field_id or field" in api.refusal("POST", path, 422, {})
    assert len(api.every("/fields")) == count


def test_a_follower_offers_and_keeps_only_days_after_the_campaign_before(api, campaign):
    first, *_, last = sorted(campaign.plan["stops"], key=lambda stop: stop["end"])
    balers = api.add_farm(fields=0, machines=1)["machine_ids"]
    farm = {"field_ids": [first["field_id"]], "machine_ids": balers}
    after = {"campaign_id": campaign.id, "min_gap_h": 24}
    baling = api.campaign(farm, name="Baling", hours=SHORT_DAYS, after=after).planned()
    order = {"field_id": last["field_id"]}
    offers = api.call("POST", f"{baling.path}/orders", 200, order | {"dry_run": True})["offers"]
    assert at(offers[0]["begins_at"]) >= at(last["end"]) + timedelta(hours=24, seconds=-1)
    taken = api.call("POST", f"{baling.path}/orders", 200, order | {"promised_on": july(15)})
    api.wait_for(taken["job_id"])
    baling.fields.append(last["field_id"])
    (broken,) = assert_sound(baling)["broken_promises"]
    assert (taken["offers"], broken["reason"]) == ([], "It waits for Wheat.")


def test_the_driver_is_told_customer_crop_note_and_number(api, office, campaign):
    machine = next(
        s["machine_id"] for s in campaign.plan["stops"] if s["field_id"] == campaign.fields[0]
    )
    version = campaign.plan["version"]
    api.call("PATCH", f"/fields/{campaign.fields[0]}", 200, {"note": "Key under the stone"})
    listed = office.get(f"{driver_link(office, machine)}/list").json()["list"]["fields"]
    told = {"customer": campaign.customer["name"], "crop": "Rye", "note": "Key under the stone"}
    (field,) = [field for field in listed if field["name"] == "Field 0"]
    assert field.items() >= (told | {"dial": "tel:01632960001"}).items()
    sheets = words_at(office, f"{campaign.path}/sheets")
    assert f"Field 0 Rye · {told['customer']} · {PHONE} Key under the stone" in sheets
    assert campaign.settle()["version"] == version


def test_a_customers_link_shows_their_own_work_and_no_place(api, campaign, shared_installation):
    path = f"/customers/{campaign.customer['id']}"
    url = api.call("POST", f"{path}/link", 200)["url"]
    assert api.call("POST", f"{path}/link", 200)["url"] == url
    api.create(f"{campaign.path}/rehearsals", {})
    second = api.campaign({"field_ids": campaign.fields[:1], "machine_ids": campaign.machines})
    (work, unplanned) = api.every(f"{path}/work")
    assert (unplanned["campaign_id"], unplanned["fields"][0]["status"]) == (second.id, "waiting")
    starts = {stop["field_id"]: at(stop["start"]) for stop in campaign.plan["stops"]}
    assert {field["field_id"] for field in work["fields"]} == set(campaign.fields[:4])
    for field in work["fields"]:
        assert at(field["window"][0]) <= starts[field["field_id"]] <= at(field["window"][1])

    stranger = plain_browser(api.url)
    words = words_at(stranger, url)
    assert set(re.findall(r"Field \d+", words)) == {f"Field {n}" for n in range(4)}
    assert words.count("We expect to arrive") == 4
    assert not re.search(r"52\.\d\d|Brook|bridge|Combine|<Mill>", stranger.get(url).text)
    assert url not in signed_in(shared_installation.link(api, "viewer")).get(path).text

    campaign.report("paused", at=hour(0))
    assert "We expect" not in words_at(stranger, url)
    api.call("DELETE", f"{path}/link", 204)
    assert stranger.get(url).status_code == 404
    again = api.call("POST", f"{path}/link", 200)["url"]
    assert again != url
    api.call("POST", f"{path}/merge", 200, {"into": campaign.other["id"]})
    assert stranger.get(again).status_code == 404
