"""A campaign is reviewed when a machine is due back or leaves, or a wet spell begins."""

from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import Change, log_change
from app.core.db.base import Json, utc_now
from app.core.jobs.models import Job
from app.planning.done_fields import log_done_fields
from app.planning.rebalancing import drift_causes
from app.planning.requests import replan
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import Instant, moment
from app.timeline.timeline import Timeline


def _appointments(timeline: Timeline) -> list[tuple[Instant, str, Json]]:
    appointments: list[tuple[Instant, str, Json]] = [
        (spell.start, "wet.begun", {"event_id": spell.event_id})
        for spell in timeline.all_forecasts
        if spell.field_ids
    ]
    for schedule in timeline.fleet:
        machine = {"machine_id": schedule.machine.id, "name": schedule.machine.name}
        breakdown = schedule.position.breakdown
        if breakdown and breakdown.expected_back is not None:
            appointments.append((breakdown.expected_back, "machine.overdue", machine))
        for service in schedule.services:
            if service.end > timeline.now:
                appointments.append((service.start, "service.begun", machine))
        for away in schedule.absences if schedule.position.task_ids else ():
            if away.end > timeline.now:
                appointments.append((away.start, "machine.left", machine | {"for": away.campaign}))
    return appointments


def next_review(timeline: Timeline) -> datetime | None:
    coming = [at for at, _, _ in _appointments(timeline) if at > timeline.now]
    return moment(min(coming)) if coming else None


def fallen_due(session: Session, campaign: Campaign, timeline: Timeline) -> list[Change]:
    """Log what has fallen due since the last review, and set the time of the next."""
    log_done_fields(session, campaign, timeline)
    since, campaign.review_at = campaign.review_at, next_review(timeline)
    return [
        log_change(session, campaign.id, code, **data)
        for at, code, data in _appointments(timeline)
        if since and at <= timeline.now and moment(at) >= since
    ]


def live_campaigns_to_review(session: Session) -> list[int]:
    due = select(Campaign.id).where(Campaign.clock == "live", Campaign.review_at <= utc_now())
    return list(session.scalars(due.where(Campaign.ended_at.is_(None))))


def review(session: Session, campaign: Campaign, situation: Situation | None = None) -> Job | None:
    """Ask for a plan if something is due or the lists have drifted. The caller holds the lock."""
    situation = situation or load_situation(session, campaign)
    before = replace(
        situation, now=(campaign.review_at or situation.now) - timedelta(microseconds=1)
    )
    if causes := fallen_due(session, campaign, situation.timeline):
        return replan(session, campaign, causes, before)
    return replan(session, campaign, drift_causes(session, campaign, situation), situation)
