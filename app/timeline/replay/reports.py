"""Each type of event has its effect here."""

from app.timeline import events
from app.timeline.events import Report, is_confirmation
from app.timeline.facts import TaskFacts
from app.timeline.replay.inference import task_meant
from app.timeline.replay.observing import observe_report
from app.timeline.replay.overruns import (
    bears_out_overrun,
    hold_overruns,
    hold_overruns_in,
    overrun_of,
)
from app.timeline.replay.placing import place
from app.timeline.replay.shares import apply_share
from app.timeline.replay.state import MachineState, TaskState
from app.timeline.replay.world import World
from app.timeline.timeline import Downtime, InterpretedEvent


def apply_event(world: World, event: events.Event) -> None:
    task, upsets_plan = None, True
    match event:
        case events.Wet() if event.starts_at and event.starts_at > event.at:
            spells = sorted([*world.coming_wet, event], key=lambda spell: spell.starts_at or 0)
            world.coming_wet = tuple(spells)
        case events.Wet():
            wet = {key for field_id in event.field_ids for key in world.task_ids.get(field_id, ())}
            hold_overruns_in(world, wet)
            world.make_wet(event)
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
            task = _task_with_overruns(world, machine, event)
            present = machine.visit.task if machine.visit else None
            upsets_plan = _upsets_plan(world, machine, task, event)
            _apply_report(world, machine, task, event)
            observe_report(world, machine, task, event)
            task = task or present
    about = () if task is None else _ids_of(task.facts)
    world.interpreted[event.id] = InterpretedEvent(upsets_plan, *about)


def _ids_of(task: TaskFacts) -> tuple[int, int, int | None]:
    return task.id, task.field_id, task.part if task.parts > 1 else None


def _hangs_on_dates(world: World) -> bool:
    """A pause shifts all times alike, which upsets a plan only if something has a date."""
    needs = world.surroundings.needs
    return any(
        task.ready_at > world.clock
        or task.facts.due_at
        or task.facts.promised
        or task.facts.field_id in needs
        for task in world.unfinished
    ) or any(
        (machine.breakdown and machine.breakdown.expected_back)
        or (machine.in_campaign and machine.facts.hours)
        or any(away.end > world.clock for away in world.surroundings.absences_of(key))
        for key, machine in world.machines.items()
    )


def _upsets_plan(
    world: World, machine: MachineState, task: TaskState | None, report: Report
) -> bool:
    """A breakdown upsets it, as does a start by a broken machine or in another one's field."""
    if not isinstance(report, events.Started):
        return isinstance(report, events.Breakdown)
    if machine.breakdown or task is None:
        return machine.breakdown is not None
    finishers = {visit.machine for visit in task.visits if visit.assumed_complete}
    others = [other for other in world.machines.values() if other is not machine]
    return not machine.holds(task) and any(
        other.holds(task) or other in finishers for other in others
    )


def _task_with_overruns(world: World, machine: MachineState, report: Report) -> TaskState | None:
    """Return the task that is meant, with the machines that overrun there put back."""
    is_start = isinstance(report, events.Started)
    task = task_meant(world, machine, report) if report.field_id or is_start else None
    overrun = overrun_of(world, machine)
    if overrun and bears_out_overrun(overrun, task, is_start) and not is_confirmation(report):
        hold_overruns(world, [machine])
    if task := task or task_meant(world, machine, report):
        hold_overruns(world, [v.machine for v in task.visits if v.machine is not machine])
    return task


def _apply_report(
    world: World, machine: MachineState, task: TaskState | None, report: Report
) -> None:
    if task and isinstance(report, (events.Started, events.Progress)):
        machine.is_away = False
    if isinstance(report, events.Started):
        _repair(world, machine)
        if task:
            place(world, machine, task, report, has_worked_ha=None)
    if task and (report.done_share is not None or report.own_share is not None):
        apply_share(world, machine, task, report)
    elif task and isinstance(report, events.Breakdown) and not machine.is_out:
        place(world, machine, task, report, has_worked_ha=0.0)
    if isinstance(report, events.Breakdown):
        if machine.visit and machine.visit.seen_at:
            machine.visit.seen_at += (world.clock,)
        _break_down(world, machine, report)
    if visit := machine.visit:
        visit.is_cut_short = report.settled and not visit.task.needs_work
        keeps_rules = report.settled or not machine.facts.duty_share
        if not visit.task.needs_work or (keeps_rules and not machine.may_work(visit.task)):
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
