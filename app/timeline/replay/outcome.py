"""A replayed world runs on to its end here, and becomes the timeline that readers see."""

import math
from dataclasses import replace

from app.timeline.calendar import Instant
from app.timeline.facts import NO_AREA_HA
from app.timeline.history import Labels
from app.timeline.legs import Leg
from app.timeline.replay.billing import Billed
from app.timeline.replay.motion import advance
from app.timeline.replay.overruns import unconfirmed
from app.timeline.replay.present import Present, present_of, with_trips
from app.timeline.replay.state import TaskState
from app.timeline.replay.transfers import hold_back, run_through_transfers
from app.timeline.replay.world import World
from app.timeline.stoppages import Forecast, Stopped, coming
from app.timeline.timeline import MachineSchedule, Stop, StopStatus, Timeline, Waiting


def timeline_of(
    world: World,
    stopped: Stopped,
    forecasts: list[Forecast],
    labels: Labels,
    ended: bool,
    runs_on: bool,
) -> Timeline:
    """Return the timeline. This changes the world, which is of no use afterwards."""
    now = world.clock
    for machine in world.machines.values() if ended else ():
        world.halt(machine)
        machine.queue.clear()
    _relabel(world, labels)
    blocking = hold_back(world)
    _redate(world)
    presents = [present_of(world, machine) for machine in world.machines.values()]
    left_ha = {key: task.left_ha for key, task in world.tasks.items() if task.needs_work}
    begun = {task.facts.field_id for task in world.tasks.values() if task.visits}
    wet_until = {key: task.wet_until for key, task in world.tasks.items() if task.wet_until}
    waiting = _waiting_in(world, presents, ended)
    if runs_on and not ended:
        _run_on(world)
    return Timeline(
        now=now,
        snapshot=world.snapshot,
        tasks={key: task.facts for key, task in world.tasks.items() if task.in_campaign},
        task_ids=world.task_ids,
        left_ha=left_ha,
        begun_field_ids=begun,
        schedules={p.machine.facts.id: _schedule_of(world, p, stopped, now) for p in presents},
        waiting=waiting,
        interpreted=world.interpreted,
        pauses=stopped[None],
        wet_until=wet_until,
        all_forecasts=[] if ended else forecasts,
        dry_at=_dry_at(world, now),
        set_aside={key: why for key in left_ha if (why := world.tasks[key].obstacle)},
        learnt=world.learnt,
        fleet_fit=world.fleet_fit,
        calendar=world.calendar,
        surroundings=world.surroundings,
        blocking=blocking,
        has_ended=ended,
    )


def _dry_at(world: World, now: Instant) -> dict[int, Instant]:
    """Return when those tasks are dry again that the plan reaches only after a coming wet spell."""
    return {
        key: task.wet_until
        for key, task in world.tasks.items()
        if task.wet_until > now and task.visits and task.visits[-1].start >= task.wet_until
    }


def _relabel(world: World, labels: Labels) -> None:
    for task_id, task in world.tasks.items():
        facts, label = task.facts, labels.tasks.get(task_id)
        if label and label != (facts.name, facts.customer, facts.crop):
            name = label.name or facts.name
            task.facts = replace(facts, name=name, customer=label.customer, crop=label.crop)
    for machine_id, machine in world.machines.items():
        depot, name = machine.facts.depot, labels.machines.get(machine_id, machine.facts.name)
        depot = replace(depot, name=labels.depots.get(depot.id, depot.name))
        machine.facts = replace(machine.facts, name=name, depot=depot)


def _redate(world: World) -> None:
    """Merge the ready and due times that other campaigns set into each task's own."""
    releases, needs = world.surroundings.releases, world.surroundings.needs
    for task in world.tasks.values() if releases or needs else ():
        facts = task.facts
        ready_at, due = facts.ready_at, [facts.due_at]
        if (release := releases.get(facts.field_id)) and not release.held:
            ready_at, due = max(ready_at or 0.0, release.ready_at), [*due, release.due_at]
        if task.needs_work and (need := needs.get(facts.field_id)):
            due.append(need.due_at)
        task.facts = replace(facts, ready_at=ready_at, due_at=min(filter(None, due), default=None))


def _run_on(world: World) -> None:
    world.assumes_work = True
    for machine in world.machines.values():
        machine.is_heard = False
    run_through_transfers(world)
    advance(world, math.inf, expect_repairs=True)
    # Even where work waits, the plan's driving includes the way home.
    for machine in world.machines.values():
        machine.sent_home = True
    advance(world, math.inf)


def _schedule_of(world: World, present: Present, stopped: Stopped, now: Instant) -> MachineSchedule:
    machine = present.machine
    services = stopped[machine.facts.id]
    present.position.service = coming(services, now)
    legs = with_trips(machine, machine.legs, math.inf if machine.visit is None else now)
    driven, to_drive = legs[: present.legs_behind], legs[present.legs_behind :]
    if (part := present.driven_part) and to_drive:
        driven.append(part)
        to_drive[0] = to_drive[0].rest_after(part)
    stops, engagements = _stops(present, legs, now), list(machine.engagements)
    if machine.engaged_since is not None:
        engagements.append((machine.engaged_since, max([now, *(stop.end for stop in stops[-1:])])))
    return MachineSchedule(
        machine.facts,
        machine.in_campaign,
        present.position,
        stops,
        driven,
        to_drive,
        machine.breakdowns,
        services,
        machine.calendar,
        absences=world.surroundings.absences_of(machine.facts.id),
        engagements=engagements,
    )


def _stops(present: Present, legs: list[Leg], now: Instant) -> list[Stop]:
    """Make stops of the visits. One with no work is left out, and its drive counts to the next."""
    begun, legs = len(present.done), legs[::-1]
    stops, (doubted, given_up_at) = [], unconfirmed(present.machine) or (None, math.inf)
    for index, visit in enumerate(present.machine.visits):
        if visit.area_ha <= NO_AREA_HA:
            continue
        travel_km = 0.0
        while legs and legs[-1].end <= (visit.end if legs[-1].is_nightly else visit.start):
            travel_km += legs.pop().km
        status: StopStatus = "done" if index < begun else "planned"
        if index == begun - 1 and present.position.status == "working":
            status = "working"
        is_given_up = visit is doubted and visit.assumed_complete and given_up_at <= now
        done_ha, billed = present.done[index] if index < begun else (0.0, Billed(0.0))
        stops.append(
            Stop(
                task=visit.task.facts,
                start=visit.start,
                end=max(visit.end, now) if status == "working" else visit.end,
                status=status,
                area_ha=visit.area_ha,
                done_ha=done_ha,
                hours=billed.hours,
                hours_estimated=billed.is_estimate,
                overrun=status == "working" and present.overruns,
                report_id=visit.report_id,
                reported_ha=max(0.0, visit.reported_ha - visit.tracked_ha),
                tracked_ha=visit.tracked_ha,
                witnessed=visit.witnessed,
                assumed_complete=visit.assumed_complete,
                travel_km=travel_km,
                fuel_l=visit.area_ha * visit.fuel_l_ha,
                change_h=visit.change_h,
                given_up_at=given_up_at if is_given_up else None,
            )
        )
    return stops


def _waiting_in(world: World, presents: list[Present], ended: bool) -> list[Waiting]:
    """A task waits unless it is on the list of a machine that works or is expected back."""
    positions = [present.position for present in presents]
    covered = {key for p in positions if p.free_at < math.inf for key in p.task_ids}
    holders = {task: machine for machine in world.machines.values() for task in machine.queue}
    working = {
        key
        for key, machine in world.machines.items()
        if machine.takes_work and not machine.breakdown
    }
    fleet = world.snapshot.machines.values()

    def reason(task: TaskState) -> str:
        if ended:
            return "The campaign has ended."
        if task.obstacle:
            return task.obstacle
        if fleet and not any(machine.duty_share for machine in fleet):
            return "No machine's working hours meet the campaign's."
        if not working:
            return "No machine is working."
        if working <= set(task.facts.barred):
            return "Every working machine is barred from it."
        if task in holders:
            return f"{holders[task].facts.name} has broken down."
        return "No machine has this field yet."

    tasks = [task for key, task in world.tasks.items() if key not in covered and task.needs_work]
    return [Waiting(task.facts, task.left_ha, reason(task)) for task in tasks]
