"""Jobs outlive the workers that run them."""

import signal
from unittest.mock import patch

import httpx
import pytest

from app.cli.database import opened_database
from app.core.jobs.models import Job
from app.worker.claims import Claim, ClaimLost
from app.worker.runs import MOST_STARTS
from tests.faults.ordeals import assert_all_answered, await_death, doomed
from tests.support.checks import assert_sound
from tests.support.client import Api, hour, signed_in
from tests.support.processes import ON_THE_CLOCK, Installation, wait_until


def status(api, job_id):
    return api.get(f"/jobs/{job_id}")["status"]


def planned_by_a_passing_worker(farm, *campaigns):
    worker = farm.start("worker")
    for campaign in campaigns:
        campaign.make_plan()
    assert worker.stop() == 0


def test_jobs_wait_for_a_worker_and_are_shared_or_cancelled_meanwhile(either_installation):
    server = either_installation.serve("--no-worker")
    api = Api(server.url, either_installation.key())
    assert httpx.get(f"{server.url}/readyz", trust_env=False).status_code == 503
    campaign = api.campaign()
    unwanted = api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"]
    assert api.call("POST", f"/jobs/{unwanted}/cancel", 200)["status"] == "cancelled"
    job_id = api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"]
    assert campaign.post("breakdown", campaign.machines[0], at=hour(0))["job_id"] == job_id
    assert status(api, job_id) == "queued"

    either_installation.start("worker")
    api.wait_for(job_id)
    assert server.answers("/readyz")
    assert assert_sound(campaign)["version"] == 1
    assert campaign.stops(campaign.machines[0]) == []


def test_a_stop_hands_a_search_back_and_the_plan_still_follows_its_districts(installation):
    api = Api(installation.serve("--no-worker").url, installation.key())
    campaign = api.campaign(
        api.add_farm(fields=1, machines=4) | {"field_ids": api.import_fields(300)}
    )
    districts = api.call("POST", f"{campaign.path}/districts", 202, {"count": 2})["job_id"]
    plan = api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"]
    with patch.dict(installation.env, HEADLAND_SEARCH_GENERATIONS="1000000000"):
        stopped = installation.start("worker")
    wait_until(lambda: status(api, districts) == "running", "the search")
    assert (stopped.stop(), status(api, districts)) == (0, "queued")

    installation.start("worker")
    api.wait_for(plan)
    for district in api.every(f"{campaign.path}/districts"):
        stops = [stop for machine in district["machine_ids"] for stop in campaign.stops(machine)]
        assert {stop["field_id"] for stop in stops} == set(district["field_ids"])
    assert status(api, districts) == "done"


@pytest.mark.parametrize(
    "moment", [("^SEARCH", 0), ("INSERT INTO plans", 0)], ids=["free", "locking"]
)
def test_a_frozen_worker_is_taken_over_and_publishes_nothing_when_it_wakes(
    tmp_path, postgres, moment
):
    with Installation(tmp_path, postgres.new_database()) as farm:
        api = Api(farm.serve("--no-worker").url, farm.key())
        campaign = api.campaign(api.add_farm(fields=30, machines=4))
        planned_by_a_passing_worker(farm, campaign)
        frozen = farm.start("worker", launcher=doomed(*moment, signal="SIGSTOP"))
        first = campaign.post("breakdown", campaign.machines[0], at=hour(1), id="first")
        wait_until(lambda: frozen.is_frozen, "the worker to freeze")
        other = farm.start("worker")
        api.wait_for(first["job_id"])
        campaign.report("breakdown", campaign.machines[1], at=hour(2), id="second")
        assert other.stop() == 0

        frozen.popen.send_signal(signal.SIGCONT)
        campaign.report("breakdown", campaign.machines[2], at=hour(3), id="third")
        assert frozen.stop() == 0
        assert_all_answered(campaign, ["first", "second", "third"], campaign.machines[:3])
        causes = [plan["cause"] for plan in api.every(f"{campaign.path}/plans")]
        assert causes == ["First plan", *(f"Combine {n} broke down" for n in (1, 2, 3))]


def test_a_run_writes_nothing_while_a_later_run_of_its_job_is_under_way(installation):
    api = Api(installation.serve("--no-worker").url, installation.key())
    job_id = api.call("POST", f"{api.campaign().path}/plans", 202, {})["job_id"]
    with opened_database(installation.settings) as database:
        earlier, later = Claim(database, job_id, "one"), Claim(database, job_id, "another")
        for claim in (earlier, later):
            with database.writing() as session:
                claim.take(session.get(Job, job_id))
        with pytest.raises(ClaimLost), earlier.locked():
            pass
        with later.locked() as (_, job):
            assert job.id == job_id


def test_a_job_that_keeps_crashing_gives_up_and_blocks_no_other(installation):
    server = installation.serve("--no-worker")
    api = Api(server.url, installation.key())
    cursed, innocent = api.campaign(), api.campaign()
    planned_by_a_passing_worker(installation, cursed, innocent)
    job_id = cursed.post("breakdown", cursed.machines[0], at=hour(1))["job_id"]
    innocent.post("breakdown", innocent.machines[1], at=hour(1), id="other")
    crashes = doomed("INSERT INTO fronts.*Combine 1")
    for _ in range(MOST_STARTS):
        await_death(installation, installation.start("worker", launcher=crashes))
    installation.start("worker", launcher=crashes)

    assert "kept stopping" in api.wait_for(job_id, "failed")["error"]
    assert_all_answered(innocent, ["other"], innocent.machines[1:2])
    plan = assert_sound(cursed)
    assert plan["version"] == 1
    assert {waiting["reason"] for waiting in plan["waiting"]} == {"Combine 1 has broken down."}
    board = signed_in(server.first_link).get(f"{cursed.path}/board.json").json()
    assert "kept stopping" in board["panels"]["notices"]
    assert "Waiting:" in board["panels"]["notices"]


def test_long_studies_do_not_hold_up_a_replan_nor_a_stop(tmp_path):
    with Installation(tmp_path, HEADLAND_WORKER_THREADS="2", **ON_THE_CLOCK) as farm:
        server = farm.serve()
        api = Api(server.url, farm.key())
        small = api.campaign().planned()
        region = {"machine_ids": small.machines, "field_ids": api.import_fields(4000)}
        studies = [
            api.call("POST", f"{api.campaign(region).path}/{path}", 202, body)["job_id"]
            for path, body in (("districts", {"count": 3}), ("plans", {}))
        ]
        wait_until(lambda: all(status(api, one) == "running" for one in studies), "the studies")
        small.report("breakdown", small.machines[0], at=hour(1))
        assert [status(api, one) for one in studies] == ["running", "running"]

        assert server.stop() == 0
        assert "Traceback" not in server.output
        api = Api(farm.serve("--no-worker").url, farm.key())
        assert [status(api, one) for one in studies] == ["queued", "queued"]


def test_jobs_of_a_queue_are_run_in_the_order_in_which_they_came(installation):
    api = Api(installation.serve("--no-worker").url, installation.key())
    campaigns = [api.campaign(api.add_farm(fields=4)) for _ in range(4)][::-1]
    ids = [api.call("POST", f"{c.path}/plans", 202, {})["job_id"] for c in campaigns]
    installation.start("worker")
    ends = [api.wait_for(job_id)["finished_at"] for job_id in ids]
    assert ends == sorted(ends)
