"""Two workers beside one on a queue of re-plans, and the time until a dead one is taken over.

    python -m benchmarks.service.workers

The peer is `headland solve`, once alone and twice at once: what the computer's second core adds.
"""

import json
import time
from datetime import datetime
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.optimizer.cases import Farm
from benchmarks.service.farms import postgres_server, show
from tests.support.client import Api, hour
from tests.support.processes import Installation, wait_until

CAMPAIGNS, FIELDS, MACHINES, REPEATS = 8, 300, 12, 3
EFFORT = {"HEADLAND_WORKER_THREADS": "1", "HEADLAND_SEARCH_GENERATIONS": "300"}


def _start_worker(farm: Any) -> Any:
    worker = farm.start("worker")
    wait_until(lambda: "The worker is ready" in worker.output, "a worker")
    return worker


def _break_down_in_copies(api: Any, campaign: Any, count: int) -> list[int]:
    """Copies, so that every run has the same problems. Returns the ids of their jobs."""
    event = {"type": "breakdown", "machine_id": campaign.machines[0], "at": hour(3)}
    copies = [api.create(f"{campaign.path}/rehearsals", {})["id"] for _ in range(count)]
    return [api.call("POST", f"/campaigns/{one}/events", 202, event)["job_id"] for one in copies]


def _seconds_for_the_queue(api: Any, campaign: Any) -> float:
    """From the jobs' own times, so that the asking can be rare and take nothing from the cores."""
    jobs = []
    for job_id in _break_down_in_copies(api, campaign, CAMPAIGNS):
        while api.get(f"/jobs/{job_id}")["status"] in ("queued", "running"):
            time.sleep(1)
        jobs.append(api.wait_for(job_id))
    first, last = jobs[0]["created_at"], max(job["finished_at"] for job in jobs)
    return (datetime.fromisoformat(last) - datetime.fromisoformat(first)).total_seconds()


def _peer_speed_up(farm: Any) -> float:
    (farm.folder / "problem.json").write_text(json.dumps(Farm(FIELDS, MACHINES).schedule_problem()))

    def seconds(processes: int) -> float:
        arguments = ("problem.json", "--generations", EFFORT["HEADLAND_SEARCH_GENERATIONS"])
        runs = [farm.start("solve", *arguments) for _ in range(processes)]
        return fmean(json.loads(run.output)["seconds"] for run in runs if not run.popen.wait())

    return 2 * seconds(1) / seconds(2)


def _seconds_to_take_over(farm: Any, api: Any, campaign: Any, victim: Any) -> tuple[float, Any]:
    (job_id,) = _break_down_in_copies(api, campaign, 1)
    wait_until(lambda: api.get(f"/jobs/{job_id}")["progress"] > 0.4, "the search")
    victim.popen.kill()
    start, heir = time.perf_counter(), farm.start("worker")
    wait_until(lambda: api.get(f"/jobs/{job_id}")["progress"] < 0.4, "the search to start again")
    took_s = time.perf_counter() - start
    api.wait_for(job_id)
    return took_s, heir


def main() -> None:
    with (
        postgres_server() as postgres,
        TemporaryDirectory() as folder,
        Installation(folder, postgres.new_database(), **EFFORT) as farm,
    ):
        api, worker = Api(farm.serve("--no-worker").url, farm.key()), _start_worker(farm)
        members = api.add_farm(1, MACHINES) | {"field_ids": api.import_fields(FIELDS)}
        campaign = api.campaign(members).planned()
        alone = [_seconds_for_the_queue(api, campaign) for _ in range(REPEATS)]
        second = _start_worker(farm)
        together = [_seconds_for_the_queue(api, campaign) for _ in range(REPEATS)]
        show(f"{CAMPAIGNS} re-plans, one worker", alone, "s")
        show(f"{CAMPAIGNS} re-plans, two workers", together, "s")
        show("Speed-up", [a / b for a, b in zip(alone, together, strict=True)], "times")
        second.stop()
        show(
            "Peer: two bare searches at once",
            [_peer_speed_up(farm) for _ in range(REPEATS)],
            "times",
        )
        takeovers = []
        for _ in range(REPEATS):
            took_s, worker = _seconds_to_take_over(farm, api, campaign, worker)
            takeovers.append(took_s)
        show("From kill -9 to the search running again", takeovers, "s")


if __name__ == "__main__":
    main()
