"""Re-planning without a machine that has not come back when it was expected."""

from dataclasses import replace
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.roster import present_roster
from app.db.base import utc_now
from app.jobs.models import Job
from app.planning import history
from app.planning.requests import replan
from app.timeline.calendar import moment
from app.timeline.view import Timeline


def missed_returns(campaign: Campaign, view: Timeline) -> list[str]:
    """Causes for the returns missed since the last look. Also sets the time of the next look."""
    expected = [
        (moment(track.position.breakdown.expected_back), track)
        for track in view.fleet
        if track.position.breakdown and track.position.breakdown.expected_back is not None
    ]
    since = campaign.review_at
    campaign.review_at = min((at for at, t in expected if not t.position.overdue), default=None)
    return [
        f"{track.machine.name} is not back when expected"
        for at, track in expected
        if track.position.overdue and since is not None and at >= since
    ]


def live_campaigns_to_review(session: Session) -> list[int]:
    due = select(Campaign.id).where(Campaign.clock == "live", Campaign.review_at <= utc_now())
    return list(session.scalars(due))


def review(session: Session, campaign: Campaign) -> Job | None:
    """To be called, under the campaign's lock, when its clock may have passed `review_at`."""
    situation = history.load(session, campaign)
    before = replace(
        situation, now=(campaign.review_at or situation.now) - timedelta(microseconds=1)
    )
    view = situation.with_plan(present_roster(session, campaign)).view
    return replan(session, campaign, missed_returns(campaign, view), before)
