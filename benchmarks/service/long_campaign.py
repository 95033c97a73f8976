"""How long a campaign with 10,000 events and 200 plan versions takes to open.

    python -m benchmarks.service.long_campaign

The history is written straight into the database, since posting it would take an hour.
The peer is the same campaign with its first plan alone.
"""

import random
import time
from collections.abc import Callable, Iterator
from tempfile import TemporaryDirectory
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.db.database import Database, database_url
from app.core.settings import Settings
from app.planning.models import Event, Plan
from app.planning.situation import load_situation
from app.timeline.calendar import HOUR, Calendar, moment
from app.timeline.timeline import Timeline
from benchmarks.service.farms import planned_campaign, show
from tests.support.client import Api, signed_in
from tests.support.processes import Installation

FIELDS, MACHINES, REPORTS_A_FIELD, VERSIONS, REPEATS = 1000, 40, 10, 200, 5


def _reports(timeline: Timeline, calendar: Calendar) -> Iterator[dict[str, Any]]:
    """Every driver reports every field, from start to finish, a few minutes off the plan."""
    rng, last = random.Random(1), REPORTS_A_FIELD - 1
    for machine_id, schedule in timeline.schedules.items():
        for stop in schedule.stops:
            hours = calendar.hours_between(stop.start, stop.end)
            for step in range(REPORTS_A_FIELD):
                at = calendar.after(stop.start, hours * (step + rng.random()) / REPORTS_A_FIELD)
                kind = "started" if step == 0 else "finished" if step == last else "progress"
                yield {
                    "type": kind,
                    "at": moment(at),
                    "machine_id": machine_id,
                    "field_id": stop.task.id,
                    "done_share": step / last if kind == "progress" else None,
                }


def _later_plans(
    first: dict[str, Any], timeline: Timeline, until: float
) -> Iterator[dict[str, Any]]:
    begins = timeline.stops[0].start
    for version in range(2, VERSIONS + 1):
        at = begins + (until - begins) * version / VERSIONS
        routes = {
            str(machine_id): [stop.task.id for stop in schedule.stops if stop.end > at]
            for machine_id, schedule in timeline.schedules.items()
        }
        yield first | {"version": version, "at": moment(at), "routes": routes}


def write_history(session: Session) -> float:
    """Returns the hours from the campaign's start to its last report."""
    campaign = session.scalars(select(Campaign)).one()
    situation = load_situation(session, campaign)
    reports = sorted(
        _reports(situation.timeline, situation.history.calendar), key=lambda r: r["at"]
    )
    mine = {"campaign_id": campaign.id, "body_hash": ""}
    session.execute(
        insert(Event), [mine | {"public_id": str(n)} | report for n, report in enumerate(reports)]
    )
    first = dict(session.execute(select(Plan.__table__)).one()._mapping)
    del first["id"]
    last: float = reports[-1]["at"].timestamp()
    session.execute(insert(Plan), list(_later_plans(first, situation.timeline, last - HOUR)))
    return (last - campaign.starts_at.timestamp()) / HOUR


def _open(label: str, campaign: Any, office: Any, hours: float) -> None:
    ways: dict[str, Callable[[], list[Any]]] = {
        "the board and its data": lambda: [
            office.get(campaign.path + p) for p in ("", "/board.json")
        ],
        "the plan by REST": lambda: [campaign.api.http.get(f"{campaign.path}/plan")],
    }
    for way, fetch in ways.items():
        took_s = []
        for _ in range(REPEATS):
            hours += 0.01
            campaign.set_clock(hours)  # so that no answer comes from the server's cache
            start = time.perf_counter()
            for answer in fetch():
                answer.raise_for_status()
            took_s.append(time.perf_counter() - start)
        show(f"{label}, {way}", took_s, "s")


def main() -> None:
    with TemporaryDirectory() as folder, Installation(folder) as installation:
        server = installation.serve()
        campaign = planned_campaign(Api(server.url, installation.key()), FIELDS, MACHINES)
        office = signed_in(server.first_link)
        _open("Peer: no events, one plan", campaign, office, 1)
        settings = Settings(data_dir=installation.folder / "data", database_url="")
        with Database(database_url(settings)).writing() as session:
            hours = write_history(session)
        _open(f"{FIELDS * REPORTS_A_FIELD:,} events, {VERSIONS} plans", campaign, office, hours)


if __name__ == "__main__":
    main()
