"""A tracker's sightings move machines here. They beat assumptions, and yield to reports."""

from app.timeline.calendar import HOUR
from app.timeline.facts import NO_AREA_HA
from app.timeline.replay.inference import part_meant
from app.timeline.replay.overtime import hours_worked
from app.timeline.replay.placing import (
    PROBABLY_DONE,
    jump_to,
    last_stood,
    rewind_to,
    still_in,
    take_out,
)
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.tracked_work import credit_tracked, mark_tracked
from app.timeline.replay.world import World
from app.timeline.sightings import Entry, Sighting, Signal, Work

_LONGEST_UNSEEN_WORK_S = 6 * HOUR
_LONGEST_TRIP_S = HOUR


def apply_sighting(world: World, sighting: Sighting) -> None:
    machine_id = (sighting.entry if isinstance(sighting, Work) else sighting).machine_id
    if not (machine := world.machines.get(machine_id)):
        return
    if isinstance(sighting, Signal):
        machine.is_heard = sighting.is_heard
        may_be_there = machine.visit and machine.visit.task.facts.field_id in sighting.maybe_in
        if sighting.is_heard and not (sighting.is_in_a_stay or may_be_there):
            _end_assumed_visit(world, machine)
    elif isinstance(sighting, Entry):
        machine.is_in_a_stay = _arrive(world, machine, sighting)
    else:
        if machine.is_in_a_stay and _arrive(world, machine, sighting.entry):
            credit_tracked(world, machine, sighting)
        machine.is_in_a_stay = False


def _end_assumed_visit(world: World, machine: MachineState) -> None:
    """The machine turns out not to be at work. Where a person has placed it, it stays."""
    visit = machine.visit
    if not visit or not (visit.only_assumed or visit.is_tracked_last):
        return
    world.count_work(visit.task)
    unseen_ha = visit.area_ha - visit.reported_ha
    is_mostly_done = unseen_ha >= PROBABLY_DONE * (unseen_ha + visit.task.left_ha)
    if is_mostly_done and visit.task.present == [visit]:
        hours = machine.calendar.hours_between(visit.start, world.clock)
        end = machine.calendar.after(visit.start, hours)
        world.complete(visit, min(world.clock, max(end, visit.tracked_at or end)))
    elif visit.only_assumed:
        take_out(world, machine)
    else:
        visit.area_ha = min(visit.area_ha, visit.reported_ha + visit.unseen_ha)
        world.leave(machine, visit.tracked_at)


def _arrive(world: World, machine: MachineState, entry: Entry) -> bool:
    """Put the machine in the field, unless reports speak against it."""
    parts = world.tasks_of(entry.field_id)
    if not any(map(machine.is_in, parts)) and not _may_enter(machine, parts, entry):
        return False
    if entry.is_fresh_start and not machine.is_in_a_stay:
        _withdraw_assumed_visit(world, machine, parts)
    visit = machine.visit
    if not (visit and visit.task in parts):
        task = part_meant([task for task in parts if task.unproven_ha > NO_AREA_HA], machine, None)
        if task is None:
            return False
        visit = _resume(world, machine, task) or _enter(world, machine, task)
    if not machine.is_in_a_stay:
        world.count_work(visit.task)
        _weigh_unseen_work(world, visit, entry)
    mark_tracked(world, visit)
    return True


def _may_enter(machine: MachineState, parts: list[TaskState], entry: Entry) -> bool:
    """A report since the stay began may have put it elsewhere, or in another campaign's field."""
    visit = machine.visit
    if visit and visit.seen_at and not visit.is_tracked_last and visit.seen_at[-1] >= entry.since:
        return False
    is_open = any(task.in_campaign and task.unproven_ha > NO_AREA_HA for task in parts)
    return is_open and machine.in_campaign and not machine.is_out


def _withdraw_assumed_visit(world: World, machine: MachineState, parts: list[TaskState]) -> None:
    """While its tracker was silent, the machine was wrongly taken to have been here."""
    for task in parts:
        if (visit := still_in(machine, task)) and visit.only_assumed:
            rewind_to(world, visit)
        if machine.visit and machine.is_in(task) and machine.visit.only_assumed:
            take_out(world, machine)


def _resume(world: World, machine: MachineState, task: TaskState) -> Visit | None:
    """A machine that is back from a night or a trip, or was wrongly assumed gone, carries on."""
    if visit := still_in(machine, task):
        unseen_ha = visit.area_ha - visit.reported_ha
        rewind_to(world, visit).area_ha += unseen_ha
        return visit
    visit = machine.visits[-1] if machine.visits else None
    if not visit or visit.tracked_at is None or task.visits[-1:] != [visit]:
        return None
    if machine.interrupted_until >= visit.end:
        return None
    machine.drop_legs_since(visit.end)
    if (away_s := world.clock - visit.end) <= _LONGEST_TRIP_S:
        visit.away_h += away_s / HOUR
    machine.leg, machine.visit, visit.counted_to = None, visit, world.clock
    return visit


def _enter(world: World, machine: MachineState, task: TaskState) -> Visit:
    _end_assumed_visit(world, machine)
    while not machine.visit and machine.legs and machine.legs[-1].start >= last_stood(machine):
        machine.leg = None
        machine.legs.pop()
    visit = jump_to(world, machine, task, None)
    # A driver who has passed a field over twice is not about to go there next.
    if before := machine.visits[-2:-1]:
        avoided = visit.skipped & before[0].skipped
        machine.queue.sort(key=lambda task: task.facts.id in avoided and not task.facts.is_next)
    return visit


def _weigh_unseen_work(world: World, visit: Visit, entry: Entry) -> None:
    """Keep the work that was assumed while the tracker was silent, unless a night came between."""
    calendar, since = visit.machine.calendar, visit.tracked_at or visit.start
    known_ha = visit.reported_ha + visit.unseen_ha * visit.is_tracked_last
    if visit.is_tracked_last:
        is_long = world.clock - since > _LONGEST_UNSEEN_WORK_S
        is_void = is_long or bool(calendar.breaks(since, world.clock))
    else:
        is_void = entry.is_fresh_start
    if is_void:
        visit.area_ha = min(visit.area_ha, known_ha)
    if not visit.is_tracked_last or visit.area_ha > known_ha + NO_AREA_HA:
        visit.tracked_h += hours_worked(visit, since, world.clock)
    world.recount(visit.task)
