"""This gives the figures that the timeline would give a set of routes, without replaying it."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from statistics import stdev
from typing import NamedTuple

from app.core.errors import InvalidInput
from app.planning.options import ScheduleOption
from app.timeline.calendar import Instant, moment
from app.timeline.history import Routes
from app.timeline.timeline import MachineSchedule, Timeline

# Far past any season, and short enough for every date in a plan to exist.
LONGEST_PLAN_H = 50_000


def robustness(fuel_after_l: float, fuel_before_l: float | None) -> float | None:
    """Return the paper's RT (Eq. 10)."""
    return fuel_after_l / fuel_before_l - 1 if fuel_before_l else None


class Walk(NamedTuple):
    km: float
    home_km: float  # the part of `km` after the last field
    ends_h: list[float]  # for each field, in the machine's own working hours from now


class RouteEvaluation:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline

    def hours_until(self, schedule: MachineSchedule, instant: Instant) -> float:
        now = self._timeline.now
        return schedule.calendar.hours_between(now, instant) if instant > now else 0.0

    def walk(self, schedule: MachineSchedule, route: Sequence[int]) -> Walk:
        timeline, machine, position = self._timeline, schedule.machine, schedule.position
        carries_on = position.status == "working" and list(route[:1]) == position.task_ids[:1]
        busy_until = position.field_done_at if carries_on else None
        hours = self.hours_until(schedule, busy_until or position.free_at)
        here, km, ends_h = position.free_spot, 0.0, [hours] * carries_on
        for task_id in route[carries_on:]:
            spot = timeline.tasks[task_id].spot
            leg_km, here = timeline.snapshot.grid.km(here, spot), spot
            ready_h = self.hours_until(schedule, timeline.ready_at(task_id))
            hours = max(hours + leg_km / machine.speed_kmh, ready_h)
            hours += timeline.snapshot.setup_h + timeline.left_ha[task_id] / machine.rate_ha_h
            km += leg_km
            ends_h.append(hours)
        home_km = timeline.snapshot.grid.km(here, machine.depot.spot)
        return Walk(km + home_km, home_km, ends_h)

    def option(
        self, routes: Routes, measures: Mapping[str, float], fuel_before_l: float | None
    ) -> ScheduleOption:
        leaves, finish = {}, self._timeline.now
        travel_km, road_fuel_l = self._committed_driving
        for machine_id, route in routes.items():
            schedule = self._timeline.schedules[machine_id]
            position, walk = schedule.position, self.walk(schedule, route)
            if position.status == "working" and list(route[:1]) != position.task_ids[:1]:
                leaves[machine_id] = position.task_ids[0]
            travel_km += walk.km
            road_fuel_l += walk.km * schedule.machine.fuel_l_km
            if route:
                finish = max(finish, self._instant(schedule, walk.ends_h[-1]))
        return ScheduleOption(
            routes={machine_id: list(route) for machine_id, route in routes.items()},
            leaves=leaves,
            measures=dict(measures),
            finish=moment(finish) if routes else None,
            travel_km=travel_km,
            road_fuel_l=road_fuel_l,
            robustness=robustness(road_fuel_l, fuel_before_l) if routes else None,
        )

    def measures(self, routes: Routes) -> dict[str, float]:
        """Return the optimizer's measures, for routes that did not come from it."""
        timeline = self._timeline
        found = dict.fromkeys(("travel", "finish", "spread", "moved", "late"), 0.0)
        holders = {task_id: t.machine.id for t in timeline.fleet for task_id in t.position.task_ids}
        district_ends: dict[str, float] = {}
        for machine_id, route in routes.items():
            schedule = timeline.schedules[machine_id]
            walk = self.walk(schedule, route)
            found["travel"] += walk.km
            for task_id, own_h in zip(route, walk.ends_h, strict=True):
                task, end = timeline.tasks[task_id], self._instant(schedule, own_h)
                hours = timeline.calendar.hours_between(timeline.now, end)
                found["late"] += timeline.calendar.hours_between(task.due_at or end, end)
                found["moved"] += holders.get(task_id, machine_id) != machine_id
                if task.district:
                    district_ends[task.district] = max(hours, district_ends.get(task.district, 0))
                if task_id == route[-1]:
                    home_h = hours + walk.home_km / schedule.machine.speed_kmh
                    found["finish"] = max(found["finish"], home_h)
        return found | {"spread": stdev(district_ends.values()) if len(district_ends) > 1 else 0.0}

    def _instant(self, schedule: MachineSchedule, hours: float) -> Instant:
        if hours > LONGEST_PLAN_H:
            raise InvalidInput(
                f"The work would take {hours:,.0f} hours. Check the tasks' areas, places and "
                "dates, and the machines' rates and speeds."
            )
        return schedule.calendar.after(self._timeline.now, hours)

    @cached_property
    def _committed_driving(self) -> tuple[float, float]:
        """Return the kilometres and litres that are driven already, or under way."""
        legs = [
            leg
            for schedule in self._timeline.schedules.values()
            for leg in schedule.driven + schedule.to_drive[: schedule.position.status == "driving"]
        ]
        return sum(leg.km for leg in legs), sum(leg.km * leg.fuel_l_km for leg in legs)
