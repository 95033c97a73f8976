"""A situation is a campaign's history at one moment. Every timeline comes from one."""

from dataclasses import dataclass, field, replace
from datetime import datetime

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.service import calendar_of
from app.campaigns.snapshot import read_snapshot
from app.planning.history import history_version, load_history, load_labels
from app.planning.linked.neighbours import Neighbours
from app.planning.stays import load_tracks
from app.timeline.calendar import moment
from app.timeline.events import Event
from app.timeline.facts import Snapshot
from app.timeline.history import Edit, History, PlanFacts, Routes
from app.timeline.replay import Checkpoints, replay
from app.timeline.surroundings import Absence, Surroundings
from app.timeline.timeline import Timeline

_SETTING_OUT_H = 5 / 60


@dataclass(frozen=True, eq=False)
class Situation:
    """A situation holds no database rows, so it can be used after its session has closed."""

    history: History
    now: datetime
    checkpoints: Checkpoints | None = None
    # Machines that later campaigns have taken over. A plan that calls one back keeps its entry.
    recalls: tuple[Absence, ...] = ()
    _timeline: list[Timeline] = field(default_factory=list, init=False, repr=False)

    @property
    def timeline(self) -> Timeline:
        # Before Python 3.12, cached_property lets one thread compute at a time, for all instances.
        if not self._timeline:
            self._timeline.append(replay(self.history, self.now.timestamp(), self.checkpoints))
        return self._timeline[0]

    def timeline_so_far(self) -> Timeline:
        """Return a timeline with the machines' lists and no planned stops, which is far quicker."""
        return replay(self.history, self.now.timestamp(), self.checkpoints, runs_on=False)

    @property
    def snapshot(self) -> Snapshot:
        return self.history.steps[-1].snapshot

    @property
    def events_of_now(self) -> frozenset[str]:
        """Return the events of this very instant. A plan or an edit made now comes after them."""
        at = self.now.timestamp()
        return frozenset(event.id for event in self.history.events if event.at == at)

    def with_events(self, *events: Event, arrived: bool = False) -> "Situation":
        """Events that have `arrived` move the clock on. Others may lie in the future."""
        history = replace(self.history, events=[*self.history.events, *events])
        now = max([self.now, *(moment(event.at) for event in events if arrived)])
        return replace(self, history=history, now=now)

    def with_plan(self, routes: Routes, leaves: dict[int, int] | None = None) -> "Situation":
        """Return the campaign as it would be if this plan were published now."""
        at = self.now.timestamp()
        plan = PlanFacts(at, self.snapshot, routes, leaves or {}, self.events_of_now)
        return replace(self, history=replace(self.history, plans=[*self.history.plans, plan]))

    def with_edit(self, snapshot: Snapshot) -> "Situation":
        edit = Edit(self.now.timestamp(), snapshot, len(self.history.plans), self.events_of_now)
        return replace(self, history=replace(self.history, edits=[*self.history.edits, edit]))

    def within(self, surroundings: Surroundings) -> "Situation":
        return replace(self, history=replace(self.history, surroundings=surroundings))

    def turned_back_to(self, now: datetime) -> "Situation":
        """Return the campaign at an earlier time. Edits made since then hold from that time on."""
        at = now.timestamp()
        edits = [edit if edit.at <= at else replace(edit, at=at) for edit in self.history.edits]
        return replace(self, history=replace(self.history, edits=edits), now=now)


def load_situation(session: Session, campaign: Campaign) -> Situation:
    return load_neighbours(session).situation(campaign)


def load_neighbours(session: Session) -> Neighbours:
    return Neighbours(session, _load_alone)


def load_for_planning(session: Session, campaign: Campaign) -> Situation:
    """Load it with the machines that a new plan could call back from later campaigns."""
    return load_neighbours(session).situation_with_recalls(campaign)


def _load_alone(session: Session, campaign: Campaign) -> Situation:
    version = history_version(session, campaign)
    stored = load_history(session, campaign, version)
    history = History(
        plans=stored.plans,
        events=stored.events,
        calendar=calendar_of(campaign),
        tracking=campaign.tracking,
        ended_at=campaign.ended_at.timestamp() if campaign.ended_at else None,
        assumed_from=campaign.copied_at.timestamp() if campaign.copied_at else None,
        edits=[edit for edit in stored.edits if edit],
        tracks=load_tracks(session, campaign, version.restore),
    )
    # Another host's clock may run a little ahead of this one's.
    latest = max([0, *(happening.at for happening in (*stored.plans[-1:], *stored.events))])
    now = max(campaign.now, moment(latest))
    if not stored.plans:
        start = Situation(history, min(now, campaign.ended_at or now))
        return replace(start.with_edit(read_snapshot(session, campaign)), now=now)
    history = replace(history, labels=load_labels(session, campaign, version))
    return Situation(history, now, stored.checkpoints).turned_back_to(now)


def load_for_choosing(session: Session, campaign: Campaign) -> Situation:
    """Load it as of the last plan, if that is minutes old and nothing has been reported since.

    The recommended option is published before anybody has looked at the others. One that is chosen
    just after it should find the machines in the same places.
    """
    present = load_for_planning(session, campaign)
    past = present.history
    if campaign.clock != "live" or past.tracking != "assumed" or not past.plans:
        return present
    published = past.plans[-1].at
    is_fresh = 0 < past.calendar.hours_between(published, present.now.timestamp()) < _SETTING_OUT_H
    events = *past.events, *past.surroundings.events
    if is_fresh and not present.recalls and all(event.at <= published for event in events):
        return present.turned_back_to(moment(published))
    return present


def load_for_search(session: Session, campaign: Campaign) -> Situation:
    """Load it for a search. Until the first event, a new search counts as another choice."""
    has_events = history_version(session, campaign).event
    return (load_for_planning if has_events else load_for_choosing)(session, campaign)
