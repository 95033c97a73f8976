"""What machines do while nobody reports anything: they follow their lists."""

import heapq
from collections.abc import Iterable

from app.timeline.calendar import Instant
from app.timeline.world import Crew, World

# At one instant all endings come before any beginning, and a report comes between the two.
_ENDING, _BEGINNING = 0, 1
_Step = tuple[Instant, int, int]  # when, ending or beginning, machine id


def advance(world: World, until: Instant, expect_repairs: bool = False) -> None:
    """Move every machine on, in the order of time."""

    horizon = (until, _BEGINNING)

    def due(crews: Iterable[Crew]) -> list[_Step]:
        steps = [_next_step(world, crew, expect_repairs) for crew in crews]
        return sorted([step for step in steps if step and step < horizon])

    # Between two reports most machines simply work on, and a campaign has thousands of reports.
    steps = due([c for c in world.crews.values() if not (c.visit and c.visit.end > until)])
    while steps:
        instant, _, machine_id = heapq.heappop(steps)
        world.clock = max(world.clock, instant)
        crew, had_work = world.crews[machine_id], bool(world.unfinished)
        _take_step(world, crew)
        if had_work and not world.unfinished:
            steps = due(world.crews.values())  # those that stood by now go home
        elif (step := _next_step(world, crew, expect_repairs)) and step < horizon:
            heapq.heappush(steps, step)


def _next_step(world: World, crew: Crew, expect_repairs: bool) -> _Step | None:
    machine_id = crew.facts.id
    if crew.breakdown:
        back = crew.breakdown.expected_back
        if expect_repairs and back is not None and back > world.clock:
            return back, _ENDING, machine_id
        return None
    if crew.leg:
        return crew.leg.end, _ENDING, machine_id
    if crew.visit:
        return (crew.visit.end, _ENDING, machine_id) if world.assumes_work else None
    first = next((plot for plot in crew.queue if plot.needs_work), None)
    if not (world.assumes_work if first else _goes_home(world, crew)):
        return None
    earliest = world.clock
    if first and not first.occupant and crew.spot.field_id == first.facts.id:
        earliest = max(earliest, first.ready_at)
    return crew.calendar.next_working(earliest), _BEGINNING, machine_id


def _goes_home(world: World, crew: Crew) -> bool:
    dismissed = crew.sent_home or not world.unfinished
    return dismissed and crew.in_campaign and crew.spot != crew.facts.depot.spot


def _take_step(world: World, crew: Crew) -> None:
    if crew.breakdown or crew.leg:
        crew.breakdown = crew.leg = None
    elif visit := crew.visit:
        visit.area_ha += visit.plot.left_ha
        visit.end, visit.assumed_complete, crew.visit = world.clock, True, None
        world.recount(visit.plot)
    else:
        _set_out(world, crew)


def _set_out(world: World, crew: Crew) -> None:
    # Where two machines claim a field, the one that is there first keeps it.
    while crew.queue and (not crew.queue[0].needs_work or crew.queue[0].occupant):
        del crew.queue[0]
    if crew.queue and crew.spot.field_id == crew.queue[0].facts.id:
        if crew.queue[0].ready_at <= world.clock:
            world.enter(crew, crew.queue.pop(0), world.clock)
    elif crew.queue or _goes_home(world, crew):
        goal = crew.queue[0].facts.spot if crew.queue else crew.facts.depot.spot
        arrival = crew.calendar.after(world.clock, world.drive_hours(crew, goal))
        crew.leg = world.add_leg(crew, goal, world.clock, arrival)
