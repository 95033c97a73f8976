"""A history is all that a timeline is made from: plans, edits and events."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from app.timeline.calendar import Calendar, Instant
from app.timeline.events import EVENT_TYPES, Event, Repaired, Resumed, Void, is_confirmation
from app.timeline.facts import Snapshot
from app.timeline.sightings import Sighting, begins, sightings
from app.timeline.stays import Tracks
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

    @property
    def standing_events(self) -> list[Event]:
        """Return the events in effect. One that was voided never happened."""
        voided = {event.target_id for event in self.events if type(event) is Void}
        return [e for e in self.events if e.id not in voided and type(e) is not Void]

    def in_order(self, now: Instant) -> list[Happening]:
        """Return all that has happened by now, by time, then by phase, and then by rank."""
        steps, events = self.steps, self.standing_events
        # These are the phases of one instant. Each step has its index for a phase, in between.
        tracked_ends, arrivals, failures_elsewhere = -3, -2, -1
        after_steps, departures, tracked_starts = range(len(steps), len(steps) + 3)
        before_step = {
            event_id: index
            for index, step in reversed(list(enumerate(steps)))
            for event_id in step.follows
        }
        keyed: list[tuple[Instant, int, int, str, Happening]] = [
            (step.at, index, len(_RANKS) + 1, "", step) for index, step in enumerate(steps)
        ]
        keyed += [(e.at, before_step.get(e.id, after_steps), _rank(e), e.id, e) for e in events]
        for event in self.surroundings.events:
            phase = after_steps if type(event) in (Repaired, Resumed) else failures_elsewhere
            keyed.append((event.at, phase, _rank(event), event.id, event))
        for move in self.surroundings.transfers():
            phase = departures if type(move) is Departure else arrivals
            keyed.append((move.at, phase, move.machine_id, "", move))
        for rank, sighting in enumerate(sightings(self.tracks, events, now)):
            phase = tracked_starts if begins(sighting) else tracked_ends
            keyed.append((sighting.at, phase, rank, "", sighting))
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
    return len(_RANKS) if is_confirmation(event) else _RANKS[type(event)]
