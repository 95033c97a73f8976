"""The demo, as a newcomer goes through it."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.checks import at, csv_rows
from tests.support.client import Api
from tests.support.processes import Installation
from tests.web.browser.looks import assert_accessible, assert_fits, map_once, map_state


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Installation(
        tmp_path_factory.mktemp("demo"), HEADLAND_SEARCH_GENERATIONS="30"
    ) as installation:
        yield installation.serve(command="demo")


@pytest.fixture
def board(visit, demo):
    page = visit(demo.first_link)
    map_state(page)
    return page


@pytest.fixture
def open_tab(visit, demo):
    """Straight there, since drawing the board first would take seconds."""

    def open_page(path):
        page = visit(None)
        page.request.get(demo.first_link)
        page.goto(f"{demo.url}/campaigns/1{path}")
        return page

    return open_page


def test_a_breakdown_changes_the_map_and_the_download(visit, demo, board):
    before = map_state(board)
    assert (len(before["solid"]), len(before["dotted"])) == (12, 12)
    assert sum(count for _, count in before["fills"]) == 120
    expect(board.locator(".pin .triangle")).to_have_count(3)
    board.get_by_label("Zoom in").click()
    zoom = map_once(board, lambda state: state["zoom"] > before["zoom"])["zoom"]

    phone = visit(None, phone=True, storage_state=board.context.storage_state())
    phone.goto(f"{board.url}/breakdown")
    assert_fits(phone)
    phone.get_by_label("Machine").select_option(label="Combine 5")
    with phone.expect_navigation():
        phone.get_by_role("button", name="Broken down").click()
    phone.close()

    expect(board.locator("#latest-plan")).to_contain_text(
        re.compile("Combine 5 broke down.*drivers affected", re.S)
    )
    after = map_once(board, lambda state: state["dotted"] != before["dotted"])
    assert (len(after["dotted"]), after["zoom"]) == (11, zoom)
    expect(board.get_by_role("img", name="Combine 5, broken down")).to_be_attached()
    expect(board.locator(".lane i.down")).to_have_count(1)
    with board.expect_download() as download:
        board.get_by_role("link", name="Download the schedule").click()
    rows = csv_rows(Path(download.value.path()).read_bytes())
    assert {row["status"] for row in rows if row["machine"] == "Combine 5"} == {"done"}
    assert len({row["field"] for row in rows}) == 120

    board.get_by_role("link", name="See what changed").click()
    expect(board.locator(".handovers")).to_contain_text("Combine 5")
    assert len(map_state(board)["dotted"]) == 11
    board.get_by_role("button", name="Before").click()
    map_once(board, lambda state: state["dotted"] == before["dotted"])
    assert_accessible(board)

    board.get_by_role("link", name="Board").click()
    board.on("dialog", lambda question: question.accept())
    board.get_by_role("button", name="Undo").first.click()
    expect(board.locator("#latest-plan")).to_contain_text("undone")
    expect(board.locator(".pin.broken")).to_have_count(0)


def test_a_machine_is_singled_out_and_stays_so_through_a_replay(board):
    board.locator("#machine-3").click()
    map_once(board, lambda state: len(state["dotted"]) == 1)
    board.get_by_label("Replay").fill("0")
    expect(board.locator("#clock")).to_contain_text("08:00")
    expect(board.locator("#status")).to_contain_text("120 fields to go")
    expect(board.locator(".lane.selected")).to_have_text("Combine 3")
    board.get_by_role("button", name="Back to now").click()
    expect(board.locator("#clock")).to_contain_text("17:30")
    expect(board.locator("#machine-3")).to_have_attribute("aria-pressed", "true")
    assert_accessible(board)


def test_pins_stay_on_their_places_while_the_map_is_dragged_and_zoomed(board):
    zoom, box = map_state(board)["zoom"], board.locator("#map").bounding_box()
    board.mouse.move(box["x"] + 60, box["y"] + 60)
    board.mouse.down()
    board.mouse.move(box["x"] + 160, box["y"] + 110, steps=4)
    board.mouse.up()
    board.mouse.wheel(0, -300)
    map_once(board, lambda state: state["zoom"] > zoom)
    board.wait_for_function("""() => {
        const plot = document.querySelector(".map-plot"), gl = plot._fullLayout.map._subplot.map;
        const {lon, lat} = plot.data.find((trace) => trace.name === "driven");
        const depot = gl.project([lon[0], lat[0]]);
        return !gl.isMoving() && [...document.querySelectorAll(".pin.depot")]
            .some((pin) => Math.hypot(pin.offsetLeft - depot.x, pin.offsetTop - depot.y) < 2);
    }""")


@pytest.mark.draws_everything
def test_another_option_is_previewed_and_published(open_tab):
    page = open_tab("/schedules")
    version = int(re.search(r"Plan (\d+) is in force", page.inner_text("aside"))[1])
    before = map_state(page)
    dot = page.locator("#front .trace").first.locator(".point").last.bounding_box()
    page.mouse.click(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
    expect(page.locator("#preview")).to_contain_text("Against plan")
    map_once(page, lambda state: state["dotted"] != before["dotted"])
    page.get_by_label("Across").select_option(label="Road fuel (litres)")
    expect(page.locator("#front .xtitle")).to_have_text("Road fuel (litres)")
    page.get_by_text("As a table").press("Enter")
    assert_accessible(page)
    page.locator('table [aria-pressed="false"]').last.press("Enter")
    chosen = page.locator('table [aria-pressed="true"]').inner_text()
    expect(page.locator("#preview h2")).to_have_text(f"Option {chosen}")
    finish = page.locator("#preview b").first.inner_text()
    page.get_by_role("button", name="Publish this plan").click()
    expect(page.locator("#status")).to_contain_text(f"Plan {version + 1} in force")
    expect(page.locator("#status")).to_contain_text(finish)


def test_districts_are_changed_by_hand_and_by_another_option(open_tab):
    page = open_tab("/districts")
    before = map_state(page)["fills"]
    name = page.locator(".pin.district").first.bounding_box()  # it stands on one of its fields
    page.mouse.click(name["x"] + name["width"] / 2, name["y"] + name["height"] / 2)
    expect(page.locator("#field_id")).not_to_have_value("")
    page.locator("#district_id").select_option(label="District 2")
    page.get_by_role("button", name="Move the field").click()
    expect(page.locator("#preview")).to_contain_text("Before the change")
    after = map_once(page, lambda state: state["fills"] != before)["fills"]
    assert sorted(now - was for (_, now), (_, was) in zip(after, before, strict=True)) == [-1, 0, 1]
    assert_accessible(page)

    page.get_by_role("button", name="Most even").click()
    even = page.locator("#preview:has(button:text('Adopt')) b").inner_text()
    with page.expect_navigation():
        page.get_by_role("button", name="Adopt these districts").click()
    expect(page.locator("#preview h2")).to_contain_text("In force")
    expect(page.locator("#preview b")).to_have_text(even)


def test_a_rehearsal_leaves_the_campaign_alone(board):
    home, status = board.url, board.inner_text("#status")
    board.get_by_role("link", name="What if").click()
    board.get_by_label("Machine").select_option(label="Combine 9")
    board.get_by_role("button", name="Try it on a copy").click()
    expect(board.locator("#latest-plan")).to_contain_text("Combine 9 broke down")
    expect(board.locator("#clock")).to_contain_text("22 Jul 10:00")
    board.get_by_role("button", name="Delete the copy").click()
    board.goto(home)
    expect(board.locator("#status")).to_have_text(status, use_inner_text=True)


@pytest.mark.draws_everything
def test_every_page_is_accessible_and_fits_a_tablet(open_tab, demo):
    page = open_tab("/plans")
    page.set_viewport_size({"width": 768, "height": 1024})
    campaign = [
        f"/campaigns/1{tab}"
        for tab in ("", "/schedules", "/plans", "/what-if", "/settings", "/breakdown")
    ]
    for path in ("/", "/fields", "/machines/new", "/depots/new", "/drivers", "/keys", *campaign):
        page.goto(demo.url + path)
        if page.locator("#map").count():
            map_state(page)
        assert_fits(page)
        assert_accessible(page)


def test_the_demo_is_a_season_with_customers_and_baling(open_tab, demo):
    page = open_tab("/plans")
    api = Api(demo.url, re.search(r"API key: (\S+)", demo.output)[1])
    api.wait_for(3)  # the baling's first plan
    harvest, baling = (api.get(f"/campaigns/{key}/plan") for key in (1, 2))
    cut_at = {stop["field_id"]: at(stop["end"]) for stop in harvest["stops"]}
    assert len(baling["stops"]) > 60
    assert all(at(stop["start"]) > cut_at[stop["field_id"]] for stop in baling["stops"])
    page.get_by_role("link", name="Customers").click()
    page.get_by_role("link", name="Manor Farm").click()
    for words in ("Harvest", "Baling", "Wheat", "Barley", "Rape", "Promised"):
        expect(page.get_by_role("main")).to_contain_text(words)


def test_the_api_page_works_without_outside_hosts(visit, demo):
    expect(visit(f"{demo.url}/docs").get_by_text("Post Event")).to_be_visible()
