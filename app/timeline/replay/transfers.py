"""Machines leave for other campaigns and come back, and fields are handed down from one."""

from app.timeline.calendar import Instant
from app.timeline.replay.motion import advance
from app.timeline.replay.placing import PROBABLY_DONE
from app.timeline.replay.state import MachineState
from app.timeline.replay.world import World
from app.timeline.surroundings import Arrival, Departure, Surroundings, Transfer


def set_surroundings(world: World, surroundings: Surroundings) -> None:
    world.surroundings = surroundings
    for task in world.tasks.values():
        release = surroundings.releases.get(task.facts.field_id)
        task.released_at = release.ready_at if release else 0.0


def apply_transfer(world: World, transfer: Transfer) -> None:
    """No stop spans an absence. What is left of the field stays first on the machine's list."""
    if (machine := world.machines.get(transfer.machine_id)) is None:
        return
    if isinstance(transfer, Departure) and transfer.is_seen:
        _finish_if_likely(world, machine)
    if visit := machine.visit:  # A loan from midnight ends the stop at closing time.
        calendar = machine.calendar
        stopped_at = calendar.after(visit.start, calendar.hours_between(visit.start, world.clock))
        world.leave(
            machine, min(world.clock, max(stopped_at, visit.tracked_at or 0, *visit.seen_at))
        )
    world.halt(machine)
    machine.is_away, machine.transferred_at = isinstance(transfer, Departure), world.clock
    if isinstance(transfer, Arrival):
        machine.came_from = len(machine.legs), transfer.spot or machine.facts.depot.spot


def _finish_if_likely(world: World, machine: MachineState) -> None:
    visit = machine.visit
    if visit and world.assumes_work and visit.task.present == [visit]:
        world.count_work(visit.task)
        if visit.area_ha >= PROBABLY_DONE * (visit.area_ha + visit.task.left_ha):
            world.complete(visit, world.clock)


def run_through_transfers(world: World) -> None:
    """Go on into the future, as far as the last machine's coming or going."""
    coming = [transfer for transfer in world.surroundings.transfers() if transfer.at > world.clock]
    for transfer in sorted(coming, key=lambda t: (t.at, isinstance(t, Departure))):
        advance(world, transfer.at, expect_repairs=True)
        world.clock = transfer.at
        apply_transfer(world, transfer)


def note_engagements(world: World, since: Instant) -> None:
    """A machine is engaged for as long as it has a list. Lists were last noted at `since`."""
    for machine in world.machines.values():
        has_list = machine.visit is not None or any(task.needs_work for task in machine.queue)
        if has_list and machine.engaged_since is None:
            machine.engaged_since = max(world.clock, world.calendar.start)
        elif not has_list and machine.engaged_since is not None:
            end = max([since, *(visit.end for visit in machine.visits[-1:])])
            machine.engagements += ((machine.engaged_since, end),)
            machine.engaged_since = None


def hold_back(world: World) -> set[int]:
    """Set aside the tasks for which no time can be given. Return those that were on a list."""
    releases = world.surroundings.releases
    held = {
        task: release.held
        for task in (world.unfinished if releases else ())
        if (release := releases.get(task.facts.field_id)) and release.held and not task.present
    }
    for task, reason in held.items():
        task.obstacle = task.obstacle or reason
    listed = set()
    for machine in world.machines.values() if held else ():
        listed |= {task.facts.id for task in machine.queue if task in held}
        machine.queue = [task for task in machine.queue if task not in held]
    return listed
