"""The lists of an earlier plan are published again here."""

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.service import require_not_ended
from app.core.changes import log_change
from app.core.errors import Conflict
from app.planning import choices
from app.planning.baselines import baseline_of
from app.planning.models import Plan
from app.planning.plans import plan_version
from app.planning.problems.availability import Lists, available, can_be_worked, pinned_machine
from app.planning.problems.lists import ListRepair
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.reconcile import reconcile
from app.planning.situation import load_for_choosing
from app.timeline.history import PlanFacts
from app.timeline.timeline import Timeline


def restore(session: Session, campaign: Campaign, version: int, replaces: int | None) -> Plan:
    """Machines finish the fields that they are in. The caller holds the lock on the campaign."""
    plan_version(session, campaign, version)
    require_not_ended(campaign)
    choices.require_in_force(session, campaign, replaces)
    reconcile(session, campaign)
    present = load_for_choosing(session, campaign)
    timeline, plan = present.timeline, present.history.plans[version - 1]
    if not timeline.left_ha:
        raise Conflict(f"Plan {version} cannot be restored: all fields are done.")
    evaluation = RouteEvaluation(timeline)
    repair = ListRepair(present, evaluation)
    lists = repair.repaired(plan)
    if obstacle := _obstacle(timeline, plan, repair.begun) or _left_out(timeline, lists):
        raise Conflict(f"Plan {version} cannot be restored: {obstacle}.")
    baseline = baseline_of(present)
    option = evaluation.option(lists, baseline.road_fuel_l)
    cause = log_change(session, campaign.id, "plan.restored", version=version)
    outcome = present.with_plan(option.routes, option.leaves)
    return choices.publish_own(session, campaign, option, outcome, baseline, cause)


def _obstacle(timeline: Timeline, plan: PlanFacts, begun: Lists) -> str | None:
    working = {schedule.machine.id for schedule in available(timeline)}
    unsettled = timeline.left_ha.keys() - {key for start in begun.values() for key in start}
    for machine_id, route in plan.routes.items():
        schedule = timeline.schedules[machine_id]
        name = schedule.machine.name
        for task in (timeline.tasks[task_id] for task_id in route if task_id in unsettled):
            if not schedule.in_campaign:
                return f"it needs {name}, which has left the campaign"
            if machine_id not in working:
                return f"it needs {name}, which has broken down"
            if machine_id in task.barred:
                return f"it gives {task.label} to {name}, which is barred from it"
            if (pinned := pinned_machine(timeline, task.id)) and pinned != machine_id:
                keeper = timeline.schedules[pinned].machine.name
                return f"it gives {task.label} to {name}, but that is pinned to {keeper}"
    return None


def _left_out(timeline: Timeline, lists: Lists) -> str | None:
    listed = {task_id for route in lists.values() for task_id in route}
    for task_id in sorted(timeline.left_ha.keys() - listed):
        if can_be_worked(timeline, task_id, available(timeline)):
            return f"it leaves out {timeline.tasks[task_id].label}, which no machine has"
    return None
