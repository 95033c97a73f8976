"""When nobody works because of rain, and when one machine does not because of a service."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from app.timeline.calendar import Instant, Span
from app.timeline.facts import EventFacts


@dataclass(slots=True)
class Stoppage:
    start: Instant
    end: Instant  # infinite: until further notice


Stopped = dict[int | None, list[Stoppage]]  # by machine id; the whole campaign's under None


def stoppages(events: Iterable[EventFacts]) -> Stopped:
    """The events are in the order of time."""
    found: Stopped = defaultdict(list)
    for event in events:
        if event.type not in ("paused", "resumed", "service"):
            continue
        own = found[None if event.type == "paused" else event.machine_id]
        if event.type != "service":  # a second pause takes the place of the rest of the first
            for stoppage in own:
                if stoppage.start <= event.at < stoppage.end:
                    stoppage.end = event.at
        if event.type != "resumed":
            own.append(Stoppage(event.starts_at or event.at, event.until or math.inf))
    return found


def spans(found: Iterable[Stoppage], now: Instant) -> list[Span]:
    """With no end in sight, times are given as if work went on at once."""
    return [(one.start, one.end if one.end < math.inf else now) for one in found]


def coming(found: Iterable[Stoppage], now: Instant) -> Stoppage | None:
    """The one under way, or else the next."""
    return min((one for one in found if one.end > now), key=lambda one: one.start, default=None)
