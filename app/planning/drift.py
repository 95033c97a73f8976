"""A plan has drifted when reports have pulled the machines' ends apart."""

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.planning.models import Plan
from app.planning.plans import awaits_approval
from app.timeline.timeline import Timeline

DRIFT_H, DRIFT_SHARE = 1.0, 0.05


def delays_h(plan: Plan, timeline: Timeline) -> dict[int, float]:
    """Return by machine id how much later its list ends than when the plan was published."""
    return {
        schedule.machine.id: schedule.calendar.hours_between(
            plan.at.timestamp(), schedule.stops[-1].end
        )
        - promised_h
        for schedule in timeline.fleet
        if schedule.stops
        if (promised_h := plan.hours_left.get(str(schedule.machine.id)))
    }


def drift_h(session: Session, campaign: Campaign, plan: Plan, timeline: Timeline) -> float:
    """Return the API's `drift_h`. It keeps the limits of release 0.1.0, unlike `rebalancing.py`."""
    delays = delays_h(plan, timeline).values()
    apart_h = max(delays, default=0) - min(delays, default=0)
    is_marked = apart_h > max(DRIFT_H, DRIFT_SHARE * max(plan.hours_left.values(), default=0))
    can_be_evened = any(stop.status == "planned" for stop in timeline.stops)
    is_drifting = is_marked and can_be_evened and not awaits_approval(session, campaign, plan)
    return apart_h if is_drifting else 0.0
