from playwright.sync_api import expect

from tests.support.client import PASSWORD
from tests.web.browser.looks import assert_accessible, assert_fits, map_state

NAME = "Bookkeeping <b>田</b>"


def test_an_invited_viewer_signs_in_and_sees_the_board_without_its_buttons(api, at_desk, visit):
    campaign = api.campaign().planned()
    admin = at_desk("/people")
    admin.get_by_label("Name").fill(NAME)
    admin.get_by_label("Role", exact=True).select_option("viewer")
    admin.get_by_role("button", name="Make their link").click()
    assert_accessible(admin)

    viewer = visit(admin.inner_text("#issued"), phone=True)
    expect(viewer.locator("main b")).to_have_text(NAME)
    viewer.get_by_label("New password").fill(PASSWORD)
    viewer.get_by_role("button", name="Save and sign in").click()
    viewer.get_by_role("button", name="Menu").click()
    viewer.get_by_role("link", name="Bookkeeping").click()
    viewer.get_by_role("button", name="Sign out").click()
    viewer.goto(api.url + campaign.path)
    assert_accessible(viewer)
    viewer.get_by_label("Name").fill(NAME)
    viewer.get_by_label("Password").fill(PASSWORD)
    viewer.get_by_role("button", name="Sign in").click()
    assert map_state(viewer)["dotted"]
    assert_fits(viewer)
    expect(viewer.get_by_role("link", name="Downloads")).to_be_visible()
    expect(viewer.get_by_role("link", name="Breakdown")).to_have_count(0)

    admin.on("dialog", lambda dialog: dialog.accept())
    admin.get_by_role("listitem").filter(has_text=NAME).get_by_role("button", name="Remove").click()
    expect(viewer.get_by_role("heading", name="Sign in")).to_be_visible()
