"""A campaign's settings, districts and clock are changed here. Callers hold its lock."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, get_args

from sqlalchemy.orm import Session

from app.campaigns import districts
from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.schemas import DistrictChanges, FieldMove, NewCampaign
from app.campaigns.snapshot import read_snapshot
from app.core.changes import log_change
from app.core.errors import Conflict, InvalidInput
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED, Job, JobKind
from app.farm.hours import time_of_day
from app.planning.bookings import require_free_machines
from app.planning.reconcile import reconcile
from app.planning.reviews import review
from app.planning.situation import load_for_search, load_situation

# The timeline is replayed with these, so changing one would rewrite the past.
FIXED_ONCE_PLANNED = ("starts_at", "timezone", "clock", "tracking")
_HOURS = {"hours", "weekdays"}
_IN_SNAPSHOTS = {
    *("field_ids", "machine_ids", "setup_minutes", "distances", "detour_factor"),
    *("crop_change_minutes", "crop_rates"),
}


def create_campaign(session: Session, new: NewCampaign) -> Campaign:
    campaign = campaigns.create(session, new)
    reconcile(session, campaign)
    return campaign


def change_campaign(session: Session, campaign: Campaign, values: Mapping[str, Any]) -> None:
    present = campaigns.describe(session, campaign)
    values = {name: value for name, value in values.items() if value != getattr(present, name)}
    before = load_situation(session, campaign)
    is_planned = bool(before.history.plans)
    for name in FIXED_ONCE_PLANNED:
        if name in values and is_planned:
            advice = " To begin later, pause the work." if name == "starts_at" else ""
            raise Conflict(f"{name} cannot change once a campaign has a plan.{advice}", name)
    if is_planned and values.keys() & _HOURS:
        campaigns.keep_hours_until(campaign, load_for_search(session, campaign).now.timestamp())
    campaigns.set_up(session, campaign, values)
    if is_planned and "machine_ids" in values and campaign.ended_at is None:
        start = max(before.now, campaign.starts_at).timestamp()
        snapshot = read_snapshot(session, campaign)
        require_free_machines(session, campaign, snapshot, start, before.timeline.finish)
    causes = []
    if values.keys() & _HOURS:
        opens, closes = map(time_of_day, (campaign.opens_minute, campaign.closes_minute))
        hours = {"opens": opens, "closes": closes, "weekdays": campaign.weekdays}
        causes.append(log_change(session, campaign.id, "hours.changed", **hours))
    if others := values.keys() - _HOURS - _IN_SNAPSHOTS:
        log_change(session, campaign.id, "campaign.changed", attributes=sorted(others))
    reconcile(session, campaign, causes, before)


def move_field(session: Session, campaign: Campaign, move: FieldMove) -> None:
    districts.move_field(session, campaign, move)
    reconcile(session, campaign)


def change_district(
    session: Session, campaign: Campaign, district_id: int, changes: DistrictChanges
) -> None:
    districts.change_district(session, campaign, district_id, changes)
    reconcile(session, campaign)


def set_clock(session: Session, campaign: Campaign, now: datetime) -> Job | None:
    campaigns.require_not_ended(campaign)
    if campaign.clock != "manual":
        raise Conflict(f"Campaign {campaign.name} runs on the live clock, which cannot be set.")
    past = load_situation(session, campaign).history
    times = [plan.at for plan in past.plans] + [event.at for event in past.events]
    if now.timestamp() < max(times, default=0):
        raise InvalidInput("now must not lie before the latest report or plan.", "now")
    campaign.manual_now = now
    log_change(session, campaign.id, "clock.set", now=now.isoformat())
    return review(session, campaign)


def end_campaign(session: Session, campaign: Campaign) -> None:
    campaigns.require_not_ended(campaign)
    reconcile(session, campaign)
    campaign.ended_at, campaign.review_at = load_situation(session, campaign).now, None
    log_change(session, campaign.id, "campaign.ended")
    for kind in get_args(JobKind):
        for job in queue.jobs_in(session, campaign.id, kind, *UNFINISHED):
            queue.finish(session, job, "cancelled")
