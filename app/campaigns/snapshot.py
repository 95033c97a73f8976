"""A campaign's fields and machines as plain facts."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.big_fields import with_parts
from app.campaigns.models import Campaign, CampaignField, CampaignMachine, District
from app.core.errors import InvalidInput
from app.farm.models import Depot, Field, Machine
from app.farm.roads import tables
from app.timeline.facts import DepotFacts, FieldFacts, MachineFacts, Snapshot
from app.timeline.grid import Grid


def present_snapshot(session: Session, campaign: Campaign) -> Snapshot:
    field_rows = session.execute(
        select(Field.id, Field.name, Field.lat, Field.lon, Field.area_ha, District.name)
        .add_columns(Field.customer, Field.ready_on, Field.due_on)
        .add_columns(CampaignField.pinned_to, CampaignField.is_next, CampaignField.barred)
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
    machines = tuple(_machine_facts(*row) for row in machine_rows)
    members = {machine.id for machine in machines}
    fields = tuple(_field_facts(row, zone, members) for row in field_rows)
    setup_h, table = campaign.setup_minutes / 60, None
    if campaign.split_big_fields:
        fields = with_parts(fields, machines, setup_h)
    grid = Grid.around([field.spot for field in fields])
    if campaign.distances != "right_angle":
        table = campaign.road_table if campaign.distances == "roads" else None
        roads = tables.load(session, table) if table else None
        grid = replace(grid, detour=campaign.detour_factor, roads=roads)
    return Snapshot(fields, machines, setup_h, grid, table)


def _field_facts(row: Sequence[Any], zone: ZoneInfo, machine_ids: set[int]) -> FieldFacts:
    one, name, lat, lon, area_ha, district, customer, ready_on, due_on, pin, is_next, barred = row
    ready_at = ready_on and datetime.combine(ready_on, time(), zone).timestamp()
    due_at = due_on and datetime.combine(due_on + timedelta(days=1), time(), zone).timestamp()
    pin = pin if pin in machine_ids else None
    rules = pin, is_next and pin is not None, tuple(one for one in barred if one in machine_ids)
    return FieldFacts(one, name, lat, lon, area_ha, district, customer, ready_at, due_at, *rules)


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


def same_members(one: Snapshot, other: Snapshot) -> bool:
    def ids(snapshot: Snapshot) -> tuple[list[int], list[int]]:
        return [field.id for field in snapshot.fields], [
            machine.id for machine in snapshot.machines
        ]

    return ids(one) == ids(other)


def require_members(
    campaign: Campaign,
    members: Iterable[FieldFacts | MachineFacts],
    input_name: str,
    ids: Iterable[int | None],
) -> None:
    noun = "field" if input_name.startswith("field") else "machine"
    if strangers := {one for one in ids if one} - {member.id for member in members}:
        message = f"{input_name}: {noun} {min(strangers)} is not in campaign {campaign.name}."
        raise InvalidInput(message, input_name)
