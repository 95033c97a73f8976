"""What a plan changed: the campaign just before it and just after, and who took which fields."""

from dataclasses import dataclass, replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.planning.models import Event, Plan
from app.planning.plans import plan_version
from app.planning.situation import Situation, load_situation
from app.timeline.facts import FieldFacts, MachineFacts
from app.timeline.timeline import Timeline

DRIFT_H, DRIFT_SHARE = 1.0, 0.05


@dataclass
class Handover:
    taker: MachineFacts
    fields: list[FieldFacts]
    givers: list[MachineFacts]

    @property
    def across_borders(self) -> list[FieldFacts]:
        own = self.taker.district
        return [field for field in self.fields if own and field.district not in (own, None)]


def handovers(situation: Situation) -> list[Handover]:
    """Those of the newest plan."""
    *earlier, newest = situation.history.plans
    timeline = situation.timeline
    had: dict[int, int] = {}
    for plan in earlier:
        for machine_id, route in plan.routes.items():
            had |= dict.fromkeys(route, machine_id)
    found = []
    for machine_id, route in sorted(newest.routes.items()):
        taken = [
            one
            for one in route
            if had.get(one, machine_id) != machine_id and one in timeline.fields
        ]
        givers = [
            timeline.schedules[giver].machine for giver in sorted({had[one] for one in taken})
        ]
        if taken:
            fields = [timeline.fields[one] for one in taken]
            found.append(Handover(timeline.schedules[machine_id].machine, fields, givers))
    return found


def before_and_after(
    session: Session, campaign: Campaign, plan: Plan
) -> tuple[Situation | None, Situation]:
    """At the plan's own time: without the plan and the events that led to it, and with them."""
    whole = load_situation(session, campaign).history
    arrivals = session.execute(
        select(Event.public_id, Event.received_at, Event.job_id).filter_by(campaign_id=campaign.id)
    ).all()

    def situation(plans: int, event_ids: set[str]) -> Situation:
        events = [event for event in whole.events if event.id in event_ids]
        return Situation(replace(whole, plans=whole.plans[:plans], events=events), plan.at)

    known = {row.public_id for row in arrivals if row.received_at <= plan.published_at}
    if plan.version == 1:
        return None, situation(1, known)
    previous = plan_version(session, campaign, plan.version - 1)
    causes = {r.public_id for r in arrivals if r.job_id and r.received_at > previous.published_at}
    return situation(previous.version, known - causes), situation(plan.version, known)


def drift_h(timeline: Timeline, plan: Plan) -> float:
    """By how many hours reports have pulled the machines' ends apart, if enough to re-plan for."""
    delays = [
        schedule.calendar.hours_between(plan.at.timestamp(), schedule.stops[-1].end) - promised_h
        for schedule in timeline.fleet
        if schedule.stops and (promised_h := plan.hours_left.get(str(schedule.machine.id)))
    ]
    apart_h = max(delays, default=0) - min(delays, default=0)
    is_marked = apart_h > max(DRIFT_H, DRIFT_SHARE * max(plan.hours_left.values(), default=0))
    can_be_evened = any(stop.status == "planned" for stop in timeline.stops)
    return apart_h if is_marked and can_be_evened else 0.0
