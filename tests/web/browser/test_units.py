"""Scripts speak the farm's units too, and an open board follows a change."""

import re

from playwright.sync_api import expect

from tests.web.browser.looks import assert_accessible, assert_fits


def test_an_admin_chooses_acres_and_miles(api, office, at_desk, request):
    metric = {"area": "ha", "distance": "km", "fuel": "L", "width": "m"}
    request.addfinalizer(lambda: office.post("/units", data=metric))
    farm = api.add_farm(fields=2, machines=1)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"area_ha": 10})
    campaign = api.campaign(farm).planned()
    board, page = at_desk(campaign.path), at_desk("/units", phone=True)
    expect(board.locator(".scale-bar")).to_have_text(re.compile(r"^[125]0* k?m$"))

    for label, symbol in (("Areas", "ac"), ("Distances", "mi"), ("Widths", "ft")):
        page.get_by_label(label).select_option(symbol)
    page.get_by_role("button", name="Save").click()

    expect(page.locator("#said")).to_contain_text("acres, miles, litres and feet")
    assert_accessible(page, tolerated=())
    assert_fits(page)
    expect(board.locator(".scale-bar")).to_have_text(re.compile(r"^[125]0* (mi|ft)$"))
    expect(board.locator("#status")).to_contain_text(" ac reported")
    assert_accessible(board, tolerated=())
    board.goto(f"{api.url}{campaign.path}/fields")
    board.get_by_label("Field 0").check()
    expect(board.locator(".tally")).to_have_text("1 of 2 fields chosen, 24.7 ac")
    page.goto(f"{api.url}/machines/new")
    page.get_by_label("Kind").select_option("sprayer")
    expect(page.get_by_label("Work rate in ac/h")).to_have_value("24.71")
