"""What a released version stored opens whole, and its campaign goes on."""

import json
import sqlite3
from contextlib import closing

import psycopg
import pytest
from sqlalchemy import update
from standardwebhooks import Webhook as Signature

from app.core.db.base import utc_now
from app.exchange.outbox.models import Delivery, Subscription, Webhook
from tests.conftest import TO_LOOPBACK
from tests.promises.record import RELEASES
from tests.promises.season import answer_to
from tests.support.chains import assert_follows
from tests.support.checks import assert_sound
from tests.support.client import PASSWORD, Api, Campaign, plain_browser
from tests.support.processes import wait_until
from tests.web.pages.reading import words_at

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


def assert_whole_and_goes_on(farm, stored, receiver):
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
    for stored_campaign in api.every("/campaigns"):
        assert office.get(f"/campaigns/{stored_campaign['id']}/plans").status_code == 200

    address_deliveries_to(receiver, farm)
    farm.start("worker")
    api.wait_for(known["job_id"])
    assert assert_sound(campaign)["version"] == version + 1
    assert campaign.to_go(known["machine_id"]) == []
    assert office.post(f"{known['phone']}/reports", json=known["unsent"]).status_code == 202
    assert office.get(f"{known['phone']}/list").json()["list"]["brokenSince"]
    if "chain" in known:  # Release 0.1.0 had none of the rest.
        assert_chain_goes_on(api, office, known["chain"])
        assert_deliveries_go_on(campaign, office, known, receiver)


def address_deliveries_to(receiver, farm):
    """The recorded receiver is long gone, and whatever waited for it is due."""
    farm.env |= TO_LOOPBACK
    with farm.session() as session:
        session.execute(update(Webhook).values(url=f"{receiver.url}/hook"))
        session.execute(update(Subscription).values(url=f"{receiver.url}/push"))
        session.execute(update(Delivery).filter_by(status="waiting").values(due_at=utc_now()))


def assert_chain_goes_on(api, office, known):
    harvest = Campaign(api, api.get(f"/campaigns/{known['campaign_id']}"))

    def tracked_fields():
        return {visit["field_id"] for visit in api.every(f"{harvest.path}/tracked-visits")}

    wait_until(lambda: known["unread_field_id"] in tracked_fields(), "the unread positions")
    for follower in (c for c in api.every("/campaigns") if c["after"] and not c["ended_at"]):
        baling, leader = Campaign(api, follower), f"/campaigns/{follower['after']['campaign_id']}"
        wait_until(lambda path=baling.path: api.every(f"{path}/plans"), "the first plan")
        plan = baling.settled()
        planned = plan | {"stops": [stop for stop in plan["stops"] if stop["status"] == "planned"]}
        assert planned["stops"]
        assert_follows(planned, api.get(f"{leader}/plan"), follower["after"]["min_gap_h"])
    assert "7.4 ac" in words_at(office, known["customer"])
    assert office.post(known["tracker"]).json() == {"kept": 0}


def assert_deliveries_go_on(campaign, office, known, receiver):
    """One had failed before, and the last breakdown had not been passed on yet."""

    def delivered():
        posts = [post for post in receiver.posts if post.path == "/hook"]
        signature = Signature(known["webhook_secret"])
        return [signature.verify(post.body, post.headers) for post in posts]

    feed = next(page for path, page in known["answers"].items() if path.startswith("/changes"))
    wait_until(lambda: feed["items"][-1] in delivered(), "the last change")
    assert delivered()[0]["type"] == "customer.added"
    assert office.get("/push").json()["key"] == known["push_key"]
    others = [key for key in campaign.machines if key != known["phone_machine_id"]]
    campaign.api.call("PATCH", campaign.path, 200, {"machine_ids": others})
    receiver.wait_for(1, "/push")


@pytest.mark.parametrize("database_kind", ["sqlite", "postgres"], indirect=True)
def test_a_database_is_migrated_whole(either_installation, database_kind, release, receiver):
    farm, dump = either_installation, (release / database_kind / "dump.sql").read_text("utf-8")
    if database_kind == "sqlite":
        (farm.folder / "data").mkdir()
        with closing(sqlite3.connect(farm.folder / "data" / "headland.db")) as connection:
            connection.executescript(dump)
    else:
        with psycopg.connect(farm.env["HEADLAND_DATABASE_URL"]) as connection:
            connection.execute(dump)
    assert_whole_and_goes_on(farm, release / database_kind, receiver)


def test_a_backup_is_restored_whole(installation, release, receiver):
    restored = installation.run("restore", release / "postgres" / "farm.backup")
    assert restored.returncode == 0, restored.stderr
    assert_whole_and_goes_on(installation, release / "postgres", receiver)
