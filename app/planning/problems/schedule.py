"""From the present state to the optimizer's problem, and from its answers to options.

A first schedule and a re-plan are the same problem: machines with a place and a time from which
they are free, and the work that is left.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from app.planning.options import ScheduleOption
from app.planning.problems.availability import (
    available,
    can_be_worked,
    fixed_starts,
    hours_lost_to_service,
    is_in_service,
)
from app.planning.problems.implied_deadlines import deadlines
from app.planning.problems.points import geometry, ids_in, point
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.situation import Situation
from app.timeline.calendar import Instant
from app.timeline.facts import TaskFacts
from app.timeline.grid import Spot
from app.timeline.timeline import MachineSchedule

# An option is not offered if it is this much further past the implied deadlines, in all.
_DEADLINE_SLACK_H = 0.25


class Found(Protocol):
    """One of the optimizer's answers."""

    @property
    def routes(self) -> Mapping[str, Sequence[str]]: ...
    @property
    def measures(self) -> Mapping[str, float]: ...


class Options(NamedTuple):
    offered: list[ScheduleOption]
    recommended: int


class ScheduleProblem:
    def __init__(self, situation: Situation, *, afresh: bool, open_borders: bool) -> None:
        """`afresh` ignores who has which field, and keeps machines in their districts."""
        self._timeline = timeline = situation.timeline
        self._afresh, self._keeps_borders = afresh, afresh and not open_borders
        self._schedules, self._evaluation = available(timeline), RouteEvaluation(timeline)
        self._starts = fixed_starts(situation)
        unsettled = timeline.left_ha.keys() - {
            one for start in self._starts.values() for one in start
        }
        self._open = dict.fromkeys(
            one for one in sorted(unsettled) if can_be_worked(timeline, one, self._schedules)
        )
        self._implied_deadlines: dict[str, float] = {}

    @property
    def size(self) -> int:
        """How many fields there are to share out among machines that can take them."""
        return len(self._open)

    def document(self) -> dict[str, Any]:
        depots = {f"D{t.machine.depot.id}": t.machine.depot.spot for t in self._schedules}
        standing = {
            f"P{schedule.machine.id}": self._free_spot(schedule) for schedule in self._schedules
        }
        places = {name: spot for name, spot in standing.items() if spot.task_id not in self._open}
        holders, teams, grid = self._holders(), self._teams(), self._timeline.snapshot.grid
        # Held fields come first, in the order of the plan.
        tasks = [self._timeline.tasks[one] for one in holders | self._open]
        lost_h = hours_lost_to_service(self._timeline, self._schedules)
        machines = [self._machine(t, lost_h.get(t.machine.id, 0)) for t in self._schedules]
        entries = [self._field(one, holders.get(one.id), teams) for one in tasks]
        self._implied_deadlines = deadlines(entries, machines)
        for entry in entries:
            if due_h := self._implied_deadlines.get(entry["id"]):
                entry["due_h"] = min(due_h, entry.get("due_h", due_h))
        return {
            "kind": "schedule",
            **geometry([*depots.values(), *(one.spot for one in tasks), *places.values()], grid),
            "depots": [point(name, spot, grid) for name, spot in depots.items()],
            "places": [point(name, spot, grid) for name, spot in places.items()],
            "fields": entries,
            "machines": machines,
        }

    def _hours_until(self, instant: Instant) -> float:
        return self._timeline.calendar.hours_between(self._timeline.now, instant)

    def _free_spot(self, schedule: MachineSchedule) -> Spot:
        start = self._starts.get(schedule.machine.id)
        return self._timeline.tasks[start[-1]].spot if start else schedule.position.free_spot

    def _machine(self, schedule: MachineSchedule, lost_h: float) -> dict[str, Any]:
        machine, position, task_id = (
            schedule.machine,
            schedule.position,
            self._free_spot(schedule).task_id,
        )
        if start := self._starts.get(machine.id):
            free_h = self._evaluation.walk(schedule, start).ends_h[-1]
        else:
            free_h = self._evaluation.hours_until(
                schedule, position.set_up_until or position.free_at
            )
        return {
            "id": f"M{machine.id}",
            "depot": f"D{machine.depot.id}",
            "rate": machine.rate_ha_h,
            "speed": machine.speed_kmh,
            "at": f"F{task_id}" if task_id in self._open else f"P{machine.id}",
            "free_h": free_h + lost_h,
            "working": position.status == "working" and task_id in self._open,
        }

    def _field(
        self, facts: TaskFacts, holder: int | None, teams: Mapping[str | None, list[int]]
    ) -> dict[str, Any]:
        timeline, allowed = self._timeline, self._allowed(facts, teams)
        # A driver who reports being in a field knows better than its date.
        position = timeline.schedules[holder].position if holder else None
        is_begun = position and position.status == "working" and position.task_ids[0] == facts.id
        ready_at = 0 if is_begun else timeline.ready_at(facts.id)
        optional = {
            "district": facts.district,
            "ready_h": self._hours_until(ready_at) if ready_at > timeline.now else None,
            "due_h": None if facts.due_at is None else self._hours_until(facts.due_at),
            "machine": f"M{holder}" if holder and holder in (allowed or [holder]) else None,
            "allowed": [f"M{one}" for one in allowed] if allowed else None,
        }
        return (
            point(f"F{facts.id}", facts.spot, timeline.snapshot.grid)
            | {"work": timeline.left_ha[facts.id], "setup_h": timeline.snapshot.setup_h}
            | {key: value for key, value in optional.items() if value is not None}
        )

    def _allowed(self, facts: TaskFacts, teams: Mapping[str | None, list[int]]) -> list[int] | None:
        """None for all. A pin outranks the district's border, and so does a ban on all its team."""
        pinned = self._timeline.schedules.get(facts.pinned_to or 0)
        if pinned and pinned.in_campaign and not pinned.position.breakdown:
            return [pinned.machine.id]
        if self._keeps_borders and facts.district is not None and facts.parts == 1:
            team = [one for one in teams[facts.district] if one not in facts.barred]
            if team:
                return team + [one for one in teams[None] if one not in facts.barred]
        if facts.barred:
            return [t.machine.id for t in self._schedules if t.machine.id not in facts.barred]
        return None

    def _holders(self) -> dict[int, int]:
        """Machine id by field id. One that stands still holds none: its fields move at no cost."""
        holders: dict[int, int] = {}
        for schedule in () if self._afresh else self._schedules:
            stands_still = schedule.position.breakdown or is_in_service(self._timeline, schedule)
            for task_id in () if stands_still else schedule.position.task_ids:
                if task_id in self._open:
                    holders.setdefault(task_id, schedule.machine.id)
        return holders

    def _teams(self) -> dict[str | None, list[int]]:
        teams = defaultdict(list)
        for schedule in self._schedules:
            teams[schedule.machine.district].append(schedule.machine.id)
        return teams

    def only_option(self, fuel_before_l: float | None) -> Options:
        """For a problem of size 0, which needs no search."""
        measures = self._evaluation.measures(self._starts)
        return Options([self._evaluation.option(self._routes({}), measures, fuel_before_l)], 0)

    def options(
        self, front: Sequence[Found], recommended: int, fuel_before_l: float | None
    ) -> Options:
        """From the optimizer's answers to `document`."""
        routes = [self._routes(found.routes) for found in front]
        measures = {index: dict(found.measures) for index, found in enumerate(front)}
        if self._implied_deadlines:
            has_dates = any(self._timeline.tasks[one].due_at for one in self._open)
            past_deadlines_h = []
            for its_routes, its_measures in zip(routes, measures.values(), strict=True):
                late_h = self._evaluation.measures(its_routes)["late"] if has_dates else 0.0
                past_deadlines_h.append(its_measures["late"] - late_h)
                its_measures["late"] = late_h
            most_h = past_deadlines_h[recommended] + _DEADLINE_SLACK_H
            measures = {
                index: one for index, one in measures.items() if past_deadlines_h[index] < most_h
            }
        offered = [self._evaluation.option(routes[i], measures[i], fuel_before_l) for i in measures]
        return Options(offered, list(measures).index(recommended))

    def _routes(self, found: Mapping[str, Sequence[str]]) -> dict[int, list[int]]:
        return {
            one: self._starts.get(one, []) + ids_in(found.get(f"M{one}", ()))
            for one in (schedule.machine.id for schedule in self._schedules)
        }
