"""Re-planning when fields or machines are no longer as the plan in force took them to be."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignField, CampaignMachine
from app.campaigns.roster import present_roster
from app.db.database import Database
from app.farm.models import Depot, Field, Machine
from app.history.plans import latest_front
from app.history.rosters import load_roster
from app.history.situation import load_situation
from app.jobs.models import Job
from app.jobs.service import jobs_in
from app.planning.requests import replan
from app.timeline.facts import FieldFacts, MachineFacts

_RUNNING = (
    select(Campaign.id)
    .where(Campaign.ended_at.is_(None), Campaign.copied_at.is_(None))
    .order_by(Campaign.id)
)


def answer_edit_of(session: Session, row: object, but: int = 0) -> None:
    """In the transaction that changed a field, a machine or a depot; None stands for any."""
    affected = _RUNNING.where(Campaign.id != but)
    if isinstance(row, Field):
        affected = affected.join(CampaignField).where(CampaignField.member_id == row.id)
    elif isinstance(row, Machine | Depot):
        its_own = Machine.id == row.id if isinstance(row, Machine) else Machine.depot_id == row.id
        affected = affected.join(CampaignMachine).join(Machine).where(its_own).distinct()
    for campaign_id in session.scalars(affected).all():
        answer_edits(session, campaigns.lock(session, campaign_id))


def answer_import(database: Database) -> None:
    with database.writing() as session:
        answer_edit_of(session, None)


def answer_edits(session: Session, campaign: Campaign) -> Job | None:
    """The caller holds the lock on the campaign."""
    campaigns.want_roads(campaign)
    before, roster = load_situation(session, campaign), present_roster(session, campaign)
    if not before.history.plans:
        waiting = latest_front(session, campaign, "schedule")  # for approval
        is_stale = waiting and load_roster(session, waiting.roster_id) != roster
        is_searching = jobs_in(session, campaign.id, "schedule", "running")
        return replan(session, campaign, ["First plan"] if is_stale or is_searching else [], before)
    planned = before.history.plans[-1].roster
    edited = before.with_plan(roster).view
    fields = [edited.fields[one] for one in edited.left_ha]
    machines = [track.machine for track in edited.fleet] if fields else []
    causes = _changed(fields, before.view.fields, "fields")
    causes += _changed(machines, {one.id: one for one in planned.machines}, "machines")
    if (roster.setup_h, roster.grid.detour, roster.road_table) != (
        planned.setup_h,
        planned.grid.detour,
        planned.road_table,
    ):
        causes.append("Distances or set-up times changed")
    return replan(session, campaign, causes, before)


def _essence(facts: FieldFacts | MachineFacts | None) -> object:
    """Without what has no bearing on who should do what."""
    if isinstance(facts, FieldFacts):
        return replace(facts, name="", customer=None, district=None)
    return facts and (facts.rate_ha_h, facts.speed_kmh, facts.depot.spot)


def _changed(
    present: Sequence[FieldFacts | MachineFacts],
    planned: Mapping[int, FieldFacts | MachineFacts],
    nouns: str,
) -> list[str]:
    names = {one.name for one in present if _essence(one) != _essence(planned.get(one.id))}
    if len(names) > 2:
        return [f"{len(names)} {nouns} were changed"]
    return [f"{name} was changed" for name in sorted(names)]
