"""What other campaigns mean for this one is an input to its replay, like its plans and events."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from app.timeline.calendar import Instant
from app.timeline.events import Event
from app.timeline.grid import Spot


class Release(NamedTuple):
    """A field is handed down from the campaign before this one."""

    ready_at: Instant
    due_at: Instant | None = None
    done_at: Instant | None = None  # in that campaign
    held: str | None = None  # why nobody knows yet when it will be ready


class Need(NamedTuple):
    """A later campaign has promised a day for a field, so this one must have done it by then."""

    due_at: Instant
    campaign: str


class Absence(NamedTuple):
    """A machine is with another campaign. It always takes some time."""

    start: Instant
    end: Instant
    machine_id: int
    campaign_id: int
    campaign: str
    spot: Spot | None = None  # where it is at the end; by default, at its depot
    is_seen: bool = False  # it begins with a report from there
    is_recall: bool = False  # a plan calls it back, and it only ends its field there


class Onward(NamedTuple):
    """Between these times, a machine with no more work here goes on to that campaign, not home."""

    machine_id: int
    campaign_id: int
    since: Instant
    until: Instant | None


class Departure(NamedTuple):
    at: Instant
    machine_id: int
    is_seen: bool


class Arrival(NamedTuple):
    at: Instant
    machine_id: int
    spot: Spot | None


Transfer = Departure | Arrival


@dataclass(frozen=True)
class Surroundings:
    predecessor: str | None = None  # its name
    releases: Mapping[int, Release] = field(default_factory=dict)  # by field id
    needs: Mapping[int, Need] = field(default_factory=dict)  # by field id
    absences: Sequence[Absence] = ()  # in order; those of one machine do not overlap
    events: Sequence[Event] = ()  # breakdowns and services that were reported elsewhere
    onward: Sequence[Onward] = ()
    lulls: Sequence[Absence] = ()  # in these, an earlier campaign has a machine and no work for it
    # What waits for a campaign that is paused until further notice has no time to go by.
    is_stalled: bool = False  # the predecessor is
    stalled_ids: frozenset[int] = frozenset()  # of the campaigns that come first for its machines

    def absences_of(self, machine_id: int) -> Sequence[Absence]:
        return self._by_machine.get(machine_id, ())

    @cached_property
    def _by_machine(self) -> dict[int, list[Absence]]:
        found: dict[int, list[Absence]] = {}
        for absence in self.absences:
            found.setdefault(absence.machine_id, []).append(absence)
        return found

    def transfers(self) -> Iterator[Transfer]:
        for absence in self.absences:
            yield Departure(absence.start, absence.machine_id, absence.is_seen)
            yield Arrival(absence.end, absence.machine_id, absence.spot)

    def has_the_past_of(
        self, other: "Surroundings", until: Instant, foreseen_ids: Collection[int]
    ) -> bool:
        """Tell whether the same fields were ready at the same times, or foreseen to be."""

        def past(releases: Mapping[int, Release]) -> dict[int, Instant | None]:
            return {
                key: ready_at if not held and (ready_at <= until or key in foreseen_ids) else None
                for key, (ready_at, _, _, held) in releases.items()
            }

        return self.onward == other.onward and past(self.releases) == past(other.releases)
