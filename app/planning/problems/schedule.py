"""The present state becomes the optimizer's problem here, and its answers become routes.

A first schedule and a re-plan are the same problem: machines with a place and a time from which
they are free, and the work that is left.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from app.planning.problems.availability import Lists, available, can_be_worked, pinned_machine
from app.planning.problems.implied_deadlines import deadlines
from app.planning.problems.points import geometry, ids_in, point
from app.planning.problems.route_evaluation import RouteEvaluation
from app.timeline.facts import TaskFacts
from app.timeline.grid import Spot
from app.timeline.history import Routes
from app.timeline.timeline import MachineSchedule, Timeline

Entry = dict[str, Any]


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

    def implied_deadlines(self) -> dict[int, float]:
        """Return working hours from now, by task id."""
        fields = [self._field(self._timeline.tasks[task_id]) for task_id in self._open]
        found = deadlines(fields, [self._machine(schedule) for schedule in self._schedules])
        return dict(zip(ids_in(found), found.values(), strict=True))

    def document(self, implied_deadlines: Mapping[int, float]) -> dict[str, Any]:
        grid, machines = self._timeline.snapshot.grid, [s.machine for s in self._schedules]
        depots = {f"D{machine.depot.id}": machine.depot.spot for machine in machines}
        places = {
            f"P{schedule.machine.id}": spot
            for schedule in self._schedules
            if (spot := self._free_spot(schedule)).task_id not in self._open
        }
        # Held fields come first, in the order of their lists.
        tasks = [self._timeline.tasks[task_id] for task_id in self._holders | self._open]
        return {
            "kind": "schedule",
            **geometry([*depots.values(), *(task.spot for task in tasks), *places.values()], grid),
            "depots": [point(name, spot, grid) for name, spot in depots.items()],
            "places": [point(name, spot, grid) for name, spot in places.items()],
            "fields": [self._field(task, implied_deadlines.get(task.id)) for task in tasks],
            "machines": [self._machine(schedule) for schedule in self._schedules],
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

    def _machine(self, schedule: MachineSchedule) -> Entry:
        machine, position = schedule.machine, schedule.position
        task_id, start = self._free_spot(schedule).task_id, self._starts.get(machine.id)
        if start:
            free_at = self._evaluation.walk(machine.id, start).end
        else:
            free_at = position.set_up_until or position.free_at
        return {
            "id": f"M{machine.id}",
            "depot": f"D{machine.depot.id}",
            "rate": machine.rate_ha_h,
            "speed": machine.speed_kmh,
            "at": f"F{task_id}" if task_id in self._open else f"P{machine.id}",
            "free_h": self._evaluation.campaign_hours(free_at),
            "working": position.status == "working" and task_id in self._open,
            "off": self._hours_off(schedule),
        }

    def _hours_off(self, schedule: MachineSchedule) -> list[list[float]]:
        """Services that overlap are joined."""
        hours, off = self._evaluation.campaign_hours, list[list[float]]()
        for from_h, to_h in sorted((hours(s.start), hours(s.end)) for s in schedule.services):
            if off and from_h <= off[-1][1]:
                off[-1][1] = max(off[-1][1], to_h)
            elif from_h < to_h:
                off.append([from_h, to_h])
        return off

    def _field(self, task: TaskFacts, implied_due_h: float | None = None) -> Entry:
        timeline, hours = self._timeline, self._evaluation.campaign_hours
        allowed, holder = self._allowed(task), self._holders.get(task.id)
        ready_at, due_h = timeline.ready_at(task.id), task.due_at and hours(task.due_at)
        optional = {
            "district": task.district,
            "ready_h": hours(ready_at) if ready_at > timeline.now else None,
            "due_h": min((h for h in (due_h, implied_due_h) if h is not None), default=None),
            "machine": holder and f"M{holder}",
            "allowed": [f"M{machine_id}" for machine_id in allowed] if allowed else None,
        }
        return (
            point(f"F{task.id}", task.spot, timeline.snapshot.grid)
            | {"work": timeline.left_ha[task.id], "setup_h": timeline.snapshot.setup_h}
            | {key: value for key, value in optional.items() if value is not None}
        )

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
