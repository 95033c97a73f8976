"""Moving fields between and within the machines' lists, by hand."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import present_snapshot, require_members
from app.core.errors import Conflict
from app.planning import choices
from app.planning.edit_schemas import Edit, EditEffect, Figures, Move
from app.planning.fronts import store_front
from app.planning.options import ScheduleOption
from app.planning.plans import plan_in_force
from app.planning.problems.availability import available
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.requests import request_plan, require_not_ended
from app.planning.rules import set_rules
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import moment
from app.timeline.facts import PART_STRIDE, FieldFacts
from app.timeline.lateness import late_fields
from app.timeline.timeline import Timeline

CAUSE = "Edited by hand"


def tried(
    session: Session, campaign: Campaign, moves: Sequence[Move]
) -> tuple[Timeline, ScheduleOption, Situation]:
    """The present, the option that the moves make of it, and the campaign under that option."""
    require_not_ended(campaign)
    if choices.awaits_approval(session, campaign, plan_in_force(session, campaign)):
        raise Conflict("A new plan waits for approval. Publish one of its options, then edit that.")
    snapshot, past = present_snapshot(session, campaign), load_situation(session, campaign)
    require_members(campaign, snapshot.fields, "field_id", (move.field_id for move in moves))
    require_members(campaign, snapshot.machines, "machine_id", (move.machine_id for move in moves))
    timeline = past.with_plan(snapshot).timeline
    routes = {
        schedule.machine.id: list(schedule.position.field_ids) for schedule in available(timeline)
    }
    for move in moves:
        _make(timeline, routes, move)
    evaluation = RouteEvaluation(timeline)
    option = evaluation.option(routes, evaluation.measures(routes), timeline.road_fuel_l)
    return timeline, option, past.with_plan(snapshot, option.routes)


def _make(timeline: Timeline, routes: dict[int, list[int]], move: Move) -> None:
    field, schedule = _movable(timeline, move), timeline.schedules[move.machine_id]
    if move.machine_id not in routes:
        raise Conflict(f"{schedule.machine.name} has broken down, and is not expected back.")
    if move.machine_id in field.barred:
        raise Conflict(f"{schedule.machine.name} is barred from {field.name}.")
    if field.pinned_to not in (None, move.machine_id):
        keeper = timeline.schedules[field.pinned_to or 0].machine
        raise Conflict(f"{field.name} is pinned to {keeper.name}. Release the pin first.")
    for route in routes.values():
        while field.id in route:
            route.remove(field.id)
    route, begun = routes[move.machine_id], schedule.position.status == "working"
    route.insert(
        min(len(route), begun + move.position - 1) if move.position else len(route), field.id
    )


def _movable(timeline: Timeline, move: Move) -> FieldFacts:
    field = timeline.fields.get(move.field_id + (move.part - 1) * PART_STRIDE)
    if field is None:
        raise Conflict(f"{timeline.fields[move.field_id].name} has no part {move.part}.")
    if field.id not in timeline.left_ha:
        raise Conflict(f"{field.label} is done already.")
    for schedule in timeline.fleet:
        if schedule.position.status == "working" and schedule.position.field_ids[0] == field.id:
            raise Conflict(f"{schedule.machine.name} is working in {field.label}.")
    return field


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
    present, option, outcome = tried(session, campaign, wanted.moves)
    effect = EditEffect(
        before=figures_of(present), after=figures_of(outcome.timeline), version=None, job_id=None
    )
    if wanted.dry_run:
        return effect
    front = store_front(
        session, campaign, present.snapshot, [option], kind="schedule", cause=CAUSE, recommended=0
    )
    front.fuel_before_l = None if present.waiting else present.road_fuel_l
    front.finish_before = effect.before.finish
    choices.publish(session, campaign, front, 0, outcome, CAUSE)
    effect.version = len(outcome.history.plans)
    if wanted.arrange_rest:
        _pin(session, campaign, present, wanted.moves)
        effect.job_id = request_plan(session, campaign, [f"{CAUSE}, and the rest arranged"]).id
    return effect


def _pin(session: Session, campaign: Campaign, timeline: Timeline, moves: Sequence[Move]) -> None:
    """A field that was put first stays first. A pin is for a whole field, so parts get none."""
    for move in {move.field_id: move for move in moves}.values():
        if timeline.fields[move.field_id].parts == 1:
            is_ready = timeline.ready_at(move.field_id) <= max(
                timeline.now, timeline.calendar.start
            )
            rules = {"pinned_to": move.machine_id, "is_next": move.position == 1 and is_ready}
            set_rules(session, campaign, [move.field_id], rules)
