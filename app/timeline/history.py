"""A history is all that a timeline is made from: plans, edits and events."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from app.timeline.calendar import Calendar, Instant
from app.timeline.events import EVENT_TYPES, Event, Finished, Repaired, Resumed, Void
from app.timeline.facts import Snapshot
from app.timeline.stays import Sighting, Tracks, begins, sightings
from app.timeline.surroundings import Departure, Surroundings, Transfer

Tracking = Literal["assumed", "reported"]
Routes = Mapping[int, Sequence[int]]  # machine id -> task ids, in order
_RANKS = {kind: rank for rank, kind in enumerate(EVENT_TYPES.values())}


@dataclass(frozen=True)
class PlanFacts:
    """These lists hold from `at` on. A machine with no entry in `routes` got none."""

    at: Instant
    snapshot: Snapshot
    routes: Routes
    # Machine id -> the task that it is to leave unfinished. All others finish the one they are in.
    leaves: Mapping[int, int] = field(default_factory=dict)
    # These events of the same instant came before the plan. On a manual clock there are many.
    follows: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Edit:
    """Tasks or machines changed at `at`. The lists stay as they are until the next plan."""

    at: Instant
    snapshot: Snapshot
    after_version: int  # of the plan that was in force
    follows: frozenset[str] = frozenset()


Step = PlanFacts | Edit
Happening = Step | Event | Sighting | Transfer


class TaskLabel(NamedTuple):
    name: str | None  # None once the field has been deleted
    customer: str | None
    crop: str | None


class Labels(NamedTuple):
    """Names are read live, so these replace the snapshots' own. Each mapping is by id."""

    tasks: Mapping[int, TaskLabel] = {}
    machines: Mapping[int, str] = {}
    depots: Mapping[int, str] = {}


@dataclass(frozen=True)
class History:
    """Plans and edits are in the order in which they were made, and events in any order."""

    plans: Sequence[PlanFacts]
    events: Sequence[Event]
    calendar: Calendar
    tracking: Tracking = "assumed"
    ended_at: Instant | None = None
    # A rehearsal of a campaign with reported tracking assumes work from the time of the copy on.
    assumed_from: Instant | None = None
    edits: Sequence[Edit] = ()
    labels: Labels = field(default_factory=Labels)
    surroundings: Surroundings = field(default_factory=Surroundings)
    tracks: Tracks = field(default_factory=Tracks)

    def assumes_work_at(self, instant: Instant) -> bool:
        since = self.assumed_from
        return self.tracking == "assumed" or (since is not None and since <= instant)

    @property
    def steps(self) -> list[Step]:
        """Return the plans and edits together. A back-dated plan takes earlier edits with it."""
        made: list[tuple[float, Step]] = list(enumerate(self.plans, 1))
        made += [(edit.after_version + 0.5, edit) for edit in self.edits]
        steps, latest = [], math.inf
        for _, step in sorted(made, key=lambda entry: entry[0])[::-1]:
            steps.append(step if step.at <= latest else replace(step, at=latest))
            latest = steps[-1].at
        return steps[::-1]

    def in_order(self, now: Instant) -> list[Happening]:
        """Return what has happened by now. An event that was voided never happened."""
        steps = self.steps
        voided = {event.target_id for event in self.events if isinstance(event, Void)}
        comes_before = {
            event_id: index
            for index, step in reversed(list(enumerate(steps)))
            for event_id in step.follows
        }
        keyed: list[tuple[Instant, int, int, str, Happening]] = [
            (step.at, index, len(_RANKS) + 1, "", step) for index, step in enumerate(steps)
        ]
        last = len(steps)
        keyed += [
            (event.at, comes_before.get(event.id, last), _rank(event), event.id, event)
            for event in self.events
            if event.id not in voided and type(event) is not Void
        ]
        # At one instant, a machine arrives or fails elsewhere before all else, and leaves last.
        keyed += [
            (e.at, last if type(e) in (Repaired, Resumed) else -1, _RANKS[type(e)], e.id, e)
            for e in self.surroundings.events
        ]
        keyed += [
            (move.at, last + 1 if type(move) is Departure else -2, move.machine_id, "", move)
            for move in self.surroundings.transfers()
        ]
        # Tracked work ends before all else of its instant, and begins after it.
        events = [event for event in self.events if event.id not in voided]
        keyed += [
            (sighting.at, last + 2 if begins(sighting) else -3, rank, "", sighting)
            for rank, sighting in enumerate(sightings(self.tracks, events, now))
        ]
        return [entry[-1] for entry in sorted(keyed) if entry[0] <= now]

    def up_to(self, version: int, event_ids: Collection[str]) -> "History":
        """Return the history as it was just after that plan, with only these events."""
        return replace(
            self,
            plans=self.plans[:version],
            edits=[edit for edit in self.edits if edit.after_version < version],
            events=[event for event in self.events if event.id in event_ids],
        )


def _rank(event: Event) -> int:
    """A confirmation rests on all else that is known at its instant."""
    return len(_RANKS) if isinstance(event, Finished) and event.earlier else _RANKS[type(event)]
