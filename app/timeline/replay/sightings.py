"""Each sighting by a tracker has its effect here. It beats an assumption, and yields to a report.

Tracked hectares count in a visit's `reported_ha` too, so every rule takes them for evidence.
"""

import math

from app.timeline.calendar import HOUR
from app.timeline.facts import NO_AREA_HA
from app.timeline.replay.inference import part_meant
from app.timeline.replay.observing import observe_tracked
from app.timeline.replay.overtime import hours_worked
from app.timeline.replay.placing import (
    jump_to,
    keep_listed,
    last_stood,
    last_visit,
    make_room,
    rewind_to,
    still_in,
    take_out,
)
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World
from app.timeline.stays import Entry, Sighting, Signal, Work

# A machine that leaves this little has finished: boundaries hold corners, ponds and verges.
# Each pair is a share of the field, up to so many hectares. The most lenient counts.
_SPARED = (0.3, 0.15), (0.1, 1.5), (0.04, math.inf)
_PROBABLY_DONE = 2 / 3  # of what was left, if assumed while the tracker was silent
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
        machine.is_followed = _arrive(world, machine, sighting)
    else:
        if machine.is_followed and _arrive(world, machine, sighting.entry):
            _credit(world, machine, sighting)
        machine.is_followed = False


def _end_assumed_visit(world: World, machine: MachineState) -> None:
    """The machine turns out not to be at work. Where a person has placed it, it stays."""
    visit = machine.visit
    if not visit or not (visit.only_assumed or visit.is_tracked_last):
        return
    world.count_work(visit.task)
    unseen_ha = visit.area_ha - visit.reported_ha
    if unseen_ha >= _PROBABLY_DONE * (unseen_ha + visit.task.left_ha) and visit.task.present == [
        visit
    ]:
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
    if entry.is_fresh_start and not machine.is_followed:
        _withdraw_assumed_visit(world, machine, parts)
    visit = machine.visit
    if not (visit and visit.task in parts):
        task = part_meant([task for task in parts if _room_ha(task) > NO_AREA_HA], machine, None)
        if task is None:
            return False
        visit = _resume(world, machine, task) or _enter(world, machine, task)
    if not machine.is_followed:
        world.count_work(visit.task)
        _weigh_unseen_work(world, visit, entry)
    _see(world, visit)
    return True


def _may_enter(machine: MachineState, parts: list[TaskState], entry: Entry) -> bool:
    """A report since the stay began may have put it elsewhere, or in another campaign's field."""
    visit = machine.visit
    if visit and visit.seen_at and not visit.is_tracked_last and visit.seen_at[-1] >= entry.since:
        return False
    is_open = any(task.in_campaign and _room_ha(task) > NO_AREA_HA for task in parts)
    return is_open and machine.in_campaign and not machine.breakdown and not machine.is_away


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
    while machine.legs and machine.legs[-1].start >= visit.end:
        machine.legs.pop()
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
    """What was assumed in a silence stands, unless that took in a night."""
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


def has_left(machine: MachineState, task: TaskState, share: float) -> bool:
    """Tell whether positions show that a report on this task only catches up on it."""
    own = last_visit(machine, task)
    if machine.is_in(task) or still_in(machine, task):
        return False
    if own and own.tracked_at is not None:
        return machine.is_heard or not task.needs_work
    return share == 1 and machine.is_heard and bool(machine.visit and machine.visit.is_tracked_last)


def _see(world: World, visit: Visit) -> None:
    machine = visit.machine
    visit.witnessed, visit.is_tracked_last, visit.tracked_at = True, True, world.clock
    machine.sent_home = False
    if visit.seen_at[-1:] != (world.clock,):
        visit.seen_at += (world.clock,)
    visit.unseen_ha = visit.area_ha - visit.reported_ha
    machine.queue = [task for task in machine.queue if task is not visit.task]


def _room_ha(task: TaskState) -> float:
    """Return how much of it no evidence stands behind."""
    return task.facts.area_ha - sum(visit.reported_ha for visit in task.visits)


def _credit(world: World, machine: MachineState, work: Work) -> None:
    assert machine.visit
    visit, parts = machine.visit, world.tasks_of(work.entry.field_id)
    all_ha = area_ha = work.share * sum(task.facts.area_ha for task in parts)
    since = max(work.entry.at, visit.start)
    while True:
        gain_ha = min(area_ha, max(0.0, _room_ha(visit.task)))
        _add(world, visit, gain_ha, work.is_rough)
        area_ha -= gain_ha
        others = [task for task in parts if task is not visit.task and _room_ha(task) > NO_AREA_HA]
        if area_ha <= NO_AREA_HA or not others or work.is_rough:
            break
        # The parts of a big field are only shares of it, so the machine works on into the next.
        crossed = world.clock - (world.clock - since) * area_ha / all_ha
        visit.tracked_h += work.hours * gain_ha / all_ha
        visit = _cross_into(world, visit, part_meant(others, machine, None) or others[0], crossed)
    visit.tracked_h += work.hours * (gain_ha / all_ha if all_ha else 1)
    visit.away_h += (world.clock - work.entry.at) / HOUR - work.hours
    if visit.set_up_h is None and work.began <= world.clock and visit.start <= work.entry.since:
        since_h = (world.clock - work.began) / HOUR
        visit.set_up_h = max(0.0, visit.tracked_h + visit.away_h - since_h)
    visit.counted_to = max(world.clock, work.stays_until or world.clock)
    if work.is_last:
        _finish(world, visit, parts, work, all_ha)
    _see(world, visit)
    world.recount(visit.task)
    if work.stays_until is None or not visit.task.needs_work or not machine.may_work(visit.task):
        world.leave(machine)
    for task in parts:
        for other in task.present if not task.needs_work else ():
            other.is_cut_short = bool(other.seen_at) and not other.machine.is_followed
            world.leave(other.machine)
    keep_listed(machine, [visit.task], world)
    observe_tracked(world, visit)


def _cross_into(world: World, visit: Visit, task: TaskState, at: float) -> Visit:
    machine = visit.machine
    make_room(world, task)
    at = max([at, *(other.end for other in task.visits if not other.witnessed)])
    visit.seen_at = (*(seen for seen in visit.seen_at if seen < at), at)
    visit.tracked_at = at
    world.leave(machine, at)
    world.add_leg(machine, task.facts.spot, at, at)
    entered = world.enter(machine, task, at)
    entered.seen_at, entered.witnessed = (at,), True
    return entered


def _add(world: World, visit: Visit, area_ha: float, is_rough: bool) -> None:
    """Evidence takes the place of assumed work where there is not room for both."""
    task = visit.task
    visit.area_ha += area_ha
    if not is_rough:
        visit.reported_ha += area_ha
        visit.tracked_ha += area_ha
        visit.agreed = world.clock, visit.area_ha
    elif not world.assumes_work:
        visit.area_ha -= area_ha
    excess_ha = sum(other.area_ha for other in task.visits) - task.facts.area_ha
    for other in reversed(task.visits):
        taken_ha = max(0.0, min(excess_ha, other.area_ha - other.reported_ha))
        other.area_ha, excess_ha = other.area_ha - taken_ha, excess_ha - taken_ha
    visit.assumed_complete, visit.expected_end = False, None
    world.recount(task)


def _finish(world: World, visit: Visit, parts: list[TaskState], work: Work, gain_ha: float) -> None:
    """Give the machine the little that is left, unless another is still at work there."""
    if any(v is not visit and v.machine.is_followed for task in parts for v in task.present):
        return
    whole_ha = sum(task.facts.area_ha for task in parts)
    is_covered = (1 - work.field_share) * whole_ha <= _spared_ha(whole_ha)
    visits = [other for task in parts for other in task.visits]
    has_report = any(other.reported_ha > other.tracked_ha + NO_AREA_HA for other in visits)
    # What a person said was left stays, until most of it has been worked since.
    if (
        has_report
        and sum(task.left_ha for task in parts if is_covered or task is visit.task) > gain_ha
    ):
        return
    for task in parts if is_covered else [visit.task]:
        last = (
            visit
            if task is visit.task
            else next((v for v in task.visits[::-1] if v.tracked_ha), None)
        )
        spared_ha = _spared_ha(task.facts.area_ha)
        is_partly_assumed = _room_ha(task) > task.left_ha + NO_AREA_HA and world.assumes_work
        if last and not work.is_rough and (is_covered or _room_ha(task) <= spared_ha):
            _add(world, last, max(0.0, _room_ha(task)), is_rough=False)
        elif last is visit and is_partly_assumed and (is_covered or task.left_ha <= 2 * spared_ha):
            _add(world, visit, task.left_ha, is_rough=True)
            visit.assumed_complete = True


def _spared_ha(area_ha: float) -> float:
    return max(min(share * area_ha, most_ha) for share, most_ha in _SPARED)
