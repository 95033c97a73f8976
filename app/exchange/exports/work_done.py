"""The work done so far, by customer and machine, for invoicing."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from app.exchange.exports.files import Row, Table
from app.planning.situation import Situation
from app.timeline.calendar import Instant
from app.timeline.timeline import MachineSchedule, Stop
from app.timeline.world import NO_AREA_HA

_COLUMNS = (
    "customer",
    "machine",
    "basis",
    "fields",
    "area_ha",
    "hours",
    "field_fuel_l",
    "machine_id",
)
_DECIMALS = {"area_ha": 4, "hours": 2, "field_fuel_l": 1}


class _Work(NamedTuple):
    basis: str
    field_id: int
    area_ha: float
    hours: float
    fuel_l: float


def work_done(situation: Situation) -> Table:
    groups = defaultdict(list)
    for machine_id, schedule in situation.timeline.schedules.items():
        for stop in schedule.stops:
            for work in _work_of(stop, schedule, situation.timeline.now):
                key = stop.task.customer or "", schedule.machine.name, machine_id, work.basis
                groups[key].append(work)
    rows: list[Row] = [
        {
            "customer": customer,
            "machine": machine,
            "machine_id": machine_id,
            "basis": basis,
            "fields": len({work.field_id for work in works}),
            "area_ha": sum(work.area_ha for work in works),
            "hours": sum(work.hours for work in works),
            "field_fuel_l": sum(work.fuel_l for work in works),
        }
        for (customer, machine, machine_id, basis), works in sorted(groups.items())
    ]
    return Table(_COLUMNS, rows, _DECIMALS)


def _work_of(stop: Stop, schedule: MachineSchedule, now: Instant) -> Iterator[_Work]:
    """A stop that is partly reported shares its hours and fuel out by area."""
    areas = {"reported": stop.reported_ha, "assumed": stop.done_ha - stop.reported_ha}
    for basis, area_ha in areas.items():
        if area_ha > NO_AREA_HA:
            until = min(stop.end, now)
            hours = schedule.calendar.hours_between(stop.start, until)
            fuel_l = stop.fuel_l * area_ha / stop.area_ha
            yield _Work(basis, stop.task.field_id, area_ha, hours * area_ha / stop.done_ha, fuel_l)
