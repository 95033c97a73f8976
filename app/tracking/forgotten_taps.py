"""Where only reported work counts, a forgotten tap leaves a field open. This finds such fields.

It follows each machine along its lists, from one report to the next.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from app.planning.situation import Situation
from app.timeline import events
from app.timeline.calendar import Instant
from app.timeline.history import PlanFacts
from app.timeline.timeline import MachineSchedule, Timeline


class PassedTask(NamedTuple):
    machine_id: int
    at: Instant  # The machine was seen elsewhere at this time.
    was_started: bool
    had_time: bool  # The time between the machine's reports was enough to do it.


@dataclass
class _Trail:
    """This is what is known of one machine at some point of the log."""

    schedule: MachineSchedule
    since: Instant  # Its work on `ahead` began no earlier than this.
    ahead: list[int] = field(default_factory=list)
    inside: int | None = None  # It was last seen working in this task, the first of `ahead`.
    is_out: bool = False  # It has reported since the start, or since its last breakdown.

    def hours_until(self, instant: Instant) -> float:
        return self.schedule.calendar.hours_between(self.since, instant)


def passed_tasks(situation: Situation) -> dict[int, PassedTask]:
    """Return by id the open tasks that a machine started, or was to do, and has gone past."""
    search = _Search(situation.timeline)
    for happening in situation.history.in_order(situation.timeline.now):
        search.follow(happening)
    occupied = {trail.inside for trail in search.trails.values()}
    return {
        task_id: passed
        for task_id, passed in search.passed.items()
        if task_id in situation.timeline.left_ha and task_id not in occupied
    }


class _Search:
    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self.trails = {
            machine_id: _Trail(schedule, timeline.calendar.start)
            for machine_id, schedule in timeline.schedules.items()
        }
        self.passed: dict[int, PassedTask] = {}
        self.wet_spells: dict[int, events.Wet] = {}  # The keys are field ids.

    def follow(self, happening: object) -> None:
        match happening:
            case PlanFacts():
                for machine_id in happening.routes:
                    self._relist(self.trails[machine_id], happening)
            case events.Wet():
                self.wet_spells |= dict.fromkeys(happening.field_ids, happening)
            case events.Finished(earlier=True):
                pass
            case events.Repaired() if trail := self.trails.get(happening.machine_id):
                trail.since = trail.since if trail.is_out else happening.at
            case events.Started() | events.Progress() | events.Finished() | events.Breakdown():
                self._report(happening)

    def _relist(self, trail: _Trail, plan: PlanFacts) -> None:
        """The machine keeps the field that it is in, and those that it may have done unseen."""
        machine_id = trail.schedule.machine.id
        hours, kept = trail.hours_until(plan.at) if trail.is_out else 0.0, []
        for task_id in trail.ahead:
            hours -= self._hours_for(trail, task_id)
            if hours > 0 or (task_id == trail.inside and task_id != plan.leaves.get(machine_id)):
                kept.append(task_id)
        if not trail.ahead:
            trail.since = max(trail.since, plan.at)
        trail.inside = trail.inside if trail.inside in kept else None
        trail.ahead = list(dict.fromkeys([*kept, *plan.routes[machine_id]]))

    def _report(self, report: events.Report) -> None:
        if not (interpreted := self.timeline.interpreted.get(report.id)):
            return
        trail, task_id = self.trails[report.machine_id], interpreted.task_id
        is_down = isinstance(report, events.Breakdown)
        if task_id and not (is_down and report.field_is_inferred):
            self._see(trail, task_id, report)
        if is_down:
            trail.inside, trail.is_out, trail.since = None, False, report.at

    def _see(self, trail: _Trail, task_id: int, report: events.Report) -> None:
        is_finished = isinstance(report, events.Finished)
        if is_finished and task_id in self.passed:  # The driver is catching up on a tap.
            return
        if task_id != trail.inside:
            hours = trail.hours_until(report.at)
            hours -= self._hours_for(trail, task_id) if is_finished else 0.0
            count = trail.ahead.index(task_id) if task_id in trail.ahead else bool(trail.inside)
            self._go_past(trail, trail.ahead[:count], hours, report.at)
            del trail.ahead[:count]
        self.passed.pop(task_id, None)
        for any_trail in self.trails.values():
            if task_id in any_trail.ahead and (any_trail is trail or any_trail.inside != task_id):
                any_trail.ahead.remove(task_id)
        trail.inside, trail.is_out, trail.since = None if is_finished else task_id, True, report.at
        if not is_finished:
            trail.ahead.insert(0, task_id)

    def _go_past(self, trail: _Trail, task_ids: list[int], hours: float, at: Instant) -> None:
        """The machine had time for a task if the hours reach to the middle of it."""
        for task_id in task_ids:
            was_started, known = task_id == trail.inside, self.passed.get(task_id)
            if (known and known.had_time) or not self._could_be_worked(task_id, trail, at):
                continue
            needed = self._hours_for(trail, task_id)
            machine_id = trail.schedule.machine.id
            self.passed[task_id] = PassedTask(machine_id, at, was_started, hours >= needed / 2)
            hours -= needed

    def _could_be_worked(self, task_id: int, trail: _Trail, at: Instant) -> bool:
        if not (task := self.timeline.tasks.get(task_id)):
            return False
        wet = self.wet_spells.get(task.field_id)
        was_wet = wet and (wet.starts_at or wet.at) <= at and wet.until > trail.since
        return not was_wet and (task_id == trail.inside or task.earliest_at < at)

    def _hours_for(self, trail: _Trail, task_id: int) -> float:
        if not (task := self.timeline.tasks.get(task_id)):
            return 0.0
        area_ha = self.timeline.left_ha.get(task_id, task.area_ha)
        return self.timeline.pace.hours(trail.schedule.machine, task, area_ha)
