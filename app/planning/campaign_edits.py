"""Changes to a campaign or the farm that the plans must answer for."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, get_args

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignField, CampaignMachine
from app.campaigns.snapshot import present_snapshot
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import given
from app.core.jobs import service as jobs
from app.core.jobs.models import UNFINISHED, Job, JobKind
from app.farm.models import Field, Machine
from app.planning.bookings import require_free_machines
from app.planning.edit_schemas import FieldRules
from app.planning.farm_edits import answer_edits, answer_in_others
from app.planning.requests import replan, require_not_ended
from app.planning.returns import review
from app.planning.rules import set_rules
from app.planning.situation import load_for_search, load_situation
from app.timeline.facts import Snapshot

# The timeline is replayed with these, so changing one would rewrite the past.
FIXED_ONCE_PLANNED = ("starts_at", "timezone", "clock", "tracking")


def change_campaign(session: Session, campaign: Campaign, values: Mapping[str, Any]) -> None:
    present = campaigns.describe(session, campaign)
    values = {name: value for name, value in values.items() if value != getattr(present, name)}
    before, old_snapshot = load_situation(session, campaign), present_snapshot(session, campaign)
    is_planned = bool(before.history.plans)
    for name in FIXED_ONCE_PLANNED:
        if name in values and is_planned:
            advice = " To begin later, pause the work." if name == "starts_at" else ""
            raise Conflict(f"{name} cannot change once a campaign has a plan.{advice}", name)
    changes_hours = is_planned and bool(values.keys() & {"hours", "weekdays"})
    if changes_hours:
        campaigns.keep_hours_until(campaign, load_for_search(session, campaign).now.timestamp())
    campaigns.set_up(session, campaign, values)
    snapshot = present_snapshot(session, campaign)
    if is_planned and "machine_ids" in values and campaign.ended_at is None:
        start = max(before.now, campaign.starts_at).timestamp()
        require_free_machines(session, campaign, snapshot, start, before.timeline.finish)
    causes = (
        _members_changed(old_snapshot, snapshot) + ["The working hours changed"] * changes_hours
    )
    if causes:
        replan(session, campaign, causes, before)
    else:
        answer_edits(session, campaign)


def _members_changed(old: Snapshot, new: Snapshot) -> list[str]:
    causes = []
    for nouns in ("fields", "machines"):
        had, has = (
            {one.id: one.name for one in getattr(snapshot, nouns)} for snapshot in (old, new)
        )
        for names, others, verb in ((has, had, "added"), (had, has, "withdrawn")):
            ids = sorted(names.keys() - others.keys())
            if len(ids) > 2:
                causes.append(f"{len(ids)} {nouns} were {verb}")
            else:
                causes += [f"{names[one]} was {verb}" for one in ids]
    return causes


def change_rules(session: Session, campaign: Campaign, rules: FieldRules) -> Job | None:
    require_not_ended(campaign)
    values = given(rules)
    set_rules(session, campaign, values.pop("field_ids"), values)
    if values.keys() & {"ready_on", "due_on"}:  # other campaigns have these fields too
        answer_in_others(session, campaign)
    return answer_edits(session, campaign)


def set_clock(session: Session, campaign: Campaign, now: datetime) -> Job | None:
    require_not_ended(campaign)
    if campaign.clock != "manual":
        raise Conflict(f"Campaign {campaign.name} runs on the live clock, which cannot be set.")
    past = load_situation(session, campaign).history
    stamps = [plan.at for plan in past.plans] + [event.at for event in past.events]
    if now.timestamp() < max(stamps, default=0):
        raise InvalidInput("now must not lie before the latest report or plan.", "now")
    campaign.manual_now = now
    campaign.revision += 1
    return review(session, campaign)


def end_campaign(session: Session, campaign: Campaign) -> None:
    require_not_ended(campaign)
    campaign.ended_at, campaign.review_at = load_situation(session, campaign).now, None
    campaign.revision += 1
    for kind in get_args(JobKind):
        for job in jobs.jobs_in(session, campaign.id, kind, *UNFINISHED):
            jobs.finish(campaign, job, "cancelled")


def remove_from_farm(session: Session, row: Field | Machine) -> None:
    """Work done stays in the campaigns' history; work still planned is planned anew."""
    table = CampaignField if isinstance(row, Field) else CampaignMachine
    affected = select(table.campaign_id).where(table.member_id == row.id)
    for campaign_id in session.scalars(affected.order_by(table.campaign_id)).all():
        campaign = campaigns.lock(session, campaign_id)
        campaign.revision += 1
        replan(session, campaign, [f"{row.name} was removed"], load_situation(session, campaign))
    session.delete(row)
