"""200 phones and 10 boards on a live campaign of 1,000 fields that is re-planned without pause.

    python -m benchmarks.service.load [--seconds 45] [--against HEADLAND]

The peer is the `headland` command of another release, in a virtual environment of its own.
"""

import argparse
import itertools
import re
import statistics
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from sqlalchemy import select

from app.core.changes import LoggedChange
from app.core.db.database import Database, database_url
from benchmarks.service.crowd import Crowd
from benchmarks.service.farms import planned_campaign, postgres_server
from tests.support.client import Api, signed_in
from tests.support.processes import HEADLAND, Installation, free_port, wait_until

FIELDS, PHONES, BOARDS = 1000, 200, 10
IDLE_S = 15  # A live clock moves the pages on once in this time.


def _show(label: str, values_ms: list[float]) -> None:
    p99, median = sorted(values_ms)[int(0.99 * len(values_ms))], statistics.median(values_ms)
    print(f"  {label}: {len(values_ms)}, median {median:.0f} ms, p99 {p99:.0f} ms", flush=True)


def _show_delays(farm: Any, crowd: Crowd, since: float) -> None:
    """A delay runs from the storing of a change until a page has the data that shows it."""
    with closing(Database(database_url(farm.settings))) as database:
        log = database.query(select(LoggedChange.id, LoggedChange.type, LoggedChange.at), {})
    stored = {key: at.timestamp() for key, _, at in log if at.timestamp() > since}
    news = [key for key, kind, _ in log if kind in ("plan.published", "event.recorded")]
    boards = [
        next(((key, at) for version, at in drawn if version >= key), (0, 0.0))
        for drawn in crowd.boards
        for key in news
    ]
    for label, seen in (
        ("notices to phones", crowd.notices),
        ("plans and reports to boards", boards),
    ):
        _show(label, [1000 * (at - stored[key]) for key, at in seen if key in stored])


def _keep_replanning(campaign: Any, seconds: float) -> int:
    until, count = time.monotonic() + seconds, 0
    for machine, kind in itertools.product(campaign.machines, ("breakdown", "repaired")):
        campaign.api.wait_for(campaign.post(kind, machine)["job_id"], pause_s=0.25)
        count += 1
        if time.monotonic() > until:
            break
    return count


def _processor_s(process: psutil.Process) -> float:
    return sum(process.cpu_times()[:2])


def _measure(label: str, command: Path, url: str, seconds: float) -> None:
    with TemporaryDirectory() as folder, Installation(folder, url, command) as farm:
        is_ours, port = command == HEADLAND, free_port()
        farm.env["PYTHONPATH"] = str(Path.cwd()) if is_ours else ""
        # The first plan is searched only briefly, since it is the re-plans that count.
        farm.env["HEADLAND_SEARCH_GENERATIONS"] = "2"
        server = farm.serve(port=port)
        api = Api(server.url, farm.run("key", "create", "load").stdout.strip())
        api.campaign_settings = {}  # Each release runs with its own defaults.
        live = {"clock": "live", "starts_at": (datetime.now(UTC) - timedelta(hours=1)).isoformat()}
        campaign = planned_campaign(api, FIELDS, PHONES, hours=None, **live)
        office = signed_in(server.first_link)
        links = re.findall(r'href="\S+(/d/\S+)"', office.post("/drivers").text)
        server.stop()
        del farm.env["HEADLAND_SEARCH_GENERATIONS"]
        running = [farm.start("worker")] if url else []
        server = farm.serve(*["--no-worker"] * bool(url), port=port)
        wait_until(lambda: server.answers("/readyz"), "the worker")
        processes = [psutil.Process(one.popen.pid) for one in (server, *running)]

        crowd, cookie = Crowd(server.url), "=".join(next(iter(office.cookies.items())))
        for link in dict.fromkeys(links):
            crowd.add(crowd.phone, link)
        for _ in range(BOARDS):
            crowd.add(crowd.board, campaign.path, cookie)
        time.sleep(3)
        crowd.took_ms.clear()
        start, used_s = time.time(), _processor_s(processes[0])
        plans = _keep_replanning(campaign, seconds)
        took_s, used_s = time.time() - start, _processor_s(processes[0]) - used_s
        took_ms = {kind: list(values) for kind, values in sorted(crowd.took_ms.items())}
        megabytes = sum(process.memory_info().rss for process in processes) / 1e6
        print(
            f"{label}: {plans} re-plans in {took_s:.0f} s; errors: {dict(crowd.errors) or 'none'}"
        )
        for kind, values in {
            "all requests": [*itertools.chain(*took_ms.values())],
            **took_ms,
        }.items():
            _show(kind, values)
        print(f"  {megabytes:.0f} MB; the serving process used {used_s / took_s:.2f} cores")
        if is_ours:
            crowd.leaving.set()  # The streams stay open, but nobody acknowledges any more.
            time.sleep(2)
            _show_delays(farm, crowd, start)
            office.post("/sign-out")  # This ends the boards' streams.
            time.sleep(2)
            used_s = _processor_s(processes[0])
            time.sleep(IDLE_S)
            used_s = _processor_s(processes[0]) - used_s
            print(f"  idle, with the phones: {used_s / IDLE_S:.3f} cores")
        crowd.leaving.set()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=45)
    parser.add_argument("--against", type=Path, metavar="HEADLAND")
    parser.add_argument("--only", choices=("sqlite", "postgres"))
    options = parser.parse_args()
    for name, command in (("This checkout", HEADLAND), ("The peer", options.against)):
        if command and options.only != "postgres":
            _measure(f"{name} on SQLite, worker in the server", command, "", options.seconds)
        if command and options.only != "sqlite":
            with postgres_server() as postgres:
                url = postgres.new_database()
                _measure(f"{name} on Postgres, worker apart", command, url, options.seconds)


if __name__ == "__main__":
    main()
