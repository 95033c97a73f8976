"""A campaign's fields and machines as plain facts."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignField, CampaignMachine, District
from app.farm.models import Depot, Field, Machine
from app.timeline.facts import DepotFacts, FieldFacts, MachineFacts, Roster
from app.timeline.grid import Grid


def present_roster(session: Session, campaign: Campaign) -> Roster:
    field_rows = session.execute(
        select(Field.id, Field.name, Field.lat, Field.lon, Field.area_ha, District.name)
        .add_columns(Field.customer, Field.ready_on, Field.due_on)
        .select_from(Field)
        .join(CampaignField)
        .outerjoin(District, District.id == CampaignField.district_id)
        .where(CampaignField.campaign_id == campaign.id)
        .order_by(Field.id)
    )
    machine_rows = session.execute(
        select(Machine, Depot, District.name)
        .select_from(Machine)
        .join(Depot)
        .join(CampaignMachine)
        .outerjoin(District, District.id == CampaignMachine.district_id)
        .where(CampaignMachine.campaign_id == campaign.id)
        .order_by(Machine.id)
    )
    zone = ZoneInfo(campaign.timezone)
    fields = tuple(_field_facts(row, zone) for row in field_rows)
    machines = tuple(_machine_facts(*row) for row in machine_rows)
    grid = Grid.around([field.spot for field in fields])
    return Roster(fields, machines, campaign.setup_minutes / 60, grid)


def _field_facts(row: Sequence[Any], zone: ZoneInfo) -> FieldFacts:
    one, name, lat, lon, area_ha, district, customer, ready_on, due_on = row
    ready_at = ready_on and datetime.combine(ready_on, time(), zone).timestamp()
    due_at = due_on and datetime.combine(due_on + timedelta(days=1), time(), zone).timestamp()
    return FieldFacts(one, name, lat, lon, area_ha, district, customer, ready_at, due_at)


def _machine_facts(machine: Machine, depot: Depot, district: str | None) -> MachineFacts:
    return MachineFacts(
        id=machine.id,
        name=machine.name,
        depot=DepotFacts(depot.id, depot.name, depot.lat, depot.lon),
        rate_ha_h=machine.rate_ha_h,
        speed_kmh=machine.speed_kmh,
        fuel_l_ha=machine.fuel_l_ha,
        fuel_l_km=machine.fuel_l_km,
        district=district,
    )


def same_members(one: Roster, other: Roster) -> bool:
    def ids(roster: Roster) -> tuple[list[int], list[int]]:
        return [field.id for field in roster.fields], [machine.id for machine in roster.machines]

    return ids(one) == ids(other)
