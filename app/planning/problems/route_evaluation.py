"""This gives the figures that the timeline would give a set of routes, without replaying it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import cache, cached_property
from statistics import stdev
from typing import NamedTuple

from app.core.errors import InvalidInput
from app.planning.baselines import DatedLists, day_of
from app.planning.options import ScheduleOption
from app.planning.problems.availability import stands_still
from app.planning.promises import begin_by
from app.timeline.calendar import Instant, moment
from app.timeline.grid import Spot
from app.timeline.history import Routes
from app.timeline.nights import Commute, FieldHours, reach
from app.timeline.timeline import MachineSchedule, Timeline

# Far past any season, and short enough for every date in a plan to exist.
LONGEST_PLAN_H = 50_000
_ROUNDING_H = 1e-6


def robustness(fuel_after_l: float, fuel_before_l: float | None) -> float | None:
    """Return the paper's RT (Eq. 10)."""
    return fuel_after_l / fuel_before_l - 1 if fuel_before_l else None


class Step(NamedTuple):
    """A step is one field of a route. Its hours are the machine's own working hours from now."""

    task_id: int
    km: float  # from the step before
    wait_h: float  # at the gate, until the field is ready
    start_h: float
    end_h: float


class Walk(NamedTuple):
    steps: list[Step]
    km: float  # with the way home
    end: Instant  # of the work in the last field
    home_at: Instant
    late_h: float
    days: list[tuple[int, int | None]]
    district_ends_h: dict[str, float]  # in the machine's own hours


class RouteEvaluation:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline, self._pace = timeline, timeline.pace
        self._ready_at = {task_id: timeline.ready_at(task_id) for task_id in timeline.left_ha}
        self.begin_by = begin_by(timeline)
        # The options of a front share many of their routes, legs and days.
        self._walks: dict[tuple[int, ...], Walk] = {}
        self._km_between = cache(self._km_between_tasks)
        self._commute = cache(self._commute_to)
        self._midnight_h = cache(self._hours_until_midnight)

    def hours_until(self, schedule: MachineSchedule, instant: Instant) -> float:
        now = self._timeline.now
        return schedule.calendar.hours_between(now, instant) if instant > now else 0.0

    def campaign_hours(self, instant: Instant) -> float:
        """Return the campaign's working hours until then, which the optimizer counts in."""
        return self._timeline.calendar.hours_between(self._timeline.now, instant)

    def instant(self, schedule: MachineSchedule, hours: float) -> Instant:
        if hours > LONGEST_PLAN_H:
            raise InvalidInput(
                f"The work of {schedule.machine.name} would take {hours:,.0f} hours. "
                "Check its rate and speed, and its fields' areas, places and dates."
            )
        return schedule.calendar.after(self._timeline.now, hours)

    def step(self, schedule: MachineSchedule, previous: Step | None, task_id: int) -> Step:
        timeline, machine, position = self._timeline, schedule.machine, schedule.position
        if previous is None and task_id == position.present_task_id:
            done_h = self.hours_until(schedule, position.field_done_at or timeline.now)
            return Step(task_id, position.night_km, 0.0, 0.0, done_h)
        before = timeline.tasks[previous.task_id] if previous else position.last_worked
        if previous := self._unless_over(schedule, previous):
            free_h, km = previous.end_h, self._km_between(previous.task_id, task_id)
        else:
            free_h = self.hours_until(schedule, position.free_at)
            km = timeline.snapshot.grid.km(position.free_spot, timeline.tasks[task_id].spot)
        arrival_h = free_h + km / machine.speed_kmh
        start_h = max(arrival_h, self.hours_until(schedule, self._ready_at[task_id]))
        work_h = self._pace.hours(
            machine, timeline.tasks[task_id], timeline.left_ha[task_id], before
        )
        step = Step(task_id, km, start_h - arrival_h, start_h, start_h + work_h)
        return self._with_nights(schedule, previous, step) if schedule.calendar.has_nights else step

    def _unless_over(self, schedule: MachineSchedule, step: Step | None) -> Step | None:
        """From a field that is overdue, the machine goes on from wherever it is now."""
        is_over = step and not step.end_h and step.task_id == schedule.position.present_task_id
        return None if is_over else step

    def _with_nights(self, schedule: MachineSchedule, previous: Step | None, step: Step) -> Step:
        """The machine may go by way of its depot, and spend further nights there."""
        timeline, machine, calendar = self._timeline, schedule.machine, schedule.calendar
        origin = timeline.tasks[previous.task_id].spot if previous else schedule.position.free_spot
        since = self.instant(schedule, previous.end_h) if previous else schedule.position.free_at
        there = self._commute(machine.id, timeline.tasks[step.task_id].spot)
        here = self._commute(machine.id, origin)
        km, start = reach(calendar, here, there, step.km, since, self._ready_at[step.task_id])
        hours, work_h = FieldHours(calendar, there, start), step.end_h - step.start_h
        self.instant(schedule, step.end_h)  # This refuses work that would take for ever.
        end = hours.after(start, work_h)
        km += sum(leg.km for trip in hours.trips(end) for leg in trip)
        start_h, end_h = self.hours_until(schedule, start), self.hours_until(schedule, end)
        return Step(step.task_id, km, step.wait_h, start_h, end_h)

    def _commute_to(self, machine_id: int, spot: Spot) -> Commute:
        timeline = self._timeline
        return Commute.of(timeline.schedules[machine_id].machine, spot, timeline.snapshot.grid)

    def _km_between_tasks(self, origin_id: int, goal_id: int) -> float:
        tasks = self._timeline.tasks
        return self._timeline.snapshot.grid.km(tasks[origin_id].spot, tasks[goal_id].spot)

    def walk(self, machine_id: int, route: Sequence[int]) -> Walk:
        key = machine_id, *route
        if key not in self._walks:
            self._walks[key] = self._walk(self._timeline.schedules[machine_id], route)
        return self._walks[key]

    def _walk(self, schedule: MachineSchedule, route: Sequence[int]) -> Walk:
        timeline, machine = self._timeline, schedule.machine
        steps, last, late_h, district_ends_h = [], None, 0.0, {}
        for task_id in route:
            steps.append(last := self.step(schedule, last, task_id))
            task = timeline.tasks[task_id]
            if task.due_at:
                end = self.instant(schedule, last.end_h)
                late_h += timeline.calendar.hours_between(task.due_at, end)
            if task_id in self.begin_by:
                start = self.instant(schedule, last.start_h)
                late_h += timeline.calendar.hours_between(self.begin_by[task_id], start)
            if task.district:
                district_ends_h[task.district] = last.end_h
        final = self._unless_over(schedule, last)
        spot = timeline.tasks[final.task_id].spot if final else schedule.position.free_spot
        home_km = timeline.snapshot.grid.km(spot, machine.depot.spot)
        end_h, home_h = (last.end_h, last.end_h + home_km / machine.speed_kmh) if last else (0, 0)
        return Walk(
            steps=steps,
            km=sum(step.km for step in steps) + home_km,
            end=self.instant(schedule, end_h),
            home_at=self.instant(schedule, home_h),
            late_h=late_h,
            days=list(self._days(schedule, steps)),
            district_ends_h=district_ends_h,
        )

    def _days(self, schedule: MachineSchedule, steps: list[Step]) -> Iterator[tuple[int, int]]:
        """The calendar is asked only when a step begins after the day of the one before."""
        day, day_ends_h = 0, -math.inf
        for step in steps:
            if step.start_h > day_ends_h - _ROUNDING_H:
                day = day_of(schedule, self.instant(schedule, step.start_h))
                day_ends_h = self._midnight_h(schedule.machine.id, day)
            yield step.task_id, day

    def _hours_until_midnight(self, machine_id: int, day: int) -> float:
        schedule = self._timeline.schedules[machine_id]
        midnight = datetime.fromordinal(day + 1).replace(tzinfo=schedule.calendar.zone)
        return self.hours_until(schedule, midnight.timestamp())

    def standing(self, routes: Routes, at_stake: Mapping[int, float]) -> float:
        """Return the optimizer's measure: each task's weight times its hours from ready to done."""
        total, between = 0.0, self._timeline.calendar.hours_between
        for machine_id, route in routes.items():
            schedule = self._timeline.schedules[machine_id]
            for step in self.walk(machine_id, route).steps:
                since = max(self._timeline.now, self._ready_at[step.task_id])
                hours = between(since, self.instant(schedule, step.end_h))
                total += at_stake.get(step.task_id, 0.0) * hours
        return total

    def missed_days(self, routes: Routes) -> int:
        """Return how many fields these routes begin after the day that was promised."""
        schedules, tasks = self._timeline.schedules, self._timeline.tasks
        return sum(
            step.start_h > self.hours_until(schedules[machine_id], promised[1]) - _ROUNDING_H
            for machine_id, route in (routes.items() if self.begin_by else ())
            for step in self.walk(machine_id, route).steps
            if step.task_id in self.begin_by and (promised := tasks[step.task_id].promised)
        )

    def dated(self, routes: Routes) -> DatedLists:
        return {key: self.walk(key, route).days for key, route in routes.items()}

    def option(self, routes: Routes, fuel_before_l: float | None) -> ScheduleOption:
        leaves, finish = {}, self._timeline.now
        travel_km, road_fuel_l = self._committed_driving
        for machine_id, route in routes.items():
            schedule, walk = self._timeline.schedules[machine_id], self.walk(machine_id, route)
            present_id = schedule.position.present_task_id
            if present_id is not None and list(route[:1]) != [present_id]:
                leaves[machine_id] = present_id
            travel_km += walk.km
            road_fuel_l += walk.km * schedule.machine.fuel_l_km
            finish = max(finish, walk.end)
        return ScheduleOption(
            routes={machine_id: list(route) for machine_id, route in routes.items()},
            leaves=leaves,
            measures=self._measures(routes),
            finish=moment(finish) if routes else None,
            travel_km=travel_km,
            road_fuel_l=road_fuel_l,
            robustness=robustness(road_fuel_l, fuel_before_l) if routes else None,
        )

    def _measures(self, routes: Routes) -> dict[str, float]:
        """These are the optimizer's measures, so that routes from any source can be compared."""
        found = dict.fromkeys(("travel", "finish", "spread", "moved", "late"), 0.0)
        district_ends_h: dict[str, float] = {}
        for machine_id, route in routes.items():
            schedule, walk = self._timeline.schedules[machine_id], self.walk(machine_id, route)
            found["travel"] += walk.km
            found["late"] += walk.late_h
            found["moved"] += len(self._held.intersection(route) - {*schedule.position.task_ids})
            found["finish"] = max(found["finish"], self.campaign_hours(walk.home_at))
            for district, own_h in walk.district_ends_h.items():
                hours = self.campaign_hours(self.instant(schedule, own_h))
                district_ends_h[district] = max(hours, district_ends_h.get(district, 0))
        spread = stdev(district_ends_h.values()) if len(district_ends_h) > 1 else 0.0
        return found | {"spread": spread}

    @cached_property
    def _held(self) -> set[int]:
        """Return the fields on the lists of machines that work."""
        return {
            task_id
            for schedule in self._timeline.fleet
            if not stands_still(self._timeline, schedule)
            for task_id in schedule.position.task_ids
        }

    @cached_property
    def _committed_driving(self) -> tuple[float, float]:
        """Return the kilometres and litres that are driven already, or under way."""
        legs = []
        for schedule in self._timeline.schedules.values():
            # A machine with no hours gets no list, and has only its way home left.
            count = schedule.position.is_on_road if schedule.machine.duty_share else None
            legs += schedule.driven + schedule.to_drive[:count]
        return sum(leg.km for leg in legs), sum(leg.km * leg.fuel_l_km for leg in legs)
