"""Work that is reported afterwards is fitted into the gaps between a machine's other visits."""

from app.timeline.replay.placing import hours_for
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World


def fill_in(world: World, machine: MachineState, task: TaskState, done_ha: float) -> Visit:
    """Make a visit for work that is reported afterwards, where the field was passed over."""
    visits = machine.visits
    passed = (i for i, v in enumerate(visits) if v.seen_at and task.facts.id in v.skipped)
    index = next(passed, len(visits) - bool(machine.visit))
    under_way = visits[index] if index < len(visits) else machine.breakdown
    end = under_way.start if under_way else world.clock
    absences = world.surroundings.absences_of(machine.facts.id)
    for absence in reversed(absences):
        end = absence.start if absence.start < end <= absence.end else end
    end = max([end, *(visit.end for visit in visits[:index][-1:] if absences)])
    start = machine.calendar.before(end, hours_for(world, machine, task, done_ha))
    repairs = (b.end for b in machine.breakdowns if b.end is not None and b.end <= end)
    returns = (absence.end for absence in absences if absence.end <= end)
    start = max([start, *repairs, *returns, *(visit.end for visit in visits[:index][-1:])])
    visit = Visit(machine, task, start, end, end, machine.facts.fuel_l_ha, witnessed=True)
    visits.insert(index, visit)
    task.visits.append(visit)
    return visit


def share_gap(world: World, filled: Visit, area_ha: float) -> None:
    """Visits between two reports share that time by their hectares, where a tap was forgotten."""
    machine, calendar = filled.machine, filled.machine.calendar
    filled.is_filled_in = True
    first = last = machine.visits.index(filled)
    while first and machine.visits[first - 1].is_filled_in:
        first -= 1
    sharers, before = machine.visits[first : last + 1], machine.visits[:first][-1:]
    needs = [hours_for(world, machine, visit.task, visit.area_ha or area_ha) for visit in sharers]
    since = max([calendar.before(filled.end, sum(needs)), *(visit.end for visit in before)])
    if before and before[0].seen_at and before[0].seen_at[-1] < before[0].end:
        # Nobody said when the machine left the field before, so that one shares too.
        since, done_ha = before[0].seen_at[-1], before[0].agreed[1] if before[0].agreed else 0.0
        task = before[0].task
        needs.insert(0, hours_for(world, machine, task, task.facts.area_ha - done_ha))
        sharers.insert(0, before[0])
    repairs = (gap.end or world.clock for gap in machine.breakdowns if gap.start < filled.end)
    if not sum(needs) or any(repair > since for repair in (*repairs, machine.transferred_at)):
        return
    until, pace = filled.end, calendar.hours_between(since, filled.end) / sum(needs)
    for visit, hours in zip(sharers, needs, strict=True):
        visit.start = since if visit.is_filled_in else visit.start
        visit.end = since = min(until, calendar.after(since, pace * hours))
