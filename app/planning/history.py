"""A campaign's history is loaded here. It only grows, so each process reads each row once."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Integer, bindparam, func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import read_labels
from app.core.cache import cached
from app.core.changes import LAST_FARM_CHANGE, LAST_RESTORE, LoggedChange, last_change
from app.planning import snapshots
from app.planning.models import Event, Plan, StoredSnapshot
from app.timeline.events import EVENT_TYPES
from app.timeline.events import Event as TypedEvent
from app.timeline.facts import Snapshot
from app.timeline.history import Edit, Labels, PlanFacts
from app.timeline.replay import Checkpoints

_CAMPAIGN = bindparam("campaign_id", type_=Integer)
_VERSION = select(
    LAST_RESTORE,
    *(
        select(func.coalesce(func.max(column), 0))
        .filter(column.class_.campaign_id == _CAMPAIGN)
        .scalar_subquery()
        for column in (StoredSnapshot.id, Plan.version, Event.id)
    ),
    LAST_FARM_CHANGE,
    last_change(LoggedChange.campaign_id == _CAMPAIGN),
)
_INPUTS = {name: [f.name for f in fields(kind)] for name, kind in EVENT_TYPES.items()}


class HistoryVersion(NamedTuple):
    """This says how far a history reaches. Each value is the last id or version of its kind."""

    restore: int
    snapshot: int
    plan: int
    event: int
    labels: tuple[int, ...]
    tracks: int


@dataclass(frozen=True)
class StoredHistory:
    restore: int
    snapshots: list[Snapshot] = field(default_factory=list)  # the first has the id 1
    edits: list[Edit | None] = field(default_factory=list)  # for each snapshot
    plans: list[PlanFacts] = field(default_factory=list)
    events: list[TypedEvent] = field(default_factory=list)
    event_rows: list[int] = field(default_factory=list)  # for each event, the id of its row
    checkpoints: Checkpoints = field(default_factory=Checkpoints)


def history_version(session: Session, campaign: Campaign) -> HistoryVersion:
    row: Any = session.execute(_VERSION, {"campaign_id": campaign.id}).one()
    restore, snapshot, plan, event, farm_change, own_change = row
    # A correction in a campaign that has ended makes no snapshot.
    labels = farm_change, snapshot, own_change if campaign.ended_at else 0
    return HistoryVersion(restore, snapshot, plan, event, labels, campaign.tracks_version)


def load_labels(session: Session, campaign: Campaign, version: HistoryVersion) -> Labels:
    return cached(
        session, ("labels", campaign.id), version.labels, lambda _: read_labels(session, campaign)
    )


def load_history(
    session: Session, campaign: Campaign, version: HistoryVersion | None = None
) -> StoredHistory:
    version = version or history_version(session, campaign)

    def extend(known: StoredHistory | None) -> StoredHistory:
        if known is None or known.restore != version.restore:
            known = StoredHistory(version.restore)
        history = _cut_to(known, version)
        _add_snapshots(session, campaign, history, version.snapshot)
        _add_plans(session, campaign, history, version.plan)
        _add_events(session, campaign, history, version.event)
        return history

    return cached(session, ("history", campaign.id), version[:4], extend)


def load_snapshot(session: Session, campaign: Campaign, snapshot_id: int) -> Snapshot:
    return load_history(session, campaign).snapshots[snapshot_id - 1]


def _cut_to(known: StoredHistory, version: HistoryVersion) -> StoredHistory:
    """Return a copy that ends at this version. An older transaction sees less than is cached."""
    event_count = bisect_right(known.event_rows, version.event)
    return StoredHistory(
        known.restore,
        known.snapshots[: version.snapshot],
        known.edits[: version.snapshot],
        known.plans[: version.plan],
        known.events[:event_count],
        known.event_rows[:event_count],
        known.checkpoints,
    )


def _add_snapshots(session: Session, campaign: Campaign, history: StoredHistory, last: int) -> None:
    if len(history.snapshots) == last:
        return
    new = StoredSnapshot.id.between(len(history.snapshots) + 1, last)
    query = select(StoredSnapshot).filter_by(campaign_id=campaign.id).where(new)
    for row in session.scalars(query.order_by(StoredSnapshot.id)).all():
        previous = history.snapshots[-1] if history.snapshots else snapshots.EMPTY
        history.snapshots.append(snapshot := snapshots.from_row(session, row, previous))
        follows = frozenset(row.follows)
        edit = Edit(row.at.timestamp(), snapshot, row.after_version, follows) if row.at else None
        history.edits.append(edit)


def _add_plans(session: Session, campaign: Campaign, history: StoredHistory, last: int) -> None:
    if len(history.plans) == last:
        return
    query = select(Plan.at, Plan.snapshot_id, Plan.routes, Plan.leaves, Plan.follows)
    new = (Plan.campaign_id == campaign.id, Plan.version.between(len(history.plans) + 1, last))
    history.plans.extend(
        PlanFacts(
            at=plan.at.timestamp(),
            snapshot=history.snapshots[plan.snapshot_id - 1],
            routes={int(machine_id): route for machine_id, route in plan.routes.items()},
            leaves={int(machine_id): task_id for machine_id, task_id in plan.leaves.items()},
            follows=frozenset(plan.follows),
        )
        for plan in session.execute(query.where(*new).order_by(Plan.version))
    )


def _add_events(session: Session, campaign: Campaign, history: StoredHistory, last: int) -> None:
    known = history.event_rows[-1] if history.event_rows else 0
    if known == last:
        return
    new = (Event.campaign_id == campaign.id, Event.id.between(known + 1, last))
    for row in session.execute(select(Event.__table__).where(*new).order_by(Event.id)).mappings():
        history.events.append(typed_event(row))  # type: ignore[arg-type]
        history.event_rows.append(row["id"])


def typed_event(row: Mapping[str, Any]) -> TypedEvent:
    """Make an event of a stored row, which has a column for each input of any type of event."""
    values: dict[str, Any] = {name: row.get(name) for name in _INPUTS[row["type"]]}
    values |= {name: at.timestamp() for name, at in values.items() if isinstance(at, datetime)}
    values["id"] = row["public_id"]
    return EVENT_TYPES[row["type"]](**values)
