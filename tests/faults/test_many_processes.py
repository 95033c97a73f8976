import sys

import httpx
import yaml
from prometheus_client.parser import text_string_to_metric_families

from tests.support.client import Api, hour, signed_in
from tests.support.processes import HEADLAND, ROOT, Installation, free_port, wait_until
from tests.support.streams import listening


def metrics(api):
    text = api.http.get(f"{api.url}/metrics").text
    samples = [one for family in text_string_to_metric_families(text) for one in family.samples]
    return {(one.name, *one.labels.values()): one.value for one in samples}


def test_the_services_of_compose_start_together_migrate_once_and_share_changes(tmp_path, postgres):
    services = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"]
    with Installation(tmp_path, postgres.new_database()) as farm:
        webs = []
        for port in (free_port(), free_port()):
            here = {"0.0.0.0": "127.0.0.1", "8000": port}
            webs.append(farm.start(*(here.get(w, w) for w in services["web"]["command"][1:])))
            webs[-1].url = f"http://127.0.0.1:{port}"
        # A fork has all modules imported and skips Python's exit, so one worker starts afresh.
        workers = [
            farm.start(*services["worker"]["command"][1:], launcher=launcher)
            for launcher in (None, [sys.executable, HEADLAND])
        ]
        wait_until(lambda: all(web.answers("/healthz") for web in webs), "the servers")
        one, other = (Api(web.url, farm.key()) for web in webs)
        wait_until(lambda: metrics(other)["headland_workers",] == 2, "the workers")
        said = [line["event"] for process in webs + workers for line in process.log_lines]
        assert said.count("The database was migrated") == 1

        campaign, office = one.campaign().planned(), signed_in(webs[1].first_link)
        before = office.get(f"{campaign.path}/board.json").json()
        with listening(office, f"{campaign.path}/status.json") as told:
            assert next(told)["version"] == before["version"]
            campaign.report("breakdown", campaign.machines[0], at=hour(1))
            assert next(told)["version"] != before["version"]
        assert "Plan 2" in office.get(f"{campaign.path}/board.json").json()["panels"]["status"]

        assert [worker.stop() for worker in workers] == [0, 0]
        campaign.post("breakdown", campaign.machines[1], at=hour(2))
        seen = metrics(other)
        assert (seen["headland_workers",], seen["headland_jobs", "queued"]) == (0, 1)
        assert seen["headland_queue_age_seconds",] > 0
        assert seen["headland_report_to_plan_seconds_count",] == 1
        assert seen["headland_report_to_plan_seconds_bucket", "300"] == 1
        assert httpx.get(f"{other.url}/metrics", trust_env=False).status_code == 401


def test_commands_that_start_together_on_a_new_sqlite_file_all_succeed(installation):
    commands = [installation.start("key", "create", f"key {number}") for number in range(4)]
    assert [command.popen.wait() for command in commands] == [0] * 4
    assert len({command.output for command in commands}) == 4
