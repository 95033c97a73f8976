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
