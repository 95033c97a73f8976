"""A run is an unbroken move at working speed within one field.

Runs are found for each half hour of the clock, from the fixes around it alone. So a new or late
fix costs a few half hours, and the result does not depend on when it came.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from app.timeline.calendar import HOUR, Instant
from app.tracking.detection.fields import NO_FIELD, FieldIndex, MachineProfile
from app.tracking.detection.fixes import Fixes, Floats, Mask, distances, metres, stretches

PERIOD_S = 1800
# A longer stand is no set-up or break, and a longer gap in the signal is not bridged.
_LONGEST_HALT_S = HOUR
LOOKS_BACK_S, LOOKS_AHEAD_S = _LONGEST_HALT_S + 60, 180
# After a longer step, the straight line is no longer the way that the machine took.
_LONGEST_CLEAR_STEP_S = 55
_LONGEST_UNBOUNDED_STEP_S = 180  # with no boundary, a longer one may end in another field
_VOTING_S = 90
_REVERSAL = -0.8  # the cosine between the headings before and after
_LEAST_EXTENT_M = 50.0  # a standing tracker's noise reaches less far
_LEAST_SET_UP_S, _LONGEST_WAY_IN_S, _WAY_OUT_S = 180, 900, 90
PACKING_UP_S = 480  # a last unloading and the way out still belong to the work


@dataclass(frozen=True, eq=False)
class Run:
    machine_id: int
    field_id: int
    arrived: Instant  # since then the machine has been at the field, with no other run there
    start: Instant
    end: Instant
    line: Floats  # longitudes and latitudes
    is_blind: bool  # its fixes are too far apart to show the way
    inner_s: float  # the time that it spent well inside the boundary

    @cached_property
    def length_m(self) -> float:
        return float(distances(self.line[1:], self.line[:-1]).sum())


def period_of(instant: Instant) -> int:
    return int(instant // PERIOD_S)


def periods_touched(first: Instant, last: Instant) -> range:
    """Return the periods whose runs depend on fixes of this span."""
    return range(period_of(first - LOOKS_AHEAD_S), period_of(last + LOOKS_BACK_S) + 1)


def runs_in(
    period: int, fixes: Fixes, field_index: FieldIndex, machine_id: int, profile: MachineProfile
) -> list[Run]:
    """Return one machine's runs in a half hour. A step belongs to the period in which it ends."""
    opens, closes = period * PERIOD_S, (period + 1) * PERIOD_S
    fixes = fixes.between(opens - LOOKS_BACK_S, closes + LOOKS_AHEAD_S).cleaned()
    is_ours = (opens <= fixes.at[1:]) & (fixes.at[1:] < closes)
    if not is_ours.any():
        return []
    is_slow, moves = fixes.step_m <= profile.fastest_m_s * fixes.step_s, fixes.moving()
    works = moves & is_slow & (fixes.step_s <= _LONGEST_HALT_S)
    fields, is_blind = (
        _fields_of_steps(fixes, field_index, works),
        fixes.step_s > _LONGEST_CLEAR_STEP_S,
    )
    runs = []
    is_recent = (opens - PACKING_UP_S <= fixes.at[1:]) & (fixes.at[1:] < closes)
    for field_id in sorted(set(fields[is_recent].tolist()) - {NO_FIELD}):
        plot, here = field_index.plots[field_id], fields == field_id
        for first, last in stretches(here):
            extent_m = np.hypot(*np.ptp(plot.local(fixes.lon_lat[first : last + 1]), axis=0))
            here[first:last] = extent_m >= min(_LEAST_EXTENT_M, math.sqrt(plot.area_m2))
        near = plot.is_near(fixes.lon_lat)
        here |= _departures(fixes, near, here, moves) & ~is_blind
        arrivals = _arrivals(fixes, near, here, moves, is_slow)
        for blind in (False, True):
            for first, last in stretches(here & is_ours & (is_blind == blind)):
                line, at = fixes.lon_lat[first : last + 1], fixes.at[first : last + 1].tolist()
                inner_s = float(np.diff(at)[plot.is_well_inside(line[1:])].sum())
                line = line if blind else _with_turns(line)
                arrived = arrivals[first] if at[0] - arrivals[first] <= _LONGEST_HALT_S else at[0]
                runs.append(
                    Run(machine_id, field_id, float(arrived), at[0], at[-1], line, blind, inner_s)
                )
    return runs


def _fields_of_steps(fixes: Fixes, field_index: FieldIndex, works: Mask) -> NDArray[np.int_]:
    """Return for each step the field that it may be work in."""
    at_fix = _steadied(fixes, field_index, field_index.fields_at(fixes.lon_lat))
    fields = np.where(works & (at_fix[1:] == at_fix[:-1]), at_fix[1:], NO_FIELD)
    # With no boundary to go by, a whole move goes to the field that lies nearest to its middle.
    is_outside = (at_fix[1:] == NO_FIELD) & (at_fix[:-1] == NO_FIELD)
    for first, last in stretches(works & is_outside & (fixes.step_s <= _LONGEST_UNBOUNDED_STEP_S)):
        fields[first:last] = field_index.unbounded_at(
            np.median(fixes.lon_lat[first : last + 1], axis=0)
        )
    return fields


def _steadied(fixes: Fixes, field_index: FieldIndex, fields: NDArray[np.int_]) -> NDArray[np.int_]:
    """A fix just over the edge goes to the field that most of the fixes around it lie in."""
    first = np.searchsorted(fixes.at, fixes.at - _VOTING_S)
    last = np.searchsorted(fixes.at, fixes.at + _VOTING_S, "right")
    steadied, most = fields.copy(), np.zeros(len(fields))
    for field_id in sorted(set(fields.tolist()) - {NO_FIELD}):
        inside = fields == field_id
        counts = np.cumulative_sum(inside, include_initial=True)
        votes = counts[last] - counts[first]
        wins = votes > most
        if (doubtful := wins & ~inside).any():
            wins[doubtful] = field_index.plots[field_id].is_near(fixes.lon_lat[doubtful])
        steadied[wins], most[wins] = field_id, votes[wins]
    return steadied


def _departures(fixes: Fixes, near: Mask, works_here: Mask, moves: Mask) -> Mask:
    """Tell for each step whether the machine drives off in it, after a halt at the end of work."""
    at = fixes.at
    worked_at = np.maximum.accumulate(np.where(works_here, at[1:], -np.inf))
    soon = np.searchsorted(at, at[:-1] + _WAY_OUT_S).clip(max=len(at) - 1)
    sets_off: Mask = moves & ~np.r_[True, moves[:-1]] & near[:-1] & ~near[soon]
    sets_off &= at[1:] - worked_at <= PACKING_UP_S
    return sets_off


def _arrivals(fixes: Fixes, near: Mask, works_here: Mask, moves: Mask, is_slow: Mask) -> Floats:
    """Return for each fix since when the machine has been at the field without working.

    After it has set up there, its slow way to the first lane may lead over other ground.
    """
    at, waits = fixes.at, near[1:] & near[:-1] & fixes.is_heard & ~works_here
    stands = [(a, b) for a, b in stretches(~moves) if at[b] - at[a] >= _LEAST_SET_UP_S]
    for (first, last), (until, _) in pairwise([*stands, (len(moves), 0)]):
        way = slice(last, last + int(np.r_[works_here[last:until], True].argmax()))
        is_way_in = way.stop < until and at[way.stop] - at[last] <= _LONGEST_WAY_IN_S
        if is_way_in and near[first:last].mean() > 0.5 and (is_slow & fixes.is_heard)[way].all():
            waits[first : way.stop] = True
    begins = np.where(np.r_[False, waits], -np.inf, fixes.at)
    return np.maximum.accumulate(begins)


def _with_turns(line: Floats) -> Floats:
    """Where the machine turned back between two fixes, add the point that it must have reached."""
    if len(line) < 4:
        return line
    steps = metres(line[1:], line[:-1])
    lengths = np.maximum(np.hypot(*steps.T), 0.01)
    headings = steps / lengths[:, None]
    along = (steps[1:-1] * headings[:-2]).sum(axis=1)
    onward_m = (np.minimum(lengths[:-2], lengths[2:]) + along) / 2
    is_reversal = (headings[:-2] * headings[2:]).sum(axis=1) < _REVERSAL
    is_shortest = lengths[1:-1] < np.minimum(lengths[:-2], lengths[2:])
    cut = np.flatnonzero(is_reversal & is_shortest)
    turns = line[cut + 1] + (line[cut + 1] - line[cut]) * (onward_m / lengths[:-2])[cut, None]
    return np.insert(line, cut + 2, turns, axis=0)
