"""200 phones and 10 boards on a live campaign of 1,000 fields that is re-planned without pause.

    python -m benchmarks.service.load [SECONDS]

The peer is an empty FastAPI application that the same phones and boards poll.
"""

import itertools
import re
import statistics
import sys
import time
from datetime import UTC, datetime, timedelta
from tempfile import TemporaryDirectory
from typing import Any

import psutil

from benchmarks.service.crowd import Crowd
from benchmarks.service.farms import bare_server, planned_campaign, postgres_server
from tests.support.client import Api, signed_in
from tests.support.processes import Installation

FIELDS, PHONES, BOARDS, WARM_UP_S = 1000, 200, 10, 15


def _gather(url: str, links: list[str], campaign: str, cookie: str) -> Crowd:
    crowd = Crowd(url)
    for link in links:
        crowd.add(crowd.phone, link)
    for _ in range(BOARDS):
        crowd.add(crowd.board, campaign, cookie)
    return crowd


def _report(label: str, crowd: Crowd, seconds: float) -> None:
    print(f"{label}; errors: {dict(crowd.errors) or 'none'}")
    everything = list(itertools.chain(*crowd.took_ms.values()))
    for kind, took_ms in [("all", everything), *sorted(crowd.took_ms.items())]:
        p99 = sorted(took_ms)[int(0.99 * len(took_ms))]
        rate, median = len(took_ms) / seconds, statistics.median(took_ms)
        print(
            f"  {kind}: {rate:.1f} a second, median {median:.1f} ms, p99 {p99:.0f} ms", flush=True
        )


def _keep_replanning(campaign: Any, seconds: float, processes: list[psutil.Process]) -> list[int]:
    """Returns the megabytes in use after each re-plan."""
    until, megabytes = time.monotonic() + seconds, []
    for machine, kind in itertools.product(campaign.machines, ("breakdown", "repaired")):
        job_id = campaign.post(kind, machine)["job_id"]
        while campaign.api.get(f"/jobs/{job_id}")["status"] in ("queued", "running"):
            time.sleep(0.25)
        campaign.api.wait_for(job_id)
        megabytes.append(round(sum(one.memory_info().rss for one in processes) / 1e6))
        if time.monotonic() > until and kind == "repaired":
            break
    return megabytes


def _measure(label: str, database_url: str, seconds: float) -> None:
    with TemporaryDirectory() as folder, Installation(folder, database_url) as farm:
        server = farm.serve(*["--no-worker"] * bool(database_url))
        running = [server, farm.start("worker")] if database_url else [server]
        processes = [psutil.Process(one.popen.pid) for one in running]
        live = {"clock": "live", "starts_at": (datetime.now(UTC) - timedelta(hours=1)).isoformat()}
        api, office = Api(server.url, farm.key()), signed_in(server.first_link)
        campaign = planned_campaign(api, FIELDS, PHONES, hours=None, **live)
        links = re.findall(r'href="\S+(/d/\S+)"', office.post("/drivers").text)
        cookie = "=".join(next(iter(office.cookies.items())))
        crowd = _gather(server.url, links, campaign.path, cookie)
        _keep_replanning(campaign, WARM_UP_S, processes)
        crowd.took_ms.clear()
        start, cpu_s = time.monotonic(), sum(processes[0].cpu_times()[:2])
        megabytes = _keep_replanning(campaign, seconds, processes)
        took_s, cpu_s = time.monotonic() - start, sum(processes[0].cpu_times()[:2]) - cpu_s
        crowd.leave()
        _report(label, crowd, took_s)
        print(f"  {len(megabytes)} re-plans in {took_s:.0f} s; MB after each: {megabytes}")
        print(f"  cores used by the serving process: {cpu_s / took_s:.2f}")


def main() -> None:
    seconds = float(sys.argv[1]) if sys.argv[1:] else 45
    with bare_server() as peer:
        crowd = _gather(peer.url, ["/d/peer"] * PHONES, "/campaigns/1", "")
        time.sleep(10)
        crowd.leave()
        _report("Peer: empty FastAPI, nothing else running", crowd, 10)
    _measure("SQLite, with the worker in the server", "", seconds)
    with postgres_server() as postgres:
        _measure("Postgres, with a worker beside the server", postgres.new_database(), seconds)


if __name__ == "__main__":
    main()
