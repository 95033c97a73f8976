"""Start-up, memory, and the time from a breakdown to the published plan.

    python -m benchmarks.service.replanning [FILE_OF_FIELDS]

The peer is an empty FastAPI application under uvicorn: the floor for any service of this kind.
"""

import resource
import sys
import threading
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import psutil

from benchmarks.service.farms import HOURS, bare_server, planned_campaign, show
from tests.support.client import Api, hour, signed_in
from tests.support.processes import Installation, wait_until

BREAKDOWNS = 5


def _megabytes(server: Any) -> float:
    return psutil.Process(server.popen.pid).memory_info().rss / 1e6


def _peer() -> None:
    start = time.perf_counter()
    with bare_server() as server:
        show("Empty FastAPI, ready after", [time.perf_counter() - start], "s")
        show("Empty FastAPI, memory", [_megabytes(server)], "MB")


def _started(installation: Any, label: str) -> Any:
    start = time.perf_counter()
    server = installation.serve()
    wait_until(lambda: server.answers("/readyz"), "the worker")
    show(label, [time.perf_counter() - start], "s")
    return server


def _poll(office: httpx.Client, path: str, until: threading.Event, took_ms: list[float]) -> None:
    while not until.wait(0.1):
        start = time.perf_counter()
        office.get(path).raise_for_status()
        took_ms.append(1000 * (time.perf_counter() - start))


def _breakdowns(campaign: Any, office: httpx.Client) -> None:
    done, took_s = threading.Event(), []
    page_ms: list[float] = []
    board = threading.Thread(
        target=_poll, args=(office, f"{campaign.path}/board.json", done, page_ms)
    )
    board.start()
    for number, machine in enumerate(campaign.machines[: 2 * BREAKDOWNS : 2], 1):
        start = time.perf_counter()
        job_id = campaign.post("breakdown", machine, at=hour(number))["job_id"]
        campaign.api.wait_for(job_id, pause_s=0.05)
        took_s.append(time.perf_counter() - start)
    done.set()
    board.join()
    show(f"Breakdown to published plan, {len(campaign.fields)} fields", took_s, "s")
    show("The board's data meanwhile", page_ms, "ms")


def _season(campaign: Any, office: httpx.Client) -> None:
    """A stress test, then breakdowns with a window of four days on every second field."""
    start, api = time.perf_counter(), campaign.api
    asked = api.call("POST", f"{campaign.path}/stress-tests", 202, {"times": [hour(3)]})
    api.wait_for(asked["job_id"])
    cases = len(api.get(f"{campaign.path}/stress-tests/{asked['job_id']}")["failures"])
    show(f"Stress test, {cases} cases", [time.perf_counter() - start], "s")
    dated = campaign.fields[::2]
    for day in range(4):
        dates = {"ready_on": f"2027-07-{14 + day}", "due_on": f"2027-07-{17 + day}"}
        campaign.set_rules(dated[day::4], **dates)
    print("With dates on half of the fields:")
    _breakdowns(campaign, office)


def main() -> None:
    fields = Path(sys.argv[1]) if sys.argv[1:] else 340
    with TemporaryDirectory() as folder:
        _peer()
        with Installation(folder, NUMBA_CACHE_DIR=f"{folder}/kernels") as installation:
            _started(installation, "Headland, ready after compiling").stop()
            server = _started(installation, "Headland, ready with compiled kernels")
            campaign = planned_campaign(Api(server.url, installation.key()), fields, 12)
            office = signed_in(installation.link(server))
            _breakdowns(campaign, office)
            _season(campaign.api.campaign({"hours": HOURS}).planned(), office)
            show("Memory at the end", [_megabytes(server)], "MB")
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    show(
        "Peak memory, compiling included",
        [peak / (1e6 if sys.platform == "darwin" else 976.6)],
        "MB",
    )


if __name__ == "__main__":
    main()
