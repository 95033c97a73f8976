"""What each type of event does."""

from dataclasses import replace

from app.timeline.facts import EventFacts
from app.timeline.placing import hours_for, keep_listed, last_visit, place, still_in
from app.timeline.world import NO_AREA_HA, Breakdown, FieldState, MachineState, Visit, World


def field_meant(world: World, machine: MachineState, event: EventFacts) -> FieldState | None:
    """The field that a report is about. Most reports need not name it."""
    if event.field_id is not None:
        return _part_meant(world.parts_of(event.field_id), machine, event.part)
    if machine.visit and (event.type in ("started", "finished") or event.done_share is not None):
        return machine.visit.field
    if event.type == "started":
        return _next_listed(machine)
    if event.type != "finished" and event.done_share is None:
        return None
    if machine.visits:
        last = machine.visits[-1]
        stands_there = machine.spot.field_id == last.field.facts.id
        if (
            last.assumed_complete
            or (stands_there and machine.holds(last.field))
            or machine.breakdown
        ):
            return last.field
    return _next_listed(machine)


def _part_meant(
    parts: list[FieldState], machine: MachineState, number: int | None
) -> FieldState | None:
    """Unless one is named: where the machine is or was last taken to be, else where it goes."""
    if len(parts) <= 1 or (number and number <= len(parts)):
        return parts[min(number or 1, len(parts)) - 1] if parts else None
    unconfirmed = [v.field for v in machine.visits if v is machine.visit or v.assumed_complete]
    free = [field for field in parts if field.needs_work and not field.occupant]
    been_to = [visit.field for visit in machine.visits]
    likeliest = [*unconfirmed[::-1], *machine.queue, *been_to[::-1], *free, *parts]
    return next(field for field in likeliest if field in parts)


def make_wet(world: World, event: EventFacts) -> None:
    """Machines leave these fields, and put them at the end of their lists."""
    fields = {field for one in event.field_ids or () for field in world.parts_of(one)}
    for field in fields:
        field.wet_until = event.until or 0.0
    for machine in world.machines.values():
        if machine.visit and machine.visit.field in fields:
            world.leave(machine)
        machine.queue.sort(key=lambda field: field in fields)


def _next_listed(machine: MachineState) -> FieldState | None:
    return next((field for field in machine.queue if field.needs_work), None)


def apply_event(
    world: World, machine: MachineState, field: FieldState | None, event: EventFacts
) -> None:
    if field and (sender_parts := max(event.parts or 1, event.part or 1)) > field.facts.parts:
        # The sender's list is out of date, and the part in it was smaller than this one.
        share = 1.0 if event.type == "finished" else event.done_share
        kind = "progress" if event.type == "finished" else event.type
        event = replace(
            event, type=kind, done_share=share and share * field.facts.parts / sender_parts
        )
    match event.type:
        case "breakdown":
            _break_down(world, machine, field, event)
        case "repaired":
            _repair(world, machine)
        case "started":
            _repair(world, machine)
            if field:
                place(world, machine, field, has_worked_ha=None)
            if field and event.done_share is not None:
                _report_share(world, machine, field, event.done_share)
        case "progress" if field and event.done_share is not None:
            _report_share(world, machine, field, event.done_share)
        case "finished" if field:
            _report_share(world, machine, field, 1.0)
    if machine.visit and not machine.visit.field.needs_work:
        world.leave(machine)


def _break_down(
    world: World, machine: MachineState, field: FieldState | None, event: EventFacts
) -> None:
    if field and event.done_share is not None:
        _report_share(world, machine, field, event.done_share)
    elif field and not machine.breakdown:
        place(world, machine, field, has_worked_ha=0.0)
    if not machine.breakdown:
        world.halt(machine)
        machine.breakdown = Breakdown(world.clock)
        machine.breakdowns.append(machine.breakdown)
    machine.breakdown.expected_back = event.expected_back or machine.breakdown.expected_back
    machine.breakdown.note = event.note or machine.breakdown.note


def _repair(world: World, machine: MachineState) -> None:
    if machine.breakdown:
        machine.breakdown.end, machine.breakdown = world.clock, None
        machine.sent_home = False


def _report_share(world: World, machine: MachineState, field: FieldState, share: float) -> None:
    done_ha = share * field.facts.area_ha
    if machine.breakdown or (share == 1 and _has_moved_on(machine, field)):
        visit = _visit_to_credit(world, machine, field, done_ha)
    else:
        visit = place(world, machine, field, has_worked_ha=done_ha)
    _set_done(world, field, done_ha, visit)
    if (occupant := field.occupant) and not field.needs_work:
        world.leave(occupant)
    last_there = field.visits[-1].machine
    keep_listed(last_there if last_there.in_campaign else machine, [field], world)


def _has_moved_on(machine: MachineState, field: FieldState) -> bool:
    """Whether "finished" only catches up on a field that the machine is known to have left."""
    if field.occupant is machine or still_in(machine, field):
        return False
    if sum(visit.reported_ha for visit in field.visits) > field.facts.area_ha - NO_AREA_HA:
        return bool(field.visits)
    own = last_visit(machine, field)
    return bool(own and own.assumed_complete) or bool(
        machine.visit and field in machine.visit.skipped
    )


def _visit_to_credit(
    world: World, machine: MachineState, field: FieldState, done_ha: float
) -> Visit:
    """For a report that does not move the machine: the field's last visit, or one in a gap."""
    if field.visits:
        return last_visit(machine, field) or field.visits[-1]
    earlier = [visit for visit in machine.visits if visit is not machine.visit]
    under_way = machine.visit or machine.breakdown
    end = under_way.start if under_way else world.clock
    start = machine.calendar.before(end, hours_for(world, machine, done_ha))
    start = max([start, machine.repaired_at, *(visit.end for visit in earlier[-1:])])
    visit = Visit(machine, field, start, end, end, machine.facts.fuel_l_ha, witnessed=True)
    machine.visits.insert(len(earlier), visit)
    field.visits.append(visit)
    return visit


def _set_done(world: World, field: FieldState, done_ha: float, credited: Visit) -> None:
    """More than was thought goes to `credited`; less is taken off the latest visits."""
    world.count_work(field)
    excess = sum(visit.area_ha for visit in field.visits) - done_ha
    credited.area_ha += max(0.0, -excess)
    for visit in reversed(field.visits):
        taken = min(visit.area_ha, max(0.0, excess))
        visit.area_ha, excess = visit.area_ha - taken, excess - taken
        visit.reported_ha, visit.assumed_complete = visit.area_ha, False
    if field.occupant:
        present = field.visits[-1]
        set_up_is_over = present.area_ha > 0
        present.counted_to = world.clock if set_up_is_over else max(present.counted_to, world.clock)
    world.recount(field)
