"""Each type of event has its effect here."""

from app.timeline import events
from app.timeline.events import Report
from app.timeline.facts import TaskFacts
from app.timeline.meaning import task_meant
from app.timeline.placing import hours_for, keep_listed, last_visit, place, still_in
from app.timeline.world import (
    NO_AREA_HA,
    Downtime,
    InterpretedEvent,
    MachineState,
    TaskState,
    Visit,
    World,
)


def apply_event(world: World, event: events.Event) -> None:
    task, upsets_plan = None, True
    match event:
        case events.Wet():
            _make_wet(world, event)
        case events.Paused() | events.Resumed(machine_id=None):
            end_is_known = isinstance(event, events.Resumed) or event.until is not None
            upsets_plan = end_is_known and _hangs_on_dates(world)
        case events.Void():
            return
        case _ if event.machine_id not in world.machines:
            return
        case events.Repaired():
            _repair(world, world.machines[event.machine_id])
        case events.Started() | events.Progress() | events.Finished() | events.Breakdown():
            machine = world.machines[event.machine_id]
            task = task_meant(world, machine, event)
            present = machine.visit.task if machine.visit else None
            upsets_plan = _upsets_plan(world, machine, task, event)
            _apply_report(world, machine, task, event)
            task = task or present
    about = () if task is None else _ids_of(task.facts)
    world.interpreted[event.id] = InterpretedEvent(upsets_plan, *about)


def _ids_of(task: TaskFacts) -> tuple[int, int, int | None]:
    return task.id, task.field_id, task.part if task.parts > 1 else None


def _hangs_on_dates(world: World) -> bool:
    """A pause shifts all times alike, which upsets a plan only if something has a date."""
    breakdowns = (machine.breakdown for machine in world.machines.values())
    return any(
        task.ready_at > world.clock or task.facts.due_at for task in world.unfinished
    ) or any(breakdown and breakdown.expected_back for breakdown in breakdowns)


def _upsets_plan(
    world: World, machine: MachineState, task: TaskState | None, report: Report
) -> bool:
    if not isinstance(report, events.Started):
        return isinstance(report, events.Breakdown)
    if machine.breakdown or task is None:
        return machine.breakdown is not None
    finishers = {visit.machine for visit in task.visits if visit.assumed_complete}
    others = [other for other in world.machines.values() if other is not machine]
    return not machine.holds(task) and any(
        other.holds(task) or other in finishers for other in others
    )


def _make_wet(world: World, event: events.Wet) -> None:
    """Machines leave these fields, and put them at the end of their lists."""
    tasks = {task for field_id in event.field_ids for task in world.tasks_of(field_id)}
    for task in tasks:
        task.wet_until = event.until
    for machine in world.machines.values():
        if machine.visit and machine.visit.task in tasks:
            world.leave(machine)
        machine.queue.sort(key=lambda task: task in tasks)


def _apply_report(
    world: World, machine: MachineState, task: TaskState | None, report: Report
) -> None:
    share = report.done_share
    if task and share and (sender_parts := max(report.parts or 1, report.part or 1)):
        # The sender's list may be out of date, and the part in it smaller than this one.
        share *= min(1, task.facts.parts / sender_parts)
    if isinstance(report, events.Started):
        _repair(world, machine)
        if task:
            place(world, machine, task, has_worked_ha=None)
    if task and share is not None:
        _report_share(world, machine, task, share)
    elif task and isinstance(report, events.Breakdown) and not machine.breakdown:
        place(world, machine, task, has_worked_ha=0.0)
    if isinstance(report, events.Breakdown):
        _break_down(world, machine, report)
    if machine.visit and not machine.visit.task.needs_work:
        world.leave(machine)


def _break_down(world: World, machine: MachineState, report: events.Breakdown) -> None:
    if not machine.breakdown:
        world.halt(machine)
        machine.breakdown = Downtime(world.clock)
        machine.breakdowns.append(machine.breakdown)
    machine.breakdown.expected_back = report.expected_back or machine.breakdown.expected_back
    machine.breakdown.note = report.note or machine.breakdown.note


def _repair(world: World, machine: MachineState) -> None:
    if machine.breakdown:
        machine.breakdown.end, machine.breakdown = world.clock, None
        machine.sent_home = False


def _report_share(world: World, machine: MachineState, task: TaskState, share: float) -> None:
    done_ha = share * task.facts.area_ha
    if machine.breakdown or (share == 1 and _has_moved_on(machine, task)):
        visit = _visit_to_credit(world, machine, task, done_ha)
    else:
        visit = place(world, machine, task, has_worked_ha=done_ha)
    _set_done(world, task, done_ha, visit)
    if (occupant := task.occupant) and not task.needs_work:
        world.leave(occupant)
    last_there = task.visits[-1].machine
    keep_listed(last_there if last_there.in_campaign else machine, [task], world)


def _has_moved_on(machine: MachineState, task: TaskState) -> bool:
    """Tell whether "finished" only catches up on a field that the machine is known to have left."""
    if task.occupant is machine or still_in(machine, task):
        return False
    if sum(visit.reported_ha for visit in task.visits) > task.facts.area_ha - NO_AREA_HA:
        return bool(task.visits)
    own = last_visit(machine, task)
    return bool(own and own.assumed_complete) or bool(
        machine.visit and task.facts.id in machine.visit.skipped
    )


def _visit_to_credit(world: World, machine: MachineState, task: TaskState, done_ha: float) -> Visit:
    """A report that does not move the machine counts for the last visit, or for one in a gap."""
    if task.visits:
        return last_visit(machine, task) or task.visits[-1]
    earlier = [visit for visit in machine.visits if visit is not machine.visit]
    under_way = machine.visit or machine.breakdown
    end = under_way.start if under_way else world.clock
    start = machine.calendar.before(end, hours_for(world, machine, done_ha))
    start = max([start, machine.repaired_at, *(visit.end for visit in earlier[-1:])])
    visit = Visit(machine, task, start, end, end, machine.facts.fuel_l_ha, witnessed=True)
    machine.visits.insert(len(earlier), visit)
    task.visits.append(visit)
    return visit


def _set_done(world: World, task: TaskState, done_ha: float, credited: Visit) -> None:
    """More than was thought goes to `credited`; less is taken off the latest visits."""
    world.count_work(task)
    excess = sum(visit.area_ha for visit in task.visits) - done_ha
    credited.area_ha += max(0.0, -excess)
    for visit in reversed(task.visits):
        taken = min(visit.area_ha, max(0.0, excess))
        visit.area_ha, excess = visit.area_ha - taken, excess - taken
        visit.reported_ha, visit.assumed_complete = visit.area_ha, False
    if task.occupant:
        present = task.visits[-1]
        set_up_is_over = present.area_ha > 0
        present.counted_to = world.clock if set_up_is_over else max(present.counted_to, world.clock)
    world.recount(task)
