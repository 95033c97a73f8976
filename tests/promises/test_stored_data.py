"""What a released version stored opens whole, and its campaign goes on."""

import json
import sqlite3
from contextlib import closing

import psycopg
import pytest

from tests.promises.record import RELEASES
from tests.promises.season import answer_to
from tests.support.checks import assert_sound
from tests.support.client import PASSWORD, Api, Campaign, plain_browser

pytestmark = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda r: r.name)


def assert_holds(new, old, where):
    """All that was answered then, and perhaps further keys."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{where}.{key}"
            assert_holds(new[key], value, f"{where}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), where
        for index, value in enumerate(old):
            assert_holds(new[index], value, f"{where}[{index}]")
    else:
        assert new == (pytest.approx(old) if isinstance(old, float) else old), where


def assert_whole_and_goes_on(farm, stored):
    known = json.loads((stored / "known.json").read_text("utf-8"))
    server = farm.serve("--no-worker")
    api = Api(server.url, known["key"])
    for path, answer in known["answers"].items():
        assert_holds(answer_to(api, path), answer, path)
    campaign = Campaign(api, api.get(f"/campaigns/{known['campaign_id']}"))
    api.call("POST", f"{campaign.path}/events", 200, known["event"])
    office, version = plain_browser(server.url), campaign.plan["version"]
    office.post("/sign-in", data={"name": "Office", "password": PASSWORD})
    assert office.get(f"{campaign.path}/board.json").json()["scene"]

    farm.start("worker")
    api.wait_for(known["job_id"])
    assert assert_sound(campaign)["version"] == version + 1
    assert campaign.to_go(known["machine_id"]) == []
    assert office.post(f"{known['phone']}/reports", json=known["unsent"]).status_code == 202
    assert office.get(f"{known['phone']}/list").json()["list"]["brokenSince"]


@pytest.mark.parametrize("database_kind", ["sqlite", "postgres"], indirect=True)
def test_a_database_is_migrated_whole(either_installation, database_kind, release):
    farm, dump = either_installation, (release / database_kind / "dump.sql").read_text("utf-8")
    if database_kind == "sqlite":
        (farm.folder / "data").mkdir()
        with closing(sqlite3.connect(farm.folder / "data" / "headland.db")) as connection:
            connection.executescript(dump)
    else:
        with psycopg.connect(farm.env["HEADLAND_DATABASE_URL"]) as connection:
            connection.execute(dump)
    assert_whole_and_goes_on(farm, release / database_kind)


def test_a_backup_is_restored_whole(installation, release):
    restored = installation.run("restore", release / "postgres" / "farm.backup")
    assert restored.returncode == 0, restored.stderr
    assert_whole_and_goes_on(installation, release / "postgres")


def first_release_with(installation, release, script):
    """Return what is known of the stored farm, and its last revision."""
    if release.name != "0.1.0":
        pytest.skip("later releases have customers and tasks already")
    (installation.folder / "data").mkdir()
    with closing(sqlite3.connect(installation.folder / "data" / "headland.db")) as connection:
        connection.executescript((release / "sqlite" / "dump.sql").read_text("utf-8") + script)
        revision = connection.execute("SELECT max(revision) FROM campaigns").fetchone()[0]
    return json.loads((release / "sqlite" / "known.json").read_text("utf-8")), revision


def test_an_ended_campaign_keeps_the_customers_that_it_billed(installation, release):
    known, _ = first_release_with(
        installation,
        release,
        """INSERT INTO rosters SELECT 99, 2, 'x', replace(facts, '"customer": null',
               '"customer": "Next tenant"') FROM rosters WHERE id = 3;
           UPDATE plans SET roster_id = 99 WHERE id = 11;
           UPDATE campaigns SET ended_at = '2027-07-16 12:00:00.000000' WHERE id = 2;""",
    )
    api = Api(installation.serve("--no-worker").url, known["key"])
    done_before, begun_after, *_ = api.every("/campaigns/2/fields")
    assert (done_before["customer"], begun_after["customer"]) == (None, "Next tenant")


def test_names_become_customers_and_a_waiting_report_finds_its_part(installation, release):
    known, revision = first_release_with(
        installation,
        release,
        "UPDATE fields SET customer = 'Hof  Meier' WHERE id IN (1, 2);"
        "UPDATE fields SET customer = 'HOF MEIER' WHERE id = 3;",
    )
    server = installation.serve("--no-worker")
    api, phone = Api(server.url, known["key"]), plain_browser(server.url)
    assert [customer["name"] for customer in api.every("/customers")] == ["Hof Meier", "Estate"]
    assert [field["customer"] for field in api.every("/fields")[:4]] == ["Hof Meier"] * 3 + [None]
    campaign = Campaign(api, api.get(f"/campaigns/{known['campaign_id']}"))
    ended, running = (api.every(f"/campaigns/{key}/fields")[0] for key in (1, campaign.id))
    assert (ended["customer"], running["customer"]) == (None, "Hof Meier")

    assert phone.get(f"{known['phone']}/list").json()["list"]["revision"] > revision
    report = {"id": "c" * 16, "type": "finished", "field_id": 30_000_000_009, "parts": 5}
    report |= {"campaign_id": campaign.id, "at": known["unsent"]["at"]}
    assert phone.post(f"{known['phone']}/reports", json=report).status_code == 202
    fourth = [stop for stop in campaign.plan["stops"] if (stop["field_id"], stop["part"]) == (9, 4)]
    assert {stop["status"] for stop in fourth} == {"done"} and fourth[-1]["reported_ha"] > 0
