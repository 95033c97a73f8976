"""Pages that stay open follow the farm, also back to a backup."""

from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.support.client import Api, driver_link, signed_in
from tests.support.processes import Installation, free_port

WITHOUT_POLLS_AND_THE_FIRST_BODY = """
  window.setInterval = () => 0;
  const { text } = Response.prototype;
  Response.prototype.text = () => {
    Response.prototype.text = text;
    return Promise.reject(new TypeError("The connection was lost."));
  };
"""


def test_a_phone_and_a_board_follow_a_restore_on_a_new_computer(tmp_path, visit, at_desk):
    (tmp_path / "new").mkdir()
    port, backup = free_port(), tmp_path / "farm.db"
    with Installation(tmp_path, HEADLAND_SEARCH_GENERATIONS="1") as lost:
        server = lost.serve(port=port)
        campaign = Api(server.url, lost.key()).campaign().planned()
        office = signed_in(server.first_link)
        link = driver_link(office, campaign.machines[0])
        assert lost.run("backup", backup).returncode == 0
        campaign.report("breakdown", campaign.machines[0])
        phone, board = visit(link, phone=True), at_desk(campaign.path, office)
        expect(phone.locator("#footer")).to_have_text("Repaired")
        expect(board.locator("#status")).to_contain_text("Plan 2")
    with Installation(tmp_path / "new") as new:
        assert new.run("restore", backup).returncode == 0
        new.serve("--no-worker", port=port)
        expect(phone.locator("#footer")).to_have_text("Broken down")
        expect(board.locator("#status")).to_contain_text("Plan 1")


def test_the_home_page_follows_its_stream_also_after_an_answer_was_cut_off(api, at_desk):
    now = datetime.now(UTC).isoformat()
    campaign, _ = (api.campaign(clock="live", starts_at=now).planned() for _ in range(2))
    home = at_desk("/account")
    home.add_init_script(WITHOUT_POLLS_AND_THE_FIRST_BODY)
    home.goto(api.url)
    expect(home.locator("#today")).to_contain_text("All machines")
    expect(home.locator("#trouble")).to_be_hidden()
    name = f"Mower {campaign.id}"
    api.call("PATCH", f"/machines/{campaign.machines[0]}", 200, {"name": name})
    campaign.post("breakdown", campaign.machines[0])
    expect(home.locator("#today")).to_contain_text(f"{name} broke down")
