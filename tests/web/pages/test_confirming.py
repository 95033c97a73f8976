"""The office confirms many fields at once."""

import random
import re
from datetime import datetime, timedelta

from pytest import approx

from tests.support.checks import csv_rows
from tests.support.client import hour
from tests.web.pages.reading import board_panels, board_words, words_in

at = datetime.fromisoformat


def ticked(office, campaign):
    page = office.get(f"{campaign.path}/confirm").text
    return re.findall(r'name="done" value="([^"]+)"[^>]* checked', page)


def confirm(office, campaign, keys):
    return office.post(f"{campaign.path}/confirm", data={"done": keys})


def visits(campaign):
    return csv_rows(campaign.api.http.get(f"{campaign.path}/visits.csv").content)


def test_after_forgotten_taps_confirming_closes_the_fields_and_mends_the_forecast(api, office):
    """The machines keep to the first plan, and the drivers forget 30% of their earlier taps."""
    campaign = api.campaign(api.add_farm(fields=36), tracking="reported").planned()
    truth, rng = campaign.plan, random.Random(1)
    now = at(truth["stops"][0]["start"]) + timedelta(hours=30)
    done = {stop["field_id"]: stop for stop in truth["stops"] if at(stop["end"]) <= now}
    taps = sorted(
        (at(stop[time]), kind, stop["machine_id"], stop["field_id"])
        for stop in truth["stops"]
        for kind, time in (("started", "start"), ("finished", "end"))
        if at(stop[time]) <= now and (stop["field_id"] not in done or rng.random() >= 0.3)
    )
    for time, kind, machine, field in taps:
        campaign.report(kind, machine, field_id=field, at=time.isoformat())
    before = campaign.plan
    forgotten = done.keys() - {field for _, kind, _, field in taps if kind == "finished"}
    assert len(forgotten) >= 5 and at(before["finish"]) > at(truth["finish"]) + timedelta(hours=5)
    assert f"{len(forgotten)} fields are probably done" in board_words(office, campaign)

    confirm(office, campaign, ticked(office, campaign)).raise_for_status()

    after = campaign.settle()
    assert not [
        stop for stop in after["stops"] if stop["field_id"] in done and stop["status"] != "done"
    ]
    assert {int(row["field_id"]): int(row["machine_id"]) for row in visits(campaign)} == {
        field: stop["machine_id"] for field, stop in done.items()
    }
    assert all(float(row["hours"]) > 1 for row in visits(campaign))
    assert abs(at(after["finish"]) - at(truth["finish"])) < timedelta(hours=1)
    assert after["version"] == before["version"]
    assert "probably done" not in board_words(office, campaign)


def test_assumed_fields_are_confirmed_without_moving_anything_also_after_the_end(api, office):
    campaign = api.campaign().planned()
    campaign.set_clock(9)
    before, keys = campaign.plan, ticked(office, campaign)
    assert len(keys) == sum(stop["status"] == "done" for stop in before["stops"]) > 3
    assert "/confirm" in board_panels(office, campaign)["status"]

    confirm(office, campaign, keys[:2]).raise_for_status()

    assert ticked(office, campaign) == keys[2:]
    for old, new in zip(before["stops"], campaign.plan["stops"], strict=True):
        assert new | {"reported_ha": 0} == approx(old)
    assert "needs confirming any more" in words_in(confirm(office, campaign, keys[:2]).text)
    assert "Tick the fields" in words_in(confirm(office, campaign, []).text)

    api.call("POST", f"{campaign.path}/end", 200)
    confirm(office, campaign, keys).raise_for_status()
    assert sum(row["basis"] == "reported" for row in visits(campaign)) == len(keys)
    assert len(campaign.events) == len(keys)


def test_the_rest_of_a_field_that_was_taken_over_goes_to_the_machine_that_passed_it(api, office):
    campaign = api.campaign(api.add_farm(fields=4, machines=2), tracking="reported").planned()
    broken, other = campaign.machines
    field = campaign.to_go(broken)[0]
    campaign.report("started", broken, field_id=field, at=hour(0.5))
    campaign.report("breakdown", broken, field_id=field, own_share=0.25, at=hour(1))
    campaign.set_rules([field], pinned_to=other, is_next=True)
    route = campaign.to_go(other)
    campaign.report("started", other, field_id=route[route.index(field) + 1], at=hour(9))

    confirm(office, campaign, ticked(office, campaign)).raise_for_status()

    area_ha = api.get(f"/fields/{field}")["area_ha"]
    assert {
        int(row["machine_id"]): float(row["area_ha"])
        for row in visits(campaign)
        if row["field_id"] == str(field)
    } == approx({broken: area_ha / 4, other: area_ha * 3 / 4}, abs=1e-3)
