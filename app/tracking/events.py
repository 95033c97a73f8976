"""Events are taken in here. An event and its job are stored in one transaction."""

import hashlib
import json
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any
from uuid import uuid4

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import require_members
from app.core.changes import log_change
from app.core.db.base import Json
from app.core.errors import Conflict, InvalidInput
from app.planning.history import typed_event
from app.planning.list_changes import log_list_changes
from app.planning.models import Event
from app.planning.problems.availability import available, can_be_worked
from app.planning.rebalancing import drift_causes
from app.planning.reconcile import reconcile
from app.planning.requests import replan
from app.planning.reviews import fallen_due
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import moment
from app.timeline.timeline import Timeline
from app.tracking.pins import release_pins, restore_pins
from app.tracking.schemas import NewEvent

TOLERATED_CLOCK_LEAD = timedelta(minutes=5)
LONGEST_STOPPAGE = timedelta(days=366)


def find_event(session: Session, campaign: Campaign, public_id: str | None) -> Event | None:
    return session.scalar(
        select(Event).where(Event.campaign_id == campaign.id, Event.public_id == public_id)
    )


def record(
    session: Session, campaign: Campaign, new: NewEvent, **remarks: Any
) -> tuple[Event, bool]:
    """Return the stored event, and whether it is new. The caller holds the campaign's lock.

    The remarks go into the change log.
    """
    body_hash = _hash_of(new)
    if new.id and (earlier := find_event(session, campaign, new.id)):
        if earlier.body_hash != body_hash:
            raise Conflict(f"id: another event was already posted as {new.id}.", "id")
        return earlier, False
    before, target = _situation_for(session, campaign, new), _target(session, campaign, new)
    values = new.model_dump(exclude={"id", "at"})
    values |= {"settled": True, "field_is_inferred": new.field_id is None}
    values |= {"public_id": new.id or str(uuid4()), "at": _time_of(campaign, new, before)}
    event = Event(**values, campaign_id=campaign.id, body_hash=body_hash)
    _require_order(event)
    after = before.with_events(typed_event(values), arrived=True)
    timeline = after.timeline_so_far()
    _settle(event, timeline)
    session.add(event)
    campaign.manual_now = max(campaign.manual_now, event.at)
    data = event_data(event, timeline) | (
        {"target": event_data(target, timeline)} if target else {}
    )
    change = log_change(session, campaign.id, "event.recorded", **data, **remarks)
    if before.history.plans and _changes_lists(event, target, before, timeline):
        unreported = replace(before, now=after.now).timeline
        log_list_changes(session, campaign, unreported, after.timeline, event.machine_id)
    causes = fallen_due(session, campaign, timeline)
    causes += [change] * _upsets_plan(event, target, before, timeline)
    released = release_pins(session, campaign, event, timeline)
    job = replan(session, campaign, causes + released, before)
    job = job or replan(session, campaign, drift_causes(session, campaign, after), after)
    if released or (target and restore_pins(session, campaign, target, timeline)):
        reconcile(session, campaign, is_explained=True)
    event.job_id = job.id if job else None
    return event, True


def _hash_of(new: NewEvent) -> str:
    """It is stored, so it must stay the same when a later release adds inputs."""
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
    if event.field_ids:
        names = [task.name for key in event.field_ids for task in timeline.tasks_of(key)[:1]]
        return data | {"count": len(names), "field": names[0] if len(names) == 1 else None}
    interpreted = timeline.interpreted.get(event.public_id)
    parts = timeline.tasks_of(event.field_id or 0)
    task = timeline.tasks.get((interpreted and interpreted.task_id) or 0)
    return data | {"field": task.label if task else parts[0].name if parts else None}


def span_of(start: datetime | None, end: datetime | None, timeline: Timeline) -> list[str | None]:
    zone = timeline.calendar.zone
    return [time.astimezone(zone).isoformat() if time else None for time in (start, end)]


def _situation_for(session: Session, campaign: Campaign, new: NewEvent) -> Situation:
    """The history may not have heard yet of a machine or field that has just been added."""
    try:
        return _with_members(campaign, load_situation(session, campaign), new)
    except InvalidInput:
        reconcile(session, campaign)
        return _with_members(campaign, load_situation(session, campaign), new)


def _with_members(campaign: Campaign, situation: Situation, new: NewEvent) -> Situation:
    """A late report may speak of a field or machine that has been withdrawn since."""
    present = then = situation.snapshot
    for step in situation.history.steps if new.at else ():
        then = step.snapshot if new.at and step.at <= new.at.timestamp() else then
    machines = present.machines.keys() | then.machines.keys()
    require_members(campaign, machines, "machine_id", [new.machine_id])
    require_members(campaign, present.field_ids | then.field_ids, "field_id", [new.field_id])
    require_members(campaign, present.field_ids | then.field_ids, "field_ids", new.field_ids or ())
    return situation


def _require_order(event: Event) -> None:
    if event.expected_back is not None and event.expected_back <= event.at:
        raise InvalidInput("expected_back must be after the breakdown.", "expected_back")
    if event.starts_at is not None and event.starts_at < event.at - TOLERATED_CLOCK_LEAD:
        message = "starts_at must not be before the report. For a time in the past, set `at`."
        raise InvalidInput(message, "starts_at")
    begins = event.starts_at or event.at
    if event.until is not None and not begins <= event.until <= begins + LONGEST_STOPPAGE:
        raise InvalidInput("until must lie after the start, and within a year of it.", "until")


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


def _time_of(campaign: Campaign, new: NewEvent, situation: Situation) -> datetime:
    now = situation.now
    at = new.at or now
    if campaign.clock == "live":
        if at > now + TOLERATED_CLOCK_LEAD:
            message = "at lies in the future. To try out what may happen, use a rehearsal."
            raise InvalidInput(message, "at")
        at = min(at, now)
    if new.type == "void":
        return at
    if campaign.ended_at is not None and (new.at is None or at > campaign.ended_at):
        raise Conflict(f"Campaign {campaign.name} has ended. It takes only events dated earlier.")
    # On a clock that stands still, only this keeps one machine's reports in their order.
    is_forecast = new.starts_at is not None and new.starts_at > at
    if (
        new.at is None
        and not is_forecast
        and not new.earlier
        and any(
            moment(event.at) == at and getattr(event, "machine_id", None) == new.machine_id
            for event in (*situation.history.events, *situation.history.surroundings.events)
            if event.at >= at.timestamp()
        )
    ):
        at += timedelta(milliseconds=1)
    return at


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


def _upsets_plan(event: Event, target: Event | None, before: Situation, after: Timeline) -> bool:
    interpreted = after.interpreted.get(event.public_id)
    if interpreted and interpreted.upsets_plan:
        return True
    if target is not None:
        was_in_effect = before.timeline.interpreted.get(target.public_id)
        if (was_in_effect and was_in_effect.upsets_plan) or before.timeline.tasks != after.tasks:
            return True
    # Whatever its type, a report must not leave a field waiting while a machine could take it.
    return leaves_work_waiting(before, after)


def leaves_work_waiting(before: Situation, after: Timeline) -> bool:
    fleet = available(after)
    waiting = {
        entry.task.id for entry in after.waiting if can_be_worked(after, entry.task.id, fleet)
    }
    return bool(waiting and waiting - {entry.task.id for entry in before.timeline.waiting})


def _changes_lists(event: Event, target: Event | None, before: Situation, after: Timeline) -> bool:
    """Tell whether it may be news to other drivers. Phones tell of a pause or service as such."""
    kind = (target or event).type
    if kind in ("wet", "paused", "resumed", "service"):
        return kind == "wet"
    earlier = replace(before, now=moment(after.now)).timeline_so_far().schedules
    return any(
        schedule.position.task_ids != earlier[machine_id].position.task_ids
        for machine_id, schedule in after.schedules.items()
        if machine_id != event.machine_id
    )
