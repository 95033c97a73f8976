"""Ripe work that is left standing has a cost, where the finish alone would not hurry it.

A field that is ripe or dry only days later sets the finish of every plan, and so does one that
takes weeks. The shortest of those plans would leave all other work to one machine.
"""

from collections.abc import Collection, Sequence
from statistics import fmean

from app.timeline.timeline import MachineSchedule, Timeline

STANDING_KM = 0.02  # for a hectare that stands for a working hour
_VERY_LONG_H = 100


def runs_out_of_work(
    timeline: Timeline, schedules: Sequence[MachineSchedule], task_ids: Collection[int]
) -> bool:
    """Tell whether the fleet could have done all else by the time that some field lets it."""
    if not task_ids:
        return False
    now, pace, fleet = timeline.now, timeline.pace, [schedule.machine for schedule in schedules]
    usual = sorted(fleet, key=pace.rate)[len(fleet) // 2]
    hours = {key: pace.hours(usual, timeline.tasks[key], timeline.left_ha[key]) for key in task_ids}
    longest_h = max(hours.values())
    if longest_h > max(_VERY_LONG_H, 2 * (sum(hours.values()) - longest_h) / len(fleet)):
        return True
    ready_h, last_checked = 0.0, now
    for ready_at, task_id in sorted((timeline.ready_at(key), key) for key in task_ids):
        if ready_h and ready_at > last_checked:
            last_checked = ready_at
            fleet_ha = sum(
                pace.rate(s.machine) * s.calendar.hours_between(s.position.free_at, ready_at)
                for s in schedules
            )
            if fleet_ha > ready_h * pace.rate(usual):
                return True
        ready_h += hours[task_id]
    return False


def at_stake(work: dict[int, float]) -> dict[int, float]:
    """As in the optimizer, a small field counts as half a mean one."""
    least = fmean(work.values()) / 2 if work else 0.0
    return {task_id: max(least, amount) for task_id, amount in work.items()}
