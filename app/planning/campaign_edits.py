"""A campaign's settings, districts and clock are changed here. Callers hold its lock."""

from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Any, get_args

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import districts
from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.schemas import After, DistrictChanges, FieldMove, NewCampaign
from app.core.changes import log_change
from app.core.db.locks import lock_farm
from app.core.errors import Conflict, InvalidInput, some_of
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED, Job, JobKind
from app.farm.hours import time_of_day
from app.planning.linked import kept
from app.planning.reconcile import reconcile
from app.planning.reviews import review
from app.planning.situation import Situation, load_for_search, load_neighbours, load_situation

# The timeline is replayed with these, so changing one would rewrite the past.
FIXED_ONCE_PLANNED = ("starts_at", "timezone", "clock", "tracking")
_HOURS = {"hours", "weekdays"}
_IN_SNAPSHOTS = {
    *("field_ids", "machine_ids", "setup_minutes", "distances", "detour_factor"),
    *("crop_change_minutes", "crop_rates", "keep_customers_together"),
}


def create_campaign(session: Session, new: NewCampaign) -> Campaign:
    campaign = campaigns.create(session, new)
    reconcile(session, campaign)
    return campaign


def change_campaign(session: Session, campaign_id: int, values: Mapping[str, Any]) -> Campaign:
    """This takes the locks itself. The farm's keeps two new links from making a cycle."""
    if values.keys() & {"after", "clock"}:
        lock_farm(session)
    campaign = campaigns.lock(session, campaign_id)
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
    if "after" in values:
        campaigns.require_not_ended(campaign)
        _keep_the_past(session, campaign, before, values["after"])
    campaigns.set_up(session, campaign, values)
    causes = []
    if "after" in values:
        leader = session.get_one(Campaign, campaign.after_id).name if campaign.after_id else None
        gaps = {"min_gap_h": campaign.min_gap_h, "max_gap_h": campaign.max_gap_h}
        causes.append(log_change(session, campaign.id, "after.changed", name=leader, **gaps))
    if values.keys() & _HOURS:
        opens, closes = map(time_of_day, (campaign.opens_minute, campaign.closes_minute))
        hours = {"opens": opens, "closes": closes, "weekdays": campaign.weekdays}
        causes.append(log_change(session, campaign.id, "hours.changed", **hours))
    if others := values.keys() - _HOURS - _IN_SNAPSHOTS - {"after"}:
        log_change(session, campaign.id, "campaign.changed", attributes=sorted(others))
    reconcile(session, campaign, causes, before)
    return campaign


def _keep_the_past(
    session: Session, campaign: Campaign, before: Situation, after: After | None
) -> None:
    """A new link, or other gaps, hold from now on."""
    if not before.history.plans or campaign.after_id is None:
        return
    is_same = after is not None and after.campaign_id == campaign.after_id
    kept.keep_releases(campaign, before.timeline, keeps_gaps=is_same)
    if not is_same and campaign.clock == "manual":  # rehearsals share machines only in a chain
        neighbours = load_neighbours(session)
        chain = [session.get_one(Campaign, key) for key in neighbours.order.chain(campaign.id)]
        parted = {campaign.id, *neighbours.order.followers(campaign.id)}
        for member, situation in [(member, neighbours.situation(member)) for member in chain]:
            gone = {other.id for other in chain if (other.id in parted) != (member.id in parted)}
            kept.keep_shared(member, situation.history.surroundings, gone, situation.now)


def delete_campaign(session: Session, campaign_id: int) -> Campaign:
    """A what-if goes with its whole chain. Campaigns that shared machines keep their past."""
    lock_farm(session)
    campaign, neighbours = campaigns.lock(session, campaign_id), load_neighbours(session)
    order = neighbours.order
    chain = [session.get_one(Campaign, key) for key in order.chain(campaign.id)]
    doomed = {c.id: c for c in chain if c is campaign or (c.copied_at and campaign.copied_at)}
    require_no_followers(session, campaign, doomed)
    sharers = {key for gone in doomed for key in order.sharing_machines(gone)} - doomed.keys()
    running = [c for key in sharers if not (c := session.get_one(Campaign, key)).ended_at]
    for other, before in [(other, neighbours.situation(other)) for other in running]:
        kept.keep_shared(other, before.history.surroundings, doomed.keys(), before.now)
        log_change(session, other.id, "neighbour.removed", name=campaign.name)
    for gone in doomed.values():
        log_change(session, gone.id, "campaign.removed", name=gone.name)
        session.delete(gone)
    return campaign


def require_no_followers(session: Session, campaign: Campaign, doomed: Collection[int]) -> None:
    followers = select(Campaign.name).where(
        Campaign.after_id.in_(doomed), Campaign.id.not_in(doomed)
    )
    if names := session.scalars(followers.order_by(Campaign.id)).all():
        raise Conflict(
            f"{some_of(names)} {'come' if names[1:] else 'comes'} after {campaign.name}. "
            "Delete that first, or change what it comes after under its Settings."
        )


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


def move_linked_clocks(session: Session, campaign: Campaign, now: datetime) -> None:
    """Bring the other rehearsals of its chain up to this time. The caller has locked the farm."""
    for key in load_neighbours(session).order.chain(campaign.id):
        other = campaigns.lock(session, key)
        if other is not campaign and not other.ended_at and other.now < now:
            set_clock(session, other, now)


def end_campaign(session: Session, campaign: Campaign) -> None:
    campaigns.require_not_ended(campaign)
    reconcile(session, campaign)
    present = load_situation(session, campaign)
    kept.keep_all(campaign, present.history.surroundings, present.now)
    campaign.ended_at, campaign.review_at = present.now, None
    log_change(session, campaign.id, "campaign.ended")
    for kind in get_args(JobKind):
        for job in queue.jobs_in(session, campaign.id, kind, *UNFINISHED):
            queue.finish(session, job, "cancelled")
