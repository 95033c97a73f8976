"""A visit is billed by its tracked hours, else by its times, else by its hectares."""

from typing import NamedTuple

from app.timeline.calendar import Instant
from app.timeline.replay.overtime import hours_worked
from app.timeline.replay.state import Visit

# Two taps this close together only catch up on work that was done before.
_CATCHING_UP_H = 5 / 60


class Billed(NamedTuple):
    hours: float
    is_estimate: bool = False


def hours_to_bill(visit: Visit, now: Instant) -> Billed:
    """Return the hours so far. Any under half of what the hectares take cannot be the real ones."""
    until = now if visit.machine.visit is visit else visit.end
    if visit.assumed_complete and visit.expected_end:
        until = min(until, visit.expected_end)  # An overrun that no report bore out is not billed.
    least_h = visit.estimate_h / 2
    if visit.tracked_at is not None and visit.tracked_h > least_h:
        is_all_seen = visit.is_tracked_last and visit.area_ha <= visit.reported_ha + visit.unseen_ha
        unseen_h = 0 if is_all_seen else hours_worked(visit, visit.tracked_at, until)
        return Billed(visit.tracked_h + unseen_h)
    if visit.start in visit.seen_at[:-1]:
        least_h = min(least_h, _CATCHING_UP_H)
    hours = hours_worked(visit, visit.start, until)
    return Billed(hours) if hours >= least_h else Billed(visit.estimate_h, is_estimate=True)
