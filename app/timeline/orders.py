"""What a new plan does to the machines' lists."""

from dataclasses import replace

from app.timeline.facts import FieldFacts, PlanFacts, Roster
from app.timeline.world import Plot, World


def apply_plan(world: World, plan: PlanFacts) -> None:
    if plan.roster is not world.roster or world.holds_edits_back:
        apply_roster(world, plan.roster)
    routed = {field_id for route in plan.routes.values() for field_id in route}
    for machine_id, crew in world.crews.items():
        there = crew.visit.plot.facts if crew.visit else None
        if there and (plan.leaves.get(machine_id) == there.id or machine_id in there.barred):
            world.leave(crew)
        if machine_id not in plan.routes and not crew.breakdown:
            continue  # the plan took it for broken, wrongly: it carries on as before
        # A later report can reopen fields that the plan took for done. They stay with the machine.
        unrouted = [plot for plot in crew.queue if plot.facts.id not in routed]
        route = [world.plots[field_id] for field_id in plan.routes.get(machine_id, ())]
        present = crew.visit and crew.visit.plot
        crew.queue = [
            plot
            for plot in unrouted + route
            if plot in world.unfinished
            and plot is not present
            and machine_id not in plot.facts.barred
        ]
        crew.sent_home = machine_id in plan.routes and not crew.queue and not crew.visit


def apply_roster(world: World, roster: Roster) -> None:
    fields = {facts.id: facts for facts in roster.fields}
    machines = {facts.id: facts for facts in roster.machines}
    for machine_id, crew in world.crews.items():
        if crew.visit:
            world.count_work(crew.visit.plot)  # at the old rate
            there = fields.get(crew.visit.plot.facts.field_id)
            if machine_id not in machines or there is None or machine_id in there.barred:
                world.leave(crew)
        crew.facts, crew.in_campaign = machines.get(machine_id, crew.facts), machine_id in machines
    for plot in world.plots.values():
        plot.in_campaign = False
    world.holds_edits_back = False
    for facts in roster.fields:
        for plot in _bring_in(world, facts):
            plot.in_campaign = True
    for plot in world.plots.values():
        world.recount(plot)
    for machine_id, crew in world.crews.items():
        kept = [p for p in crew.queue if p.in_campaign and machine_id not in p.facts.barred]
        crew.queue = kept if crew.in_campaign else []
    world.roster = roster


def _bring_in(world: World, facts: FieldFacts) -> list[Plot]:
    """Once work in a field has begun, a new name, area or division would rewrite history."""
    parts, fresh = world.parts_of(facts.id), facts.divided()
    if parts[0].facts == fresh[0] or not any(plot.visits for plot in parts):
        for part in fresh:
            plot = world.plots[part.id]
            plot.facts, plot.wet_until = part, parts[0].wet_until
        return world.parts_of(facts.id)
    world.holds_edits_back = True
    rules = ("ready_at", "due_at", "pinned_to", "is_next", "barred")
    for plot in parts:
        plot.facts = replace(plot.facts, **{name: getattr(facts, name) for name in rules})
    return parts
