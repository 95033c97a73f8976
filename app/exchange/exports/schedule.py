"""The schedule as a table: a row for each stop and for each waiting field."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.errors import NotFound
from app.core.formatting import local
from app.exchange.exports.files import Cell, Row, Table
from app.planning.models import Event, Plan
from app.planning.plans import plan_in_force, plan_version
from app.planning.promises import broken_promises, promised_day
from app.planning.situation import Situation, load_situation
from app.timeline.facts import TaskFacts
from app.timeline.lateness import late_fields
from app.timeline.timeline import MachineSchedule, Timeline

COLUMNS = (
    *("machine", "sequence", "field", "district", "status", "start", "end", "timezone"),
    *("area_ha", "done_ha", "reported_ha", "travel_km", "lat", "lon", "reason"),
    *("machine_id", "field_id", "customer", "part", "parts", "due_on", "late_reason"),
    *("return_km", "tracked_ha", "promised_on", "broken_promise", "waits_for", "ready_at"),
    *("crop", "crop_change_minutes"),
)
_DECIMALS = {
    **dict.fromkeys(("area_ha", "done_ha", "reported_ha", "tracked_ha"), 4),
    **dict.fromkeys(("travel_km", "return_km"), 3),
    **dict.fromkeys(("lat", "lon"), 6),
}


@dataclass(frozen=True)
class Schedule:
    name: str
    table: Table
    machines: dict[int, str]  # names by id


def schedule_of(
    session: Session,
    campaign: Campaign,
    version: int | None = None,
    district: str | None = None,
    machine_id: int | None = None,
) -> Schedule:
    """It is as it stands now or, given a version, as it stood when that plan was published."""
    plan = plan_version(session, campaign, version) if version else plan_in_force(session, campaign)
    timeline = (
        _as_published(session, campaign, plan)
        if version
        else load_situation(session, campaign).timeline
    )
    late: dict[Cell, str] = {
        field_id: found.reason for field_id, found in late_fields(timeline).items()
    }
    broken: dict[Cell, str] = {
        field_id: found.reason for field_id, found in broken_promises(timeline).items()
    }
    rows: list[Row] = [
        {
            **row,
            "late_reason": late.get(row["field_id"]),
            "broken_promise": broken.get(row["field_id"]),
        }
        for row in _rows(timeline, ZoneInfo(campaign.timezone))
    ]
    machines = {id: schedule.machine.name for id, schedule in timeline.schedules.items()}
    parts = [campaign.name]
    if district is not None:
        rows = [row for row in rows if row["district"] == district]
        if not rows:
            raise NotFound(f"Plan {plan.version} has no fields in a district {district!r}.")
        parts.append(district)
    if machine_id is not None:
        if machine_id not in machines:
            raise NotFound(f"Plan {plan.version} has no machine with id {machine_id}.")
        rows = [row for row in rows if row.get("machine_id") == machine_id]
        parts.append(machines[machine_id])
    name = " ".join([*(part[:40] for part in parts), f"plan {plan.version}"])
    return Schedule(name, Table(COLUMNS, rows, _DECIMALS), machines)


def _as_published(session: Session, campaign: Campaign, plan: Plan) -> Timeline:
    """Replay what was known then. The stored times stand if the calendar has changed."""
    known = select(Event.public_id).where(
        Event.campaign_id == campaign.id, Event.received_at <= plan.published_at
    )
    history = load_situation(session, campaign).history.up_to(
        plan.version, set(session.scalars(known))
    )
    timeline = Situation(replace(history, ended_at=None), plan.at).timeline
    promised = {
        (stop["machine_id"], stop["field_id"], stop["part"]): stop for stop in plan.promised
    }
    for machine_id, schedule in timeline.schedules.items():
        for stop in schedule.stops:
            key = machine_id, stop.task.field_id, stop.task.part
            if stop.status == "planned" and (times := promised.get(key)):
                stop.start = datetime.fromisoformat(times["start"]).timestamp()
                stop.end = datetime.fromisoformat(times["end"]).timestamp()
    return timeline


def _rows(timeline: Timeline, zone: ZoneInfo) -> Iterator[Row]:
    for schedule in timeline.schedules.values():
        for stop, row in zip(schedule.stops, _stop_rows(schedule, zone), strict=True):
            yield (
                {**row, **_wait_cells(timeline, stop.task, zone)}
                if timeline.waits_for(stop)
                else row
            )
    for waiting in timeline.waiting:
        cells = _field_cells(waiting.task, waiting.area_ha, zone)
        cells |= _wait_cells(timeline, waiting.task, zone)
        yield cells | {"status": "waiting", "reason": waiting.reason}


def _wait_cells(timeline: Timeline, task: TaskFacts, zone: ZoneInfo) -> dict[str, Cell]:
    if (release := timeline.awaited(task)) is None:
        return {}
    ready_at = None if release.held else local(release.ready_at, zone)
    return {"waits_for": timeline.surroundings.predecessor, "ready_at": ready_at}


def _stop_rows(schedule: MachineSchedule, zone: ZoneInfo) -> Iterator[Row]:
    all_km = sum(leg.km for leg in schedule.driven + schedule.to_drive)
    return_km = max(0.0, all_km - sum(stop.travel_km for stop in schedule.stops))
    for sequence, stop in enumerate(schedule.stops, 1):
        yield _field_cells(stop.task, stop.area_ha, zone) | {
            "machine": schedule.machine.name,
            "machine_id": schedule.machine.id,
            "sequence": sequence,
            "status": stop.status,
            "start": local(stop.start, zone),
            "end": local(stop.end, zone),
            "done_ha": float(stop.done_ha),
            "reported_ha": float(stop.reported_ha),
            "tracked_ha": float(stop.tracked_ha),
            "travel_km": float(stop.travel_km),
            "crop_change_minutes": round(60 * stop.change_h),
            "return_km": return_km if stop is schedule.stops[-1] else None,
        }


def _field_cells(field: TaskFacts, area_ha: float, zone: ZoneInfo) -> dict[str, Cell]:
    return {
        "field": field.name,
        "field_id": field.field_id,
        "part": field.part,
        "parts": field.parts,
        "due_on": local(field.due_at - 1, zone).date() if field.due_at else None,
        "promised_on": promised_day(field, zone),
        "district": field.district,
        "customer": field.customer,
        "crop": field.crop,
        "timezone": zone.key,
        "area_ha": area_ha,
        "lat": field.lat,
        "lon": field.lon,
    }
