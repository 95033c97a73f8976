"""The change log is told when a field is done, and when it no longer is.

Being done is derived from the timeline, so it is compared with what was last logged.
"""

from typing import Literal, NamedTuple

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.planning.models import DoneFields
from app.timeline.calendar import Instant, moment
from app.timeline.timeline import Stop, Timeline

DONE, REOPENED = "field.done", "field.reopened"
Basis = Literal["reported", "tracked", "assumed"]


class Done(NamedTuple):
    at: Instant
    basis: Basis


def done_fields(timeline: Timeline) -> dict[int, Done]:
    """Return by id the fields that have no work left in any part."""
    tasks = timeline.tasks
    open_ids = timeline.open_field_ids
    stops: dict[int, list[Stop]] = {
        t.field_id: [] for t in tasks.values() if t.field_id not in open_ids
    }
    for stop in timeline.stops:
        if stop.task.field_id in stops and stop.status == "done":
            stops[stop.task.field_id].append(stop)
    return {
        field_id: Done(max((stop.end for stop in its), default=timeline.now), _basis(its))
        for field_id, its in stops.items()
    }


def _basis(stops: list[Stop]) -> Basis:
    if any(stop.assumed_complete for stop in stops):
        return "assumed"
    return "tracked" if any(stop.tracked_ha for stop in stops) else "reported"


def unlogged(session: Session, campaign: Campaign, timeline: Timeline) -> dict[int, Done | None]:
    """Return by field id what the log does not say yet. None is for a field that is open again."""
    if campaign.copied_at:
        return {}
    row, done = session.get(DoneFields, campaign.id), done_fields(timeline)
    logged = {int(key): basis for key, basis in row.bases.items()} if row else {}
    open_ids = timeline.open_field_ids
    reopened: dict[int, Done | None] = dict.fromkeys(sorted(open_ids & logged.keys()))
    in_order = sorted(done.items(), key=lambda item: item[1].at)
    return reopened | {key: now for key, now in in_order if logged.get(key) != now.basis}


def log_done_fields(session: Session, campaign: Campaign, timeline: Timeline) -> None:
    """The caller holds the campaign's lock."""
    if not (news := unlogged(session, campaign, timeline)):
        return
    row = session.get(DoneFields, campaign.id) or DoneFields(campaign_id=campaign.id, bases={})
    bases = dict(row.bases)
    for field_id, done in news.items():
        if done:
            bases[str(field_id)], at = done.basis, moment(done.at).isoformat()
            log_change(session, campaign.id, DONE, field_id=field_id, basis=done.basis, done_at=at)
        else:
            del bases[str(field_id)]
            log_change(session, campaign.id, REOPENED, field_id=field_id)
    row.bases = bases
    session.add(row)
