"""The office confirms, corrects and prints in the browser."""

from playwright.sync_api import expect

from tests.web.browser.looks import assert_accessible, assert_fits


def test_assumed_work_is_confirmed_corrected_and_printed(api, at_desk):
    campaign = api.campaign(api.add_farm(fields=3, machines=1)).planned()
    campaign.set_clock(48)
    page = at_desk(f"{campaign.path}/visits", phone=True)
    page.get_by_role("link", name="Check and confirm").click()
    page.get_by_role("button", name="None").click()
    page.get_by_role("checkbox", name="Field 1").check()
    assert_accessible(page)
    assert_fits(page)
    page.get_by_role("button", name="Confirm the ticked fields").click()
    expect(page.locator("#events")).to_contain_text("Field 1")

    page.get_by_role("link", name="Invoicing").click()
    expect(page.get_by_role("row").filter(has_text="Reported")).to_contain_text("Field 1")
    page.get_by_role("link", name="Correct the visit of Combine 1 to Field 2").click()
    page.get_by_label("Hectares").fill("12.5")
    page.get_by_label("Customer").fill("Brook Farm")
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.locator("tr:target")).to_contain_text("Corrected by Office")
    assert_accessible(page)
    assert_fits(page)
    page.get_by_role("link", name="Brook Farm").click()
    expect(page.locator(".sheet .total")).to_contain_text("12.50")
    expect(page.locator(".sheet .total td").last).to_be_in_viewport(ratio=1)
