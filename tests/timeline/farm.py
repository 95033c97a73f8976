"""A farm whose times can be worked out by hand.

Field n lies n km north of the depot and has 4 ha. Machines drive 10 km/h and harvest 2 ha/h, with
no set-up: 0.1 h a kilometre, 2 h a field. Times are hours after the start.
"""

from dataclasses import replace
from datetime import UTC, datetime
from itertools import count
from zoneinfo import ZoneInfo

from app.timeline import events
from app.timeline.calendar import HOUR, Calendar
from app.timeline.facts import DepotFacts, MachineFacts, Snapshot, TaskFacts
from app.timeline.grid import Grid, Spot
from app.timeline.history import Edit, History, PlanFacts
from app.timeline.replay import replay
from app.timeline.stays import SignalSpan, Stay
from tests.timeline.rules import assert_rules

START = datetime(2027, 7, 14, 6, tzinfo=UTC).timestamp()
GRID = Grid(50, 10)
DEGREES_PER_KM = 1 / GRID.km(Spot(50, 10), Spot(51, 10))
DEPOT = DepotFacts(1, "Yard", 50, 10)
_ids = count()


def snapshot(fields=range(1, 7), machines=(1, 2), setup_h=0.0, area_ha=4.0, rate=2.0):
    """Each task has its field's number, until `divided` adds further parts."""
    return Snapshot(
        {n: TaskFacts(n, n, f"F{n}", 50 + n * DEGREES_PER_KM, 10, area_ha) for n in fields},
        {n: MachineFacts(n, f"M{n}", DEPOT, rate, 10, 20, 1) for n in machines},
        setup_h,
        GRID,
    )


SNAPSHOT = snapshot()


def instant(hours):
    return START + hours * HOUR


def hours(moment):
    return round((moment - START) / HOUR, 5)


def plan(at, routes, snapshot=SNAPSHOT, leaves=None, follows=()):
    return PlanFacts(instant(at), snapshot, routes, leaves or {}, frozenset(e.id for e in follows))


FIRST = plan(0, {1: [1, 2, 3], 2: [4, 5, 6]})


def edit(at, snapshot, after_version=1, follows=()):
    return Edit(instant(at), snapshot, after_version, frozenset(e.id for e in follows))


def _made(kind, at, **details):
    given = {name: value for name, value in details.items() if value is not None}
    return events.EVENT_TYPES[kind](id=f"e{next(_ids):06}", at=instant(at), **given)


def event(at, kind, machine=1, field=None, share=None, back=None, **details):
    """With no field, the report is as it is while being stored."""
    expected = None if back is None else instant(back)
    about = (
        {}
        if kind == "repaired"
        else {
            "field_id": field,
            "done_share": share,
            "settled": True,
            "field_is_inferred": not field,
        }
        | details
    )
    return _made(kind, at, machine_id=machine, expected_back=expected, **about)


def notice(at, kind, machine=None, fields=None, starts=None, until=None):
    starts_at, until = (None if hours is None else instant(hours) for hours in (starts, until))
    return _made(kind, at, machine_id=machine, field_ids=fields, starts_at=starts_at, until=until)


def changed(farm, field_id, **changes):
    tasks = {
        key: replace(task, **changes) if task.field_id == field_id else task
        for key, task in farm.tasks.items()
    }
    return replace(farm, tasks=tasks)


def divided(farm, field_id, parts):
    """Part 2 of field 9 is task 109, and part 3 task 209."""
    if (whole := farm.tasks.get(field_id)) is None:
        return farm
    share = {"parts": parts, "area_ha": whole.area_ha / parts}
    pieces = [replace(whole, id=field_id + 100 * n, part=n + 1, **share) for n in range(parts)]
    return replace(farm, tasks=farm.tasks | {piece.id: piece for piece in pieces})


def void(at, target):
    return _made("void", at, target_id=target.id)


def timeline_at(now, events=(), plans=(FIRST,), calendar=None, **options):
    calendar = calendar or Calendar(START, ZoneInfo("UTC"))
    timeline = replay(History(plans, events, calendar, **options), instant(now))
    assert_rules(timeline)
    return timeline


def stops(timeline, machine=1):
    return [
        (stop.task.id, hours(stop.start), hours(stop.end), round(stop.area_ha, 5), stop.status)
        for stop in timeline.schedules[machine].stops
    ]


def waiting(timeline):
    return {entry.task.id: round(entry.area_ha, 5) for entry in timeline.waiting}


def stay(start, end, field, share=1.0, machine=1, field_share=None, setup=0.0, **details):
    progress = (instant(start + setup), 0.0), (instant(end), share)
    covered = share if field_share is None else field_share
    return Stay(
        machine, field, instant(start), instant(end), end - start, progress, covered, **details
    )


def watch(start, end, machine=1, field=None):
    return SignalSpan(machine, instant(start), instant(end), (field,) if field else ())
