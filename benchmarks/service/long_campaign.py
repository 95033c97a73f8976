"""This measures what a campaign's past costs: in reads, in edits, and on the disk.

    python -m benchmarks.service.long_campaign [FIELDS]

The peer is the same campaign with its first plan alone. Edits go through REST, each with its plan.
The events are written straight into the database, since posting them would take minutes.
"""

import json
import random
import sys
import time
from collections.abc import Callable, Iterator
from itertools import cycle
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import LoggedChange
from app.planning.models import Event, StoredSnapshot
from app.planning.situation import load_situation
from app.timeline.calendar import HOUR, moment
from app.timeline.timeline import Timeline
from benchmarks.service.farms import HOURS, planned_campaign, show
from tests.support.client import Api, hour
from tests.support.processes import Installation

MACHINES, EDITS, EVENTS, REPEATS = 40, 100, 10_000, 15
REHEARSED, CAMPAIGNS = 200, 50


def _reports(timeline: Timeline) -> Iterator[dict[str, Any]]:
    """Every driver reports every field, from start to finish, a few minutes off the plan."""
    rng, calendar, each = random.Random(1), timeline.calendar, 12
    for machine_id, schedule in timeline.schedules.items():
        for stop in schedule.stops:
            hours = calendar.hours_between(stop.start, stop.end)
            for step in range(each):
                kind = "started" if step == 0 else "finished" if step == each - 1 else "progress"
                yield {
                    "type": kind,
                    "at": moment(calendar.after(stop.start, hours * (step + rng.random()) / each)),
                    "machine_id": machine_id,
                    "field_id": stop.task.field_id,
                    "done_share": step / each if kind == "progress" else None,
                }


def _write_events(session: Session) -> float:
    """Return the hours from the campaign's start to its last report."""
    campaign = session.scalars(select(Campaign)).one()
    reports = sorted(_reports(load_situation(session, campaign).timeline), key=lambda r: r["at"])
    mine = {"campaign_id": campaign.id, "body_hash": ""}
    rows: list[Any] = [
        mine | {"public_id": str(n)} | report for n, report in enumerate(reports[:EVENTS])
    ]
    session.execute(insert(Event), rows)
    return float(rows[-1]["at"].timestamp() - campaign.starts_at.timestamp()) / HOUR


def _stored_bytes(installation: Any) -> int:
    with installation.session() as session:
        rows = [
            *session.scalars(select(StoredSnapshot.delta)),
            *session.scalars(select(LoggedChange.data)),
        ]
    return len(json.dumps(rows))


def _processor_s(server: Any, action: Callable[[], object]) -> float:
    process = psutil.Process(server.popen.pid)
    before = sum(process.cpu_times()[:2])
    action()
    return float(sum(process.cpu_times()[:2]) - before)


def _reads(server: Any, campaign: Any, hours: float) -> list[float]:
    """A report comes before each read, so that no read repeats the one before."""
    campaign.set_clock(hours + 1 / 1000)
    took_s, working = [], [s for s in campaign.plan["stops"] if s["status"] == "working"]
    for number, stop in zip(range(2, REPEATS + 2), cycle(working)):
        at, field_id = hour(hours + number / 1000), stop["field_id"]
        campaign.report("progress", stop["machine_id"], at=at, field_id=field_id, done_share=0.9)
        took_s.append(_processor_s(server, lambda: campaign.api.http.get(f"{campaign.path}/plan")))
    return took_s


def _timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def long_past(fields: int) -> None:
    with (
        TemporaryDirectory() as folder,
        Installation(folder, HEADLAND_SEARCH_GENERATIONS="1") as farm,
    ):
        server, key = farm.serve("--no-worker"), farm.key()
        farm.start("worker")
        api, rng = Api(server.url, key), random.Random(1)
        campaign = planned_campaign(api, fields, MACHINES)
        fresh = _reads(server, campaign, 1)
        show("Peer: a read with no past, processor time", fresh, "s")
        before = _stored_bytes(farm)
        planned = [s["field_id"] for s in campaign.plan["stops"] if s["status"] == "planned"]
        for field_id in rng.sample(planned, EDITS):
            api.call("PATCH", f"/fields/{field_id}", 200, {"area_ha": rng.uniform(2, 12)})
            campaign.settle()
        show("An edit, besides its plan", [(_stored_bytes(farm) - before) / EDITS / 1000], "KB")
        with farm.session() as session:
            hours = _write_events(session)
        late = _reads(server, campaign, hours)
        show(f"A read after {EDITS} edits and {EVENTS:,} events", late, "s")
        show("  against the peer", [median(late) / median(fresh)], "times")
        restarted = farm.serve("--no-worker")
        first_s = _processor_s(
            restarted, lambda: Api(restarted.url, key).get(f"{campaign.path}/plan")
        )
        show("  the first after a restart", [first_s], "s")


def wide_requests() -> None:
    with (
        TemporaryDirectory() as folder,
        Installation(folder, HEADLAND_SEARCH_GENERATIONS="1") as farm,
    ):
        api, worker = Api(farm.serve("--no-worker").url, farm.key()), farm.start("worker")
        campaign = planned_campaign(api, 340, 12)
        for _ in range(CAMPAIGNS - 1):
            api.campaign({"hours": HOURS}).planned()
        worker.stop()
        events = [
            {"type": "progress", "machine_id": campaign.machines[n % 12], "done_share": 0.5}
            | {"at": hour(1 + n / 100)}
            for n in range(REHEARSED)
        ]
        path, edit = f"{campaign.path}/rehearsals", f"/fields/{campaign.fields[0]}"
        rehearsals = [_timed(lambda: api.create(path, {"events": events})) for _ in range(3)]
        show(f"A rehearsal with {REHEARSED} events, 340 fields", rehearsals, "s")
        rng = random.Random(1)
        edits = [
            _timed(lambda: api.call("PATCH", edit, 200, {"area_ha": rng.uniform(2, 12)}))
            for _ in range(5)
        ]
        show(f"An edit of a field that is in {CAMPAIGNS} campaigns", edits, "s")


if __name__ == "__main__":
    long_past(int(sys.argv[1]) if sys.argv[1:] else 1000)
    wide_requests()
