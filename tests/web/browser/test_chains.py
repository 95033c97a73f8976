"""A season of several campaigns, in the browser."""

from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.support.chains import add_machines, assert_in_one_place
from tests.support.client import Campaign, driver_link
from tests.web.browser.looks import assert_accessible, assert_fits


@pytest.fixture
def live(api):
    started, made = (datetime.now(UTC) - timedelta(hours=1)).isoformat(), []

    def start(name, farm):
        name = f"{name} {uuid4().hex[:4]}"
        made.append(api.campaign(farm, name=name, clock="live", starts_at=started).planned())
        return made[-1], name

    yield start
    for campaign in made:
        api.http.post(f"{campaign.path}/end")


def test_a_harvest_is_followed_with_baling_and_both_are_copied_for_next_year(api, at_desk, live):
    harvest, name = live("Wheat", api.add_farm(8, 2))
    add_machines(api, harvest.machines[0], 1, f"Baler for {name}", kind="baler")
    harvest.set_rules(harvest.fields[:1], crop="Rape")
    page = at_desk(harvest.path)
    page.get_by_role("link", name="Follow with…").click()
    page.get_by_label("Name").fill(f"Baling {name}")
    page.get_by_label("Hours to wait").fill("6")
    page.get_by_label("Hours until it is due").fill("5")
    page.get_by_label("Rape", exact=True).uncheck()
    page.get_by_role("button", name="None").first.click()
    page.get_by_label(f"Baler for {name}").check()
    page.get_by_role("button", name="Create and plan").click()
    expect(page.get_by_role("alert")).to_contain_text("“Hours until it is due” must not")
    assert_accessible(page)
    page.get_by_label("Hours until it is due").fill("12")
    page.get_by_role("button", name="Create and plan").click()
    baling = Campaign(api, api.every("/campaigns")[-1])
    expect(page.locator("[data-job]")).to_have_count(0)
    page.get_by_role("link", name="Board", exact=True).click()
    expect(page.locator("#chain")).to_contain_text(
        f"After {name}, by at least 6 h. 7 fields are not ready yet"
    )
    page.get_by_role("navigation", name="Campaign").get_by_role("link", name="Fields").click()
    expect(page.get_by_role("row").filter(has_text=f"Waits for {name} until")).to_have_count(7)
    api.call("POST", f"{baling.path}/end", 200)

    page.goto(f"{api.url}/")
    page.get_by_role("link", name="Copy campaigns for next season").click()
    page.get_by_role("button", name="None").click()
    page.get_by_label(f"Baling {name}").check()
    page.get_by_role("button", name="Copy").click()
    copy = page.get_by_role("row").filter(has_text=f"Baling {name}").first
    expect(copy).to_contain_text(f"after {name} ")
    expect(copy).to_contain_text("No plan yet")


def test_the_home_page_and_the_phone_follow_a_machine_that_is_shared(
    api, office, at_desk, visit, live
):
    farm = api.add_farm(10, 2)
    (barley, first), (wheat, second) = (
        live(name, farm | {"field_ids": farm["field_ids"][index::2]})
        for index, name in enumerate(("Barley", "Wheat"))
    )
    machine, other = farm["machine_ids"]
    phone = visit(driver_link(office, machine), phone=True)
    expect(phone.locator("#campaign")).to_have_text(first)
    page = at_desk(wheat.path)
    expect(page.locator("#machines")).to_contain_text(f"With {first} until")
    page.get_by_role("link", name="Lend a machine").click()
    page.get_by_label("Lend it to").select_option(label=second)
    page.get_by_label("First day").fill("2020-01-01")
    page.get_by_role("button", name="Lend").click()
    expect(page.locator(".loan")).to_contain_text(f"Combine 1 is lent to {second}")
    assert_accessible(page)
    expect(phone.locator("#campaign")).to_have_text(second)
    assert_in_one_place(wheat.settled(), barley.plan)

    wheat.report("breakdown", other)
    page.goto(f"{api.url}/")
    expect(page.locator("#attention li").filter(has_text=first).first).to_contain_text(
        "Combine 2 broke down"
    )
    page.get_by_role("button", name="3 days").click()
    expect(page.get_by_role("button", name="3 days")).to_have_attribute("aria-pressed", "true")
    expect(page.locator(f'#fleet i[data-campaign="{wheat.id}"]').first).to_be_visible()
    assert_accessible(page)
    page.set_viewport_size({"width": 360, "height": 740})
    assert_fits(page)
