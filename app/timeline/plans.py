"""What a new plan does to the machines' lists."""

from dataclasses import replace

from app.timeline.facts import FieldFacts, PlanFacts, Snapshot
from app.timeline.world import FieldState, MachineState, World


def apply_plan(world: World, plan: PlanFacts) -> None:
    if plan.snapshot is not world.snapshot or world.holds_edits_back:
        apply_snapshot(world, plan.snapshot)
    routed = {field_id for route in plan.routes.values() for field_id in route}
    for machine_id, machine in world.machines.items():
        there = machine.visit.field.facts if machine.visit else None
        if there and (plan.leaves.get(machine_id) == there.id or machine_id in there.barred):
            world.leave(machine)
        # One that the plan took for broken, wrongly, carries on as before.
        carries_on = machine_id not in plan.routes and not machine.breakdown
        listed = machine.queue if carries_on else _relisted(world, machine, plan, routed)
        machine.queue = [field for field in listed if machine_id not in field.facts.barred]
        if not carries_on:
            machine.sent_home = (
                machine_id in plan.routes and not machine.queue and not machine.visit
            )


def _relisted(
    world: World, machine: MachineState, plan: PlanFacts, routed: set[int]
) -> list[FieldState]:
    """A later report can reopen fields that the plan took for done. They stay with the machine."""
    unrouted = [field for field in machine.queue if field.facts.id not in routed]
    route = [world.fields[field_id] for field_id in plan.routes.get(machine.facts.id, ())]
    present = machine.visit and machine.visit.field
    return [
        field for field in unrouted + route if field in world.unfinished and field is not present
    ]


def apply_snapshot(world: World, snapshot: Snapshot) -> None:
    field_ids = {facts.id for facts in snapshot.fields}
    fleet = {facts.id: facts for facts in snapshot.machines}
    for machine_id, machine in world.machines.items():
        if machine.visit:
            world.count_work(machine.visit.field)  # at the old rate
            if machine_id not in fleet or machine.visit.field.facts.field_id not in field_ids:
                world.leave(machine)
        machine.facts, machine.in_campaign = (
            fleet.get(machine_id, machine.facts),
            machine_id in fleet,
        )
    for field in world.fields.values():
        field.in_campaign = False
    world.holds_edits_back = False
    for facts in snapshot.fields:
        for field in _bring_in(world, facts):
            field.in_campaign = True
    for field in world.fields.values():
        world.recount(field)
    for machine in world.machines.values():
        machine.queue = [
            field for field in machine.queue if field.in_campaign and machine.in_campaign
        ]
    world.snapshot = snapshot


def _bring_in(world: World, facts: FieldFacts) -> list[FieldState]:
    """Once work in a field has begun, a new name, area or division would rewrite history."""
    parts, fresh = world.parts_of(facts.id), facts.divided()
    if parts[0].facts == fresh[0] or not any(field.visits for field in parts):
        for part in fresh:
            field = world.fields[part.id]
            field.facts, field.wet_until = part, parts[0].wet_until
        return world.parts_of(facts.id)
    world.holds_edits_back = True
    rules = ("ready_at", "due_at", "pinned_to", "is_next", "barred")
    for field in parts:
        field.facts = replace(field.facts, **{name: getattr(facts, name) for name in rules})
    return parts
