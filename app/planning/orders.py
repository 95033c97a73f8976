"""An order puts one field into a campaign, perhaps with a promised day."""

from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns import tasks
from app.campaigns.models import Campaign, Task
from app.core.changes import Change, log_change
from app.core.db.base import find
from app.core.errors import Conflict
from app.core.inputs import MAX_ID
from app.farm.models import Field
from app.farm.service import completed, save_field
from app.planning import choices
from app.planning.baselines import baseline_of
from app.planning.farm_edits import editing_farm
from app.planning.offers import Offers, promising
from app.planning.order_schemas import Offer, Order, OrderOutcome
from app.planning.plans import awaits_approval, plan_in_force
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.reconcile import reconcile
from app.planning.requests import replan
from app.planning.rules import write_rules
from app.planning.situation import Situation, load_for_planning, load_situation
from app.timeline.calendar import day_span
from app.timeline.facts import TaskFacts


def offers_for(session: Session, campaign: Campaign, order: Order) -> list[Offer]:
    """Nothing is stored. A campaign without a plan has no offers."""
    campaigns.require_not_ended(campaign)
    if order.field:
        values = completed(Field(), dict(order.field))
        field = Field(id=MAX_ID, **{key: values[key] for key in values.keys() - {"customer"}})
    else:
        field = _stored(session, campaign, order)
    present = load_for_planning(session, campaign)
    if not present.history.plans:
        return []
    parts = present.timeline.tasks_of(field.id) or _as_tasks(session, campaign, field)
    return _offers(promising(present, parts, None), field, present).all()


def _stored(session: Session, campaign: Campaign, order: Order) -> Field:
    field = find(session, Field, order.field_id or 0, "field_id")
    if field.retired and field.id not in tasks.field_ids(session, campaign):
        raise Conflict(f"{field.name} is retired. Bring it back first.", "field_id")
    return field


def _as_tasks(session: Session, campaign: Campaign, field: Field) -> list[TaskFacts]:
    """A field that was withdrawn gets its old task back, with any work that was done in it."""
    ours = select(func.min(Task.id)).filter_by(campaign_id=campaign.id, field_id=field.id)
    zone = campaigns.calendar_of(campaign).zone
    days = field.ready_on, field.due_on
    dates = tasks.dates_in_season(campaign, *days).values() if campaign.own_dates else days
    ready, due = (day and day_span(day, zone) for day in dates)
    task = TaskFacts(
        id=session.scalar(ours) or MAX_ID,
        field_id=field.id,
        name=field.name,
        lat=field.lat,
        lon=field.lon,
        area_ha=field.area_ha,
        crop=field.crop,
        ready_at=ready[0] if ready else None,
        due_at=due[1] if due else None,
    )
    return [task]


def _offers(with_field: Situation, field: Field, before: Situation) -> Offers:
    timeline = with_field.timeline
    if field.id in timeline.begun_field_ids:
        raise Conflict(f"Work in {field.name} has begun already in this campaign.", "field_id")
    for task in timeline.tasks_of(field.id):
        if task.id in timeline.set_aside:
            raise Conflict(timeline.set_aside[task.id])
    return Offers(with_field, field.id, before.timeline)


def take_order(session: Session, campaign_id: int, order: Order) -> OrderOutcome:
    """The offer for the day is published at once. A calm re-plan may then improve on it."""
    with editing_farm(session):
        campaign = campaigns.lock(session, campaign_id)
        campaigns.require_not_ended(campaign)
        if order.field:
            field = save_field(session, Field(), dict(order.field))
        else:
            field = _stored(session, campaign, order)
        reconcile(session, campaign)
        before = load_situation(session, campaign)
        if field.id not in (field_ids := tasks.field_ids(session, campaign)):
            campaigns.set_up(session, campaign, {"field_ids": [*field_ids, field.id]})
        write_rules(session, campaign, [field.id], {"promised_on": order.promised_on})
        cause = log_change(session, campaign.id, "order.taken", field_id=field.id, name=field.name)
        reconcile(session, campaign, is_explained=True)
        taken = _publish(session, campaign, field, order.promised_on, before, cause)
        job = replan(session, campaign, [cause], before)
    return OrderOutcome(field_id=field.id, offers=taken, job_id=job.id if job else None)


def _publish(
    session: Session,
    campaign: Campaign,
    field: Field,
    day: date | None,
    before: Situation,
    cause: Change,
) -> list[Offer]:
    if not before.history.plans:
        return []
    present = load_for_planning(session, campaign)
    offers = _offers(present, field, before)
    placed = day and offers.on(day)
    if not placed or awaits_approval(session, campaign, plan_in_force(session, campaign)):
        return []
    option = RouteEvaluation(present.timeline).option(placed.routes, before.timeline.road_fuel_l)
    outcome = present.with_plan(option.routes)
    choices.publish_own(session, campaign, option, outcome, baseline_of(before), cause)
    return [placed.offer]
