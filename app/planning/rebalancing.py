"""A campaign evens out its machines' lists by itself, when that promises to gain enough."""

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import Change, log_change
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED
from app.planning.baselines import store_baseline
from app.planning.drift import delays_h
from app.planning.models import LAPSED, Plan
from app.planning.options import ScheduleOption
from app.planning.plans import awaits_approval, latest_front, plan_in_force
from app.planning.problems.availability import available
from app.planning.situation import Situation
from app.timeline.timeline import Timeline

DRIFTED = "plan.drifted"
# Each pair is some hours and a share of the hours that are left. The greater of the two counts.
_WORTH_A_SEARCH, _WORTH_NEW_LISTS, _REST = (0.5, 0.04), (0.25, 0.02), (0.5, 0.1)


def _hours(least: tuple[float, float], timeline: Timeline) -> float:
    left_h = timeline.calendar.hours_between(timeline.now, timeline.finish or timeline.now)
    return max(least[0], least[1] * left_h)


def drift_causes(session: Session, campaign: Campaign, situation: Situation) -> list[Change]:
    """Return the cause for a search, if one is due. The caller holds the campaign's lock."""
    if not campaign.rebalance or not situation.history.plans or campaign.ended_at:
        return []
    _withdraw_needless_offer(session, campaign, situation.timeline)
    tried_at = campaign.rebalanced_at.timestamp() if campaign.rebalanced_at else 0.0
    since, timeline = max(tried_at, situation.history.plans[-1].at), situation.timeline
    if timeline.pause or timeline.calendar.hours_between(since, timeline.now) < _hours(
        _REST, timeline
    ):
        return []
    plan, enough_h = plan_in_force(session, campaign), _hours(_WORTH_A_SEARCH, timeline)
    if not _can_gain(plan, timeline, enough_h) or awaits_approval(session, campaign, plan):
        return []
    if _is_searching(session, campaign):
        return []
    campaign.rebalanced_at = situation.now
    delays = _delays_h(plan, timeline)
    behind, ahead = (
        timeline.schedules[pick(delays, key=delays.__getitem__)].machine for pick in (max, min)
    )
    data = {"machine_id": behind.id, "behind": behind.name, "ahead": ahead.name}
    hours = round(delays[behind.id] - delays[ahead.id], 2)
    return [log_change(session, campaign.id, DRIFTED, **data, hours=hours)]


def _withdraw_needless_offer(session: Session, campaign: Campaign, timeline: Timeline) -> None:
    """An offer to even out the lists waits for approval only while they are uneven.

    A search that is asked for will replace the offer, and needs the baseline.
    """
    if not campaign.needs_approval or _is_searching(session, campaign):
        return
    plan, front = plan_in_force(session, campaign), latest_front(session, campaign, "schedule")
    if (
        front
        and _is_only_drift(front.causes)
        and awaits_approval(session, campaign, plan)
        and not _can_gain(plan, timeline, _hours(_WORTH_NEW_LISTS, timeline))
    ):
        front.causes = [*front.causes, log_change(session, campaign.id, LAPSED)]
        store_baseline(campaign, None)


def _is_searching(session: Session, campaign: Campaign) -> bool:
    return bool(queue.jobs_in(session, campaign.id, "schedule", *UNFINISHED))


def _is_only_drift(causes: list[Change]) -> bool:
    return all(cause["type"] == DRIFTED for cause in causes)


def _delays_h(plan: Plan, timeline: Timeline) -> dict[int, float]:
    known = delays_h(plan, timeline)
    return {s.machine.id: known.get(s.machine.id, 0.0) for s in available(timeline)}


def _can_gain(plan: Plan, timeline: Timeline, hours: float) -> bool:
    """Lists that were uneven when they were published are so for a reason, such as a late field."""
    delays = _delays_h(plan, timeline).values()
    return max(delays, default=0) - min(delays, default=0) > hours and _gain_h(timeline) >= hours


def _gain_h(timeline: Timeline) -> float:
    """Return how much sooner the work would end if all but the begun fields were shared out."""
    if timeline.finish is None or not any(stop.status == "planned" for stop in timeline.stops):
        return 0.0
    fleet = available(timeline)
    rates = [timeline.pace.rate(schedule.machine) for schedule in fleet]
    spare_ha = sum(
        rate
        * schedule.calendar.hours_between(
            max([timeline.now, *(stop.end for stop in schedule.stops[-1:])]), timeline.finish
        )
        for schedule, rate in zip(fleet, rates, strict=True)
    )
    begun_end = max([timeline.now, *(s.end for s in timeline.stops if s.status == "working")])
    most_h = timeline.calendar.hours_between(begun_end, timeline.finish)
    return min(most_h, spare_ha / sum(rates)) if fleet else 0.0


def gains_too_little(causes: list[Change], option: ScheduleOption, timeline: Timeline) -> bool:
    """Tell whether a search that only drift asked for should leave the lists as they are."""
    if not _is_only_drift(causes) or not (option.finish and timeline.finish):
        return False
    gain_h = timeline.calendar.hours_between(option.finish.timestamp(), timeline.finish)
    return gain_h < _hours(_WORTH_NEW_LISTS, timeline)
