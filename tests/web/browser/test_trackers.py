from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.tracking.test_positions import a_field_and_a_half, new_campaign, post
from tests.web.browser.looks import map_state


def test_a_driver_switches_positions_on_and_the_board_shows_them(api, visit, at_desk):
    start = datetime.now(UTC) - timedelta(minutes=5)
    campaign = api.campaign(clock="live", starts_at=start.isoformat()).planned()
    machine = campaign.machines[0]
    links = api.call("POST", f"/machines/{machine}/link", 200)
    board = at_desk(campaign.path)
    age = board.locator(f'[data-fix-of="{machine}"]')
    place = {"latitude": 52.02, "longitude": 11.03}
    phone = visit(links["driver_url"], phone=True, geolocation=place, permissions=["geolocation"])
    switch = phone.get_by_role("button", name="Send my position")
    expect(switch).to_be_visible()
    expect(age).to_be_hidden()

    switch.click()
    expect(age).to_contain_text("s ago")
    phone.get_by_role("button", name="Stop sending my position").click()
    expect(switch).to_be_visible()
    assert links["tracker_url"] in at_desk(f"/drivers/{machine}/tracker").content()
    api.call("DELETE", campaign.path, 204)


def test_the_legends_explain_tracked_work_once_there_is_some(api, at_desk):
    campaign, (drive, _) = new_campaign(api), a_field_and_a_half()
    board = at_desk(campaign.path)
    map_state(board)
    keys = board.locator(".legend li:visible").filter(has_text="Done, tracked")
    expect(keys).to_have_count(0)
    post(campaign, drive.positions(campaign.machines[0]))
    expect(keys).to_have_count(2)
