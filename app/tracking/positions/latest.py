"""Each machine's latest position is read here, for the map and the API."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import ScalarSelect, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.planning.schemas import MachineNow
from app.timeline.calendar import Instant, moment
from app.timeline.stays import SILENT_S
from app.tracking.positions.models import Position
from app.tracking.positions.schemas import Fix


def latest_fixes(session: Session, campaign: Campaign) -> dict[int, tuple[float, float, int]]:
    """Return by machine id the longitude, the latitude and the age in seconds."""
    now = campaign.now.timestamp()
    return {
        key: (fix.lon, fix.lat, max(0, round(now - fix.at)))
        for key, fix in _latest(session, campaign).items()
    }


def last_heard(session: Session, machine_id: int) -> tuple[Instant, Campaign] | None:
    """Return the time of the machine's latest fix in a running campaign."""
    query = select(Campaign).join(CampaignMachine).where(CampaignMachine.machine_id == machine_id)
    heard = [
        (fix.at, campaign)
        for campaign in session.scalars(query.where(Campaign.ended_at.is_(None))).all()
        if (fix := _latest(session, campaign).get(machine_id))
    ]
    return max(heard, key=lambda entry: entry[0], default=None)


def place_by_fixes(session: Session, campaign: Campaign, machines: Iterable[MachineNow]) -> None:
    fixes = _latest(session, campaign)
    for machine in machines:
        if fix := fixes.get(machine.machine_id):
            machine.fix_at = moment(fix.at)
            if campaign.now.timestamp() - fix.at <= SILENT_S:
                machine.lon, machine.lat = fix.lon, fix.lat


def _latest(session: Session, campaign: Campaign) -> dict[int, Fix]:
    def latest(column: Any) -> ScalarSelect[Any]:
        own = select(column).filter_by(
            campaign_id=campaign.id, machine_id=CampaignMachine.machine_id
        )
        return own.order_by(Position.at.desc()).limit(1).scalar_subquery()

    columns = map(latest, (Position.at, Position.lat, Position.lon))
    query = select(CampaignMachine.machine_id, *columns).filter_by(campaign_id=campaign.id)
    return {
        machine_id: Fix(at, round(lat, 6), round(lon, 6))
        for machine_id, at, lat, lon in session.execute(query)
        if at is not None
    }
