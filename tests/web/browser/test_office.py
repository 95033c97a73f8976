"""The selector, the drawing of boundaries, and forms that take care, in the browser."""

from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.support.client import Api, signed_in
from tests.web.browser.looks import assert_accessible, assert_fits, map_state


def pixels_of(page, lon, lat):
    """Where a place is in the window."""
    map_state(page)
    return page.evaluate(
        """(point) => {
            const plot = document.querySelector(".map-plot");
            const {x, y} = plot._fullLayout.map._subplot.map.project(point);
            const {left, top} = plot.getBoundingClientRect();
            return [left + x, top + y];
        }""",
        [lon, lat],
    )


def drag(page, first, *others):
    page.mouse.move(*first)
    page.mouse.down()
    for point in others:
        page.mouse.move(*point, steps=2)
    page.mouse.up()


@pytest.fixture
def own_farm(installation):
    """The map shows the whole farm, so it cannot be shared with other tests."""
    server = installation.serve("--no-worker")
    api = Api(server.url, installation.key())
    api.add_farm(fields=0, machines=1, depots=1)
    for n in range(6):
        place = {"lat": 52 + n // 3 / 50, "lon": 11 + n % 3 / 50, "area_ha": 10 + n}
        api.create("/fields", {"name": f"Plot {n}", "crop": "Rye" if n % 2 else "Oats", **place})
    return api, signed_in(server.first_link)


def test_fields_are_chosen_on_the_map_and_by_filters_and_drawn(own_farm, at_desk):
    api, office = own_farm
    page = at_desk("/fields", office)
    tally = page.locator("[data-selector=field] .tally")
    page.mouse.click(*pixels_of(page, 11, 52))
    expect(tally).to_have_text("1 of 6 fields chosen, 10 ha")
    page.get_by_label("Filter fields by crop").select_option("Rye")
    page.get_by_role("button", name="Lasso").click()
    corners = [(10.995, 52.01), (11.045, 52.01), (11.045, 52.022), (10.995, 52.022)]
    drag(page, *(pixels_of(page, *corner) for corner in corners))
    expect(tally).to_have_text("3 of 6 fields chosen, 38 ha, 1 of them hidden by the filter")
    assert_accessible(page)
    page.get_by_role("button", name="Add these").click()
    expect(tally).to_have_text("4 of 6 fields chosen, 49 ha, 1 of them hidden by the filter")
    page.get_by_role("button", name="Only these").click()
    page.get_by_role("button", name="Apply").click()
    expect(tally).to_have_text("3 of 6 fields chosen, 39 ha")
    page.get_by_label("Name", exact=True).fill("Rye harvest")
    assert_accessible(page)
    page.get_by_role("button", name="Create").dblclick()
    expect(page.locator("#said")).to_have_text("Rye harvest was set up.")
    assert [campaign["field_ids"] for campaign in api.every("/campaigns")] == [[2, 4, 6]]

    page.get_by_role("navigation", name="Farm").get_by_role("link", name="Fields").click()
    page.get_by_label("same fields as a campaign").select_option(index=1)
    page.get_by_label("For the ticked fields").select_option(label="Set the customer")
    page.locator("#customer").fill("Mill Farm")
    page.get_by_role("button", name="Apply").click()
    expect(page.locator("#said")).to_contain_text("applied to 3 fields")
    page.get_by_label("Search fields").fill("mill")
    for _ in range(2):
        page.get_by_role("button", name="Area").click()
    names = page.locator("tbody tr:visible a")
    expect(names).to_have_text(["Plot 5", "Plot 3", "Plot 1"])

    names.last.click()
    page.get_by_role("button", name="Draw the boundary").click()
    square = [(11.01, 52.005), (11.03, 52.005), (11.03, 52.015), (11.01, 52.015)]
    for corner in square:
        page.mouse.click(*pixels_of(page, *corner))
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(names).to_have_text(["Plot 1", "Plot 5", "Plot 3"])
    drawn = api.get("/fields/2")
    assert drawn["area_ha"] == pytest.approx(152.8, rel=0.05)
    assert (drawn["lat"], drawn["lon"]) == (52, 11.02)

    names.first.click()
    page.get_by_role("button", name="Correct the boundary").click()
    page.locator(".boundary .corner").first.click()
    page.get_by_role("button", name="Remove the corner").click()
    page.get_by_role("button", name="Undo").click()
    drag(page, pixels_of(page, *square[2]), pixels_of(page, 11.02, 52.01))
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#said")).to_contain_text("Plot 1 was saved.")
    assert api.get("/fields/2")["area_ha"] == pytest.approx(drawn["area_ha"] / 2, rel=0.05)
    page.set_viewport_size({"width": 360, "height": 740})
    assert_fits(page)
    assert page.get_by_label("Table of fields").evaluate(
        "box => box.scrollWidth <= box.clientWidth"
    )


def test_a_delete_names_its_consequence_and_a_script_tells_of_a_sign_out(api, at_desk):
    campaign, name = api.campaign(api.add_farm(fields=3, machines=1)).planned(), uuid4().hex
    api.call("PATCH", f"/machines/{campaign.machines[0]}", 200, {"name": name})
    page = at_desk(f"/machines?q={name}", phone=True)
    page.get_by_role("link", name=name).click()
    page.get_by_role("button", name="Delete").click()
    expect(page.get_by_role("main")).to_contain_text("will wait until you add another")
    assert_accessible(page)
    page.get_by_role("button", name="No, go back").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(name)

    page.goto(f"{api.url}{campaign.path}/edit")
    page.context.clear_cookies()
    page.locator("#lists li").first.press("Shift+ArrowDown")
    expect(page.locator("#trouble")).to_contain_text("You are signed out")
