"""The example harvest is set going through the same services as any user would."""

import random
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.schemas import NewCampaign
from app.cli.demo import landscape
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.core.errors import Conflict
from app.core.jobs.models import UNFINISHED, Job
from app.farm import service as farm
from app.farm.models import Depot, Field, Machine
from app.farm.schemas import NewMachine
from app.planning import campaign_edits, requests
from app.planning.schemas import DistrictsRequest
from app.planning.situation import load_situation
from app.timeline.calendar import moment
from app.tracking import events
from app.tracking.schemas import NewEvent

FIELDS = 120
ZONE = "Europe/Berlin"
HOURS_IN = 9.5
_CUSTOMERS = ("Manor Farm", "Lodge Farm", "Grange Farm", "Valley Farm")
# Each yard's four combines: hectares an hour, km/h, litres a kilometre.
_COMBINES = [(3.4, 22, 1.2), (2.8, 20, 1.0), (2.5, 18, 1.0), (1.9, 18, 0.8)]


def stage_harvest(database: Database, worker_is_alive: Callable[[], bool]) -> int:
    """Return the campaign's id. A worker must be running, since it computes districts and plan."""
    with database.writing() as session:
        _lay_out_farm(session)
        campaign = campaign_edits.create_campaign(session, _wheat_harvest())
        wanted = DistrictsRequest(count=len(landscape.YARDS_M))
        districts = requests.request_districts(session, campaign, wanted)
    _wait_for(database, districts, worker_is_alive)
    with database.writing() as session:
        plan = requests.request_plan(session, campaigns.lock(session, campaign.id))
    _wait_for(database, plan, worker_is_alive)
    with database.writing() as session:
        _let_hours_pass(session, campaigns.lock(session, campaign.id))
    return campaign.id


def _lay_out_farm(session: Session) -> None:
    for number, (name, geometry) in enumerate(landscape.wheat_fields(FIELDS, random.Random(7))):
        details = {"crop": "Wheat", "customer": _CUSTOMERS[number * len(_CUSTOMERS) // FIELDS]}
        farm.save_field(session, Field(), {"name": name, "geometry": geometry} | details)
    for yard, (name, place) in enumerate(landscape.YARDS_M.items()):
        lat, lon = landscape.lat_lon(*place)
        depot = farm.save_depot(session, Depot(), {"name": name, "lat": lat, "lon": lon})
        for number, (rate, speed, fuel) in enumerate(_COMBINES, yard * len(_COMBINES) + 1):
            combine = NewMachine(
                name=f"Combine {number}",
                depot_id=depot.id,
                rate_ha_h=rate,
                speed_kmh=speed,
                fuel_l_km=fuel,
            )
            farm.save_machine(session, Machine(), dict(combine))


def _wheat_harvest() -> NewCampaign:
    return NewCampaign.model_validate(
        {
            "name": "Wheat harvest",
            "starts_at": datetime(utc_now().year, 7, 21, 8, tzinfo=ZoneInfo(ZONE)),
            "timezone": ZONE,
            "clock": "manual",
            "hours": {"from": "08:00", "to": "21:00"},
        }
    )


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
    for schedule in load_situation(session, campaign).timeline.fleet[::2]:
        for stop in [stop for stop in schedule.stops if stop.status == "done"][:1]:
            finished = NewEvent(
                type="finished",
                machine_id=schedule.machine.id,
                field_id=stop.task.field_id,
                at=moment(stop.end),
            )
            events.record(session, campaign, finished)
