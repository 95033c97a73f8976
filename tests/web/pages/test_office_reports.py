"""The office reports breakdowns and rain without scripts, and the board says what holds."""

import html
import re

import pytest
from pytest import approx

from tests.support.chains import add_machines, follow
from tests.support.client import hour
from tests.web.pages.reading import board_panels, board_words, words_at, words_in


@pytest.fixture
def campaign(api):
    """Two machines do 2 ha an hour in six fields of 8 ha. It is 09:00, an hour into the work."""
    farm = api.add_farm(fields=6, machines=2)
    for field in farm["field_ids"]:
        api.call("PATCH", f"/fields/{field}", 200, {"area_ha": 8})
    api.call("PATCH", f"/machines/{farm['machine_ids'][1]}", 200, {"rate_ha_h": 2})
    campaign = api.campaign(farm).planned()
    campaign.set_clock(1)
    return campaign


def name_of(campaign, field):
    return campaign.api.get(f"/fields/{field}")["name"]


def clock(campaign):
    return campaign.api.get(campaign.path)["now"]


def fields_offered(office, campaign, machine):
    page = office.get(f"{campaign.path}/breakdown", params={"machine_id": machine}).text
    select = re.search(r'name="task".*?</select>', page, re.DOTALL)[0]
    return {label: value for value, label in re.findall(r'value="(\d*)" *\w*>([^<]+)', select)}


def break_down(office, campaign, machine, **values):
    return office.post(f"{campaign.path}/breakdown", data={"machine_id": machine, **values})


def done_ha(campaign, field):
    return sum(stop["done_ha"] for stop in campaign.plan["stops"] if stop["field_id"] == field)


def test_a_share_lands_on_the_field_that_the_form_names(campaign, office):
    machine = campaign.machines[0]
    first, second, third = campaign.to_go(machine)
    campaign.set_clock(6)
    offered = fields_offered(office, campaign, machine)
    assert list(offered) == [
        f"{name_of(campaign, second)} (present field)",
        f"{name_of(campaign, first)} (earlier)",
        f"{name_of(campaign, third)} (still to do)",
        "None, or not known",
    ]
    form = office.get(f"{campaign.path}/breakdown", params={"machine": machine}).text
    assert f"selected>{name_of(campaign, second)} (present field)" in form
    refused = break_down(office, campaign, machine, own_share="0.5")
    assert refused.status_code == 422 and "“Field”: choose the field" in refused.text

    break_down(office, campaign, machine, task=list(offered.values())[1], own_share="0.5")

    assert (done_ha(campaign, first), done_ha(campaign, second)) == (approx(4), 0)


def test_nothing_yet_leaves_the_work_of_the_machine_before(campaign, office):
    first, second = campaign.machines
    field = campaign.to_go(first)[0]
    campaign.report("breakdown", first, field_id=field, done_share=0.75, at=hour(3))
    campaign.report("started", second, field_id=field, at=hour(4))
    campaign.set_clock(4.5)
    present, *_ = fields_offered(office, campaign, second).values()

    break_down(office, campaign, second, task=present, own_share="0").raise_for_status()

    assert done_ha(campaign, field) == approx(6)


def forecast_form(office, campaign):
    notices = board_panels(office, campaign)["notices"]
    return html.unescape(re.search(r'href="(\S+/forecast\?[^"]+)"', notices)[1])


def standing_ha(office, campaign):
    return float(
        re.search(r"([\d.]+) ha in [\w ]+ will still stand", board_words(office, campaign))[1]
    )


def test_a_forecast_pause_shows_what_will_stand_and_is_moved_and_called_off(campaign, office):
    now, finish = clock(campaign), campaign.plan["finish"]
    rain = {"starts_at": "2027-07-14T14:00", "until": "2027-07-15T10:00"}
    office.post(f"{campaign.path}/pause", data=rain).raise_for_status()
    campaign.settle()
    assert "Work will pause from 14:00 until Thu 10:00" in board_words(office, campaign)
    assert "Work is paused" not in board_words(office, campaign)
    standing, form = standing_ha(office, campaign), forecast_form(office, campaign)

    backwards = office.post(form, data=rain | {"starts_at": "2027-07-16T14:00"})
    assert backwards.status_code == 422 and len(campaign.events) == 1
    for _ in range(2):
        moved = rain | {"id": "moved", "starts_at": "2027-07-14T15:00"}
        office.post(form, data=moved).raise_for_status()
    campaign.settle()
    assert [event["type"] for event in campaign.events] == ["paused", "void", "paused"]
    assert standing_ha(office, campaign) == approx(standing - 4, abs=0.11)
    assert office.get(form).status_code == 409

    office.post(f"{campaign.path}/events", data={"type": "void", "target_id": "moved"})
    assert campaign.settle()["finish"] == finish
    assert "will pause" not in board_words(office, campaign)
    history = words_at(office, f"{campaign.path}/plans/changes")
    for said in (
        "A pause was forecast from 14 Jul 14:00 until 15 Jul 10:00",
        "The forecast pause was moved, and is now from 14 Jul 15:00 until 15 Jul 10:00",
        "The pause from 14 Jul 15:00 until 15 Jul 10:00 was called off",
    ):
        assert history.count(said) == 1, history
    assert "undone" not in history + words_at(office, f"{campaign.path}/plans")
    assert clock(campaign) == now
    campaign.set_clock(6)
    assert 48 - sum(stop["done_ha"] for stop in campaign.plan["stops"]) == approx(
        standing, abs=0.06
    )


def test_a_forecast_wet_spell_counts_its_own_fields_and_no_clock_moves(campaign, office):
    now, machine = clock(campaign), campaign.machines[0]
    wet = {"action": "wet", "field_ids": campaign.to_go(machine)[-1], "day": "2027-07-16"}
    too_late = office.post(f"{campaign.path}/fields", data=wet | {"starts_at": "2027-07-17T10:00"})
    assert "“Day” must be the first dry day" in words_in(too_late.text)

    page = office.post(f"{campaign.path}/fields", data=wet | {"starts_at": "2027-07-14T09:05"})
    assert "Too wet from Wed 14 Jul 09:05 until Fri 16 Jul 00:00" in words_in(page.text)
    assert standing_ha(office, campaign) == 8
    moved = {"starts_at": "2027-07-20T09:00", "until": "2027-07-21T09:00"}
    office.post(forecast_form(office, campaign), data=moved).raise_for_status()
    for _ in range(2):
        office.post(f"{campaign.path}/service", data=moved | {"machine_id": machine})
    campaign.settle()

    assert "Nothing there will still stand" in board_words(office, campaign)
    assert len(campaign.events) == 5 and clock(campaign) == now


def test_no_field_is_being_worked_in_a_service_in_a_pause_or_at_night(campaign, office):
    def being_worked():
        scene = office.get(f"{campaign.path}/board.json").json()["scene"]
        count = sum("Being worked" in patch["lines"] for patch in scene["fields"])
        assert office.get(f"{campaign.path}/fields").text.count("Being worked</td>") == count
        assert board_panels(office, campaign)["gantt"].count('<i class="working"') == count
        return count

    assert being_worked() == 2
    campaign.report("service", campaign.machines[0], until=hour(1.25))
    assert being_worked() == 1
    campaign.report("paused")
    assert being_worked() == 0 and "Paused, in Field" in board_words(office, campaign)
    campaign.report("resumed", at=hour(4))
    assert being_worked() == 2
    campaign.api.call("PATCH", campaign.path, 200, {"hours": {"from": "08:00", "to": "12:30"}})
    campaign.settle()
    campaign.set_clock(5)
    assert being_worked() == 0 and "Off work, in Field" in board_words(office, campaign)
    assert "working" in {stop["status"] for stop in campaign.plan["stops"]}


def test_the_board_shows_an_overrun_and_two_machines_in_one_field(campaign, office):
    first, second = campaign.machines
    field = campaign.to_go(first)[0]
    campaign.report("started", first, field_id=field)
    campaign.set_clock(6)
    assert f"In {name_of(campaign, field)}, taking longer than" in board_words(office, campaign)

    campaign.report("started", second, field_id=field, at=hour(2))
    campaign.report("progress", first, field_id=field, own_share=0.5)

    assert f"In {name_of(campaign, field)} with Combine 2" in board_words(office, campaign)
    assert "Being worked Combine 1, Combine 2" in words_at(office, f"{campaign.path}/fields")


def test_the_form_for_a_pause_names_the_work_that_goes_on(api, campaign, office):
    assert "pauses only" not in words_at(office, f"{campaign.path}/pause")
    baling = follow(campaign, add_machines(api, campaign.machines[0], 1, "Baler"))
    assert f'<a href="{baling.path}/pause">Baling</a>' in office.get(f"{campaign.path}/pause").text


def test_the_timetable_has_hours_for_a_short_campaign_and_days_for_a_long_one(campaign, office):
    def labels():
        return re.findall("<span>([^<]*)</span></b>", board_panels(office, campaign)["gantt"])

    assert labels() == ["Wed 14", "09:00", "12:00", "15:00", "18:00", "21:00"]
    campaign.report("paused", until=hour(50))
    assert labels() == ["Wed 14", "Thu 15", "Fri 16"]
