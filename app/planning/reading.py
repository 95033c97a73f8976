"""The timeline in the terms of the REST API."""

import math

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.planning.effects import drift_h
from app.planning.plans import plan_in_force
from app.planning.schemas import (
    LateOut,
    MachineNow,
    PlanInForce,
    PlanSummary,
    PromisedStop,
    StopOut,
    StoppageOut,
    WaitingOut,
)
from app.planning.situation import load_situation
from app.timeline.calendar import moment
from app.timeline.lateness import late_fields
from app.timeline.stoppages import Stoppage
from app.timeline.view import Timeline, Track


def read_plan(session: Session, campaign: Campaign) -> PlanInForce:
    plan = plan_in_force(session, campaign)
    summary = PlanSummary.model_validate(plan)
    view = load_situation(session, campaign).view
    return PlanInForce(
        **summary.model_dump(exclude={"finish"}),
        finish=moment(view.finish) if view.finish else None,
        now=moment(view.now),
        travel_km=view.travel_km,
        road_fuel_l=view.road_fuel_l,
        field_fuel_l=sum(stop.fuel_l for stop in view.stops),
        stops=_stops(view),
        waiting=[
            WaitingOut(
                field_id=waiting.field.field_id,
                part=waiting.field.part,
                area_ha=waiting.area_ha,
                reason=waiting.reason,
            )
            for waiting in view.waiting
        ],
        machines=[_machine_now(track) for track in view.fleet],
        late=[
            LateOut(
                field_id=field_id,
                due_at=moment(late.due_at),
                done_at=moment(late.done_at) if late.done_at else None,
                reason=late.reason,
            )
            for field_id, late in late_fields(view).items()
        ],
        pause=_stoppage(view.pause),
        drift_h=drift_h(view, plan),
    )


def promised_stops(view: Timeline) -> list[PromisedStop]:
    return [PromisedStop(**stop.model_dump()) for stop in _stops(view) if stop.status != "done"]


def _stops(view: Timeline) -> list[StopOut]:
    return [
        StopOut(
            machine_id=machine_id,
            field_id=stop.field.field_id,
            part=stop.field.part,
            parts=stop.field.parts,
            start=moment(stop.start),
            end=moment(stop.end),
            area_ha=stop.area_ha,
            status=stop.status,
            done_ha=stop.done_ha,
            reported_ha=stop.reported_ha,
            travel_km=stop.travel_km,
        )
        for machine_id, track in view.tracks.items()
        for stop in track.stops
    ]


def _machine_now(track: Track) -> MachineNow:
    position = track.position
    back = position.breakdown.expected_back if position.breakdown else None
    return MachineNow(
        machine_id=track.machine.id,
        status=position.status,
        lat=position.spot.lat,
        lon=position.spot.lon,
        expected_back=moment(back) if back else None,
        overdue=position.overdue,
        service=_stoppage(position.service),
    )


def _stoppage(stoppage: Stoppage | None) -> StoppageOut | None:
    if stoppage is None:
        return None
    until = moment(stoppage.end) if stoppage.end < math.inf else None
    return StoppageOut(starts_at=moment(stoppage.start), until=until)
