"""Forecasts get ranges here, from how sure the rates are and how much fields scatter.

A range is meant to hold four times in five, as long as nothing breaks down and no rain comes.
"""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from app.timeline.calendar import Span
from app.timeline.learning import MACHINE_SD, Learnt
from app.timeline.timeline import MachineSchedule, Stop, Timeline

_TRIALS = 400
_Z = 1.28  # four in five lie within so many standard deviations
# Fields overrun by more than they fall short, which normal draws miss, so the late end moves out.
_QUANTILES = 0.1, 0.93
_SETTLED_FIELDS = 2  # so many of a machine's last fields are too late to be evened out


def _hours_left(timeline: Timeline, schedule: MachineSchedule, stops: list[Stop]) -> list[float]:
    between = schedule.calendar.hours_between
    return [between(max(timeline.now, s.start), s.end) for s in stops if s.status != "done"]


def _sd_h(timeline: Timeline, schedule: MachineSchedule, hours: list[float]) -> float:
    """A wrong rate adds up over the fields, while their own scatter partly cancels."""
    learnt = timeline.learnt.get(schedule.machine.id, Learnt())
    off = 0.0 if timeline.snapshot.learn_rates else learnt.slowness - 1
    scatter_h = timeline.fleet_fit.scatter * math.hypot(*hours)
    return math.hypot(math.hypot(learnt.slowness_sd, off) * sum(hours), scatter_h)


def _shared_sd(timeline: Timeline, schedule: MachineSchedule) -> float:
    """Machines are wrong together as far as their rates still rest on the fleet's."""
    own_sd = timeline.learnt.get(schedule.machine.id, Learnt()).slowness_sd
    fleet_sd = timeline.fleet_fit.slowness_sd
    return fleet_sd * min(1.0, own_sd**2 / (MACHINE_SD**2 + fleet_sd**2))


def arrival_spread_h(timeline: Timeline, schedule: MachineSchedule, stop: Stop) -> float:
    """Return by how many working hours the machine may come earlier or later to a stop."""
    before = [other for other in schedule.stops if other.start < stop.start]
    return _Z * _sd_h(
        timeline, schedule, _hours_left(timeline, schedule, _since_a_wait(timeline, before, stop))
    )


def _since_a_wait(timeline: Timeline, stops: list[Stop], last: Stop) -> list[Stop]:
    """A machine that waits for a field to be ready has made up for whatever came before."""
    for index, stop in reversed(list(enumerate([*stops, last]))):
        if stop.status == "planned" and stop.start <= timeline.ready_at(stop.task.id):
            return stops[index:]
    return stops


@cache
def _draws(machines: int) -> NDArray[np.float64]:
    """Return seeded normal draws, so that a range changes only with the campaign."""
    half = np.random.default_rng(0).normal(size=(_TRIALS // 2, machines + 1))
    return np.vstack([half, -half])


def finish_range(timeline: Timeline, is_rebalanced: bool) -> Span | None:
    """Simulate the machines' ends. The last decides, so the range leans to the late side."""
    if (finish := timeline.finish) is None:
        return None
    busy = [s for s in timeline.fleet if s.stops and s.stops[-1].status != "done"]
    if not busy:
        return finish, finish
    calendar, now = timeline.calendar, timeline.now
    left = [
        _hours_left(timeline, s, _since_a_wait(timeline, s.stops[:-1], s.stops[-1]) + s.stops[-1:])
        for s in busy
    ]
    ends_h = np.array([calendar.hours_between(now, schedule.stops[-1].end) for schedule in busy])
    sds_h = np.array([_sd_h(timeline, *pair) for pair in zip(busy, left, strict=True)])
    shared_h = np.array([_shared_sd(timeline, s) * sum(h) for s, h in zip(busy, left, strict=True)])
    draws = _draws(len(busy))
    trials = (
        ends_h + draws[:, :1] * shared_h + draws[:, 1:] * np.sqrt((sds_h**2 - shared_h**2).clip(0))
    )
    if is_rebalanced:
        last_h = np.array([sum(hours[-_SETTLED_FIELDS:]) for hours in left])
        movable = 1 - last_h.sum() / max(1e-9, sum(map(sum, left)))
        off = trials - ends_h
        trials -= movable * (off - off.mean(axis=1, keepdims=True))
    early_h, late_h = np.quantile(trials.max(axis=1), _QUANTILES).tolist()
    return min(finish, calendar.after(now, early_h)), max(finish, calendar.after(now, late_h))
