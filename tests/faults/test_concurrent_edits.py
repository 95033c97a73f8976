"""Locks are taken in one order, and the change log skips nothing."""

import os
import random
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from app.campaigns import service as campaigns
from app.cli.database import opened_database
from app.core.changes import LoggedChange, log_change
from app.core.db.locks import lock_farm
from tests.support.client import Api, hour
from tests.support.processes import Installation, wait_until

SEED, CLIENTS = os.environ.get("EDIT_SEED", "1"), 8
REQUESTS = int(os.environ.get("EDIT_REQUESTS", "25"))


def random_request(rng, campaign, depots):
    fields, machine = rng.sample(campaign.fields, 3), rng.choice(campaign.machines)
    day, rules = f"2027-07-{rng.randint(20, 28)}", f"{campaign.path}/fields"
    event = {"type": rng.choice(["breakdown", "repaired", "started"]), "machine_id": machine}
    return rng.choice(
        [
            ("PATCH", rules, {"field_ids": fields, "due_on": day}),
            ("PATCH", rules, {"field_ids": fields, "due_on": day, "customer": day}),
            ("PATCH", rules, {"field_ids": fields, "barred": [machine]}),
            ("PATCH", f"/fields/{fields[0]}", {"area_ha": rng.uniform(3, 9), "customer": day}),
            ("PATCH", f"/machines/{machine}", {"rate_ha_h": rng.uniform(2, 3)}),
            ("PATCH", f"/depots/{rng.choice(depots)}", {"lat": rng.uniform(52, 52.04)}),
            ("PATCH", campaign.path, {"setup_minutes": rng.randint(5, 20)}),
            *[("POST", f"{campaign.path}/events", event | {"at": hour(rng.random())})] * 3,
        ]
    )


def test_random_edits_over_two_servers_never_deadlock(tmp_path, postgres):
    with Installation(tmp_path, postgres.new_database(), HEADLAND_SEARCH_GENERATIONS="2") as farm:
        key = farm.key()
        urls = [farm.serve().url, farm.serve("--no-worker").url]
        api = Api(urls[0], key)
        common = api.add_farm(fields=8)
        running = [api.campaign(common, own_dates=n == 0).planned() for n in range(4)]
        running.append(api.campaign(api.add_farm(fields=8)).planned())
        depots = [depot["id"] for depot in api.every("/depots")]

        def client(number):
            rng, own = random.Random(f"{SEED} {number}"), Api(urls[number % 2], key)
            requests = (random_request(rng, rng.choice(running), depots) for _ in range(REQUESTS))
            return [own.http.request(method, path, json=body) for method, path, body in requests]

        with ThreadPoolExecutor(CLIENTS) as pool:
            answers = [answer for own in pool.map(client, range(CLIENTS)) for answer in own]
        assert [answer.text for answer in answers if not answer.is_success] == []
        idle = ('headland_jobs{status="queued"} 0.0', 'headland_jobs{status="running"} 0.0')
        metrics = f"{api.url}/metrics"
        wait_until(lambda: all(map(api.http.get(metrics).text.__contains__, idle)), "the jobs", 0.3)
        assert 'headland_jobs{status="failed"} 0.0' in api.http.get(metrics).text
        for campaign in running:
            assert Api(urls[1], key).get(f"{campaign.path}/plan") == campaign.plan
            waiting = {entry["reason"] for entry in campaign.plan["waiting"]}
            assert "No machine has this field yet." not in waiting
        assert not any("deadlock" in log.read_text() for log in tmp_path.glob("*.log"))


def test_a_slow_transactions_change_gets_a_later_id_than_those_committed_meanwhile(
    tmp_path, postgres
):
    with opened_database(Installation(tmp_path, postgres.new_database()).settings) as database:

        def quick():
            with database.writing() as session:
                log_change(session, None, "quick")

        with database.writing() as slow:
            log_change(slow, None, "slow")
            slow.flush()
            other = threading.Thread(target=quick)
            other.start()
            other.join()
        with database.reading() as session:
            types = session.scalars(select(LoggedChange.type).order_by(LoggedChange.id))
            assert list(types) == ["quick", "slow"]


def test_locks_out_of_order_are_refused_on_any_database(api, shared_installation):
    farm = api.add_farm(fields=1, machines=1)
    first, second = api.campaign(farm).id, api.campaign(farm).id
    with shared_installation.session() as session:
        campaigns.lock(session, first)
        with pytest.raises(RuntimeError, match="one campaign"):
            campaigns.lock(session, second)
        with pytest.raises(RuntimeError, match="before a campaign"):
            lock_farm(session)
