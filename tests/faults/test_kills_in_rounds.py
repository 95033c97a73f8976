"""`kill -9` inside the work that no request waits for, and inside a batch of positions."""

import json
import random
from datetime import datetime, timedelta

import httpx
import pytest

from tests.conftest import TO_LOOPBACK
from tests.faults.ordeals import SEED, await_death, doomed
from tests.support.chains import add_machines, assert_follows, follow
from tests.support.checks import assert_sound
from tests.support.client import START, Api, hour, plain_browser
from tests.support.driving import Drive, lanes
from tests.support.processes import Installation, wait_until
from tests.tracking.test_positions import BOXES, a_field_and_a_half, new_campaign, post, tracked


class Farm:
    """The server stays up, and workers come and go."""

    def __init__(self, installation):
        self.installation, self._worker = installation, None
        self.api = Api(installation.serve("--no-worker").url, installation.key("admin"))

    def start_worker(self):
        self._worker = self._worker or self.installation.start("worker")

    def stop_worker(self):
        self._worker.stop()
        self._worker = None

    def kill_a_worker_at(self, pattern, most_steps):
        """Another worker then takes its place."""
        moment = doomed(pattern, random.Random(SEED + pattern).randint(0, most_steps))
        await_death(self.installation, self.installation.start("worker", launcher=moment))
        self.start_worker()


@pytest.fixture(scope="module")
def one_farm(tmp_path_factory, new_database):
    with Installation(tmp_path_factory.mktemp("rounds"), new_database(), **TO_LOOPBACK) as empty:
        yield Farm(empty)


@pytest.fixture
def farm(one_farm):
    one_farm.start_worker()
    return one_farm


def test_every_change_is_delivered_once(farm, receiver):
    farm.stop_worker()
    api, (_, cursor) = farm.api, farm.api.changes()
    webhook = api.create("/webhooks", {"url": receiver.url})
    api.add_farm(fields=3, machines=1, depots=1)
    farm.kill_a_worker_at("INSERT INTO deliveries", 3)

    items, _ = api.changes(cursor)
    posts = receiver.wait_for(len(items))
    api.call("DELETE", f"/webhooks/{webhook['id']}", 204)
    assert [json.loads(sent.body) for sent in posts] == items


def test_a_follower_is_planned_once_the_campaign_before_is(farm):
    api = farm.api
    harvest = api.campaign(api.add_farm(fields=4, machines=1, depots=1))
    baling = follow(harvest, add_machines(api, harvest.machines[0], 1, "Baler")).planned()
    assert len(baling.settled()["waiting"]) == 4
    farm.stop_worker()
    job_id = api.call("POST", f"{harvest.path}/plans", 202, {})["job_id"]
    farm.kill_a_worker_at("INSERT INTO jobs.*upstream.changed", 5)

    api.wait_for(job_id)
    plan = baling.settled()
    assert (plan["version"], plan["waiting"]) == (2, [])
    assert_follows(plan, harvest.plan, 0)


def test_an_edit_reaches_the_campaigns_that_were_left_to_a_job(farm):
    api, land = farm.api, farm.api.add_farm(fields=2, machines=1, depots=1)
    campaigns = [api.campaign(land).planned() for _ in range(5)]
    farm.stop_worker()
    api.call("PATCH", f"/fields/{land['field_ids'][0]}", 200, {"area_ha": 33})
    farm.kill_a_worker_at("INSERT INTO snapshots", 8)

    for campaign in campaigns:
        wait_until(lambda c=campaign: c.plan["version"] > 1, "the new plan")
        plan = campaign.settle()
        assert plan["version"] == 2 and 33 in [stop["area_ha"] for stop in plan["stops"]]


def test_a_slow_machine_is_still_relieved(farm):
    api = farm.api
    land = api.add_farm(fields=30, machines=2, depots=1)
    campaign = api.campaign(land, learn_rates=True, rebalance=True).planned()
    farm.stop_worker()
    slow, job_id = campaign.machines[0], None
    had = campaign.stops(slow)
    at, stops = datetime.fromisoformat(had[0]["start"]), iter(had)
    while job_id is None:
        stop = next(stops)
        for kind, hours in (("started", stop["area_ha"]), ("finished", 0.1)):
            receipt = campaign.post(kind, slow, field_id=stop["field_id"], at=at.isoformat())
            at, job_id = at + timedelta(hours=hours), job_id or receipt["job_id"]
    farm.kill_a_worker_at("INSERT INTO plans", 8)

    api.wait_for(job_id)
    plan = assert_sound(campaign)
    assert "Combine 1 fell" in plan["cause"] and plan["version"] == 2
    assert len(campaign.stops(slow)) < len(had)


def test_a_visit_in_anothers_field_is_found_and_told_to_its_driver(farm):
    api, campaign = farm.api, new_campaign(farm.api, machines=2, tracking="reported")
    farm.stop_worker()
    visitor, owner = (api.call("POST", f"/machines/{key}/link", 200) for key in campaign.machines)
    field, phone = campaign.to_go(campaign.machines[1])[0], plain_browser(owner["driver_url"])
    seen = {"id": "a" * 8, "campaign_id": campaign.id, "type": "seen", "at": hour(0)}
    seen["version"] = phone.get("/list").json()["list"]["change"]["version"]
    phone.post("/reports", json=seen).raise_for_status()
    drive = Drive(START.timestamp() + 60)
    drive.work(lanes(*BOXES[campaign.fields.index(field)]))
    fixes = [
        {"timestamp": at, "coords": {"latitude": lat, "longitude": lon}}
        for at, lon, lat in drive.go((-500, -500)).fixes().tolist()
    ]
    assert phone.post(visitor["tracker_url"], json={"location": fixes}).json()["kept"]
    farm.kill_a_worker_at("INSERT INTO changes.*positions.read", 0)

    wait_until(lambda: sum(tracked(campaign)) == 3, "the visit")
    notice = phone.get("/list").json()["list"]["change"]
    assert notice and notice["removed"] == [api.get(f"/fields/{field}")["name"]]


def test_a_batch_of_positions_is_stored_with_its_visits_or_not_at_all(farm):
    campaign, (drive, _) = new_campaign(farm.api), a_field_and_a_half()
    body = {"positions": drive.positions(campaign.machines[0])}
    moment = doomed("INSERT INTO stays", random.Random(SEED).randint(0, 3))
    victim = farm.installation.serve("--no-worker", launcher=moment)
    with pytest.raises(httpx.TransportError):
        farm.api.http.post(f"{victim.url}/api/v1{campaign.path}/positions", json=body)
    assert tracked(campaign) in ([0, 0, 0], [3, 1.5, 0])
    post(campaign, body["positions"])
    assert tracked(campaign) == [3, 1.5, 0]
