"""Moving fields between and within the machines' lists, by hand."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.roster import present_roster, require_members
from app.core.errors import Conflict
from app.planning import choices
from app.planning.edit_schemas import Edit, EditEffect, Figures, Move
from app.planning.fronts import store_front
from app.planning.options import ScheduleOption
from app.planning.plans import plan_in_force
from app.planning.problems.appraisal import Appraisal
from app.planning.problems.availability import available
from app.planning.requests import request_plan, require_not_ended
from app.planning.rules import set_rules
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import moment
from app.timeline.facts import PART_STRIDE, FieldFacts
from app.timeline.lateness import late_fields
from app.timeline.view import Timeline

CAUSE = "Edited by hand"


def tried(
    session: Session, campaign: Campaign, moves: Sequence[Move]
) -> tuple[Timeline, ScheduleOption, Situation]:
    """The present, the option that the moves make of it, and the campaign under that option."""
    require_not_ended(campaign)
    if choices.awaits_approval(session, campaign, plan_in_force(session, campaign)):
        raise Conflict("A new plan waits for approval. Publish one of its options, then edit that.")
    roster, past = present_roster(session, campaign), load_situation(session, campaign)
    require_members(campaign, roster.fields, "field_id", (move.field_id for move in moves))
    require_members(campaign, roster.machines, "machine_id", (move.machine_id for move in moves))
    view = past.with_plan(roster).view
    routes = {track.machine.id: list(track.position.field_ids) for track in available(view)}
    for move in moves:
        _make(view, routes, move)
    appraisal = Appraisal(view)
    option = appraisal.option(routes, appraisal.measures(routes), view.road_fuel_l)
    return view, option, past.with_plan(roster, option.routes)


def _make(view: Timeline, routes: dict[int, list[int]], move: Move) -> None:
    field, track = _movable(view, move), view.tracks[move.machine_id]
    if move.machine_id not in routes:
        raise Conflict(f"{track.machine.name} has broken down, and is not expected back.")
    if move.machine_id in field.barred:
        raise Conflict(f"{track.machine.name} is barred from {field.name}.")
    if field.pinned_to not in (None, move.machine_id):
        keeper = view.tracks[field.pinned_to or 0].machine
        raise Conflict(f"{field.name} is pinned to {keeper.name}. Release the pin first.")
    for route in routes.values():
        while field.id in route:
            route.remove(field.id)
    route, begun = routes[move.machine_id], track.position.status == "working"
    route.insert(
        min(len(route), begun + move.position - 1) if move.position else len(route), field.id
    )


def _movable(view: Timeline, move: Move) -> FieldFacts:
    field = view.fields.get(move.field_id + (move.part - 1) * PART_STRIDE)
    if field is None:
        raise Conflict(f"{view.fields[move.field_id].name} has no part {move.part}.")
    if field.id not in view.left_ha:
        raise Conflict(f"{field.label} is done already.")
    for track in view.fleet:
        if track.position.status == "working" and track.position.field_ids[0] == field.id:
            raise Conflict(f"{track.machine.name} is working in {field.label}.")
    return field


def figures_of(view: Timeline) -> Figures:
    return Figures(
        finish=moment(view.finish) if view.finish else None,
        travel_km=view.travel_km,
        road_fuel_l=view.road_fuel_l,
        late_fields=len(late_fields(view)),
    )


def edit(session: Session, campaign: Campaign, wanted: Edit) -> EditEffect:
    """Unless it is a dry run, the caller holds the lock on the campaign."""
    choices.require_in_force(session, campaign, wanted.replaces)
    present, option, outcome = tried(session, campaign, wanted.moves)
    effect = EditEffect(
        before=figures_of(present), after=figures_of(outcome.view), version=None, job_id=None
    )
    if wanted.dry_run:
        return effect
    front = store_front(
        session, campaign, present.roster, [option], kind="schedule", cause=CAUSE, recommended=0
    )
    front.fuel_before_l = None if present.waiting else present.road_fuel_l
    front.finish_before = effect.before.finish
    choices.publish(session, campaign, front, 0, outcome, CAUSE)
    effect.version = len(outcome.history.plans)
    if wanted.arrange_rest:
        _pin(session, campaign, present, wanted.moves)
        effect.job_id = request_plan(session, campaign, [f"{CAUSE}, and the rest arranged"]).id
    return effect


def _pin(session: Session, campaign: Campaign, view: Timeline, moves: Sequence[Move]) -> None:
    """A field that was put first stays first. A pin is for a whole field, so parts get none."""
    for move in {move.field_id: move for move in moves}.values():
        if view.fields[move.field_id].parts == 1:
            is_ready = view.ready_at(move.field_id) <= max(view.now, view.calendar.start)
            rules = {"pinned_to": move.machine_id, "is_next": move.position == 1 and is_ready}
            set_rules(session, campaign, [move.field_id], rules)
