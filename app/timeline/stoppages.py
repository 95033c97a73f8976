"""Nobody works in a pause for rain, and one machine does not in its service."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.timeline.calendar import Instant, Span
from app.timeline.events import Paused, Resumed, Service, Wet


@dataclass(slots=True)
class Stoppage:
    start: Instant
    end: Instant  # infinite: until further notice


class Forecast(NamedTuple):
    """A pause or a wet spell is expected."""

    start: Instant
    end: Instant
    event_id: str
    field_ids: Sequence[int]  # none for a pause


Stopped = dict[int | None, list[Stoppage]]  # by machine id; the whole campaign's under None


def stoppages(happenings: Iterable[object]) -> Stopped:
    """Return the pauses and services among these happenings, which are in the order of time."""
    found: Stopped = defaultdict(list)
    for event in happenings:
        if isinstance(event, Service):
            found[event.machine_id].append(Stoppage(event.starts_at or event.at, event.until))
        elif isinstance(event, Paused):
            start = event.starts_at or event.at
            if start <= event.at:  # it takes the place of the rest of an earlier pause
                _end(found[None], event.at)
            found[None].append(Stoppage(start, event.until or math.inf))
        elif isinstance(event, Resumed):
            _end(found[event.machine_id], event.at)
    return found


def forecasts(happenings: Iterable[object]) -> list[Forecast]:
    """Return all that were entered ahead of their time, soonest first."""
    return sorted(
        Forecast(
            event.starts_at, event.until or math.inf, event.id, getattr(event, "field_ids", ())
        )
        for event in happenings
        if isinstance(event, (Paused, Wet)) and event.starts_at and event.starts_at > event.at
    )


def _end(found: Iterable[Stoppage], at: Instant) -> None:
    for stoppage in found:
        if stoppage.start <= at < stoppage.end:
            stoppage.end = at


def spans(found: Iterable[Stoppage], now: Instant) -> list[Span]:
    """With no end in sight, times are given as if work went on at once."""
    return [
        (stoppage.start, stoppage.end if stoppage.end < math.inf else now) for stoppage in found
    ]


def coming(found: Iterable[Stoppage], now: Instant) -> Stoppage | None:
    """Return the one under way, or else the next."""
    return min(
        (stoppage for stoppage in found if stoppage.end > now),
        key=lambda stoppage: stoppage.start,
        default=None,
    )
