"""Re-planning when a machine has not come back as expected, or goes for its service."""

from dataclasses import replace
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import present_snapshot
from app.core.db.base import utc_now
from app.core.jobs.models import Job
from app.planning.requests import replan
from app.planning.situation import load_situation
from app.timeline.calendar import moment
from app.timeline.timeline import Timeline


def fallen_due(campaign: Campaign, timeline: Timeline) -> list[str]:
    """Causes for what has fallen due since the last look. Also sets the time of the next look."""
    appointments = []
    for schedule in timeline.fleet:
        name, breakdown = schedule.machine.name, schedule.position.breakdown
        if breakdown and breakdown.expected_back is not None:
            appointments.append((breakdown.expected_back, f"{name} is not back when expected"))
        for service in schedule.services:
            if service.end > timeline.now:
                appointments.append((service.start, f"{name} has gone for its service"))
    since = campaign.review_at
    campaign.review_at = min(
        (moment(at) for at, _ in appointments if at > timeline.now), default=None
    )
    return [
        cause for at, cause in appointments if since and at <= timeline.now and moment(at) >= since
    ]


def live_campaigns_to_review(session: Session) -> list[int]:
    due = select(Campaign.id).where(Campaign.clock == "live", Campaign.review_at <= utc_now())
    return list(session.scalars(due.where(Campaign.ended_at.is_(None))))


def review(session: Session, campaign: Campaign) -> Job | None:
    """To be called, under the campaign's lock, when its clock may have passed `review_at`."""
    situation = load_situation(session, campaign)
    before = replace(
        situation, now=(campaign.review_at or situation.now) - timedelta(microseconds=1)
    )
    timeline = situation.with_plan(present_snapshot(session, campaign)).timeline
    return replan(session, campaign, fallen_due(campaign, timeline), before)
