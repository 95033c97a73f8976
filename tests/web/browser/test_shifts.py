"""A machine's own hours, changes of crop and both algorithms' fronts, in the browser."""

from playwright.sync_api import expect

from tests.planning.test_shifts_and_crops import DAYS, sow
from tests.support.client import driver_link
from tests.web.browser.looks import assert_accessible, assert_fits


def test_hours_and_crops_are_entered_and_show_on_the_board_and_the_phone(
    api, office, at_desk, visit
):
    farm = api.add_farm(fields=12, machines=1)
    (machine,) = farm["machine_ids"]
    sow(api, farm, customers=4)
    page = at_desk(f"/machines/{machine}", phone=True)
    page.get_by_label("Or type another").fill("Flax puller")
    page.get_by_text("Its own hours").click()
    page.get_by_label("Its day begins").fill("09:00")
    page.get_by_label("Sun").uncheck()
    for day in ("2027-07-15", "2027-08-02"):
        page.locator("[name=days_off]").last.fill(day)
    page.get_by_label("returns to its depot").check()
    assert_fits(page)
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Machines")
    stored = api.get(f"/machines/{machine}")
    assert (stored["kind"], stored["hours"]["from"]) == ("Flax puller", "09:00")
    assert (len(stored["weekdays"]), len(stored["days_off"])) == (6, 2)

    campaign = api.campaign(farm, hours=DAYS)
    page = at_desk(f"{campaign.path}/settings")
    page.get_by_text("More settings").click()
    page.get_by_label("Minutes to change crop").fill("45")
    page.get_by_label("Rate in Rape").fill("80")
    page.get_by_label("Algorithm").select_option("both")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("“Rate in Rape” should be less than")
    page.get_by_label("Rate in Rape").fill("0.8")
    with page.expect_navigation():
        page.get_by_role("button", name="Save").click()
    assert api.get(campaign.path)["crop_rates"] == {"Rape": 0.8}
    page = at_desk(f"{campaign.planned().path}/schedules")
    expect(page.locator("#front .legendtext")).to_have_text(["Headland", "NNITSA as published"])
    page.get_by_role("link", name="Board", exact=True).click()
    expect(page.locator(".lane i.change")).to_have_count(1)
    expect(page.locator(".lane i.night").first).to_be_attached()
    assert "(45 min)" in office.get(f"{campaign.path}/sheets").text
    page = visit(driver_link(office, machine), phone=True)
    expect(page.locator(".change")).to_contain_text("Change to")
    expect(page.locator("#night")).to_contain_text("Leave for Yard 0")
    assert_fits(page)
