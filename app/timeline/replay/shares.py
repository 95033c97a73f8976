"""A report can say what share of a field is done. This finds the visit that it speaks of."""

from app.timeline.events import Finished, Report, is_confirmation
from app.timeline.facts import NO_AREA_HA
from app.timeline.replay.crediting import count_others, credit
from app.timeline.replay.gaps import fill_in, share_gap
from app.timeline.replay.placing import keep_listed, place, still_in
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World


def apply_share(world: World, machine: MachineState, task: TaskState, report: Report) -> None:
    share = _share(task, report)
    if report.own_share:
        count_others(world, task, machine)
    if machine.is_out or _comes_after_leaving(machine, task, report):
        visit = _past_visit(world, machine, task, report)
    else:
        visit = place(world, machine, task, report, has_worked_ha=_done_ha(task, report))
    world.count_work(task)
    speaks_for_all = report.own_share is None or share == 1
    if speaks_for_all or visit.machine is machine:
        credit(world, visit, _done_ha(task, report), report)
    if task.left_ha <= NO_AREA_HA:
        _end_visits(world, visit, report)
    last_there = task.visits[-1].machine
    keep_listed(last_there if last_there.may_work(task) else machine, [task], world)


def _share(task: TaskState, report: Report) -> float:
    """The sender's list may be out of date, and the part in it smaller than this one."""
    share = report.own_share if report.done_share is None else report.done_share
    return (share or 0) * min(1, task.facts.parts / max(report.parts or 1, report.part or 1))


def _done_ha(task: TaskState, report: Report) -> float:
    """Return how much of the task the report takes to be done, by all machines together."""
    others = (visit for visit in task.visits if visit.machine.facts.id != report.machine_id)
    others_ha = 0.0 if report.own_share is None else sum(visit.area_ha for visit in others)
    return others_ha + _share(task, report) * (task.facts.area_ha - others_ha)


def _comes_after_leaving(machine: MachineState, task: TaskState, report: Report) -> bool:
    """Tell whether the report only catches up on a field, so that the machine stays where it is."""
    if machine.is_in(task):
        return False
    says_done = _share(task, report) == 1
    if says_done and is_confirmation(report):
        return True
    if visit := still_in(machine, task):
        return says_done and report.settled and _is_fields_ahead(visit)
    return _is_tracked_away(machine, task, says_done) or (says_done and _has_passed(machine, task))


def _is_fields_ahead(visit: Visit) -> bool:
    """With no sign that it is slow, a machine is not put back by whole fields."""
    is_slow = visit.assumed_complete and visit.seen_at
    later = visit.machine.visits_after(visit)
    return not is_slow and any(other.assumed_complete for other in later)


def _is_tracked_away(machine: MachineState, task: TaskState, says_done: bool) -> bool:
    own = machine.last_visit(task)
    if own and own.tracked_at is not None:
        return machine.is_heard or not task.needs_work
    return says_done and machine.is_heard and bool(machine.visit and machine.visit.is_tracked_last)


def _has_passed(machine: MachineState, task: TaskState) -> bool:
    """Tell whether the field is known or assumed to be done, or was skipped on the way."""
    if task.unproven_ha < NO_AREA_HA:
        return bool(task.visits)
    own = machine.last_visit(task)
    was_skipped = machine.visit and task.facts.id in machine.visit.skipped
    return bool(was_skipped or (own and own.assumed_complete))


def _past_visit(world: World, machine: MachineState, task: TaskState, report: Report) -> Visit:
    """Return the visit that a late report speaks of. It is made if the work has none yet."""
    if own := machine.last_visit(task):
        return own
    did_some = report.own_share and _share(task, report) < 1
    was_abandoned = task.needs_work and not task.present and all(v.witnessed for v in task.visits)
    did_the_rest = is_confirmation(report) and was_abandoned
    if task.visits and not (did_some or did_the_rest):
        return task.visits[-1]
    visit = fill_in(world, machine, task, _done_ha(task, report))
    if report.settled:
        share_gap(world, visit, _done_ha(task, report) - task.facts.area_ha + task.left_ha)
    return visit


def _end_visits(world: World, finishing: Visit, report: Report) -> None:
    """The task is done, so all machines leave it."""
    if report.settled and isinstance(report, Finished):
        finishing.report_id = report.id
    for visit in finishing.task.present:
        visit.is_cut_short = visit is not finishing and bool(visit.seen_at)
        world.leave(visit.machine)
