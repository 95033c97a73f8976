"""Taking in reports from the field. An event and its job are stored in one transaction."""

import hashlib
import json
from datetime import datetime, timedelta
from uuid import uuid4

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import present_snapshot, require_members
from app.core.errors import Conflict, InvalidInput
from app.planning.models import Event
from app.planning.problems.availability import available, can_be_worked
from app.planning.requests import replan
from app.planning.returns import fallen_due
from app.planning.rules import release_pins
from app.planning.situation import Situation, load_situation
from app.timeline.facts import Snapshot
from app.timeline.timeline import Timeline
from app.tracking.schemas import NewEvent

TOLERATED_CLOCK_LEAD = timedelta(minutes=5)
LONGEST_STOPPAGE = timedelta(days=366)
_VERBS = {
    "breakdown": "broke down",
    "repaired": "was repaired",
    "started": "started",
    "progress": "reported progress in",
    "finished": "finished",
    "service": "was booked for a service",
    "resumed": "is back from its service",
}


def find_event(session: Session, campaign: Campaign, public_id: str | None) -> Event | None:
    return session.scalar(
        select(Event).where(Event.campaign_id == campaign.id, Event.public_id == public_id)
    )


def record(session: Session, campaign: Campaign, new: NewEvent) -> tuple[Event, bool]:
    """The stored event, and whether it is new. The caller holds the lock on the campaign."""
    body_hash = _hash_of(new)
    if earlier := find_event(session, campaign, new.id):
        if earlier.body_hash != body_hash:
            raise Conflict(f"id: another event was already posted as {new.id}.", "id")
        return earlier, False
    snapshot = present_snapshot(session, campaign)
    before = load_situation(session, campaign)
    # A late report may speak of a field or machine that has been withdrawn since.
    reported_at = (new.at or before.now).timestamp()
    then = [plan.snapshot for plan in before.history.plans if plan.at <= reported_at][-1:]
    _require_members(campaign, [snapshot, *then] if new.at else [snapshot], new)
    target = _target(session, campaign, new)
    event = Event(
        **new.model_dump(exclude={"id", "at"}),
        campaign_id=campaign.id,
        public_id=new.id or str(uuid4()),
        body_hash=body_hash,
        at=_time_of(session, campaign, new, before.now),
    )
    _require_order(event)
    session.add(event)
    campaign.manual_now = max(campaign.manual_now, event.at)
    campaign.revision += 1
    after = before.with_event(event).with_plan(snapshot).timeline
    _require_field(event, after)
    causes = fallen_due(campaign, after)
    if _upsets_plan(event, target, before.with_plan(snapshot), after):
        causes.append(tell(target, after) + " (undone)" if target else tell(event, after))
    if event.type == "breakdown":
        causes += release_pins(session, campaign, after.schedules[event.machine_id or 0], after)
    job = replan(session, campaign, causes, before)
    event.job_id = job.id if job else None
    return event, True


def _hash_of(new: NewEvent) -> str:
    """It is stored, so it must stay the same when a later release adds inputs."""
    body = json.dumps(new.model_dump(mode="json", exclude_defaults=True), sort_keys=True)
    return hashlib.sha256(body.encode()).hexdigest()


def tell(event: Event, timeline: Timeline) -> str:
    """An event other than `void`, in a few words."""
    if event.type == "wet":
        names = [
            timeline.fields[one].name for one in event.field_ids or () if one in timeline.fields
        ]
        return f"{names[0]} is too wet" if len(names) == 1 else f"{len(names)} fields are too wet"
    if event.machine_id is None:
        return "Work was paused" if event.type == "paused" else "Work went on"
    schedule = timeline.schedules.get(event.machine_id)
    words = [schedule.machine.name if schedule else "A removed machine", _VERBS[event.type]]
    if event.type in ("started", "progress", "finished"):
        reading = timeline.interpreted.get(event.public_id)
        field = timeline.fields.get((reading and reading.field_id) or event.field_id or 0)
        words.append(field.label if field else "a field")
    return " ".join(words)


def _require_members(campaign: Campaign, snapshots: list[Snapshot], new: NewEvent) -> None:
    fields = [field for snapshot in snapshots for field in snapshot.fields]
    machines = [machine for snapshot in snapshots for machine in snapshot.machines]
    require_members(campaign, machines, "machine_id", [new.machine_id])
    require_members(campaign, fields, "field_id", [new.field_id])
    require_members(campaign, fields, "field_ids", new.field_ids or ())


def _require_order(event: Event) -> None:
    if event.expected_back is not None and event.expected_back <= event.at:
        raise InvalidInput("expected_back must be after the breakdown.", "expected_back")
    if event.starts_at is not None and event.starts_at < event.at - TOLERATED_CLOCK_LEAD:
        message = "starts_at must not be before the report. For a service in the past, set `at`."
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


def _time_of(session: Session, campaign: Campaign, new: NewEvent, now: datetime) -> datetime:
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
    if new.at is None:
        # On a clock that stands still, only this keeps one machine's reports in their order.
        mine = (Event.campaign_id == campaign.id, Event.machine_id == new.machine_id)
        if session.scalar(select(func.max(Event.at)).where(*mine)) == at:
            at += timedelta(milliseconds=1)
    return at


def _require_field(event: Event, after: Timeline) -> None:
    reading = after.interpreted.get(event.public_id)
    if event.type in ("progress", "finished") and reading and reading.field_id is None:
        message = "field_id is required, since the machine has no field at that time."
        raise InvalidInput(message, "field_id")


def _upsets_plan(event: Event, target: Event | None, before: Situation, after: Timeline) -> bool:
    reading = after.interpreted.get(event.public_id)
    if reading and reading.upsets_plan:
        return True
    if target is not None:
        was_in_effect = before.timeline.interpreted.get(target.public_id)
        if was_in_effect and was_in_effect.upsets_plan:
            return True
    # Whatever its type, a report must not leave a field waiting while a machine could take it.
    schedules = available(after)
    waiting = {
        one.field.id for one in after.waiting if can_be_worked(after, one.field.id, schedules)
    }
    return bool(waiting and waiting - {one.field.id for one in before.timeline.waiting})
