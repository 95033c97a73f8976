"""From the stored plans and events to the timeline."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from sqlalchemy import Row, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.service import calendar_of
from app.planning.models import Event, Plan
from app.planning.snapshots import load_snapshot
from app.timeline.calendar import moment
from app.timeline.facts import EventFacts, EventType, History, PlanFacts, Routes, Snapshot
from app.timeline.replay import replay
from app.timeline.timeline import Timeline

_SETTING_OUT_H = 5 / 60
_EVENT_COLUMNS = (
    *(Event.at, Event.public_id, Event.type, Event.machine_id, Event.field_id, Event.done_share),
    *(Event.expected_back, Event.note, Event.target_id, Event.part, Event.field_ids),
    *(Event.starts_at, Event.until, Event.parts),
)


@dataclass(frozen=True, eq=False)
class Situation:
    """A campaign's history at one moment. It holds no database rows."""

    history: History
    now: datetime
    _timeline: list[Timeline] = field(default_factory=list, init=False, repr=False)

    @property
    def timeline(self) -> Timeline:
        # Before Python 3.12, cached_property lets one thread compute at a time, for all instances.
        if not self._timeline:
            self._timeline.append(replay(self.history, self.now.timestamp()))
        return self._timeline[0]

    def with_event(self, event: Event) -> "Situation":
        facts = _event_facts(*(getattr(event, column.key) for column in _EVENT_COLUMNS))
        events = [*self.history.events, facts]
        return Situation(replace(self.history, events=events), max(self.now, event.at))

    def with_plan(
        self, snapshot: Snapshot, routes: Routes | None = None, leaves: dict[int, int] | None = None
    ) -> "Situation":
        """As if a plan were published now. Without routes, it only brings in the snapshot."""
        at = self.now.timestamp()
        follows = frozenset(event.id for event in self.history.events if event.at == at)
        plans = [*self.history.plans, PlanFacts(at, snapshot, routes or {}, leaves or {}, follows)]
        return Situation(replace(self.history, plans=plans), self.now)


def load_situation(session: Session, campaign: Campaign) -> Situation:
    # Plain rows, since making objects of thousands of events takes longer than replaying them.
    query = select(Plan.at, Plan.roster_id, Plan.routes, Plan.leaves, Plan.follows)
    plans = session.execute(query.filter_by(campaign_id=campaign.id).order_by(Plan.version)).all()
    snapshots = {one: load_snapshot(session, one) for one in {plan.roster_id for plan in plans}}
    events = session.execute(select(*_EVENT_COLUMNS).filter_by(campaign_id=campaign.id)).all()
    history = History(
        plans=[_plan_facts(plan, snapshots[plan.roster_id]) for plan in plans],
        events=[_event_facts(*event) for event in events],
        calendar=calendar_of(campaign),
        tracking=campaign.tracking,
        ended_at=campaign.ended_at.timestamp() if campaign.ended_at else None,
        assumed_from=campaign.copied_at.timestamp() if campaign.copied_at else None,
    )
    # Another host's clock may run a little ahead of this one's.
    stamps = [plan.at for plan in plans[-1:]] + [event[0] for event in events]
    return Situation(history, max([campaign.now, *stamps]))


def load_for_choosing(session: Session, campaign: Campaign) -> Situation:
    """The recommended option is published before anybody has looked at the others.

    So for some minutes, and until a report comes, another finds the machines where that one did.
    """
    present = load_situation(session, campaign)
    past = present.history
    if campaign.clock != "live" or past.tracking != "assumed" or not past.plans:
        return present
    published = past.plans[-1].at
    is_fresh = 0 < past.calendar.hours_between(published, present.now.timestamp()) < _SETTING_OUT_H
    if is_fresh and all(event.at <= published for event in past.events):
        return Situation(past, moment(published))
    return present


def load_for_search(session: Session, campaign: Campaign) -> Situation:
    """A second try at the first plan is like a choice. Once there are events, only now counts."""
    has_events = session.scalar(select(Event.id).filter_by(campaign_id=campaign.id).limit(1))
    return (load_situation if has_events else load_for_choosing)(session, campaign)


def _plan_facts(plan: Row[*tuple[Any, ...]], snapshot: Snapshot) -> PlanFacts:
    return PlanFacts(
        at=plan.at.timestamp(),
        snapshot=snapshot,
        routes={int(machine): route for machine, route in plan.routes.items()},
        leaves={int(machine): field for machine, field in plan.leaves.items()},
        follows=frozenset(plan.follows),
    )


def _event_facts(at: datetime, public_id: str, kind: EventType, *details: Any) -> EventFacts:
    """From the values of `_EVENT_COLUMNS`."""
    machine_id, field_id, share, back, note, target, part, ids, start, end, parts = details
    return EventFacts(
        *(public_id, kind, at.timestamp(), machine_id, field_id, share, back and back.timestamp()),
        *(note, target, part, ids, start and start.timestamp(), end and end.timestamp(), parts),
    )
