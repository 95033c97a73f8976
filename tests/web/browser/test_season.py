"""Each thing that a dispatcher can do in a season, in the browser."""

import pytest
from playwright.sync_api import expect

from tests.support.client import Api, driver_link, signed_in
from tests.support.osrm import BRIDGE, WEST, river_farm
from tests.web.browser.looks import assert_accessible, assert_fits, map_once, map_state, shows


@pytest.fixture
def campaign(api):
    campaign = api.campaign(api.add_farm(fields=15)).planned()
    campaign.set_clock(1)
    return campaign


def name_of(campaign, field):
    return campaign.api.get(f"/fields/{field}")["name"]


def apply(page, names, action, day=None, machine=None):
    for name in names:
        page.get_by_role("checkbox", name=name, exact=True).check()
    page.get_by_label("For the ticked fields").select_option(label=action)
    if day:
        page.get_by_label("Day").fill(day)
    if machine:
        page.get_by_label("Machine", exact=True).select_option(label=machine)
    with page.expect_navigation():
        page.get_by_role("button", name="Apply").click()
    expect(page.locator("[data-job]")).to_have_count(0)


def row(page, name):
    return page.get_by_role("row").filter(has=page.get_by_role("link", name=name, exact=True))


def test_dates_are_set_for_a_selection_and_late_fields_say_why(at_desk, campaign):
    names = [name_of(campaign, field) for field in campaign.to_go(campaign.machines[0])[-2:]]
    page = at_desk(f"{campaign.path}/fields")
    apply(page, names, "Ready from", day="2027-07-16")
    expect(row(page, names[0])).to_contain_text("Ready from Fri 16 Jul")
    expect(row(page, names[1]).get_by_role("cell").nth(5)).to_contain_text("Fri 16 Jul")
    apply(page, names[:1], "Clear dates")
    apply(page, names[:1], "Due by", day="2027-07-13")
    expect(row(page, names[0])).to_contain_text("Late. There is too little working time")
    assert_accessible(page)
    page.get_by_role("link", name="Board").click()
    expect(page.locator("#late")).to_contain_text(f"{names[0]}, due by Tue 13 Jul")


def test_a_field_is_pinned_and_a_ban_that_contradicts_it_is_refused(at_desk, campaign):
    name = name_of(campaign, campaign.to_go(campaign.machines[0])[-1])
    page = at_desk(f"{campaign.path}/fields")
    apply(page, [name], "Make it the next field of", machine="Combine 2")
    expect(row(page, name)).to_contain_text("Next for Combine 2")
    assert name_of(campaign, campaign.to_go(campaign.machines[1])[1]) == name
    apply(page, [name], "Bar", machine="Combine 2")
    expect(page.get_by_role("alert")).to_contain_text("cannot be both pinned")
    expect(page.get_by_role("checkbox", name=name, exact=True)).to_be_checked()
    apply(page, [name], "Bar", machine="Combine 3")
    expect(row(page, name)).to_contain_text("Barred: Combine 3")


def test_fields_are_moved_by_dragging_and_by_keyboard_and_then_published(at_desk, campaign):
    one, two, three = map(campaign.to_go, campaign.machines)
    page = at_desk(f"{campaign.path}/edit")
    dragged, target = (page.locator(f'[data-field="{field}"]') for field in (one[-1], two[1]))
    dragged.drag_to(target)
    expect(page.locator("#effect")).to_contain_text("Against the plan in force")
    target.focus()
    for key in ("Shift+ArrowRight", "Shift+ArrowUp", "Shift+ArrowDown"):
        page.keyboard.press(key)
    page.get_by_role("button", name="Undo").click()
    third = page.get_by_role("list", name="Combine 3").get_by_role("listitem")
    expect(third.first).to_have_attribute("data-field", str(two[1]))
    assert_accessible(page)
    finish = page.locator("#effect b").first.inner_text()
    assert campaign.plan["version"] == 1
    page.get_by_role("button", name="Publish").click()
    expect(page.locator("#status")).to_contain_text(finish)
    assert campaign.to_go(campaign.machines[1]) == [two[0], one[-1], *two[2:]]
    assert campaign.to_go(campaign.machines[2]) == [three[0], two[1], *three[1:]]

    campaign.set_clock(7)
    campaign.report("progress", campaign.machines[1], field_id=two[0], done_share=0)
    page.get_by_role("button", name="Even it out").click()
    expect(page.locator("#status")).to_contain_text("Plan 3 in force")
    expect(page.locator("#drift")).to_have_count(0)


def test_rain_pauses_the_work_and_the_driver_is_told(at_desk, office, visit, campaign):
    phone = visit(driver_link(office, campaign.machines[0]), phone=True)
    page = at_desk(f"{campaign.path}/pause")
    page.get_by_role("button", name="Pause the work").click()
    expect(page.locator("#pause")).to_contain_text("until further notice")
    expect(phone.locator(".stop")).to_contain_text("Work is paused")
    page.get_by_role("button", name="+6 h").click()
    page.get_by_role("button", name="Go on now").click()
    expect(phone.locator(".stop")).to_have_count(0)
    expect(page.locator(".over .rain")).to_have_count(1)

    page.goto(f"{campaign.api.url}{campaign.path}/fields")
    name = name_of(campaign, campaign.to_go(campaign.machines[0])[0])
    apply(page, [name], "Too wet until", day="2027-07-17")
    expect(row(page, name)).to_contain_text("Too wet until Sat 17 Jul")
    # The plan may well have the machine wait there, but then the driver must be told why.
    on_top = phone.locator("#present").filter(has=phone.get_by_text(name, exact=True))
    expect(on_top.filter(has_not_text="Too wet until")).to_have_count(0)


def test_a_service_a_withdrawn_field_and_a_new_rate_each_re_plan(at_desk, campaign):
    machine = campaign.machines[0]
    page = at_desk(f"{campaign.path}/service?machine={machine}")
    page.get_by_label("Until").fill("2027-07-14T15:00")
    page.get_by_role("button", name="Book it").click()
    expect(page.locator("#latest-plan")).to_contain_text("Combine 1 was booked for a service")
    expect(page.locator("#machines")).to_contain_text("In service until 15:00")

    page.goto(f"{campaign.api.url}{campaign.path}/fields")
    name = name_of(campaign, campaign.to_go(campaign.machines[1])[-1])
    apply(page, [name], "Withdraw from the campaign")
    expect(row(page, name)).to_have_count(0)
    page.goto(f"{campaign.api.url}/machines/{machine}")
    page.get_by_label("Work rate").fill("5")
    page.get_by_role("button", name="Save").click()
    assert campaign.settle()["cause"] == "Work rate of Combine 1 changed from 2 to 5 ha/h"


def test_a_driver_sees_a_share_of_a_big_field_and_who_else_is_there(api, at_desk, office, visit):
    farm = api.add_farm(fields=1, machines=2)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"area_ha": 200})
    campaign = api.campaign(farm).planned()
    page = at_desk(f"{campaign.path}/settings")
    page.get_by_text("More settings").click()
    page.get_by_label("Several machines may share a big field").check()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#status")).to_contain_text("Plan 2 in force")

    phone = visit(driver_link(office, campaign.machines[1]), phone=True)
    expect(phone.locator("#present")).to_contain_text("of 4")
    expect(phone.locator("#present")).to_contain_text("has 200 ha, shared with Combine 1")
    part = campaign.stops(campaign.machines[1])[0]["part"]
    campaign.set_clock(5)
    phone.get_by_role("button", name="Finished").tap()
    expect(page.locator("#events")).to_contain_text(f"Combine 2 finished Field 0, part {part} of 4")
    expect(page.locator("#status")).to_contain_text("50.0 ha reported")


def test_routes_are_drawn_along_the_roads_and_a_gate_is_set_on_the_map(
    at_desk, installation, road_server
):
    installation.env["HEADLAND_OSRM_URL"] = road_server.url
    server = installation.serve()
    api = Api(server.url, installation.key())
    campaign = api.campaign(river_farm(api)).planned()
    page = at_desk(f"{campaign.path}/settings", signed_in(server.first_link))
    page.get_by_text("More settings").click()
    page.get_by_label("Distances").select_option("roads")
    page.get_by_role("button", name="Save").click()
    map_once(page, lambda state: [WEST, BRIDGE] in state["dotted"][0][0])
    assert shows(page, [WEST, BRIDGE])

    page.goto(f"{campaign.api.url}/fields/{campaign.fields[0]}")
    map_state(page)
    page.locator("#map").click(position={"x": 15, "y": 150})
    page.get_by_role("button", name="Save").click()
    page.goto(campaign.api.url + campaign.path)
    expect(page.locator("#notices")).to_contain_text("No road leads near enough to West 1")


def test_a_stress_test_shows_its_progress_then_plots_and_findings(at_desk, installation):
    server, worker = installation.serve("--no-worker"), installation.start("worker")
    api = Api(server.url, installation.key())
    campaign = api.campaign(api.add_farm(fields=15)).planned()
    campaign.set_clock(1)
    worker.stop()  # Otherwise the job could be over before its page has come.
    page = at_desk(f"{campaign.path}/what-if", signed_in(server.first_link))
    page.get_by_role("link", name="stress test").click()
    page.get_by_role("button", name="Run the stress test").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    installation.start("worker")
    expect(page.locator("#findings")).to_contain_text("The loss of Combine 3 hurts most")
    for plot in ("#delay", "#fuel"):
        expect(page.locator(f"{plot} .scatterlayer .point")).to_have_count(6)
    page.set_viewport_size({"width": 768, "height": 1024})
    assert_accessible(page)
    assert_fits(page)
