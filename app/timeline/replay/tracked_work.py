"""The hectares and hours that a tracker shows are credited to visits here.

Tracked hectares count in a visit's `reported_ha` too, so every rule takes them for evidence.
"""

import math

from app.timeline.calendar import HOUR
from app.timeline.facts import NO_AREA_HA
from app.timeline.replay.inference import part_meant
from app.timeline.replay.observing import observe_tracked
from app.timeline.replay.placing import (
    keep_listed,
    make_room,
)
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World
from app.timeline.sightings import Work

# A machine that leaves this little has finished: boundaries hold corners, ponds and verges.
# Each pair is a share of the field, up to so many hectares. The most lenient counts.
_SPARED = (0.3, 0.15), (0.1, 1.5), (0.04, math.inf)


def mark_tracked(world: World, visit: Visit) -> None:
    machine = visit.machine
    visit.witnessed, visit.is_tracked_last, visit.tracked_at = True, True, world.clock
    machine.sent_home = False
    if visit.seen_at[-1:] != (world.clock,):
        visit.seen_at += (world.clock,)
    visit.unseen_ha = visit.area_ha - visit.reported_ha
    machine.queue = [task for task in machine.queue if task is not visit.task]


def credit_tracked(world: World, machine: MachineState, work: Work) -> None:
    """Add a piece of tracked work to the visit that the machine is on."""
    assert machine.visit
    visit, parts = machine.visit, world.tasks_of(work.entry.field_id)
    all_ha = area_ha = work.share * sum(task.facts.area_ha for task in parts)
    since = max(work.entry.at, visit.start)
    while True:
        gain_ha = min(area_ha, max(0.0, visit.task.unproven_ha))
        _add(world, visit, gain_ha, work.is_rough)
        area_ha -= gain_ha
        others = [
            task for task in parts if task is not visit.task and task.unproven_ha > NO_AREA_HA
        ]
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
    mark_tracked(world, visit)
    world.recount(visit.task)
    if work.stays_until is None or not visit.task.needs_work or not machine.may_work(visit.task):
        world.leave(machine)
    for task in parts:
        for other in task.present if not task.needs_work else ():
            other.is_cut_short = bool(other.seen_at) and not other.machine.is_in_a_stay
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
    """Add hectares to a visit. They displace assumed ones where there is not room for both."""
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
    if any(v is not visit and v.machine.is_in_a_stay for task in parts for v in task.present):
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
        is_partly_assumed = task.unproven_ha > task.left_ha + NO_AREA_HA and world.assumes_work
        if last and not work.is_rough and (is_covered or task.unproven_ha <= spared_ha):
            _add(world, last, max(0.0, task.unproven_ha), is_rough=False)
        elif last is visit and is_partly_assumed and (is_covered or task.left_ha <= 2 * spared_ha):
            _add(world, visit, task.left_ha, is_rough=True)
            visit.assumed_complete = True


def _spared_ha(area_ha: float) -> float:
    return max(min(share * area_ha, most_ha) for share, most_ha in _SPARED)
