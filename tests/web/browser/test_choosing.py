from playwright.sync_api import expect

from tests.web.browser.looks import assert_accessible


def test_a_plan_that_waits_is_seen_and_published_without_scrolling(api, at_desk):
    campaign = api.campaign().planned()
    api.call("PATCH", campaign.path, 200, {"needs_approval": True})
    campaign.report("breakdown", campaign.machines[0])

    page = at_desk(campaign.path, phone=True)
    expect(page.get_by_text("waits for your approval")).to_be_in_viewport(ratio=1)
    page.get_by_role("link", name="Look at it").click()
    publish = page.get_by_role("button", name="Publish this plan")
    expect(publish).to_be_in_viewport(ratio=1)
    assert_accessible(page)
    publish.click()
    expect(page.get_by_text("Plan 2 in force")).to_be_visible()


def test_a_moved_field_reaches_the_plan(api, at_desk):
    campaign = api.campaign(api.add_farm(fields=16))
    campaign.make_districts(2)
    source, target = api.every(f"{campaign.planned().path}/districts")
    moved = campaign.to_go(source["machine_ids"][0])[-1]

    page = at_desk(f"{campaign.path}/districts")
    page.get_by_label("Move", exact=True).select_option(str(moved))
    page.get_by_label("to", exact=True).select_option(str(target["id"]))
    page.get_by_role("button", name="Move the field").click()
    expect(page.locator("#strays")).to_contain_text("gives 1 field")
    page.get_by_text("Names and machines").click()
    assert_accessible(page)
    page.get_by_role("button", name="Apply the districts").click()

    expect(page.get_by_text("Plan 2 in force")).to_be_visible()
    assert any(moved in campaign.to_go(machine) for machine in target["machine_ids"])
