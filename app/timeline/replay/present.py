"""Each machine's place and finished work are noted here, before the replay runs on."""

import math
from bisect import bisect_right
from dataclasses import dataclass

from app.timeline.calendar import Instant
from app.timeline.legs import Leg
from app.timeline.replay.billing import Billed, hours_to_bill
from app.timeline.replay.state import MachineState, Visit
from app.timeline.replay.world import World
from app.timeline.timeline import Position


@dataclass
class Present:
    """This is what is known of one machine now. Running on into the future overwrites its state."""

    machine: MachineState
    position: Position
    done: list[tuple[float, Billed]]  # the hectares and hours of each visit so far
    overruns: bool
    legs_behind: int
    driven_part: Leg | None


def present_of(world: World, machine: MachineState) -> Present:
    now = world.clock
    listed = [task.facts.id for task in machine.queue if task.needs_work and not task.present]
    position = Position("idle", machine.spot, listed, machine.spot, now)
    driven_part = None
    if visit := machine.visit:
        world.count_work(visit.task)
        position.status = "working"
        position.task_ids.insert(0, visit.task.facts.id)
        position.set_up_until, position.field_done_at = visit.counted_to, max(now, visit.end)
        driven_part = _allow_for_nights(world, visit, position)
    elif machine.leg:
        driven_part = world.driven_part(machine, machine.leg)
        position.status, position.spot = "driving", driven_part.goal
        position.free_at = machine.leg.end
    elif breakdown := machine.breakdown:
        back = breakdown.expected_back
        position.status, position.breakdown = "broken", breakdown
        position.overdue = back is not None and back <= now
        position.free_at = back if back is not None and back > now else math.inf
    _allow_for_absences(world, machine, position)
    position.is_on_road = driven_part is not None
    position.last_worked = machine.last_worked
    done = [(visit.area_ha, hours_to_bill(visit, now)) for visit in machine.visits]
    overruns = bool(visit and visit.seen_at and (visit.expected_end or visit.end) < now)
    overruns = overruns and not (visit and visit.is_tracked_last)
    behind = len(with_trips(machine, machine.legs[: -1 if machine.leg else None], now))
    return Present(machine, position, done, overruns, behind, driven_part)


def _allow_for_nights(world: World, visit: Visit, position: Position) -> Leg | None:
    """Place a machine that may be on its nightly trip. Return the driven part of its leg."""
    now = world.clock
    position.night_km = sum(
        leg.km for trip in visit.trips(visit.end) for leg in trip if leg.start >= now
    )
    if not (trip := visit.trip_at(now)):
        return None
    leg = trip.out if trip.out.start < now else trip.home
    position.spot = position.free_spot = leg.goal
    if leg.end <= now:
        return None
    part = world.driven_part(visit.machine, leg)
    position.spot, position.free_at = part.goal, leg.end
    return part


def with_trips(machine: MachineState, legs: list[Leg], until: Instant) -> list[Leg]:
    """Put the nights' trips among the legs, as far as they are driven by then."""
    if not machine.calendar.has_nights:
        return legs
    legs = legs.copy()
    for visit in machine.visits:
        goes_on = visit is machine.visit
        for trip in visit.trips(until if goes_on else visit.end):
            index = bisect_right(legs, trip.home.start, key=lambda leg: leg.end)
            # Reports can date a visit to a time at which the legs have the machine elsewhere.
            is_there = index and legs[index - 1].goal == trip.home.origin
            stays = all(leg.start >= trip.out.end for leg in legs[index : index + 1])
            if is_there and stays and (goes_on or trip.out.end <= visit.end):
                legs[index:index] = [leg for leg in trip if leg.end <= until]
    return legs


def _allow_for_absences(world: World, machine: MachineState, position: Position) -> None:
    """A machine that is away, or leaves before it can do anything, is free where it comes from."""
    absences = world.surroundings.absences_of(machine.facts.id)
    position.away = next((away for away in absences if away.start <= world.clock < away.end), None)
    if absences and not machine.visit and not machine.leg and position.free_at < math.inf:
        sets_out = machine.calendar.next_working(position.free_at)
        for absence in absences:
            if world.clock < absence.end <= sets_out:
                position.free_at = max(position.free_at, absence.end)
                position.free_spot = absence.spot or machine.facts.depot.spot
