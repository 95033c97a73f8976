"""The present state becomes the optimizer's problem here, and its answers become routes.

A first schedule and a re-plan are the same problem: machines with a place and a time from which
they are free, and the work that is left.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from statistics import fmean
from typing import Any

from app.planning.problems.availability import Lists, available, can_be_worked, pinned_machine
from app.planning.problems.blocks import labels_of, prices_km
from app.planning.problems.hours_off import horizon, hours_off
from app.planning.problems.points import geometry, ids_in, point
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.problems.standing import at_stake, runs_out_of_work
from app.timeline.calendar import Instant
from app.timeline.facts import TaskFacts
from app.timeline.grid import Spot
from app.timeline.history import Routes
from app.timeline.timeline import MachineSchedule, Timeline

Entry = dict[str, Any]
_PROMISE_MARGIN_H = 0.5  # A start just before closing time would not survive the least delay.


class ScheduleProblem:
    """Each machine does its `starts` first. Taking a field from its place in `lists` is a move."""

    def __init__(
        self, timeline: Timeline, starts: Lists, lists: Lists, *, keeps_borders: bool = False
    ) -> None:
        self._timeline, self._starts, self._keeps_borders = timeline, starts, keeps_borders
        self._schedules, self._evaluation = available(timeline), RouteEvaluation(timeline)
        settled = {task_id for start in starts.values() for task_id in start}
        self._open = dict.fromkeys(
            task_id
            for task_id in sorted(timeline.left_ha.keys() - settled)
            if can_be_worked(timeline, task_id, self._schedules)
        )
        self._holders = {
            task_id: machine_id
            for machine_id, task_ids in lists.items()
            for task_id in task_ids
            if task_id in self._open
        }
        self._teams: dict[str | None, list[int]] = defaultdict(list)
        for schedule in self._schedules:
            self._teams[schedule.machine.district].append(schedule.machine.id)

    @property
    def size(self) -> int:
        """Return how many fields there are to share out among machines that can take them."""
        return len(self._open)

    def is_met_by(self, routes: Routes) -> bool:
        """Tell whether they leave no field out."""
        return self._open.keys() <= {task_id for route in routes.values() for task_id in route}

    def work_at_stake(self) -> dict[int, float]:
        """Return what each task counts for while it stands, unless the finish hurries all."""
        counts = runs_out_of_work(self._timeline, self._schedules, self._open)
        return at_stake(self._work) if counts else {}

    def document(self) -> dict[str, Any]:
        grid, machines = self._timeline.snapshot.grid, [s.machine for s in self._schedules]
        depots = {f"D{machine.depot.id}": machine.depot.spot for machine in machines}
        places = {
            f"P{schedule.machine.id}": spot
            for schedule in self._schedules
            if (spot := self._free_spot(schedule)).task_id not in self._open
        }
        # Held fields come first, in the order of their lists.
        tasks = [self._timeline.tasks[task_id] for task_id in self._holders | self._open]
        until = self._horizon()
        return {
            "kind": "schedule",
            **geometry([*depots.values(), *(task.spot for task in tasks), *places.values()], grid),
            "depots": [point(name, spot, grid) for name, spot in depots.items()],
            "places": [point(name, spot, grid) for name, spot in places.items()],
            "fields": [self._field(task) for task in tasks],
            "machines": [self._machine(schedule, until) for schedule in self._schedules],
            "changeover_h": {"crop": self._timeline.snapshot.crop_change_h},
            "changeover_km": prices_km(self._timeline.snapshot),
        }

    def named(self, routes: Routes) -> dict[str, list[str]]:
        """Return the part of these routes that is in the problem, with the optimizer's ids."""
        return {
            f"M{machine_id}": [f"F{task_id}" for task_id in route if task_id in self._open]
            for machine_id, route in routes.items()
        }

    def routes(self, found: Mapping[str, Sequence[str]]) -> Lists:
        """Return the whole routes of one of the optimizer's answers."""
        return {
            machine_id: self._starts.get(machine_id, []) + ids_in(found.get(f"M{machine_id}", ()))
            for machine_id in (schedule.machine.id for schedule in self._schedules)
        }

    def _free_spot(self, schedule: MachineSchedule) -> Spot:
        start = self._starts.get(schedule.machine.id)
        return self._timeline.tasks[start[-1]].spot if start else schedule.position.free_spot

    def _free_at(self, schedule: MachineSchedule) -> Instant:
        if start := self._starts.get(schedule.machine.id):
            return self._evaluation.walk(schedule.machine.id, start).end
        position = schedule.position
        is_there = position.free_spot.task_id is not None
        return max(position.free_at, (is_there and position.set_up_until) or 0)

    @cached_property
    def _work(self) -> dict[int, float]:
        """The optimizer has one rate for each machine, so a slow crop is more work."""
        timeline, rate = self._timeline, self._timeline.pace.rate
        tasks, fleet = timeline.tasks, [schedule.machine for schedule in self._schedules]
        one_of_each = {tasks[task_id].crop: tasks[task_id] for task_id in self._open}
        effort = {
            crop: fmean(rate(machine) / rate(machine, task) for machine in fleet)
            for crop, task in one_of_each.items()
        }
        return {key: timeline.left_ha[key] * effort[tasks[key].crop] for key in self._open}

    def _horizon(self) -> Instant:
        """It allows for a plan that shares each field evenly among those that may take it."""
        timeline, fleet = self._timeline, {s.machine.id: s.machine for s in self._schedules}
        shares: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for task_id in self._open:
            shares[tuple(self._allowed(timeline.tasks[task_id]) or fleet)].append(task_id)
        set_up_h = timeline.snapshot.setup_h + timeline.snapshot.crop_change_h
        hours = dict.fromkeys(fleet, 0.0)
        for team, task_ids in shares.items():
            work = [self._work[task_id] for task_id in task_ids]
            for machine_id in team:
                share = sum(work) / len(team) + max(work)
                hours[machine_id] += share / timeline.pace.rate(fleet[machine_id])
                hours[machine_id] += set_up_h * len(work) / len(team)
        times = [*map(self._free_at, self._schedules), *map(timeline.ready_at, self._open)]
        return horizon(self._schedules, max(timeline.now, *times), hours)

    def _machine(self, schedule: MachineSchedule, horizon: Instant) -> Entry:
        timeline, machine, position = self._timeline, schedule.machine, schedule.position
        task_id, start = self._free_spot(schedule).task_id, self._starts.get(machine.id)
        last = timeline.tasks[start[-1]] if start else position.last_worked
        night = next((n for n in schedule.calendar.nights(timeline.now) if n.is_usual), None)
        return {
            "id": f"M{machine.id}",
            "depot": f"D{machine.depot.id}",
            "rate": timeline.pace.rate(machine),
            "speed": machine.speed_kmh,
            "at": f"F{task_id}" if task_id in self._open else f"P{machine.id}",
            "free_h": self._evaluation.campaign_hours(self._free_at(schedule)),
            "district": machine.district,
            "working": position.status == "working" and task_id in self._open,
            "off": hours_off(timeline, schedule, horizon),
            "returns_every_h": night and night.day_h,
        } | (labels_of(last) if last else {})

    def _field(self, task: TaskFacts) -> Entry:
        timeline, hours = self._timeline, self._evaluation.campaign_hours
        allowed, holder = self._allowed(task), self._holders.get(task.id)
        ready_at = timeline.ready_at(task.id)
        optional = {
            "district": task.district,
            "ready_h": hours(ready_at) if ready_at > timeline.now else None,
            "due_h": self._due_h(task),
            **labels_of(task),
            "machine": holder and f"M{holder}",
            "allowed": [f"M{machine_id}" for machine_id in allowed] if allowed else None,
        }
        return (
            point(f"F{task.id}", task.spot, timeline.snapshot.grid)
            | {"work": self._work[task.id], "setup_h": timeline.pace.set_up_h(task)}
            | {key: value for key, value in optional.items() if value is not None}
        )

    def _due_h(self, task: TaskFacts) -> float | None:
        """The optimizer knows only ends, so a promise is the end that the fastest would have."""
        timeline, hours = self._timeline, self._evaluation.campaign_hours
        due_h = task.due_at and hours(task.due_at)
        if (begin_by := self._evaluation.begin_by.get(task.id)) is None:
            return due_h
        team = self._allowed(task) or [schedule.machine.id for schedule in self._schedules]
        rate = max(timeline.pace.rate(timeline.schedules[key].machine) for key in team)
        work_h = timeline.pace.set_up_h(task) + self._work[task.id] / rate
        end_h = max(0.0, hours(begin_by) - _PROMISE_MARGIN_H) + work_h
        return end_h if due_h is None else min(due_h, end_h)

    def _allowed(self, task: TaskFacts) -> list[int] | None:
        """None means all. A pin outranks the district's border, and so does a ban on its team."""

        def unbarred(machine_ids: list[int]) -> list[int]:
            return [machine_id for machine_id in machine_ids if machine_id not in task.barred]

        if pinned := pinned_machine(self._timeline, task.id):
            return [pinned]
        is_confined = self._keeps_borders and task.district is not None and task.parts == 1
        if is_confined and (team := unbarred(self._teams[task.district])):
            return team + unbarred(self._teams[None])
        if task.barred:
            return unbarred([schedule.machine.id for schedule in self._schedules])
        return None
