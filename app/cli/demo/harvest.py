"""The example season is set going through the same services as any user would."""

import time
from collections.abc import Callable
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.schemas import NewCampaign
from app.cli.demo import landscape
from app.cli.demo.farm import lay_out_farm
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.core.errors import Conflict
from app.core.jobs.models import UNFINISHED, Job
from app.farm.models import Field, Machine
from app.planning import campaign_edits, requests
from app.planning.rules import write_rules
from app.planning.schemas import DistrictsRequest
from app.planning.situation import load_situation
from app.timeline.calendar import moment
from app.tracking import events
from app.tracking.schemas import NewEvent

ZONE = "Europe/Berlin"
HOURS_IN = 9.5


def stage_harvest(database: Database, worker_is_alive: Callable[[], bool]) -> int:
    """Return the harvest's id. A worker must be running, since it computes districts and plan."""
    with database.writing() as session:
        lay_out_farm(session)
        campaign = campaign_edits.create_campaign(session, _harvest(session))
        _promise_tomorrow(session, campaign)
        wanted = DistrictsRequest(count=len(landscape.YARDS_M))
        districts = requests.request_districts(session, campaign, wanted)
    _wait_for(database, districts, worker_is_alive)
    with database.writing() as session:
        plan = requests.request_plan(session, campaigns.lock(session, campaign.id))
    _wait_for(database, plan, worker_is_alive)
    with database.writing() as session:
        _let_hours_pass(session, campaigns.lock(session, campaign.id))
    # The harvest's board opens first, so nobody has to wait for this plan.
    with database.writing() as session:
        harvest = session.get_one(Campaign, campaign.id)
        baling = campaign_edits.create_campaign(session, _baling(session, harvest))
    with database.writing() as session:
        requests.request_plan(session, campaigns.lock(session, baling.id))
    return campaign.id


def _harvest(session: Session) -> NewCampaign:
    return NewCampaign.model_validate(
        {
            "name": "Harvest",
            "starts_at": datetime(utc_now().year, 7, 21, 8, tzinfo=ZoneInfo(ZONE)),
            "timezone": ZONE,
            "clock": "manual",
            "hours": {"from": "08:00", "to": "21:00"},
            "machine_ids": _machine_ids(session, "combine"),
            "crop_change_minutes": 45,
            "crop_rates": {"Rape": 0.8},
            "keep_customers_together": True,
        }
    )


def _baling(session: Session, harvest: Campaign) -> NewCampaign:
    """The straw dries for some hours first. That of rape is chopped."""
    return NewCampaign.model_validate(
        {
            "name": "Baling",
            "starts_at": harvest.now,
            "timezone": ZONE,
            "clock": "manual",
            "hours": {"from": "10:00", "to": "20:00"},
            "field_ids": session.scalars(select(Field.id).where(Field.crop != "Rape")).all(),
            "machine_ids": _machine_ids(session, "baler"),
            "after": {"campaign_id": harvest.id, "min_gap_h": 4},
        }
    )


def _machine_ids(session: Session, kind: str) -> list[int]:
    return list(session.scalars(select(Machine.id).filter_by(kind=kind)))


def _promise_tomorrow(session: Session, campaign: Campaign) -> None:
    """A pause for rain then shows whom to ring."""
    first_of_each = select(func.min(Field.id)).group_by(Field.customer_id)
    field_ids = session.scalars(first_of_each.order_by(Field.customer_id).limit(2)).all()
    tomorrow = campaign.starts_at.date() + timedelta(days=1)
    write_rules(session, campaign, field_ids, {"promised_on": tomorrow})


def _wait_for(database: Database, job: Job, worker_is_alive: Callable[[], bool]) -> None:
    while job.status in UNFINISHED and worker_is_alive():
        time.sleep(0.1)
        with database.reading() as session:
            job = session.get_one(Job, job.id)
    if job.status != "done":
        raise Conflict(f"the demo could not be planned. {job.error or 'The worker has stopped.'}")


def _let_hours_pass(session: Session, campaign: Campaign) -> None:
    """Some drivers report their first field, so that both kinds of done work are to be seen."""
    now = campaign.starts_at + timedelta(hours=HOURS_IN)
    campaign_edits.set_clock(session, campaign, now)
    fleet = load_situation(session, campaign).timeline.fleet[::2]
    firsts = [(s.stops[0], s.machine) for s in fleet if s.stops and s.stops[0].status == "done"]
    for stop, machine in sorted(firsts, key=lambda first: first[0].end):
        finished = NewEvent(
            type="finished", machine_id=machine.id, field_id=stop.task.field_id, at=moment(stop.end)
        )
        events.record(session, campaign, finished)
