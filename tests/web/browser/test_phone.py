"""Drivers' phones on a live campaign, over plain HTTP."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.support.checks import assert_sound, at
from tests.support.chromium import FARM_HOST
from tests.support.client import driver_link
from tests.support.processes import wait_until
from tests.web.browser.looks import assert_accessible, assert_fits, map_state

ODD_NAME = '<i>Łąka</i> & "%{x}" 田 &amp;'


@pytest.fixture
def campaign(api):
    return api.campaign(clock="live", starts_at=datetime.now(UTC).isoformat()).planned()


@pytest.fixture
def phone_of(visit, office):
    def open_phone(machine, host=FARM_HOST):
        page = visit(driver_link(office, machine).replace("127.0.0.1", host), phone=True)
        tap(page, "OK, seen")
        return page

    return open_phone


def tap(page, name):
    page.locator("body:not([inert])").get_by_role("button", name=name, exact=True).first.tap()


def break_down(phone):
    tap(phone, "Broken down")
    tap(phone, "Yes, report it")


def test_two_taps_change_the_board_and_another_drivers_list(campaign, phone_of, at_desk):
    campaign.report("breakdown", campaign.machines[2])  # so that only one machine can take over
    broken, other = phone_of(campaign.machines[0]), phone_of(campaign.machines[1])
    assert not broken.evaluate("isSecureContext")
    board = at_desk(campaign.path)
    map_state(board)
    flags = board.get_by_text("List not seen")
    expect(flags).to_have_count(0)

    break_down(broken)
    expect(board.locator("#latest-plan")).to_contain_text("Combine 1 broke down")
    expect(other.locator(".news")).to_contain_text("New: Field")
    expect(flags).to_have_count(1)
    tap(other, "OK, seen")
    expect(flags).to_have_count(0)

    tap(broken, "Undo")
    expect(board.locator(".pin.broken")).to_have_count(1)
    assert [event["type"] for event in campaign.events] == ["breakdown", "breakdown", "void"]


def test_reports_made_without_a_signal_arrive_once_with_their_time(campaign, phone_of):
    phone = phone_of(campaign.machines[0])
    context, link = phone.context, phone.url
    context.clock.set_system_time(datetime.now(UTC) - timedelta(days=400))
    phone.reload()
    wait_until(
        lambda: phone.evaluate(
            "JSON.parse(localStorage[location.pathname + ':clock']).ahead > 1e9"
        ),
        "contact",
    )
    context.set_offline(True)
    before = datetime.now(UTC)
    tap(phone, "Started")
    tap(phone, "Broken down")
    phone.get_by_label("Done of").select_option(label="Half")
    phone.get_by_label("Back at work").select_option(label="In 2 hours")
    phone.get_by_label("Note").fill("Belt")
    tap(phone, "Yes, report it")
    after = datetime.now(UTC)
    expect(phone.locator("#alerts")).to_contain_text("Not sent yet: Started Field")
    expect(phone.locator("#alerts")).to_contain_text("The office does not know yet")
    expect(phone.get_by_role("button", name="Repaired")).to_be_visible()
    phone.wait_for_timeout(2000)
    phone.close()
    assert campaign.events == []

    def lose_the_answer(route):
        route.fetch(url=route.request.url.replace(FARM_HOST, "127.0.0.1"))
        route.abort()

    context.set_offline(False)
    context.route("**/reports", lose_the_answer, times=1)
    phone = context.new_page()
    phone.goto(link)
    expect(phone.get_by_text("Sent: Broken down", exact=True)).to_be_visible()
    started, breakdown = campaign.events
    slack = timedelta(seconds=1)
    assert before - slack < at(started["at"]) < at(breakdown["at"]) < after + slack
    assert at(breakdown["expected_back"]) - at(breakdown["at"]) == timedelta(hours=2)
    assert (breakdown["done_share"], breakdown["note"]) == (0.5, "Belt")
    campaign.api.wait_for(breakdown["job_id"])
    assert_sound(campaign)


def test_in_a_secure_context_the_page_opens_offline_and_can_be_installed(campaign, phone_of):
    phone = phone_of(campaign.machines[0], "127.0.0.1")
    field = phone.inner_text("#present h2")
    wait_until(lambda: phone.evaluate("caches.match(location.href).then(Boolean)"), "the cache")
    tools = phone.context.new_cdp_session(phone)
    obstacles = tools.send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {obstacle["errorId"] for obstacle in obstacles} <= {"in-incognito"}
    phone.context.set_offline(True)
    phone.reload()
    expect(phone.locator("#present h2")).to_have_text(field)
    expect(phone.locator("#alerts")).to_contain_text("No signal")


def test_the_page_is_light_and_made_for_gloves(campaign, phone_of):
    phone = phone_of(campaign.machines[0])
    sizes = "performance.getEntries().map((entry) => entry.decodedBodySize ?? 0)"
    assert 10_000 < sum(phone.evaluate(sizes)) < 60_000
    assert_accessible(phone)
    tap(phone, "Broken down")
    boxes = [target.bounding_box() for target in phone.locator("a, button, select, input").all()]
    assert min(min(box["width"], box["height"]) for box in boxes) >= 48
    assert_fits(phone)
    assert_accessible(phone)


def test_a_revoked_link_stops_working_at_once(campaign, phone_of, office):
    phone = phone_of(campaign.machines[0])
    office.post(f"/drivers/{campaign.machines[0]}/revoke")
    expect(phone.locator("#alerts")).to_contain_text("no longer valid")
    expect(phone.get_by_role("button", name="Broken down")).to_have_count(0)


def test_names_appear_as_typed(api, phone_of, at_desk):
    members = api.add_farm(fields=1, machines=1, depots=1)
    machine = api.call("PATCH", f"/machines/{members['machine_ids'][0]}", 200, {"name": ODD_NAME})
    api.call("PATCH", f"/fields/{members['field_ids'][0]}", 200, {"name": ODD_NAME})
    api.call("PATCH", f"/depots/{machine['depot_id']}", 200, {"name": ODD_NAME})
    campaign = api.campaign(members, name=ODD_NAME).planned()
    campaign.set_clock(1)
    expect(phone_of(machine["id"]).locator("#present h2")).to_have_text(ODD_NAME)
    board = at_desk(campaign.path)
    map_state(board)
    for place in ("h1", ".pin.depot", "#machines b", ".lane span"):
        expect(board.locator(place)).to_contain_text(ODD_NAME)
    pin = board.locator(".pin.machine").bounding_box()  # the machine stands in the field
    board.add_style_tag(content=".pin { pointer-events: none !important; }")

    def hover_label():
        board.mouse.move(pin["x"] + 11, pin["y"] + 11)
        board.mouse.move(pin["x"] + 12, pin["y"] + 12)
        return board.locator(".hovertext").all_text_contents()

    assert wait_until(hover_label, "the hover label")[0].count(ODD_NAME) == 2
