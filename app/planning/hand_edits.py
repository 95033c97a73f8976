"""A dispatcher moves fields between and within the machines' lists here."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.service import require_not_ended
from app.campaigns.snapshot import require_members
from app.core.changes import log_change
from app.core.errors import Conflict
from app.planning import choices
from app.planning.baselines import baseline_of
from app.planning.edit_schemas import Edit, EditEffect, Figures, Move
from app.planning.options import ScheduleOption
from app.planning.plans import awaits_approval, plan_in_force
from app.planning.problems.availability import available
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.reconcile import reconcile
from app.planning.requests import request_plan
from app.planning.rules import write_rules
from app.planning.situation import Situation, load_for_planning, load_situation
from app.timeline.calendar import moment
from app.timeline.facts import TaskFacts
from app.timeline.lateness import late_fields
from app.timeline.timeline import Timeline


def tried(
    session: Session, campaign: Campaign, moves: Sequence[Move]
) -> tuple[Timeline, ScheduleOption, Situation]:
    """Return the present, the option that the moves make of it, and the campaign under that."""
    require_not_ended(campaign)
    if awaits_approval(session, campaign, plan_in_force(session, campaign)):
        raise Conflict("A new plan waits for approval. Publish one of its options, then edit that.")
    past = load_for_planning(session, campaign)
    snapshot = past.snapshot
    require_members(campaign, snapshot.field_ids, "field_id", (move.field_id for move in moves))
    require_members(campaign, snapshot.machines, "machine_id", (move.machine_id for move in moves))
    timeline = past.timeline
    routes = {
        schedule.machine.id: list(schedule.position.task_ids) for schedule in available(timeline)
    }
    for move in moves:
        _make(timeline, routes, move)
    option = RouteEvaluation(timeline).option(routes, timeline.road_fuel_l)
    return timeline, option, past.with_plan(option.routes)


def _make(timeline: Timeline, routes: dict[int, list[int]], move: Move) -> None:
    task, schedule = _movable(timeline, move), timeline.schedules[move.machine_id]
    if move.machine_id not in routes:
        raise Conflict(f"{schedule.machine.name} has broken down, and is not expected back.")
    if move.machine_id in task.barred:
        raise Conflict(f"{schedule.machine.name} is barred from {task.name}.")
    if task.pinned_to not in (None, move.machine_id):
        keeper = timeline.schedules[task.pinned_to or 0].machine
        raise Conflict(f"{task.name} is pinned to {keeper.name}. Release the pin first.")
    for route in routes.values():
        while task.id in route:
            route.remove(task.id)
    route, begun = routes[move.machine_id], schedule.position.status == "working"
    route.insert(
        min(len(route), begun + move.position - 1) if move.position else len(route), task.id
    )


def _movable(timeline: Timeline, move: Move) -> TaskFacts:
    parts = timeline.tasks_of(move.field_id)
    if move.part > len(parts):
        raise Conflict(f"{parts[0].name} has no part {move.part}.")
    task = parts[move.part - 1]
    if task.id not in timeline.left_ha:
        raise Conflict(f"{task.label} is done already.")
    for schedule in timeline.fleet:
        if schedule.position.present_task_id == task.id:
            raise Conflict(f"{schedule.machine.name} is working in {task.label}.")
    return task


def figures_of(timeline: Timeline) -> Figures:
    return Figures(
        finish=moment(timeline.finish) if timeline.finish else None,
        travel_km=timeline.travel_km,
        road_fuel_l=timeline.road_fuel_l,
        late_fields=len(late_fields(timeline)),
    )


def edit(session: Session, campaign: Campaign, wanted: Edit) -> EditEffect:
    """Unless it is a dry run, the caller holds the lock on the campaign."""
    choices.require_in_force(session, campaign, wanted.replaces)
    if not wanted.dry_run:
        reconcile(session, campaign)
    present, option, outcome = tried(session, campaign, wanted.moves)
    effect = EditEffect(
        before=figures_of(present), after=figures_of(outcome.timeline), version=None, job_id=None
    )
    if wanted.dry_run:
        return effect
    cause = log_change(session, campaign.id, "plan.edited", moves=len(wanted.moves))
    baseline = baseline_of(load_situation(session, campaign))
    plan = choices.publish_own(session, campaign, option, outcome, baseline, cause)
    effect.version = plan.version
    if wanted.arrange_rest:
        _pin(session, campaign, present, wanted.moves)
        arranged = log_change(session, campaign.id, "plan.arranged")
        effect.job_id = request_plan(session, campaign, [arranged]).id
        reconcile(session, campaign)
    return effect


def _pin(session: Session, campaign: Campaign, timeline: Timeline, moves: Sequence[Move]) -> None:
    """A field that was put first stays first."""
    for move in moves:
        task = timeline.tasks_of(move.field_id)[move.part - 1]
        is_ready = timeline.ready_at(task.id) <= max(timeline.now, timeline.calendar.start)
        rules = {"pinned_to": move.machine_id, "is_next": move.position == 1 and is_ready}
        write_rules(session, campaign, [move.field_id], rules | {"part": move.part})
