"""Re-planning when fields or machines are no longer as the plan in force took them to be."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignField, CampaignMachine
from app.campaigns.snapshot import present_snapshot
from app.core.db.base import Numbered
from app.core.db.database import Database
from app.core.jobs.models import Job
from app.core.jobs.service import jobs_in
from app.farm.models import Field, Machine
from app.planning.fronts import latest_front
from app.planning.requests import replan
from app.planning.situation import load_situation
from app.planning.snapshots import load_snapshot
from app.timeline.facts import FieldFacts, MachineFacts

_RUNNING = (
    select(Campaign.id)
    .where(Campaign.ended_at.is_(None), Campaign.copied_at.is_(None))
    .order_by(Campaign.id)
)
_BEAR_ON_PLANS = (
    *("lat", "lon", "area_ha", "ready_on", "due_on"),
    *("depot_id", "rate_ha_h", "speed_kmh"),
)


@contextmanager
def editing(session: Session, row: Numbered) -> Iterator[None]:
    """Around a change to a field, a machine or a depot, in its transaction."""
    before = _weighty_values(row)
    yield
    # Farm software syncs whole lists, and a look at the plans replays every campaign.
    if _weighty_values(row) != before:
        _answer_in(session, _campaigns_with(row))


def _weighty_values(row: Numbered) -> list[object]:
    return [getattr(row, name, None) for name in _BEAR_ON_PLANS]


def _campaigns_with(row: Numbered) -> Select[int]:
    if isinstance(row, Field):
        return _RUNNING.join(CampaignField).where(CampaignField.member_id == row.id)
    its_own = Machine.id == row.id if isinstance(row, Machine) else Machine.depot_id == row.id
    return _RUNNING.join(CampaignMachine).join(Machine).where(its_own).distinct()


def _answer_in(session: Session, campaign_ids: Select[int]) -> None:
    for campaign_id in session.scalars(campaign_ids).all():
        answer_edits(session, campaigns.lock(session, campaign_id))


def answer_in_others(session: Session, campaign: Campaign) -> None:
    _answer_in(session, _RUNNING.where(Campaign.id != campaign.id))


def answer_import(database: Database) -> None:
    with database.writing() as session:
        _answer_in(session, _RUNNING)


def answer_edits(session: Session, campaign: Campaign) -> Job | None:
    """The caller holds the lock on the campaign."""
    campaigns.want_roads(campaign)
    before, snapshot = load_situation(session, campaign), present_snapshot(session, campaign)
    if not before.history.plans:
        waiting = latest_front(session, campaign, "schedule")  # for approval
        is_stale = waiting and load_snapshot(session, waiting.roster_id) != snapshot
        is_searching = jobs_in(session, campaign.id, "schedule", "running")
        return replan(session, campaign, ["First plan"] if is_stale or is_searching else [], before)
    planned = before.history.plans[-1].snapshot
    edited = before.with_plan(snapshot).timeline
    fields = [edited.fields[one] for one in edited.left_ha]
    machines = [schedule.machine for schedule in edited.fleet] if fields else []
    causes = _changed(fields, before.timeline.fields, "fields")
    causes += _changed(machines, {one.id: one for one in planned.machines}, "machines")
    if (snapshot.setup_h, snapshot.grid.detour, snapshot.road_table) != (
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
