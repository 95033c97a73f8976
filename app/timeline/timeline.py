"""A timeline says what has been done, and what is still planned."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from app.timeline.calendar import Calendar, Instant, Span
from app.timeline.facts import MachineFacts, Snapshot, TaskFacts
from app.timeline.grid import Spot
from app.timeline.learning import FleetFit, Learnt
from app.timeline.legs import Leg
from app.timeline.pace import Pace
from app.timeline.stoppages import Forecast, Stoppage, coming
from app.timeline.surroundings import Absence, Release, Surroundings

StopStatus = Literal["done", "working", "planned"]
MachineStatus = Literal["working", "driving", "idle", "broken"]


@dataclass(slots=True)
class Downtime:
    start: Instant
    end: Instant | None = None
    expected_back: Instant | None = None
    note: str | None = None


class InterpretedEvent(NamedTuple):
    upsets_plan: bool
    # A report is about this task.
    task_id: int | None = None
    field_id: int | None = None
    part: int | None = None  # if the field is divided


@dataclass(slots=True)
class Stop:
    """A stop is one machine's time in one field, past or planned."""

    task: TaskFacts
    start: Instant
    end: Instant
    status: StopStatus
    area_ha: float  # once the stop is over
    done_ha: float  # by now
    reported_ha: float  # the part of `done_ha` that a report stands behind
    tracked_ha: float  # the part that positions stand behind, and no report
    witnessed: bool  # a report or a tracker placed the machine here
    assumed_complete: bool  # it ends with the field done, and no report says so
    travel_km: float  # since the machine's previous stop
    fuel_l: float  # in the field
    hours: float  # to bill, by now
    overrun: bool  # the machine was seen here, and should have been done by now
    report_id: str | None  # of the report that finished the task
    change_h: float = 0.0  # the part of the set-up that goes on changing from another crop
    given_up_at: Instant | None = None  # it overran until then, and its end was never reported
    hours_estimated: bool = False  # `hours` come from the area, since the times are too short

    @property
    def assumed_ha(self) -> float:
        return max(0.0, self.done_ha - self.reported_ha - self.tracked_ha)

    @property
    def change_in_words(self) -> str:
        return f"Change to {self.task.crop or 'another crop'} ({60 * self.change_h:.0f} min)"


@dataclass(slots=True)
class Position:
    """This is where a machine is taken to be at present, and what it is doing."""

    status: MachineStatus
    spot: Spot
    task_ids: list[int]  # its list, starting with the field that it is in
    # Where and when it can next take an order: on the road, that is at the end of the leg.
    free_spot: Spot
    free_at: Instant
    set_up_until: Instant | None = None  # in a field: when its set-up ends, or ended
    field_done_at: Instant | None = None  # in a field: when it expects to have finished it
    breakdown: Downtime | None = None
    overdue: bool = False  # broken, and past the time when it was expected back
    service: Stoppage | None = None  # the one under way, or else the next
    away: Absence | None = None  # another campaign has it
    last_worked: TaskFacts | None = None  # it is set up for the crop of this task
    is_on_road: bool = False  # on the first leg that it has to drive; also from a field at night
    night_km: float = 0.0  # in a field: its further trips to the depot, if it carries on there

    @property
    def present_task_id(self) -> int | None:
        return self.task_ids[0] if self.status == "working" else None


@dataclass(slots=True)
class MachineSchedule:
    """This is one machine's whole campaign."""

    machine: MachineFacts
    in_campaign: bool
    position: Position
    stops: list[Stop]
    driven: list[Leg]
    to_drive: list[Leg]
    breakdowns: list[Downtime]
    services: list[Stoppage]
    calendar: Calendar = field(compare=False)  # the timeline's, less the machine's hours off
    absences: Sequence[Absence] = ()
    engagements: Sequence[Span] = ()  # in which it has a list here


@dataclass(slots=True)
class Waiting:
    task: TaskFacts
    area_ha: float
    reason: str


@dataclass
class Timeline:
    now: Instant
    snapshot: Snapshot
    tasks: dict[int, TaskFacts]  # those in the campaign now
    task_ids: Mapping[int, list[int]]  # by field id; see `tasks_of`
    left_ha: dict[int, float]  # by task id, for those that still need work
    begun_field_ids: set[int]
    schedules: dict[int, MachineSchedule]
    waiting: list[Waiting]
    interpreted: dict[str, InterpretedEvent]  # by event id
    pauses: list[Stoppage]
    wet_until: dict[int, Instant]  # by task id
    all_forecasts: list[Forecast]  # also those whose time has come
    dry_at: dict[int, Instant]  # by task id, where the plan has it wait for a wet spell
    set_aside: dict[int, str]  # by task id, the reason
    learnt: Mapping[int, Learnt]  # by machine id, also where the campaign does not go by it
    fleet_fit: FleetFit
    calendar: Calendar = field(compare=False)  # the campaign's, less the pauses
    surroundings: Surroundings = field(default_factory=Surroundings)
    blocking: set[int] = field(default_factory=set)  # held tasks that are still on a list
    has_ended: bool = False

    @property
    def pace(self) -> Pace:
        return Pace.of(self.snapshot, self.learnt, self.fleet_fit)

    @property
    def pause(self) -> Stoppage | None:
        """Return the one under way."""
        pause = coming(self.pauses, self.now)
        return pause if pause and pause.start <= self.now else None

    @property
    def forecasts(self) -> list[Forecast]:
        return [forecast for forecast in self.all_forecasts if forecast.start > self.now]

    @property
    def open_field_ids(self) -> set[int]:
        return {self.tasks[task_id].field_id for task_id in self.left_ha}

    @property
    def fields_to_go(self) -> int:
        return len(self.open_field_ids)

    def tasks_of(self, field_id: int) -> list[TaskFacts]:
        """Return the field's parts in order, or none if it is not in the campaign."""
        return [self.tasks[key] for key in self.task_ids.get(field_id, ()) if key in self.tasks]

    def ready_at(self, task_id: int) -> Instant:
        dry_at = max(self.wet_until.get(task_id, 0.0), self.dry_at.get(task_id, 0.0))
        return max(self.tasks[task_id].earliest_at, dry_at)

    def awaited(self, task: TaskFacts) -> Release | None:
        """Return what an open task waits for, if the campaign before this one holds it up."""
        release = self.surroundings.releases.get(task.field_id)
        return (
            release if release and release.ready_at > self.now and task.id in self.left_ha else None
        )

    @property
    def held(self) -> set[int]:
        """Return the tasks that are set aside until the campaign before has a time for them."""
        releases = ((key, self.awaited(self.tasks[key])) for key in self.set_aside)
        return {key for key, found in releases if found and found.held == self.set_aside[key]}

    @property
    def awaited_fields(self) -> set[int]:
        return {task.field_id for task in self.tasks.values() if self.awaited(task)}

    @property
    def begun_too_early(self) -> list[str]:
        """Return the fields in which work was reported that the campaign before has yet to do."""
        releases = self.surroundings.releases
        names = [
            stop.task.name
            for stop in (self.stops if releases else ())
            if stop.witnessed and (release := releases.get(stop.task.field_id))
            if release.held or (release.done_at or 0) > self.now
        ]
        return list(dict.fromkeys(names))

    def is_stalled(self, schedule: MachineSchedule, stop: Stop) -> bool:
        """Tell whether an open stop waits for a pause with no end, here or in another campaign."""
        around = self.surroundings
        return bool(
            (self.pause and self.pause.end == math.inf)
            or (around.is_stalled and self.awaited(stop.task))
            or any(
                away.campaign_id in around.stalled_ids and self.now < away.end <= stop.start
                for away in schedule.absences
            )
        )

    @property
    def has_stalled_work(self) -> bool:
        lasts = [(schedule, schedule.stops[-1]) for schedule in self.fleet if schedule.stops]
        return any(stop.status != "done" and self.is_stalled(own, stop) for own, stop in lasts)

    def waits_for(self, stop: Stop) -> str | None:
        is_waiting = stop.status == "planned" and self.awaited(stop.task)
        return self.surroundings.predecessor if is_waiting else None

    @property
    def stops(self) -> list[Stop]:
        return [stop for schedule in self.schedules.values() for stop in schedule.stops]

    @property
    def fleet(self) -> list[MachineSchedule]:
        return [schedule for schedule in self.schedules.values() if schedule.in_campaign]

    @property
    def finish(self) -> Instant | None:
        """Return when the last field is done. That is unknown while work waits for a machine."""
        return None if self.waiting else max((stop.end for stop in self.stops), default=None)

    @property
    def travel_km(self) -> float:
        return sum(leg.km for leg in self._legs)

    @property
    def road_fuel_l(self) -> float:
        return sum(leg.km * leg.fuel_l_km for leg in self._legs)

    @property
    def _legs(self) -> list[Leg]:
        return [
            leg
            for schedule in self.schedules.values()
            for leg in schedule.driven + schedule.to_drive
        ]
