"""Each type of event has its effect here."""

from app.timeline import events
from app.timeline.events import Report
from app.timeline.facts import NO_AREA_HA, TaskFacts
from app.timeline.replay.crediting import count_others, credit, others_ha
from app.timeline.replay.inference import task_meant
from app.timeline.replay.observing import observe_report
from app.timeline.replay.overruns import (
    bears_out_overrun,
    hold_overruns,
    hold_overruns_in,
    overrun_of,
)
from app.timeline.replay.placing import fill_in, keep_listed, last_visit, place, share_gap, still_in
from app.timeline.replay.sightings import has_left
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
    if overrun and bears_out_overrun(overrun, task, is_start) and not _confirms(report):
        hold_overruns(world, [machine])
    if task := task or task_meant(world, machine, report):
        hold_overruns(world, [v.machine for v in task.visits if v.machine is not machine])
    return task


def _confirms(report: Report) -> bool:
    return isinstance(report, events.Finished) and bool(report.earlier)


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
        _report_share(world, machine, task, report)
    elif task and isinstance(report, events.Breakdown) and not _is_out(machine):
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


def _is_out(machine: MachineState) -> bool:
    return machine.breakdown is not None or machine.is_away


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


def _report_share(world: World, machine: MachineState, task: TaskState, report: Report) -> None:
    share = report.own_share if report.done_share is None else report.done_share
    # The sender's list may be out of date, and the part in it smaller than this one.
    share = (share or 0) * min(1, task.facts.parts / max(report.parts or 1, report.part or 1))

    if report.own_share:
        count_others(world, task, machine)

    def done_ha() -> float:
        theirs = 0.0 if report.own_share is None else others_ha(task, report.machine_id)
        return theirs + share * (task.facts.area_ha - theirs)

    is_past = has_left(machine, task, share) or (
        share == 1 and _has_moved_on(machine, task, report)
    )
    if _is_out(machine) or is_past:
        visit = last_visit(machine, task) or (task.visits[-1] if task.visits else None)
        was_left = task.needs_work and all(v.witnessed for v in task.visits) and not task.present
        adds_work = (report.own_share and share < 1) or (_confirms(report) and was_left)
        if visit is None or (visit.machine is not machine and adds_work):
            visit = fill_in(world, machine, task, done_ha())
            if report.settled:
                share_gap(world, visit, done_ha() - task.facts.area_ha + task.left_ha)
    else:
        visit = place(world, machine, task, report, has_worked_ha=done_ha())
    world.count_work(task)
    if visit.machine is machine or report.own_share is None or share == 1:
        credit(world, visit, done_ha(), report)
    if task.left_ha <= NO_AREA_HA:
        if report.settled and isinstance(report, events.Finished):
            visit.report_id = report.id
        for ending in task.present:
            ending.is_cut_short = ending is not visit and bool(ending.seen_at)
            world.leave(ending.machine)
    last_there = task.visits[-1].machine
    keep_listed(last_there if last_there.may_work(task) else machine, [task], world)


def _has_moved_on(machine: MachineState, task: TaskState, report: Report) -> bool:
    """Tell whether "finished" only catches up on a field that the machine has left."""
    if machine.is_in(task):
        return False
    if _confirms(report):
        return True
    if own := still_in(machine, task):
        # With no sign that it is slow, a machine is not taken to be whole fields behind.
        is_slow = own.assumed_complete and own.seen_at
        later = machine.visits[machine.visits.index(own) + 1 :]
        return report.settled and not is_slow and any(visit.assumed_complete for visit in later)
    if sum(visit.reported_ha for visit in task.visits) > task.facts.area_ha - NO_AREA_HA:
        return bool(task.visits)
    own = last_visit(machine, task)
    return bool(own and own.assumed_complete) or bool(
        machine.visit and task.facts.id in machine.visit.skipped
    )
