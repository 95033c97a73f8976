"""This works out what a plan changed: how things stood before it, and who took which fields."""

from dataclasses import dataclass, replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.planning.models import Event, Plan
from app.planning.plans import plan_version
from app.planning.situation import Situation, load_situation
from app.timeline.facts import MachineFacts, TaskFacts
from app.timeline.timeline import Timeline

DRIFT_H, DRIFT_SHARE = 1.0, 0.05


@dataclass
class Handover:
    taker: MachineFacts
    tasks: list[TaskFacts]
    givers: list[MachineFacts]

    @property
    def across_borders(self) -> list[TaskFacts]:
        own = self.taker.district
        return [task for task in self.tasks if own and task.district not in (own, None)]


def handovers(situation: Situation) -> list[Handover]:
    """Return who takes which fields from whom in the newest plan."""
    *earlier, newest = situation.history.plans
    timeline = situation.timeline
    had: dict[int, int] = {}
    for plan in earlier:
        for machine_id, route in plan.routes.items():
            had |= dict.fromkeys(route, machine_id)
    found = []
    for machine_id, route in sorted(newest.routes.items()):
        taken = [
            task_id
            for task_id in route
            if had.get(task_id, machine_id) != machine_id and task_id in timeline.tasks
        ]
        givers = [
            timeline.schedules[giver].machine
            for giver in sorted({had[task_id] for task_id in taken})
        ]
        if taken:
            tasks = [timeline.tasks[task_id] for task_id in taken]
            found.append(Handover(timeline.schedules[machine_id].machine, tasks, givers))
    return found


def before_and_after(
    session: Session, campaign: Campaign, plan: Plan
) -> tuple[Situation | None, Situation]:
    """Return the plan's own moment, without the plan and what led to it, and with them."""
    present = load_situation(session, campaign)
    arrivals = session.execute(
        select(Event.public_id, Event.received_at, Event.job_id).filter_by(campaign_id=campaign.id)
    ).all()

    def situation(plans: int, event_ids: set[str]) -> Situation:
        return replace(present, history=present.history.up_to(plans, event_ids), now=plan.at)

    known = {row.public_id for row in arrivals if row.received_at <= plan.published_at}
    if plan.version == 1:
        return None, situation(1, known)
    previous = plan_version(session, campaign, plan.version - 1)
    causes = {r.public_id for r in arrivals if r.job_id and r.received_at > previous.published_at}
    return situation(previous.version, known - causes), situation(plan.version, known)


def drift_h(timeline: Timeline, plan: Plan) -> float:
    """Return how far reports have pulled the machines' ends apart, if enough to re-plan for."""
    delays = [
        schedule.calendar.hours_between(plan.at.timestamp(), schedule.stops[-1].end) - promised_h
        for schedule in timeline.fleet
        if schedule.stops and (promised_h := plan.hours_left.get(str(schedule.machine.id)))
    ]
    apart_h = max(delays, default=0) - min(delays, default=0)
    is_marked = apart_h > max(DRIFT_H, DRIFT_SHARE * max(plan.hours_left.values(), default=0))
    can_be_evened = any(stop.status == "planned" for stop in timeline.stops)
    return apart_h if is_marked and can_be_evened else 0.0
