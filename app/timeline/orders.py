"""What a new plan does to the machines' lists."""

from app.timeline.facts import PlanFacts, Roster
from app.timeline.world import World


def apply_plan(world: World, plan: PlanFacts) -> None:
    if plan.roster is not world.roster:
        apply_roster(world, plan.roster)
    routed = {field_id for route in plan.routes.values() for field_id in route}
    for machine_id, crew in world.crews.items():
        if crew.visit and plan.leaves.get(machine_id) == crew.visit.plot.facts.id:
            world.leave(crew)
        if machine_id not in plan.routes and not crew.breakdown:
            continue  # the plan took it for broken, wrongly: it carries on as before
        # A later report can reopen fields that the plan took for done. They stay with the machine.
        unrouted = [plot for plot in crew.queue if plot.facts.id not in routed]
        route = [world.plots[field_id] for field_id in plan.routes.get(machine_id, ())]
        crew.queue = [p for p in unrouted + route if p.needs_work and p.occupant is not crew]
        crew.sent_home = machine_id in plan.routes and not crew.queue and not crew.visit


def apply_roster(world: World, roster: Roster) -> None:
    fields = {facts.id: facts for facts in roster.fields}
    machines = {facts.id: facts for facts in roster.machines}
    for machine_id, crew in world.crews.items():
        if crew.visit:
            world.count_work(crew.visit.plot)  # at the old rate
            if machine_id not in machines or crew.visit.plot.facts.id not in fields:
                world.leave(crew)
        crew.facts, crew.in_campaign = machines.get(machine_id, crew.facts), machine_id in machines
        crew.queue = [p for p in crew.queue if crew.in_campaign and p.facts.id in fields]
    for field_id, plot in world.plots.items():
        plot.in_campaign = field_id in fields
        # Once work in a field has begun, an edit of its area or name would rewrite history.
        if plot.in_campaign and not plot.visits:
            plot.facts = fields[field_id]
        world.recount(plot)
    world.roster = roster
