"""An offer is a day on which one more field could be begun, with what that would cost.

The field goes into one machine's list, and all else keeps its order. That needs no search, so the
office has the answer while the customer is on the phone.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from app.core.formatting import local
from app.planning.baselines import Comparison, dated_lists
from app.planning.order_schemas import Offer
from app.planning.problems.availability import Lists, available, fixed_starts, may_take
from app.planning.problems.recommendation import OTHER_DAY_KM
from app.planning.promises import broken_promises, first_stops
from app.planning.situation import Situation
from app.timeline.calendar import Instant, day_span, moment
from app.timeline.facts import TaskFacts
from app.timeline.lateness import late_fields
from app.timeline.timeline import MachineSchedule, Timeline

MOST_DAYS = 7
_MACHINES_TRIED = 2
_MARGIN_H = 1.0  # A start at the very end of a day would slip to the next at the least delay.
_KM_AN_HOUR = 10  # To finish an hour sooner is worth this much driving.


class Slot(NamedTuple):
    guessed_km: float  # the detour, and the delay of the finish as driving
    detour_km: float
    machine_id: int
    place: int  # in the machine's list


class Placed(NamedTuple):
    offer: Offer
    routes: Lists


class Offers:
    """`situation` has the field, without a promise. `before` is what the costs refer to."""

    def __init__(self, situation: Situation, field_id: int, before: Timeline) -> None:
        self._before, self._field_id, self._with_field = before, field_id, situation
        self._parts = situation.timeline.tasks_of(field_id)
        own = {task.id for task in self._parts}
        self._lists = {
            schedule.machine.id: [key for key in schedule.position.task_ids if key not in own]
            for schedule in available(situation.timeline)
        }
        self._present_places = {
            (schedule.machine.id, schedule.position.task_ids.index(task_id))
            for schedule in before.fleet
            if (task_id := self._parts[0].id) in schedule.position.task_ids
        }
        self._without = situation.with_plan(self._lists).timeline
        self._fixed = {key: len(set(ids) - own) for key, ids in fixed_starts(situation).items()}
        self._troubles = broken_promises(before).keys(), late_fields(before).keys()

    def all(self) -> list[Offer]:
        """Return those of the first days that have any."""
        placed = filter(None, map(self.on, self._days()))
        return [found.offer for _, found in zip(range(MOST_DAYS), placed, strict=False)]

    def on(self, day: date) -> Placed | None:
        span = day_span(day, self._before.calendar.zone)
        slots = sorted(
            slot
            for schedule in available(self._without)
            if may_take(self._without, schedule.machine.id, self._parts[0].id)
            for slot in self._slots(schedule, *span)
        )
        best_of_machines: dict[int, Slot] = {}
        for slot in slots:
            best_of_machines.setdefault(slot.machine_id, slot)
        likely = [
            *(slot for slot in slots if (slot.machine_id, slot.place) in self._present_places),
            *list(best_of_machines.values())[:_MACHINES_TRIED],
            *sorted(slots, key=lambda slot: slot.detour_km)[:1],
        ]
        tried = (self._tried(day, slot) for slot in dict.fromkeys(likely))
        return min(filter(None, tried), key=lambda placed: cost(placed.offer), default=None)

    def _days(self) -> Iterator[date]:
        timeline, calendar = self._without, self._without.calendar
        ready_at = max(timeline.now, calendar.start, timeline.ready_at(self._parts[0].id))
        first = local(calendar.next_working(ready_at), calendar.zone).date()
        return (first + timedelta(days) for days in range(3 * MOST_DAYS))

    def _slots(self, schedule: MachineSchedule, opens: Instant, closes: Instant) -> Iterator[Slot]:
        """Yield the places in the list at which the field would begin within these times."""
        timeline, machine, calendar = self._without, schedule.machine, schedule.calendar
        task, km, position = self._parts[0], timeline.snapshot.grid.km, schedule.position
        ends = {stop.task.id: stop.end for stop in schedule.stops if stop.status != "done"}
        listed = [timeline.tasks[key] for key in position.task_ids if key in ends]
        spots = [position.free_spot, *(entry.spot for entry in listed), machine.depot.spot]
        free = [position.free_at, *(ends[entry.id] for entry in listed)]
        before = [position.last_worked, *listed]
        finish = max((stop.end for stop in timeline.stops), default=timeline.now)
        spare_h = calendar.hours_between(free[-1], finish)
        ready_at = max(opens, timeline.ready_at(task.id))
        first = max(position.status == "working", self._fixed.get(machine.id, 0))
        for index in range(first, len(listed) + 1):
            there_km = km(spots[index], task.spot)
            arrival = calendar.after(free[index], there_km / machine.speed_kmh)
            if calendar.hours_between(max(arrival, ready_at), closes) < _MARGIN_H:
                continue
            detour_km = there_km + km(task.spot, spots[index + 1]) - km(*spots[index : index + 2])
            wait_h = calendar.hours_between(arrival, ready_at)
            hours = wait_h + timeline.pace.hours(machine, task, task.field.area_ha, before[index])
            if index < len(listed):  # Another crop in between costs a second change.
                hours += timeline.pace.set_up_h(listed[index], task) - timeline.pace.set_up_h(
                    listed[index], before[index]
                )
            delay_h = max(0.0, hours - spare_h) + wait_h * (index < len(listed))
            yield Slot(detour_km + _KM_AN_HOUR * delay_h, detour_km, machine.id, index)

    def _tried(self, day: date, slot: Slot) -> Placed | None:
        """The figures come from the timeline itself, so they are what the order will give."""
        route, before = self._lists[slot.machine_id], self._before
        parts = [task.id for task in self._parts]
        routes = self._lists | {slot.machine_id: route[: slot.place] + parts + route[slot.place :]}
        after = promising(self._with_field, self._parts, day).with_plan(routes).timeline
        broken, stay = broken_promises(after), first_stops(after).get(self._field_id)
        if stay is None or self._field_id in broken:
            return None
        schedule, stop = stay
        finish, earlier = (max((s.end for s in t.stops), default=t.now) for t in (after, before))
        others = {
            machine_id: [entry for entry in entries if entry[0] not in parts]
            for machine_id, entries in dated_lists(after).items()
        }
        offer = Offer(
            day=day,
            machine_id=schedule.machine.id,
            machine=schedule.machine.name,
            begins_at=moment(schedule.calendar.next_working(stop.start)),
            extra_km=after.travel_km - before.travel_km,
            extra_road_fuel_l=after.road_fuel_l - before.road_fuel_l,
            finish=moment(finish),
            delay_h=after.calendar.hours_between(earlier, finish),
            other_day=Comparison(dated_lists(before), after).changes(others).other_day,
            broken_promises=len(broken.keys() - self._troubles[0]),
            late_fields=len(late_fields(after).keys() - self._troubles[1]),
        )
        return Placed(offer, routes)


def cost(offer: Offer) -> tuple[float, ...]:
    """Other customers' days come first. One that moves weighs as much as in a re-plan."""
    km = offer.extra_km + _KM_AN_HOUR * offer.delay_h + OTHER_DAY_KM * offer.other_day
    return offer.broken_promises, offer.late_fields, km


def promising(situation: Situation, parts: Sequence[TaskFacts], day: date | None) -> Situation:
    """Return the campaign as it would be with these tasks, promised for that day or for none."""
    snapshot = situation.snapshot
    span = day_span(day, situation.history.calendar.zone) if day else None
    tasks = {task.id: replace(task, promised=span) for task in parts}
    return situation.with_edit(replace(snapshot, tasks={**snapshot.tasks, **tasks}))
