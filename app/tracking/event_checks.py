"""A new event is checked here against its campaign's members and clock."""

from datetime import datetime, timedelta

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import require_members
from app.core.errors import Conflict, InvalidInput
from app.planning.models import Event
from app.planning.reconcile import reconcile
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import moment
from app.tracking.schemas import NewEvent

TOLERATED_CLOCK_LEAD = timedelta(minutes=5)
LONGEST_STOPPAGE = timedelta(days=366)


def situation_for(session: Session, campaign: Campaign, new: NewEvent) -> Situation:
    """Load it, and refuse an unknown machine or field. A new one may need reconciling first."""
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


def require_times_in_order(event: Event) -> None:
    if event.expected_back is not None and event.expected_back <= event.at:
        raise InvalidInput("expected_back must be after the breakdown.", "expected_back")
    if event.starts_at is not None and event.starts_at < event.at - TOLERATED_CLOCK_LEAD:
        message = "starts_at must not be before the report. For a time in the past, set `at`."
        raise InvalidInput(message, "starts_at")
    begins = event.starts_at or event.at
    if event.until is not None and not begins <= event.until <= begins + LONGEST_STOPPAGE:
        raise InvalidInput("until must lie after the start, and within a year of it.", "until")


def time_of(campaign: Campaign, new: NewEvent, situation: Situation) -> datetime:
    """Return the time that the event is stored with, or refuse an impossible one."""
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
    is_forecast = new.starts_at is not None and new.starts_at > at
    if new.at or is_forecast or new.earlier:
        return at
    # On a clock that stands still, only this keeps one machine's reports in their order.
    is_taken = any(
        moment(event.at) == at and getattr(event, "machine_id", None) == new.machine_id
        for event in (*situation.history.events, *situation.history.surroundings.events)
        if event.at >= at.timestamp()
    )
    return at + timedelta(milliseconds=1) if is_taken else at
