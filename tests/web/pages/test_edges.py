"""Every page and download answers, and makes sense, however odd the campaign."""

import html
import re
from datetime import UTC, datetime

from tests.support.client import driver_link, hour
from tests.web.pages.reading import board_panels, board_words, words_at


def assert_all_answer(office, campaign):
    """Follows the campaign's links, and fetches what its scripts would. Returns what it opened."""
    api, home = campaign.api, campaign.path
    unlinked = ["", "/breakdown", "/pause", "/service", "/what-if/stress", "/fields?sort=-done_at"]
    due = {home + path for path in (*unlinked, "/boundaries.json", "/status.json")}
    if api.every(f"{home}/plans"):
        due |= {home + path for path in ("/board.json?at=0", "/edit")}
        assert board_panels(office, campaign)
    due |= {f"/fronts/{front['id']}/options/0" for front in api.every(f"{home}/fronts")}
    opened = set()
    while due:
        opened.add(path := due.pop())
        answer = office.get(path)
        assert answer.status_code == 200, path
        if answer.headers["content-type"].startswith("text/html"):
            links = map(html.unescape, re.findall(rf'href="({home}/[^"]+)"', answer.text))
            due |= set(links) - opened
    assert office.get(f"{driver_link(office, campaign.machines[0])}/list").status_code == 200
    return {path.removeprefix(home) for path in opened}


def test_one_field_and_one_machine(api, office):
    campaign = api.campaign(api.add_farm(fields=1, machines=1, depots=1))
    assert "/schedule.csv" not in assert_all_answer(office, campaign)
    campaign.make_districts(1)
    campaign.make_plan()
    downloads = {"/schedule.xlsx", "/work.csv", "/sheets", "/routes.geojson", "/districts.geojson"}
    assert downloads < assert_all_answer(office, campaign)
    schedules = words_at(office, f"{campaign.path}/schedules")
    assert "nothing to weigh up" in schedules and "another option" not in schedules
    assert "End the campaign" not in board_words(office, campaign)

    campaign.set_clock(24)
    board = board_words(office, campaign)
    assert "All fields are done" in board and "End the campaign" in board
    assert_all_answer(office, campaign)


def test_more_machines_and_depots_than_fields(api, office):
    campaign = api.campaign(api.add_farm(fields=2, machines=5, depots=3))
    suggested = re.search(r'id="count".*value="(\d+)"', office.get(campaign.path).text)[1]
    campaign.make_districts(int(suggested))
    campaign.make_plan()
    assert_all_answer(office, campaign)
    assert words_at(office, f"{campaign.path}/sheets").count("no further work") == 3


def test_every_machine_broken_then_removals_and_an_early_end(api, office):
    campaign = api.campaign(api.add_farm(fields=4, machines=2)).planned()
    for machine in campaign.machines:
        campaign.report("breakdown", machine, at=hour(1))
    assert_all_answer(office, campaign)
    board = board_words(office, campaign)
    assert "No machine is working. Waiting: 4 fields" in board and "0 of 2 available" in board

    campaign.report("repaired", campaign.machines[0], at=hour(2))
    api.call("DELETE", f"/machines/{campaign.machines[1]}", 204)
    api.call("DELETE", f"/fields/{campaign.fields[0]}", 204)
    campaign.make_plan()
    assert "Undo" in board_words(office, campaign)
    api.call("POST", f"{campaign.path}/end", 200)
    assert_all_answer(office, campaign)
    board = board_words(office, campaign)
    assert "Not done: 3 fields" in board and "work per customer" in board and "Undo" not in board
    assert "Make a new plan" not in words_at(office, f"{campaign.path}/schedules")
    tabs = (
        "",
        "/fields",
        "/districts",
        "/schedules",
        "/plans",
        f"/plans/{campaign.plan['version']}",
    )
    for words in [board, *(words_at(office, campaign.path + tab) for tab in tabs)]:
        assert "in force" not in words.lower() and "Waiting" not in words


def test_two_campaigns_at_once(api, office):
    now = {"clock": "live", "starts_at": datetime.now(UTC).isoformat()}
    farms = [api.add_farm(fields=2, machines=1) for _ in range(2)]
    rye = api.campaign(farms[0], name="Rye", **now).planned()
    oats = api.campaign(farms[1], name="Oats", **now).planned()
    for campaign in (rye, oats):
        assert_all_answer(office, campaign)

    assert "also in Rye" in words_at(office, "/campaigns/new")
    settings = words_at(office, f"{rye.path}/settings")
    assert "also in Oats" in settings and "also in Rye" not in settings
    third = api.campaign(farms[0], after={"campaign_id": oats.id}, **now).planned()
    assert_all_answer(office, third)
    assert "Combine 1" in words_at(office, f"{third.path}/loans")
    assert "All machines" in words_at(office, "/today?days=14")
