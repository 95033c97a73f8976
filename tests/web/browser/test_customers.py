"""Customers, a campaign's own dates, pins on parts and the change log, in the browser."""

import re
from uuid import uuid4

from playwright.sync_api import expect

from tests.support.client import driver_link
from tests.web.browser.looks import assert_accessible, assert_fits, map_state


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
    page.get_by_text("More settings").click()
    page.get_by_label("dates are this campaign's own").check()
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="History").click()
    page.get_by_role("link", name="Show every change").click()
    for words in ("Customer of Steppe set to Parish", "Steppe, part 2 of", "its own dates"):
        expect(page.get_by_role("table")).to_contain_text(words)
    assert_accessible(page)


def test_an_order_by_phone_reaches_the_driver_and_the_customers_link(api, office, at_desk, visit):
    campaign = api.campaign(
        api.add_farm(fields=4, machines=1), hours={"from": "08:00", "to": "15:00"}
    )
    api.call(
        "PATCH", f"/fields/{campaign.fields[0]}", 200, {"customer": f"Glebe {uuid4().hex[:4]}"}
    )
    page = at_desk(f"{campaign.planned().path}/fields")
    page.get_by_role("link", name="New order").click()
    name = f"Hill Farm {uuid4().hex[:4]}"
    typed = {"customer": name, "phone": "01632 960002", "name": "Top Acre", "crop": "Oats"}
    for key, value in (
        typed | {"lat": "52.01", "lon": "11.02", "area_ha": "4", "note": "Mind the <ditch>"}
    ).items():
        page.locator(f"#{key}").fill(value)
    map_state(page)
    page.get_by_role("button", name="Show the days").click()
    expect(page.locator("#offers")).to_contain_text("Costs least")
    assert_accessible(page)
    page.get_by_role("radio", name="Thu 15 Jul").check()
    page.get_by_role("button", name="Take the order").click()
    expect(page.get_by_role("listitem").filter(has_text="Top Acre")).to_contain_text(
        re.compile("Thu 15 Jul .* to .*Promised", re.DOTALL)
    )
    page.get_by_role("button", name="Make a link").click()
    assert_accessible(page)

    own = visit(page.locator("#link a").get_attribute("href"), phone=True)
    expect(own.get_by_role("article")).to_contain_text("We expect to arrive on Thu 15 Jul between")
    assert_accessible(own)
    assert_fits(own)
    cab = visit(driver_link(office, campaign.machines[0]), phone=True)
    expect(cab.get_by_role("main")).to_contain_text(f"{name} · Oats")
    cab.context.set_offline(True)
    expect(cab.get_by_text("No signal")).to_be_visible()
    expect(cab.get_by_text("Mind the <ditch>")).to_be_visible()
    expect(cab.get_by_role("link", name="Ring")).to_have_attribute("href", "tel:01632960002")
