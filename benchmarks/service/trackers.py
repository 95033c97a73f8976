"""200 trackers send a fix every 5 s beside re-plans, and the board opens on two million fixes.

python -m benchmarks.service.trackers [SECONDS]
"""

import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import psutil
from sqlalchemy import func, insert, select, text

from app.tracking.detection.runs import PERIOD_S, period_of
from app.tracking.positions.models import Position, TrackPeriod
from benchmarks.service.farms import planned_campaign, show
from tests.support.client import Api, signed_in
from tests.support.processes import PLAIN, Installation
from tests.support.streams import listening

FIELDS, TRACKERS, FIX_S, STORED = 400, 200, 5, 2_000_000
_SENDERS = 40  # threads, each for several trackers


def _send(
    client: httpx.Client, trackers: list[tuple[str, Any]], first: float, seconds: float
) -> list[float]:
    """Return how many seconds after its time each fix was answered."""
    late_s = []
    for number in range(int(seconds / FIX_S) * len(trackers)):
        (url, field), lap = trackers[number % len(trackers)], number // len(trackers)
        at = first + FIX_S * number / len(trackers)
        time.sleep(max(0, at - time.time()))
        place = {"lat": field["lat"] + abs(lap % 20 - 10) * 7e-5, "lon": field["lon"] + lap * 1e-5}
        client.post(url, data=place | {"timestamp": at}).raise_for_status()
        late_s.append(time.time() - at)
    return late_s


def _until_on_the_board(client: httpx.Client, office: Any, campaign: Any, url: str) -> float:
    with listening(office, f"{campaign.path}/status.json?board=true") as answers:
        next(answers)
        began, lat = time.time(), round(50 + time.time() % 1000 / 1000, 5)
        client.post(url, data={"lat": lat, "lon": 10, "timestamp": began})
        next(a for a in answers if lat in [fix[1] for fix in a.get("fixes", {}).values()])
        return time.time() - began


def _processor_s(server: Any) -> float:
    return float(sum(psutil.Process(server.popen.pid).cpu_times()[:2]))


def _under_load(farm: Any, server: Any, office: Any, campaign: Any, seconds: float) -> None:
    api = campaign.api
    links = (api.call("POST", f"/machines/{key}/link", 200) for key in campaign.machines)
    probe, *urls = (link["tracker_url"] for link in links)
    trackers, shown_s, plans = list(zip(urls, api.every("/fields"), strict=False)), [], 0
    with httpx.Client(timeout=60, **PLAIN) as client, ThreadPoolExecutor(_SENDERS) as pool:
        first, job_id, used_s = time.time(), None, _processor_s(server)
        senders = [
            pool.submit(_send, client, trackers[n::_SENDERS], first + n / _SENDERS, seconds)
            for n in range(_SENDERS)
        ]
        while not all(sender.done() for sender in senders):
            if not job_id or api.get(f"/jobs/{job_id}")["finished_at"]:
                kind, plans = ("breakdown", "repaired")[plans % 2], plans + 1
                job_id = campaign.post(kind, campaign.machines[1])["job_id"]
            shown_s.append(_until_on_the_board(client, office, campaign, probe))
            time.sleep(1.1)
        late_s = [late for sender in senders for late in sender.result()]
        cores = (_processor_s(server) - used_s) / (time.time() - first)
    if job_id:
        api.wait_for(job_id)
    with farm.session() as session:
        stored = session.scalar(select(func.count()).where(Position.at >= int(first) - 1))
    print(f"{len(late_s) + len(shown_s)} fixes sent beside {plans} re-plans, {stored} stored")
    print(f"The server and its searches used {cores:.2f} cores")
    show("A fix is answered", late_s, "s")
    show("A fix reaches an open board", shown_s, "s")


def _board_ms(office: Any, campaign: Any) -> list[float]:
    """Each change of a setting makes the server build the board anew."""
    took_ms = []
    for minutes in range(20, 27):
        campaign.api.call("PATCH", campaign.path, 200, {"name": f"Wheat {minutes} {time.time()}"})
        began = time.perf_counter()
        for page in ("", "/board.json", "/status.json?board=true"):
            office.get(campaign.path + page).raise_for_status()
        took_ms.append(1000 * (time.perf_counter() - began))
    return took_ms


def _fill(farm: Any, campaign: Any, start: datetime) -> None:
    """The rows are made in the database, with drawn lines of the length that work in fields has."""
    each, first = STORED // len(campaign.machines), int(start.timestamp())
    numbers = "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < :each)"
    rows = "SELECT campaign_id, machine_id, :first + :step * i, 11, 52, false"
    rows += " FROM campaign_machines, n"
    statement = (
        f"{numbers} INSERT INTO positions (campaign_id, machine_id, at, lon, lat, is_vague) {rows}"
    )
    periods = [
        {"campaign_id": campaign.id, "machine_id": key, "period": period, "aged_from": start}
        | {"line": line, "outline": line[::10]}
        for period in range(period_of(first), period_of(first + FIX_S * each))
        for line in [
            [[period * PERIOD_S + 45 * n, 11 + n / 1e4, 52 + n % 2 / 500] for n in range(40)]
        ]
        for key in campaign.machines
    ]
    with farm.session() as session:
        session.execute(text(statement), {"each": each, "first": first, "step": FIX_S})
        session.execute(insert(TrackPeriod), periods)


def main() -> None:
    start = datetime.now(UTC) - timedelta(hours=15)
    live = {"clock": "live", "starts_at": start.isoformat(), "hours": None, "tracking": "reported"}
    with TemporaryDirectory() as folder, Installation(folder) as farm:
        server = farm.serve()
        api, office = Api(server.url, farm.key()), signed_in(server.first_link)
        campaign = planned_campaign(api, FIELDS, TRACKERS, learn_rates=True, rebalance=True, **live)
        empty_ms = _board_ms(office, campaign)
        _fill(farm, campaign, start)
        full_ms = _board_ms(office, campaign)
        _under_load(farm, server, office, campaign, float(sys.argv[1]) if sys.argv[1:] else 30)
    show("The board's answers with no fixes", empty_ms, "ms")
    show("The board's answers with two million", full_ms, "ms")
    print(f"Ratio: {statistics.median(full_ms) / statistics.median(empty_ms):.2f}")


if __name__ == "__main__":
    main()
