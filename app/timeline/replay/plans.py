"""A plan changes the machines' lists, and a snapshot changes the tasks and machines themselves."""

from dataclasses import replace

from app.timeline.facts import Snapshot, TaskFacts
from app.timeline.history import Edit, PlanFacts
from app.timeline.replay.observing import forget_observations
from app.timeline.replay.obstacles import obstacle_to
from app.timeline.replay.overruns import assumed_way, hold_overruns, hold_overruns_in
from app.timeline.replay.state import MachineState, TaskState
from app.timeline.replay.world import World

# Even a field in which work has begun takes these from a new snapshot.
_RULES = ("name", "ready_at", "due_at", "promised", "pinned_to", "is_next", "barred", "crop")


def apply_plan(world: World, plan: PlanFacts) -> None:
    apply_snapshot(world, plan.snapshot)
    routed = {task_id for route in plan.routes.values() for task_id in route}
    for machine_id, machine in world.machines.items():
        way = assumed_way(world, machine)
        if machine_id in plan.leaves or way != list(plan.routes.get(machine_id, ())[: len(way)]):
            hold_overruns(world, [machine])
    for machine_id, machine in world.machines.items():
        if machine.visit and plan.leaves.get(machine_id) == machine.visit.task.facts.id:
            world.leave(machine)
        # A machine that the plan took for broken, wrongly, carries on as before.
        if machine_id in plan.routes or machine.breakdown:
            _relist(world, machine, plan, routed)


def _relist(world: World, machine: MachineState, plan: PlanFacts, routed: set[int]) -> None:
    """Give the machine its new list, after any tasks that a later report has reopened.

    A task that waits for the campaign before is not kept, since it would hold the machine up.
    """
    machine_id, present = machine.facts.id, machine.visit and machine.visit.task
    machine.idle_until = machine.idle_until if machine.queue else world.clock
    unrouted = [
        task
        for task in machine.queue
        if task.facts.id not in routed and task.released_at <= world.clock
    ]
    route = [world.tasks[task_id] for task_id in plan.routes.get(machine_id, ())]
    machine.queue = [
        task
        for task in unrouted + route
        if task in world.unfinished and task is not present and machine.may_work(task)
    ]
    machine.sent_home = machine_id in plan.routes and not machine.queue and not machine.visit


def apply_edit(world: World, edit: Edit) -> None:
    """Take over the snapshot. A field that turns out to be unripe goes to the end of its list."""
    earlier = world.snapshot.tasks
    apply_snapshot(world, edit.snapshot)
    unripe = {
        task
        for task in world.unfinished
        if (ready_at := task.facts.ready_at) and ready_at > max(world.clock, world.calendar.start)
        if task.facts.id in earlier and ready_at != earlier[task.facts.id].ready_at
    }
    if unripe:
        world.put_last(unripe, spare_the_seen=True)


def apply_snapshot(world: World, snapshot: Snapshot) -> None:
    """Take over the new tasks and machines. Work so far is counted by the old ones first."""
    rated_anew, changed = _rated_anew(world, snapshot), _changed_field_ids(world, snapshot)
    parts_changed = (world.tasks[key] for field_id in changed for key in world.task_ids[field_id])
    hold_overruns_in(world, {t.facts.id for t in parts_changed if _may_close(t.facts, snapshot)})
    hold_overruns(world, [m for key, m in world.machines.items() if key not in snapshot.machines])
    retimed = _tasks_to_retime(world, snapshot, changed)
    for task in retimed:
        world.count_work(task)
    world.snapshot = snapshot
    for machine_id, machine in world.machines.items():
        machine.facts = snapshot.machines.get(machine_id, machine.facts)
        machine.in_campaign = machine_id in snapshot.machines
    forget_observations(world, rated_anew)
    for task in retimed:
        world.recount(task)
    for field_id in changed:
        parts = [snapshot.tasks.get(task_id) for task_id in world.task_ids[field_id]]
        _change_field(world, field_id, [facts for facts in parts if facts])
    for machine in world.machines.values():
        if machine.visit and not machine.may_work(machine.visit.task):
            world.leave(machine)
        machine.queue = [task for task in machine.queue if machine.may_work(task)]


def _rated_anew(world: World, snapshot: Snapshot) -> list[MachineState]:
    return [
        machine
        for key, machine in world.machines.items()
        if (new := snapshot.machines.get(key))
        if snapshot.crop_rates != world.snapshot.crop_rates
        or key not in world.learnt
        or new.rate_ha_h != machine.facts.rate_ha_h
        or new.earlier_slowness != machine.facts.earlier_slowness
    ]


def _changed_field_ids(world: World, snapshot: Snapshot) -> set[int]:
    """Unchanged facts are the very same objects. A task that was set aside is looked at again."""
    return {
        task.facts.field_id
        for task_id, task in world.tasks.items()
        if task.obstacle
        or (task.facts if task.in_campaign else None) is not snapshot.tasks.get(task_id)
    }


def _tasks_to_retime(world: World, snapshot: Snapshot, field_ids: set[int]) -> list[TaskState]:
    old = world.snapshot
    all_change = (snapshot.crop_rates, snapshot.learn_rates) != (old.crop_rates, old.learn_rates)
    return [
        machine.visit.task
        for machine_id, machine in world.machines.items()
        if machine.visit
        if all_change
        or snapshot.machines.get(machine_id, machine.facts) != machine.facts
        or machine.visit.task.facts.field_id in field_ids
    ]


def _may_close(task: TaskFacts, snapshot: Snapshot) -> bool:
    new = snapshot.tasks.get(task.id)
    return new is None or (new.ready_at, new.barred) != (task.ready_at, task.barred)


def _change_field(world: World, field_id: int, parts: list[TaskFacts]) -> None:
    """Update a field's tasks. One that was begun keeps its place, area and parts."""
    tasks = world.tasks_of(field_id)
    if parts and any(task.visits for task in tasks):
        for index, task in enumerate(tasks):
            new = parts[index if index < len(parts) else 0]
            kept = replace(task.facts, **{name: getattr(new, name) for name in _RULES})
            task.facts = new if new == kept else kept
    else:
        for facts in parts:
            task = world.tasks[facts.id]
            task.facts, task.wet_until = facts, tasks[0].wet_until
    present = world.tasks_of(field_id) if parts else []
    for task_id in world.task_ids[field_id]:
        task = world.tasks[task_id]
        task.in_campaign = task in present
        task.obstacle = obstacle_to(world, task.facts) if task.in_campaign else None
        world.recount(task)
