"""Drivers' lists are brought up to the present here, with no search and the least change."""

from app.planning.problems.availability import (
    Lists,
    available,
    fixed_starts,
    may_take,
    present_fields,
    stands_still,
)
from app.planning.problems.route_evaluation import RouteEvaluation, Step
from app.planning.situation import Situation
from app.timeline.history import PlanFacts
from app.timeline.surroundings import Release
from app.timeline.timeline import MachineSchedule

# A field that becomes the next one within this time is as good as promised.
SOON_H = 1.0
SHORT_WAIT_H = 0.25


class ListRepair:
    def __init__(
        self, situation: Situation, evaluation: RouteEvaluation, *, releases_moved: bool = False
    ) -> None:
        """Unless `releases_moved`, the plan meant its machines to wait for the campaign before."""
        self._known_releases = {} if releases_moved else situation.timeline.surroundings.releases
        self._situation, self._timeline = situation, situation.timeline
        self._evaluation, self._schedules = evaluation, available(situation.timeline)
        self._fixed = fixed_starts(situation)
        self.begun = present_fields(self._timeline) | self._fixed

    def in_force(self) -> Lists:
        routes = {schedule.machine.id: schedule.position.task_ids for schedule in self._schedules}
        return self.repaired(PlanFacts(0, self._situation.history.plans[-1].snapshot, routes))

    def repaired(self, plan: PlanFacts, starts: Lists | None = None) -> Lists:
        """Return a plan's lists, less what is done or forbidden, after the fields that are begun.

        A field for which the plan has no place stays where it is now, if a machine has it.
        """
        starts = self.begun | (starts or {})
        placed = {task_id for start in starts.values() for task_id in start}
        rests: Lists = {}
        for machine_id in (schedule.machine.id for schedule in self._schedules):
            rests[machine_id] = [
                task_id
                for task_id in dict.fromkeys(plan.routes.get(machine_id, ()))
                if task_id not in placed and may_take(self._timeline, machine_id, task_id)
            ]
            placed.update(rests[machine_id])
        lists = {}
        for schedule in self._schedules:
            machine_id, start = schedule.machine.id, starts.get(schedule.machine.id, [])
            self._keep_unplaced(schedule, rests[machine_id], placed)
            lists[machine_id] = self._ready_ones_first(schedule, start, rests[machine_id], plan)
        return lists

    def _keep_unplaced(self, schedule: MachineSchedule, rest: list[int], placed: set[int]) -> None:
        """Each follows the same field as it does now."""
        index = 0
        for task_id in schedule.position.task_ids:
            if task_id in rest:
                index = rest.index(task_id) + 1
            elif task_id not in placed and may_take(self._timeline, schedule.machine.id, task_id):
                rest.insert(index, task_id)
                placed.add(task_id)
                index += 1

    def _ready_ones_first(
        self, schedule: MachineSchedule, start: list[int], rest: list[int], plan: PlanFacts
    ) -> list[int]:
        """The machine waits for a field only if the plan meant it to, or if no other is ready."""

        def unplanned_wait_h(step: Step) -> float:
            task, then = self._timeline.tasks[step.task_id], plan.snapshot.tasks.get(step.task_id)
            is_begun = task.field_id in self._timeline.begun_field_ids
            release = self._known_releases.get(task.field_id, Release(0.0))
            ready_at = self._timeline.ready_at(task.id)
            was_known = then and ready_at <= max(then.earliest_at, release.ready_at)
            return 0 if was_known and not is_begun else max(0, step.wait_h - SHORT_WAIT_H)

        route, steps = list(start), self._evaluation.walk(schedule.machine.id, start).steps
        last = steps[-1] if steps else None
        while rest:
            step = self._evaluation.step(schedule, last, rest[0])
            if unplanned_wait_h(step):
                others = (self._evaluation.step(schedule, last, task_id) for task_id in rest)
                step = min(others, key=lambda step: max(step.wait_h, SHORT_WAIT_H))
            rest.remove(step.task_id)
            route.append(step.task_id)
            last = step
        return route

    def promised(self, lists: Lists, within_h: float = SOON_H) -> Lists:
        """Return each working driver's present and next field, and those that soon will be.

        A field at which the machine would have to wait is no promise, nor is any after it.
        """
        starts = dict(self._fixed)
        for schedule in self._schedules:
            machine_id, start = schedule.machine.id, list[int]()
            if stands_still(self._timeline, schedule):
                continue
            previous_start_h = 0.0
            for step in self._evaluation.walk(machine_id, lists[machine_id]).steps:
                if step.wait_h > SHORT_WAIT_H or (len(start) > 1 and previous_start_h >= within_h):
                    break
                start.append(step.task_id)
                # The machine's own hours stand still while it is off or lent.
                starts_at = self._evaluation.instant(schedule, step.start_h)
                previous_start_h = self._evaluation.campaign_hours(starts_at)
            starts[machine_id] = max(starts.get(machine_id, []), start, key=len)
        return {machine_id: start for machine_id, start in starts.items() if start}
