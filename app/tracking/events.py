"""Events are taken in here. An event and its job are stored in one transaction."""

import hashlib
import json
import math
from datetime import datetime
from typing import Any
from uuid import uuid4

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.db.base import Json
from app.core.errors import Conflict, InvalidInput
from app.planning.history import typed_event
from app.planning.models import Event
from app.timeline.calendar import Instant
from app.timeline.timeline import MachineSchedule, Timeline
from app.tracking.event_checks import require_times_in_order, situation_for, time_of
from app.tracking.follow_up import Recorded, follow_up_event
from app.tracking.schemas import NewEvent


def find_event(session: Session, campaign: Campaign, public_id: str | None) -> Event | None:
    return session.scalar(
        select(Event).where(Event.campaign_id == campaign.id, Event.public_id == public_id)
    )


def record(
    session: Session, campaign: Campaign, new: NewEvent, **remarks: Any
) -> tuple[Event, bool]:
    """Check an event, store it and act on it. Return it, and whether it is new.

    The caller holds the campaign's lock. The remarks go into the change log.
    """
    body_hash = _hash_of(new)
    if new.id and (earlier := find_event(session, campaign, new.id)):
        if earlier.body_hash != body_hash:
            raise Conflict(f"id: another event was already posted as {new.id}.", "id")
        return earlier, False
    before, target = situation_for(session, campaign, new), _target(session, campaign, new)
    values = new.model_dump(exclude={"id", "at"})
    values |= {"settled": True, "field_is_inferred": new.field_id is None}
    values |= {"public_id": new.id or str(uuid4()), "at": time_of(campaign, new, before)}
    event = Event(**values, campaign_id=campaign.id, body_hash=body_hash)
    require_times_in_order(event)
    after = before.with_events(typed_event(values), arrived=True)
    timeline = after.timeline_so_far()
    _settle(event, timeline)
    session.add(event)
    campaign.manual_now = max(campaign.manual_now, event.at)
    data = event_data(event, timeline)
    if target:
        data["target"] = event_data(target, timeline)
    change = log_change(session, campaign.id, "event.recorded", **data, **remarks)
    job = follow_up_event(
        session, campaign, Recorded(event, target, change, before, after, timeline)
    )
    event.job_id = job.id if job else None
    return event, True


def _hash_of(new: NewEvent) -> str:
    """The hash is stored, so it must stay the same when a later release adds inputs."""
    body = json.dumps(new.model_dump(mode="json", exclude_defaults=True), sort_keys=True)
    return hashlib.sha256(body.encode()).hexdigest()


def event_data(event: Event, timeline: Timeline) -> Json:
    """Return what the change log keeps of an event: its ids, and the names that they have now."""
    schedule = timeline.schedules.get(event.machine_id or 0)
    data: dict[str, Any] = {
        "event_id": event.public_id,
        "type": event.type,
        "machine_id": event.machine_id,
        "machine": schedule and schedule.machine.name,
        "field_id": event.field_id,
        "is_forecast": bool(event.starts_at and event.starts_at > event.at),
    }
    if data["is_forecast"]:
        data["span"] = span_of(event.starts_at, event.until, timeline)
    if event.type == "breakdown" and schedule and _was_broken(schedule, event.at.timestamp()):
        data |= {"is_update": True, "back": span_of(event.at, event.expected_back, timeline)[1]}
    if event.field_ids:
        names = [task.name for key in event.field_ids for task in timeline.tasks_of(key)[:1]]
        return data | {"count": len(names), "field": names[0] if len(names) == 1 else None}
    interpreted = timeline.interpreted.get(event.public_id)
    parts = timeline.tasks_of(event.field_id or 0)
    task = timeline.tasks.get((interpreted and interpreted.task_id) or 0)
    return data | {"field": task.label if task else parts[0].name if parts else None}


def _was_broken(schedule: MachineSchedule, at: Instant) -> bool:
    return any(down.start < at < (down.end or math.inf) for down in schedule.breakdowns)


def span_of(start: datetime | None, end: datetime | None, timeline: Timeline) -> list[str | None]:
    zone = timeline.calendar.zone
    return [time.astimezone(zone).isoformat() if time else None for time in (start, end)]


def _target(session: Session, campaign: Campaign, new: NewEvent) -> Event | None:
    if new.type != "void":
        return None
    target = find_event(session, campaign, new.target_id)
    if target is None:
        raise InvalidInput(f"target_id: the campaign has no event {new.target_id}.", "target_id")
    if target.type == "void":
        message = "target_id: a void cannot be undone. Post the original event again instead."
        raise InvalidInput(message, "target_id")
    return target


def _settle(event: Event, timeline: Timeline) -> None:
    """A report keeps the field that it is taken to mean now, whatever comes or goes later."""
    interpreted = timeline.interpreted.get(event.public_id)
    if interpreted and interpreted.field_id:
        event.field_id, event.part = interpreted.field_id, event.part or interpreted.part
    elif interpreted and event.type in ("progress", "finished"):
        message = "field_id is required, since the machine has no field at that time."
        raise InvalidInput(message, "field_id")
    elif event.field_id is None:
        event.field_is_inferred = False
