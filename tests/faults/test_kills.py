"""`kill -9` at seeded moments inside each kind of write."""

import random

import httpx
import pytest

from tests.faults.ordeals import SEED, assert_all_answered, attempt, await_death, deliver, doomed
from tests.support.client import Api, fields_csv, hour
from tests.support.processes import free_port


@pytest.fixture
def chance(either_installation):
    return random.Random(SEED + either_installation.env["HEADLAND_DATABASE_URL"][:8])


def test_a_report_outlives_a_kill_while_it_is_stored_searched_or_published(
    either_installation, chance
):
    farm, port = either_installation, free_port()
    moments = [
        doomed("INSERT INTO events", chance.randint(0, 9)),
        doomed("^SEARCH", chance.randint(0, 3)),
        doomed("INSERT INTO plans", chance.randint(0, 8)),
    ]
    server = farm.serve(port=port)
    api = Api(server.url, farm.key())
    campaign = api.campaign(api.add_farm(fields=30, machines=5)).planned()
    for number, moment in enumerate(moments):
        assert server.stop() == 0
        event = {"id": str(number), "type": "breakdown", "at": hour(1 + number)}
        event["machine_id"] = campaign.machines[number]
        victim = farm.serve(port=port, launcher=moment)
        answer = attempt(campaign, event)
        await_death(farm, victim)
        server = farm.serve(port=port)
        if answer is None:
            deliver(campaign, event)
        sent = [str(one) for one in range(number + 1)]
        plan = assert_all_answered(campaign, sent, campaign.machines[: number + 1])
        assert plan["version"] == number + 2


def test_a_killed_migration_and_a_killed_import_leave_all_or_nothing(either_installation, chance):
    farm = either_installation
    for pattern in ("CREATE TABLE campaigns", "CREATE TABLE tasks"):
        victim = farm.start("serve", "--port", 0, launcher=doomed(pattern, chance.randint(0, 12)))
        assert victim.popen.wait() == -9, victim.output
    victim = farm.serve("--no-worker", launcher=doomed("INSERT INTO fields", chance.randint(0, 1)))
    key, file = farm.key(), {"file": ("fields.csv", fields_csv(1500))}
    with pytest.raises(httpx.TransportError):
        Api(victim.url, key).http.post("/imports/fields", files=file)

    api = Api(farm.serve().url, key)
    assert len(api.every("/fields")) in (0, 1500)
    api.call("POST", "/imports/fields", 200, files=file)
    assert len(api.every("/fields")) == 1500
    assert api.campaign().planned().plan["version"] == 1
