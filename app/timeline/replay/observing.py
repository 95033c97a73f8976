"""Reports and positions show how long visits took, and the world learns from that as it goes.

Only observed times count, or the assumption would be taught to itself. Nothing is stored, so what
a voided report taught is gone with it.
"""

from app.timeline import events
from app.timeline.facts import NO_AREA_HA
from app.timeline.learning import Observation, estimate, fit, pool
from app.timeline.pace import Pace, crop_key
from app.timeline.replay.overtime import hours_worked
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World

_BRIDGED = 0.5  # the weight of a visit with one tap and a neighbour's, or with a guessed share
_LEAST_H, _LEAST_SHARE = 5 / 60, 0.25
_LEAST_TRACKED_H = 1 / 3  # in a field that is not done yet
_OWN_PACE_H = 0.5  # after so long, a field's own pace counts as much as the machine's
_BORNE_OUT = 0.1  # An entered rate is this near to the measured one.
_POOLED_ANEW = 1.05  # times the observations of the last time


def observe_report(
    world: World, machine: MachineState, task: TaskState | None, report: events.Report
) -> None:
    """Learn from the time between this report and the machine's last one, if both are sound."""
    if not (visit := task and report.settled and machine.last_visit(task)):
        return
    before = _visit_before(visit)
    if isinstance(report, events.Started) and visit.start == world.clock:
        visit.is_start_seen = True
        if before and before.is_start_seen and before.assumed_complete and not before.observed:
            hours = _hours(before, before.start, world.clock) - _drive_h(world, before, visit)
            _note(world, before, hours, _BRIDGED if _went_straight_on(before, visit) else 0)
    elif report.done_share is None and report.own_share is None:
        return
    elif visit.tracked_at is not None and visit.is_tracked_last:
        if visit.observed and not 0.85 < visit.area_ha / visit.observed.area_ha < 1.15:
            _note(world, visit, 0, 0)
    elif world.clock in visit.seen_at[-2:]:
        weight = 1 if isinstance(report, events.Finished) else _BRIDGED
        if visit.is_start_seen:
            _note(world, visit, _hours(visit, visit.start, world.clock), weight)
        elif before and before.end in before.seen_at[-1:] and _went_straight_on(before, visit):
            hours = _hours(visit, before.end, world.clock) - _drive_h(world, before, visit)
            _note(world, visit, hours, weight * _BRIDGED)


def observe_tracked(world: World, visit: Visit) -> None:
    work_h = visit.tracked_h + visit.away_h - (visit.set_up_h or 0)
    is_done = not visit.task.needs_work
    is_all_seen = NO_AREA_HA < visit.area_ha <= visit.reported_ha + NO_AREA_HA
    if not is_all_seen or work_h < (_LEAST_H if is_done else _LEAST_TRACKED_H):
        return
    seen = _observation(world, visit, work_h)
    # A tracker that was switched on in the field has missed the set-up.
    set_up_h = max(0.0, visit.set_up_h - visit.change_h) if visit.set_up_h else None
    visit.observed = seen._replace(
        has_set_up=False, set_up_h=set_up_h, weight=1 if is_done else _BRIDGED
    )
    _learn(world, visit.machine)
    if world.snapshot.learn_rates and visit.machine.visit is visit:
        usual_ha = _OWN_PACE_H * world.pace.rate(visit.machine.facts, visit.task.facts)
        visit.own_rate = (visit.area_ha + usual_ha) / (work_h + _OWN_PACE_H)
        world.recount(visit.task)


def _visit_before(visit: Visit) -> Visit | None:
    visits = visit.machine.visits
    index = len(visits) - 1 - visits[::-1].index(visit)
    return visits[index - 1] if index else None


def _hours(visit: Visit, since: float, until: float) -> float:
    return hours_worked(visit, since, until) - visit.change_h


def _drive_h(world: World, before: Visit, visit: Visit) -> float:
    km = world.snapshot.grid.km(before.task.facts.spot, visit.task.facts.spot)
    return km / visit.machine.facts.speed_kmh


def _went_straight_on(before: Visit, visit: Visit) -> bool:
    """The machine had no reason to wait in between, and had no field to pass over."""
    machine = visit.machine
    had_to_wait = max(visit.task.ready_at, machine.repaired_at, machine.idle_until) > before.start
    return not (had_to_wait or visit.skipped)


def _note(world: World, visit: Visit, hours: float, weight: float) -> None:
    """Record the observation, or drop it if it has no weight or others shared the field."""
    is_own = all(
        other is visit or (other.end <= visit.start and other.area_ha <= other.reported_ha)
        for other in visit.task.visits
    )
    is_enough = hours > _LEAST_H and visit.area_ha >= _LEAST_SHARE * visit.task.facts.area_ha
    counts = weight and is_own and is_enough
    visit.observed = _observation(world, visit, hours)._replace(weight=weight) if counts else None
    _learn(world, visit.machine)


def _observation(world: World, visit: Visit, hours: float) -> Observation:
    facts = visit.task.facts
    expected_h = visit.area_ha / Pace(world.snapshot).rate(visit.machine.facts, facts)
    return Observation(visit.area_ha, expected_h, hours, crop_key(facts.crop), has_set_up=True)


def _learn(world: World, machine: MachineState) -> None:
    """Fit the machine anew. Fitting the fleet retimes all machines, so that is done less often."""
    facts, setup_h = machine.facts, world.snapshot.setup_h
    observed = [visit.observed for visit in machine.visits if visit.observed]
    prior = facts.earlier_slowness or world.fleet_fit.slowness
    machine.fit = fit(observed, setup_h, prior, world.fleet_fit) if observed else None
    fits = [other.fit for other in world.machines.values() if other.fit]
    count, changed = sum(known.fields for known in fits), [machine]
    if not world.fleet_fit.fields <= count < max(_POOLED_ANEW * world.fleet_fit.fields, 1):
        world.fleet_fit, changed = pool(fits, setup_h), list(world.machines.values())
    _update_rates(world, changed)


def forget_observations(world: World, machines: list[MachineState]) -> None:
    """Drop the observations of machines whose rate was entered anew, unless they bear it out."""
    setup_h = world.snapshot.setup_h + world.fleet_fit.extra_set_up_h
    for machine in machines:
        for visit in machine.visits:
            if seen := visit.observed:
                rate = Pace(world.snapshot).rate(machine.facts, visit.task.facts)
                visit.observed = seen._replace(expected_h=seen.area_ha / rate)
        observed = [visit.observed for visit in machine.visits if visit.observed]
        machine.fit = (
            fit(observed, world.snapshot.setup_h, 1.0, world.fleet_fit) if observed else None
        )
        if (
            not machine.fit
            or not machine.fit.fields
            or abs(machine.fit.slowness(setup_h) - 1) > _BORNE_OUT
        ):
            machine.fit = None
            for visit in machine.visits:
                visit.observed = visit.own_rate = None
    if machines:
        world.fleet_fit = pool(
            [m.fit for m in world.machines.values() if m.fit], world.snapshot.setup_h
        )
        _update_rates(world, list(world.machines.values()))


def _update_rates(world: World, machines: list[MachineState]) -> None:
    """Work so far is counted at the old rates, and only the rest is timed by the new."""
    setup_h = world.snapshot.setup_h
    estimates = {
        m.facts.id: estimate(m.fit, world.fleet_fit, setup_h, m.facts.earlier_slowness)
        for m in machines
    }
    changed = [m for m in machines if estimates[m.facts.id] != world.learnt.get(m.facts.id)]
    tasks = [m.visit.task for m in changed if m.visit and world.snapshot.learn_rates]
    for task in tasks:
        world.count_work(task)
    world.learnt = {**world.learnt, **estimates}
    for task in tasks:
        world.recount(task)
