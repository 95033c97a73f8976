"""A figure is the same wherever it is shown: on pages, on paper, in files and by REST."""

from datetime import datetime
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
from pytest import approx

from app.core.formatting import change, shift
from app.core.units import area
from app.web.charts.palette import badges
from tests.support.checks import csv_rows
from tests.support.client import hour
from tests.web.pages.reading import board_words, words_at, words_in


def said(time):
    return f"{datetime.fromisoformat(time).astimezone(ZoneInfo('Europe/Berlin')):%a %d %b %H:%M}"


@pytest.fixture(scope="module")
def campaign(api):
    campaign = api.campaign(api.add_farm(fields=12)).planned()
    campaign.first_finish = campaign.plan["finish"]
    campaign.report("breakdown", campaign.machines[2], at=hour(5))
    return campaign


def preview(office, campaign):
    plan = campaign.plan
    option = office.get(f"/fronts/{plan['front_id']}/options/{plan['option']}").json()
    return words_in(option["panel"])


def test_the_pages_say_what_the_api_does(office, campaign):
    plan = campaign.plan
    finish, km = said(plan["finish"]), f"{plan['travel_km']:.1f} km"
    fuel, robustness = f"{plan['road_fuel_l']:.0f} L", f"{plan['robustness']:+.1%}"
    later = datetime.fromisoformat(plan["finish"]) - datetime.fromisoformat(campaign.first_finish)
    hours, minutes = divmod(round(later.total_seconds() / 60), 60)
    on_board = [finish, km, fuel, robustness, f"{plan['field_fuel_l']:,.0f} L in fields"]
    on_board += [f"{sum(stop['done_ha'] for stop in plan['stops']):.1f} ha of"]
    on_board += [f"ends {hours} h {minutes} min later"]
    by_page = {
        "/schedules": [f"Done {finish} {km}"],
        "/edit": [finish, km],
        "/plans": [f"{finish} {fuel} {robustness}"],
        "/plans/2": [finish, fuel, robustness],
        "/fields": [finish],
        "/sheets": [finish],
    }
    places = [
        (board_words(office, campaign), on_board),
        (preview(office, campaign), [finish, km, fuel]),
        *((words_at(office, campaign.path + path), figures) for path, figures in by_page.items()),
    ]

    for words, figures in places:
        assert [figure for figure in figures if figure not in words] == [], words


def test_the_files_and_the_sheets_add_up_to_the_plan(office, campaign):
    plan, sheets = campaign.plan, words_at(office, f"{campaign.path}/sheets")
    rows = csv_rows(office.get(f"{campaign.path}/schedule.csv").content)

    km = sum(float(row["travel_km"]) + float(row["return_km"] or 0) for row in rows)
    assert km == approx(plan["travel_km"], abs=0.02)
    to_do = [pair for pair in zip(rows, plan["stops"], strict=True) if pair[1]["status"] != "done"]
    assert to_do[0][0]["sequence"] != "1"
    for row, stop in to_do:
        times = f"{said(stop['start'])} {said(stop['end'])}"
        assert f" {row['sequence']} {row['field']} {area(stop['area_ha'])} {times}" in sheets


def test_a_preview_says_when_its_card_is_out_of_date(api, office):
    campaign = api.campaign(api.add_farm(fields=2, machines=1)).planned()
    assert "differ from the card" not in preview(office, campaign)
    campaign.report("finished", campaign.machines[0], at=hour(0.9))
    assert "differ from the card" in preview(office, campaign)


def test_no_change_has_no_direction():
    assert (change(-0.0001), shift(20, 0), shift(0, 5400)) == (
        "+0.0%",
        "at the same time",
        "1 h 30 min earlier",
    )


@pytest.mark.parametrize(
    ("names", "numbers"),
    [
        (["Combine 12", "Lexion 770"], ["12", "770"]),
        (["Combine 12", "Lexion 8700"], ["1", "2"]),
        (["Combine 12", "CX6.80"], ["1", "2"]),
        (["Combine 4", "Plough 4"], ["1", "2"]),
    ],
)
def test_a_badge_shows_no_scrap_of_a_type_name(names, numbers):
    machines = [SimpleNamespace(id=id, name=name) for id, name in enumerate(names)]
    assert [badge.number for badge in badges(machines).values()] == numbers
