"""Customers, a campaign's own dates, pins on parts and the change log, in the browser."""

from uuid import uuid4

from playwright.sync_api import expect

from tests.web.browser.looks import assert_accessible, assert_fits


def test_a_customer_that_is_listed_twice_is_merged(api, at_desk):
    name = f"Mill Farm {uuid4().hex[:4]}"
    for field, typed in zip(
        api.add_farm(fields=2)["field_ids"], (name, f"{name} Ltd"), strict=True
    ):
        api.call("PATCH", f"/fields/{field}", 200, {"customer": typed})
    page = at_desk(f"/customers?q={name}", phone=True)
    assert_fits(page)
    page.get_by_role("link", name=name, exact=True).click()
    assert_accessible(page)
    page.get_by_label("Merge into").select_option(label=f"{name} Ltd")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Merge").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(f"{name} Ltd")


def test_a_part_is_pinned_and_a_customer_corrected_and_history_says_so(api, at_desk):
    farm = api.add_farm(fields=5)
    big = api.create("/fields", {"name": "Steppe", "lat": 52, "lon": 11, "area_ha": 90})["id"]
    campaign = api.campaign(farm | {"field_ids": [*farm["field_ids"], big]}, split_big_fields=True)
    page = at_desk(f"{campaign.planned().path}/fields")

    def apply(action, **typed):
        page.get_by_role("checkbox", name="Steppe").check()
        page.get_by_label("For the ticked fields").select_option(label=action)
        for label, value in typed.items():
            page.get_by_label(label, exact=True).fill(value)
        with page.expect_navigation():
            page.get_by_role("button", name="Apply").click()
        expect(page.locator("[data-job]")).to_have_count(0)

    apply("Set the customer", Name="Parish")
    apply("Pin to", Part="2")
    expect(page.get_by_role("row").filter(has_text="Parish")).to_contain_text("Part 2: Pinned to")
    page.get_by_role("link", name="Settings").click()
    page.get_by_label("dates are this campaign's own").check()
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="History").click()
    page.get_by_role("link", name="Show every change").click()
    for words in ("Customer of Steppe set to Parish", "Steppe, part 2 of", "its own dates"):
        expect(page.get_by_role("table")).to_contain_text(words)
    assert_accessible(page)
