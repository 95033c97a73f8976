"""The timeline is put into the terms of the REST API here."""

import math

from sqlalchemy.orm import Session

from app.campaigns.contacts import contacts
from app.campaigns.models import Campaign
from app.planning.drift import drift_h
from app.planning.linked.settling import is_settled
from app.planning.plans import plan_in_force
from app.planning.promises import broken_promises
from app.planning.schemas import (
    BrokenPromiseOut,
    ElsewhereOut,
    LateOut,
    MachineNow,
    PlanInForce,
    PlanSummary,
    PromisedStop,
    StopOut,
    StoppageOut,
    WaitingOut,
)
from app.planning.situation import load_neighbours
from app.timeline.calendar import moment
from app.timeline.lateness import late_fields
from app.timeline.ranges import finish_range
from app.timeline.stoppages import Stoppage
from app.timeline.timeline import MachineSchedule, Timeline


def read_plan(session: Session, campaign: Campaign) -> PlanInForce:
    plan = plan_in_force(session, campaign)
    summary = PlanSummary.model_validate(plan)
    neighbours = load_neighbours(session)
    timeline = neighbours.situation_as_shown(campaign).timeline
    span = finish_range(timeline, campaign.rebalance)
    return PlanInForce(
        **summary.model_dump(exclude={"finish"}),
        finish=moment(timeline.finish) if timeline.finish else None,
        finish_range=(moment(span[0]), moment(span[1])) if span else None,
        now=moment(timeline.now),
        travel_km=timeline.travel_km,
        road_fuel_l=timeline.road_fuel_l,
        field_fuel_l=sum(stop.fuel_l for stop in timeline.stops),
        stops=_stops(timeline),
        waiting=[
            WaitingOut(
                field_id=waiting.task.field_id,
                part=waiting.task.part,
                area_ha=waiting.area_ha,
                reason=waiting.reason,
            )
            for waiting in timeline.waiting
        ],
        machines=[_machine_now(schedule) for schedule in timeline.fleet],
        late=[
            LateOut(
                field_id=field_id,
                due_at=moment(late.due_at),
                done_at=moment(late.done_at) if late.done_at else None,
                reason=late.reason,
            )
            for field_id, late in late_fields(timeline).items()
        ],
        broken_promises=_broken_promises(session, campaign, timeline),
        pause=_stoppage(timeline.pause),
        drift_h=drift_h(session, campaign, plan, timeline),
        is_settled=is_settled(session, neighbours.order, campaign.id),
    )


def _broken_promises(
    session: Session, campaign: Campaign, timeline: Timeline
) -> list[BrokenPromiseOut]:
    broken = {} if campaign.ended_at else broken_promises(timeline)
    known = contacts(session, campaign) if broken else {}
    return [
        BrokenPromiseOut(
            field_id=field_id,
            promised_on=promise.day,
            begins_at=moment(promise.begins_at) if promise.begins_at else None,
            reason=promise.reason,
            customer=promise.task.customer,
            phone=known[promise.task.id].phone,
        )
        for field_id, promise in broken.items()
    ]


def promised_stops(timeline: Timeline) -> list[PromisedStop]:
    return [PromisedStop(**stop.model_dump()) for stop in _stops(timeline) if stop.status != "done"]


def _stops(timeline: Timeline) -> list[StopOut]:
    return [
        StopOut(
            machine_id=machine_id,
            field_id=stop.task.field_id,
            part=stop.task.part,
            parts=stop.task.parts,
            start=moment(stop.start),
            end=moment(stop.end),
            area_ha=stop.area_ha,
            status=stop.status,
            done_ha=stop.done_ha,
            reported_ha=stop.reported_ha,
            tracked_ha=stop.tracked_ha,
            travel_km=stop.travel_km,
            waits_for=timeline.waits_for(stop),
            crop_change_minutes=round(60 * stop.change_h, 6),
        )
        for machine_id, schedule in timeline.schedules.items()
        for stop in schedule.stops
    ]


def _machine_now(schedule: MachineSchedule) -> MachineNow:
    position, away = schedule.position, schedule.position.away
    back = position.breakdown.expected_back if position.breakdown else None
    return MachineNow(
        machine_id=schedule.machine.id,
        status=position.status,
        lat=position.spot.lat,
        lon=position.spot.lon,
        expected_back=moment(back) if back else None,
        overdue=position.overdue,
        service=_stoppage(position.service),
        elsewhere=away
        and ElsewhereOut(
            campaign_id=away.campaign_id, campaign=away.campaign, until=moment(away.end)
        ),
    )


def _stoppage(stoppage: Stoppage | None) -> StoppageOut | None:
    if stoppage is None:
        return None
    until = moment(stoppage.end) if stoppage.end < math.inf else None
    return StoppageOut(starts_at=moment(stoppage.start), until=until)
