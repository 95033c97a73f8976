"""Jobs outlive the processes that run them."""

import httpx

from tests.support.checks import assert_sound
from tests.support.client import Api, hour
from tests.support.processes import wait_until


def test_jobs_wait_for_a_worker_and_are_shared_or_cancelled_meanwhile(either_installation):
    server = either_installation.serve("--no-worker")
    api = Api(server.url, either_installation.key())
    assert httpx.get(f"{server.url}/readyz", trust_env=False).status_code == 503
    campaign = api.campaign()
    unwanted = api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"]
    assert api.call("POST", f"/jobs/{unwanted}/cancel", 200)["status"] == "cancelled"
    job_id = api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"]
    assert campaign.post("breakdown", campaign.machines[0], at=hour(0))["job_id"] == job_id
    assert api.get(f"/jobs/{job_id}")["status"] == "queued"

    either_installation.start("worker")
    api.wait_for(job_id)
    assert server.answers("/readyz")
    assert assert_sound(campaign)["version"] == 1
    assert campaign.stops(campaign.machines[0]) == []


def test_a_search_survives_a_stop_and_a_kill(either_installation):
    api = Api(either_installation.serve("--no-worker").url, either_installation.key())
    campaign = api.campaign(api.add_farm(fields=250))
    job_id = api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"]

    def status():
        return api.get(f"/jobs/{job_id}")["status"]

    stopped = either_installation.start("worker")
    wait_until(lambda: status() == "running", "the search")
    assert (stopped.stop(), status()) == (0, "queued")
    killed = either_installation.start("worker")
    wait_until(lambda: status() == "running", "the search")
    killed.popen.kill()
    either_installation.start("worker")
    api.wait_for(job_id)
    assert assert_sound(campaign)["version"] == 1
