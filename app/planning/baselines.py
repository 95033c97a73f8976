"""A baseline is the plan as it stood before a disturbance. All figures of change refer to it."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime

from app.campaigns.models import Campaign
from app.planning.models import Front, Plan
from app.planning.options import Changes
from app.planning.problems.availability import planned_finish, waits_for_a_machine
from app.planning.situation import Situation
from app.timeline.calendar import Instant, moment
from app.timeline.timeline import MachineSchedule, Timeline

# By machine id: task ids in order, each with the ordinal of its day, or None while it waits.
DatedLists = dict[int, list[tuple[int, int | None]]]


@dataclass(frozen=True)
class Baseline:
    version: int
    at: Instant
    lists: DatedLists
    finish: datetime | None
    road_fuel_l: float | None


def day_of(schedule: MachineSchedule, start: Instant) -> int:
    """Return the day on which work that can start at this instant does."""
    calendar = schedule.calendar
    return datetime.fromtimestamp(calendar.next_working(start), calendar.zone).toordinal()


def dated_lists(timeline: Timeline) -> DatedLists:
    """Return each machine's list with its days. A field that is being worked counts as today's."""
    lists = {}
    for schedule in timeline.fleet:
        days = {
            stop.task.id: day_of(schedule, stop.start)
            for stop in schedule.stops
            if stop.status == "planned"
        }
        if present_id := schedule.position.present_task_id:
            days[present_id] = day_of(schedule, timeline.now)
        task_ids = schedule.position.task_ids
        lists[schedule.machine.id] = [(task_id, days.get(task_id)) for task_id in task_ids]
    return lists


def baseline_of(situation: Situation) -> Baseline:
    timeline, finish = situation.timeline, planned_finish(situation.timeline)
    return Baseline(
        version=len(situation.history.plans),
        at=timeline.now,
        lists=dated_lists(timeline),
        finish=moment(finish) if finish else None,
        road_fuel_l=None if waits_for_a_machine(timeline) else timeline.road_fuel_l,
    )


def baseline_before(situation: Situation) -> Baseline:
    """Return the baseline now, or from the start of an open pause, in which all times slip."""
    pause = situation.timeline.pause
    if pause and pause.end == math.inf:
        since = max(pause.start, situation.history.plans[-1].at)
        situation = replace(situation, now=min(situation.now, moment(since)))
    return baseline_of(situation)


def baseline_as_published(plan: Plan, timeline: Timeline) -> Baseline:
    """Return it with the plan's own times, since another campaign has moved the timeline's."""
    zone, tasks = timeline.calendar.zone, timeline.tasks
    days = {
        (stop["field_id"], stop["part"]): datetime.fromisoformat(stop["start"]).astimezone(zone)
        for stop in plan.promised
    }

    def dated(task_id: int) -> tuple[int, int | None]:
        start = days.get((tasks[task_id].field_id, tasks[task_id].part))
        return task_id, start.toordinal() if start else None

    lists = {s.machine.id: list(map(dated, s.position.task_ids)) for s in timeline.fleet}
    return Baseline(plan.version, plan.at.timestamp(), lists, plan.finish, plan.road_fuel_l)


def store_baseline(row: Campaign | Front, baseline: Baseline | None) -> None:
    if baseline is None:
        row.fuel_before_l = row.finish_before = row.lists_before = None
        return
    row.fuel_before_l, row.finish_before = baseline.road_fuel_l, baseline.finish
    row.lists_before = {"version": baseline.version, "at": baseline.at, "lists": baseline.lists}


def stored_baseline(row: Campaign | Front) -> Baseline | None:
    if (stored := row.lists_before) is None:
        return None
    lists = {
        int(machine_id): [(task_id, day) for task_id, day in entries]
        for machine_id, entries in stored["lists"].items()
    }
    return Baseline(stored["version"], stored["at"], lists, row.finish_before, row.fuel_before_l)


def holders(lists: DatedLists) -> dict[int, set[int]]:
    """Return machine ids by task id. Two machines can be in one field."""
    found: dict[int, set[int]] = {}
    for machine_id, entries in lists.items():
        for task_id, _ in entries:
            found.setdefault(task_id, set()).add(machine_id)
    return found


class Comparison:
    """This compares lists with earlier ones. Work that was done in between is no change."""

    def __init__(self, before: DatedLists, timeline: Timeline) -> None:
        self._tasks = timeline.tasks
        done = timeline.tasks.keys() - timeline.left_ha.keys()
        self._lists = {
            machine_id: [task_id for task_id, _ in entries if task_id not in done]
            for machine_id, entries in before.items()
        }
        self._holders = holders(before)
        self._days = {
            task_id: day for entries in before.values() for task_id, day in entries if day
        }
        self._under_way = {
            (schedule.machine.id, schedule.position.present_task_id) for schedule in timeline.fleet
        }

    def changes(self, after: DatedLists) -> Changes:
        lists = {key: [task_id for task_id, _ in entries] for key, entries in after.items()}
        other_machine, other_day = [], []
        for machine_id, entries in after.items():
            for task_id, day in entries:
                if machine_id not in self._holders.get(task_id, {machine_id}):
                    other_machine.append(task_id)
                is_under_way = (machine_id, task_id) in self._under_way
                if day and day != self._days.get(task_id, day) and not is_under_way:
                    other_day.append(task_id)
        return Changes(
            drivers=sum(
                lists.get(key, []) != self._lists.get(key, []) for key in lists | self._lists
            ),
            other_machine=self._fields(other_machine),
            other_day=self._fields(other_day),
        )

    def _fields(self, task_ids: Collection[int]) -> int:
        return len({self._tasks[task_id].field_id for task_id in task_ids})
