"""Release 0.1.0 is upgraded in mid-harvest, while its pages are open."""

import json
import sqlite3
from contextlib import closing

from tests.promises.record import RELEASES
from tests.support.client import PASSWORD, Api, Campaign, hour, plain_browser

STORED = RELEASES / "0.1.0" / "sqlite"
KNOWN = json.loads((STORED / "known.json").read_text("utf-8"))
HOME, PHONE = f"/campaigns/{KNOWN['campaign_id']}", KNOWN["phone"]


def upgraded(installation, script=""):
    """Return the API and a browser, for the stored farm as the script has changed it."""
    (installation.folder / "data").mkdir()
    with closing(sqlite3.connect(installation.folder / "data" / "headland.db")) as connection:
        connection.executescript((STORED / "dump.sql").read_text("utf-8") + script)
    url = installation.serve("--no-worker").url
    return Api(url, KNOWN["key"]), plain_browser(url)


def test_an_ended_campaign_keeps_the_customers_that_it_billed(installation):
    api, _ = upgraded(
        installation,
        """INSERT INTO rosters SELECT 99, 2, 'x', replace(facts, '"customer": null',
               '"customer": "Next tenant"') FROM rosters WHERE id = 3;
           UPDATE plans SET roster_id = 99 WHERE id = 11;
           UPDATE campaigns SET ended_at = '2027-07-16 12:00:00.000000' WHERE id = 2;""",
    )
    done_before, begun_after, *_ = api.every("/campaigns/2/fields")
    assert (done_before["customer"], begun_after["customer"]) == (None, "Next tenant")


def test_names_become_customers_and_a_waiting_report_finds_its_part(installation):
    api, phone = upgraded(
        installation,
        "UPDATE fields SET customer = 'Hof  Meier' WHERE id IN (1, 2);"
        "UPDATE fields SET customer = 'HOF MEIER' WHERE id = 3;",
    )
    assert [customer["name"] for customer in api.every("/customers")] == ["Hof Meier", "Estate"]
    assert [field["customer"] for field in api.every("/fields")[:4]] == ["Hof Meier"] * 3 + [None]
    campaign = Campaign(api, api.get(HOME))
    ended, running = (api.every(f"/campaigns/{key}/fields")[0] for key in (1, campaign.id))
    assert (ended["customer"], running["customer"]) == (None, "Hof Meier")

    report = {"id": "c" * 16, "type": "finished", "field_id": 30_000_000_009, "parts": 5}
    report |= {"campaign_id": campaign.id, "at": KNOWN["unsent"]["at"]}
    assert phone.post(f"{PHONE}/reports", json=report).status_code == 202
    fourth = [stop for stop in campaign.plan["stops"] if (stop["field_id"], stop["part"]) == (9, 4)]
    assert {stop["status"] for stop in fourth} == {"done"} and fourth[-1]["reported_ha"] > 0


def test_open_pages_go_on_or_open_anew(installation):
    _, browser = upgraded(installation, "UPDATE campaigns SET revision = 5000000;")
    # A phone ignores a list with a lower revision than its own.
    assert browser.get(f"{PHONE}/list").json()["list"]["revision"] > 5_000_000

    browser.post("/sign-in", data={"name": "Office", "password": PASSWORD})
    as_script = {"Accept": "application/json"}
    # The old scripts open the address to which they were redirected.
    board = browser.get(f"{HOME}/news.json?board=true", headers=as_script)
    assert (board.status_code, board.url.path) == (200, HOME) and 'id="board"' in board.text
    search = browser.get(f"{HOME}/news.json", headers=as_script).json()
    assert (list(search["progress"]), search["hasWorker"]) == ([str(KNOWN["job_id"])], False)


def test_a_slow_driver_keeps_the_started_field_on_top_until_the_next_tap(installation):
    api, phone = upgraded(
        installation,
        """INSERT INTO events (campaign_id, public_id, body_hash, type, at, received_at, author,
               machine_id, field_id, part, parts)
           VALUES (2, 'slow', '', 'started', '2027-07-14 17:00:00.000000',
               '2027-07-14 17:00:00.000000', 'Driver', 3, 3, 1, 1);
           UPDATE campaigns SET manual_now = '2027-07-15 06:00:00.000000' WHERE id = 2;""",
    )
    stops = Campaign(api, api.get(HOME)).stops(3)
    assert [stop["status"] for stop in stops if stop["field_id"] == 3][-1] == "done"
    before = phone.get(f"{PHONE}/list").json()["list"]
    assert (before["fields"][0]["id"], before["fields"][0]["started"]) == (3, True)
    assert not {f["id"] for f in before["fields"]} & {f["id"] for f in before["earlier"]}

    report = {"id": "d" * 16, "type": "finished", "field_id": 3, "parts": 1, "at": hour(24)}
    assert phone.post(f"{PHONE}/reports", json=report | {"campaign_id": 2}).status_code == 202
    after = phone.get(f"{PHONE}/list").json()["list"]
    assert [f["id"] for f in after["fields"]] == [f["id"] for f in before["fields"][1:]]
