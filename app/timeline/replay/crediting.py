"""The hectares that a report gives for a field are divided here among the visits to it."""

from app.timeline.events import Report
from app.timeline.facts import NO_AREA_HA
from app.timeline.replay.overtime import hours_worked
from app.timeline.replay.placing import hours_for
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World

# Of a field that nobody reported finished, at least a little was left.
_MOST_SHARE = 0.9


def count_others(world: World, task: TaskState, machine: MachineState) -> None:
    """Credit the other machines that were seen in the field, where no work is assumed.

    A driver who reports a share of what was left implies that they did some of it.
    """
    for visit in () if world.assumes_work else task.visits:
        if visit.seen_at and visit.machine is not machine:
            since = max(visit.counted_to, visit.agreed[0] if visit.agreed else visit.start)
            hours = hours_worked(visit, since, world.clock if visit in task.present else visit.end)
            visit.area_ha += min(hours * world.rate_in(visit), _MOST_SHARE * task.left_ha)
            visit.reported_ha, visit.agreed = visit.area_ha, (world.clock, visit.area_ha)
            world.recount(task)


def credit(world: World, credited: Visit, done_ha: float, report: Report) -> None:
    """Make the visits to a task add up to `done_ha`.

    What is missing goes to `credited`, and any excess is taken off the latest visits. No report
    takes away what another machine reported. A share of nothing speaks of its own machine alone.
    """
    task, is_own = credited.task, report.own_share is not None
    world.count_work(task)
    is_whole = not is_own and (done_ha > 0 or not report.settled)
    spoken_for = [
        visit
        for visit in task.visits
        if visit.machine is credited.machine or is_whole or (visit.only_assumed and not is_own)
    ]
    if report.settled and not is_own:
        _share_out(world, credited, done_ha)
    excess = sum(visit.area_ha for visit in task.visits) - done_ha
    credited.area_ha += max(0.0, -excess)
    for visit in reversed(spoken_for):
        is_theirs = report.settled and visit.machine is not credited.machine
        kept_ha = visit.reported_ha - visit.tracked_ha if is_theirs else 0.0
        taken = max(0.0, min(visit.area_ha - kept_ha, excess))
        visit.area_ha, excess = visit.area_ha - taken, excess - taken
        visit.reported_ha, visit.assumed_complete, visit.expected_end = visit.area_ha, False, None
        visit.tracked_ha = visit.unseen_ha = 0.0
        if done_ha < task.facts.area_ha - NO_AREA_HA:
            visit.agreed = world.clock, visit.area_ha
        if report.settled and (visit.seen_at or visit is credited):
            visit.estimate_h = hours_for(world, visit.machine, task, visit.area_ha)
    for visit in task.present:
        set_up_is_over = visit.area_ha > 0
        visit.counted_to = world.clock if set_up_is_over else max(visit.counted_to, world.clock)
    world.recount(task)


def _share_out(world: World, credited: Visit, done_ha: float) -> None:
    """Machines that were seen in one field share its hectares by their hours and rates."""

    def keeps_its_own(visit: Visit) -> bool:
        """It was handed over, with its work counted, before the credited machine came."""
        is_handed_over = not visit.report_id and not visit.is_cut_short
        return world.assumes_work and is_handed_over and visit.end <= credited.start

    task = credited.task
    sharers = [v for v in task.visits if v is credited or (v.seen_at and not keeps_its_own(v))]
    if len({visit.machine for visit in sharers}) < 2:
        return
    weights = []
    for visit in sharers:
        since, visit.area_ha = visit.agreed or (visit.start, 0.0)
        until = world.clock if visit in task.present else visit.end
        weights.append(hours_worked(visit, since, until) * world.rate_in(visit))
    open_ha = max(0.0, done_ha - sum(visit.area_ha for visit in task.visits))
    for visit, weight in zip(sharers, weights, strict=True):
        visit.area_ha += open_ha * weight / sum(weights) if weight else 0.0
        visit.reported_ha = min(visit.reported_ha, visit.area_ha)
        visit.tracked_ha = min(visit.tracked_ha, visit.reported_ha)
