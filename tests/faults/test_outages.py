"""The database goes away, or its disk fills up."""

import resource
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from sqlalchemy import text

from tests.faults.ordeals import assert_all_answered, attempt, deliver
from tests.support.client import Api, hour
from tests.support.postgres import Postgres
from tests.support.processes import ON_THE_CLOCK, Installation, wait_until


@pytest.fixture
def own_postgres(postgres):
    server = Postgres(postgres.programs)
    server.start()
    yield server
    server.remove()


def test_everything_resumes_after_postgres_restarts_under_load(tmp_path, own_postgres):
    with Installation(tmp_path, own_postgres.new_database(), **ON_THE_CLOCK) as farm:
        server = farm.serve()
        api = Api(server.url, farm.key())
        campaign = api.campaign(api.add_farm(fields=200, machines=8)).planned()
        refusals, accepted = [], []

        def drive(machine):
            for number, kind in enumerate(["breakdown", "repaired"] * 5):
                event = {"id": f"{machine}-{number}", "type": kind, "machine_id": machine}
                accepted.append(deliver(campaign, event | {"at": hour(1 + number / 9)}, refusals))

        job_id = campaign.post("breakdown", campaign.machines[0], at=hour(1), id="first")["job_id"]
        wait_until(lambda: api.get(f"/jobs/{job_id}")["status"] != "queued", "the search")
        with ThreadPoolExecutor() as pool:
            drivers = [pool.submit(drive, machine) for machine in campaign.machines[4:]]
            wait_until(lambda: len(accepted) > 3, "some reports")
            own_postgres.stop()
            wait_until(lambda: len(refusals) > 40, "the outage to be felt")
            assert httpx.get(f"{server.url}/healthz", trust_env=False).status_code == 503
            own_postgres.start()
            for driver in drivers:
                driver.result()
        assert {(one.status_code, one.headers["retry-after"]) for one in refusals} == {(503, "2")}
        sent = ["first", *(receipt["id"] for receipt in accepted)]
        assert len(sent) == 41
        assert_all_answered(campaign, sent, campaign.machines[:1])


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="only Linux can limit a process later")
def test_a_full_disk_is_named_and_damages_nothing(installation):
    installation.env |= ON_THE_CLOCK
    server = installation.serve()
    api = Api(server.url, installation.key())
    campaign = api.campaign(api.add_farm(fields=200, machines=4)).planned()
    job_id = campaign.post("breakdown", campaign.machines[0], at=hour(1), id="before")["job_id"]
    wait_until(lambda: api.get(f"/jobs/{job_id}")["status"] != "queued", "the search")

    limits = resource.prlimit(server.popen.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.popen.pid, resource.RLIMIT_FSIZE, (0, limits[1]))
    event = {"id": "during", "type": "breakdown", "machine_id": campaign.machines[1], "at": hour(2)}
    for _ in range(40):
        refused = attempt(campaign, event)
        assert refused.status_code == 507
        assert "disk is full" in refused.json()["detail"]
        assert [stored["id"] for stored in campaign.events] == ["before"]

    resource.prlimit(server.popen.pid, resource.RLIMIT_FSIZE, limits)
    assert attempt(campaign, event).status_code == 202
    assert_all_answered(campaign, ["before", "during"], campaign.machines[:2])
    with installation.session() as session:
        assert session.scalar(text("PRAGMA integrity_check")) == "ok"
