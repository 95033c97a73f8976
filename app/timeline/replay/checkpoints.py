"""A checkpoint is a copy of the world part-way through a replay, from which the next can resume.

A checkpoint is used only if all that led to it is still the same. So a late or voided report
needs no repair of anything: the replay merely starts from an earlier checkpoint.
"""

import math
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from app.timeline.replay.state import TaskState, Visit
from app.timeline.replay.world import Calendars, World
from app.timeline.surroundings import Surroundings

# Two are kept of each spacing, so a report that is n steps late costs a replay of some 8 n steps.
_SPACINGS = (8, 64, 512, 4096)
_UNSETTLED = 2  # the last steps are often only tried out, or get company at the same instant


class _Checkpoint(NamedTuple):
    happenings: Sequence[object]
    premises: object
    world: World


class Checkpoints:
    """Threads may share these, since a checkpoint is only ever copied or replaced."""

    def __init__(self) -> None:
        self._kept: dict[tuple[int, int], _Checkpoint] = {}

    def resume(
        self,
        happenings: Sequence[object],
        premises: object,
        calendars: Calendars,
        surroundings: Surroundings,
    ) -> tuple[int, World] | None:
        """Return how many of the happenings are dealt with already, and the world after them."""
        for checkpoint in sorted(self._kept.copy().values(), key=lambda c: -len(c.happenings)):
            count, then = len(checkpoint.happenings), checkpoint.world
            if (
                checkpoint.happenings == happenings[:count]
                and checkpoint.premises == premises
                and _has_the_past_of(then, calendars)
                and surroundings.has_the_past_of(then.surroundings, then.clock, then.foreseen_ids)
            ):
                world = _copy(then)
                _change_calendars(world, calendars)
                return count, world
        return None

    def keep(self, happenings: Sequence[object], premises: object, world: World) -> None:
        checkpoint = _Checkpoint(happenings, premises, _copy(world))
        for spacing in _SPACINGS:
            if len(happenings) % spacing == 0:
                self._kept[spacing, len(happenings) // spacing % 2] = checkpoint


def worth_keeping(total: int) -> set[int]:
    """Return after how many of so many happenings a checkpoint is taken."""
    last = total - _UNSETTLED
    return {(last // spacing - back) * spacing for spacing in _SPACINGS for back in (0, 1)}


def _copy(world: World) -> World:
    """This is many times quicker than `deepcopy`, since facts and legs never change."""
    tasks = {
        task: TaskState(task.facts, task.in_campaign, task.left_ha, task.wet_until, task.obstacle)
        for task in world.tasks.values()
    }
    machines, visits = {key: copy(machine) for key, machine in world.machines.items()}, {}
    for machine in machines.values():
        for visit in machine.visits:
            visits[visit] = twin = Visit(**vars(visit))
            twin.machine, twin.task = machine, tasks[visit.task]
        machine.queue = [tasks[task] for task in machine.queue]
        machine.visits = [visits[visit] for visit in machine.visits]
        machine.visit = machine.visit and visits[machine.visit]
        machine.legs = machine.legs.copy()
        machine.breakdowns = [copy(downtime) for downtime in machine.breakdowns]
        machine.breakdown = machine.breakdown and machine.breakdowns[-1]
    for task, twin_task in tasks.items():
        twin_task.visits = [visits[visit] for visit in task.visits]
    return replace(
        world,
        tasks=dict(zip(world.tasks, tasks.values(), strict=True)),
        machines=machines,
        unfinished={tasks[task] for task in world.unfinished},
        interpreted=world.interpreted.copy(),
        foreseen_ids=world.foreseen_ids.copy(),
    )


def _has_the_past_of(world: World, calendars: Calendars) -> bool:
    pairs = {(machine.calendar, calendars[key]) for key, machine in world.machines.items()}
    return all(old.agrees_with(new, world.clock) for old, new in pairs)


def _change_calendars(world: World, calendars: Calendars) -> None:
    """Give the world calendars that differ only after its clock, and retime what is under way."""
    world.calendar = calendars[None]
    for machine_id, machine in world.machines.items():
        old, new = machine.calendar, calendars[machine_id]
        visit = machine.visit
        setup_h = visit.hours.hours_between(world.clock, visit.counted_to) if visit else 0
        machine.calendar = new
        if old.agrees_with(new, math.inf):
            continue
        if (leg := machine.leg) and not leg.is_nightly:
            end = new.after(world.clock, old.hours_between(world.clock, leg.end))
            machine.legs[-1] = machine.leg = leg._replace(end=end)
        if visit:
            if setup_h:
                visit.counted_to = visit.hours.after(world.clock, setup_h)
            world.recount(visit.task)
