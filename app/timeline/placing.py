"""A report places a machine in a field, and withdraws whatever was assumed against that."""

from collections.abc import Iterable

from app.timeline.calendar import Instant
from app.timeline.world import FieldState, MachineState, Visit, World


def place(
    world: World, machine: MachineState, field: FieldState, *, has_worked_ha: float | None
) -> Visit:
    """Put the machine in the field now.

    With `has_worked_ha` None it is only starting there. Otherwise it has been there for a while,
    and if no visit was assumed, one is dated back far enough for that many hectares.
    """
    visit = machine.visit if field.occupant is machine else None
    if visit is None and (behind := still_in(machine, field)):
        visit = _rewind_to(world, behind)
    if visit is None or (has_worked_ha is None and visit.only_assumed):
        visit = _jump_to(world, machine, field, has_worked_ha)
    visit.witnessed, machine.sent_home = True, False
    while field in machine.queue:
        machine.queue.remove(field)
    return visit


def last_visit(machine: MachineState, field: FieldState) -> Visit | None:
    return next((visit for visit in reversed(field.visits) if visit.machine is machine), None)


def still_in(machine: MachineState, field: FieldState) -> Visit | None:
    """The machine's visit to the field, if nothing but assumptions say that it has left since."""
    visit = last_visit(machine, field)
    if visit is None or not visit.assumed_complete or machine.repaired_at >= visit.end:
        return None
    since = _after(machine.visits, visit) + _after(field.visits, visit)
    return visit if all(later.only_assumed for later in since) else None


def keep_listed(machine: MachineState, fields: Iterable[FieldState], world: World) -> None:
    """Put reopened fields first on the machine's list, unless a working machine has them."""
    reopened = [field for field in dict.fromkeys(fields) if field.needs_work and not field.occupant]
    if reopened and machine.in_campaign:
        working = [
            other for other in world.machines.values() if other is machine or not other.breakdown
        ]
        machine.queue[:0] = [
            field for field in reopened if not any(field in one.queue for one in working)
        ]


def hours_for(world: World, machine: MachineState, area_ha: float) -> float:
    return world.snapshot.setup_h + area_ha / machine.facts.rate_ha_h if area_ha > 0 else 0.0


def _after(visits: list[Visit], visit: Visit) -> list[Visit]:
    return visits[visits.index(visit) + 1 :]


def _last_stood(machine: MachineState) -> Instant:
    """When the machine's last visit or breakdown ended."""
    return max([machine.repaired_at, *(visit.end for visit in machine.visits[-1:])])


def _erase(world: World, visit: Visit) -> None:
    visit.machine.visits.remove(visit)
    visit.field.visits.remove(visit)
    if visit.machine.visit is visit:
        visit.machine.visit = None
    world.recount(visit.field)


def _withdraw_assumed_work(world: World, visit: Visit) -> None:
    visit.area_ha, visit.assumed_complete = visit.reported_ha, False
    world.recount(visit.field)


def _rewind_to(world: World, visit: Visit) -> Visit:
    """The machine is behind: it never left this field."""
    machine, never_made = visit.machine, _after(visit.machine.visits, visit)
    for later in never_made + _after(visit.field.visits, visit):
        _erase(world, later)
    while machine.legs and machine.legs[-1].start >= visit.end:
        machine.legs.pop()
    machine.leg, machine.visit = None, visit
    visit.counted_to = world.clock
    _withdraw_assumed_work(world, visit)
    keep_listed(machine, [later.field for later in never_made], world)
    return visit


def _jump_to(
    world: World, machine: MachineState, field: FieldState, has_worked_ha: float | None
) -> Visit:
    """The machine is somewhere else than assumed."""
    _take_out(world, machine)
    _clear(world, field)
    skipped = (
        machine.queue[: machine.queue.index(field)] if field in machine.queue else machine.queue[:1]
    )
    free = max([_last_stood(machine), *(leg.end for leg in machine.legs[-1:])])
    drive_h = world.drive_hours(machine, field.facts.spot)
    start = world.clock
    if has_worked_ha is not None:
        still_to_credit = has_worked_ha - (field.facts.area_ha - field.left_ha)
        start = machine.calendar.before(start, hours_for(world, machine, still_to_credit))
        start = _not_before(
            world, start, machine.calendar.after(max(free, world.calendar.start), drive_h), field
        )
    if machine.spot.field_id != field.facts.id:
        world.add_leg(
            machine, field.facts.spot, max(free, machine.calendar.before(start, drive_h)), start
        )
    visit = world.enter(machine, field, start)
    visit.skipped = tuple(skipped)
    return visit


def _not_before(world: World, start: Instant, arrival: Instant, field: FieldState) -> Instant:
    """A visit that is dated back cannot begin before both the machine and the field were free."""
    return min(world.clock, max([start, arrival, *(visit.end for visit in field.visits[-1:])]))


def _take_out(world: World, machine: MachineState) -> None:
    """End what the machine is doing. If that was only assumed, it never happened."""
    visit = machine.visit
    if machine.leg:
        machine.legs.pop()
        machine.leg = None
    elif visit and visit.only_assumed:
        _erase(world, visit)
        keep_listed(machine, [visit.field], world)
        if machine.legs and machine.legs[-1].start >= _last_stood(machine):
            machine.legs.pop()
    else:
        world.leave(machine)


def _clear(world: World, field: FieldState) -> None:
    """Make room for a reported machine: nobody else is in the field, and it is not assumed done."""
    if occupant := field.occupant:
        _take_out(world, occupant)
    for visit in [visit for visit in field.visits if visit.assumed_complete]:
        if visit.only_assumed:
            _erase(world, visit)
        else:
            _withdraw_assumed_work(world, visit)
