"""A campaign's tasks and machines are read as plain facts here."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, CampaignMachine, District, Task
from app.core.errors import InvalidInput
from app.farm.hours import own_hours
from app.farm.models import Customer, Depot, Field, Machine
from app.farm.roads import tables
from app.timeline.calendar import Instant, day_span, share_of_shifts
from app.timeline.facts import DepotFacts, MachineFacts, Snapshot, TaskFacts
from app.timeline.grid import Grid
from app.timeline.history import Labels, TaskLabel


def read_snapshot(session: Session, campaign: Campaign) -> Snapshot:
    machines = _machines(session, campaign)
    tasks = _tasks(session, campaign, machines)
    grid, table = Grid.around([task.spot for task in tasks.values()]), None
    if campaign.distances != "right_angle":
        table = campaign.road_table if campaign.distances == "roads" else None
        roads = tables.load(session, table) if table else None
        grid = replace(grid, detour=campaign.detour_factor, roads=roads)
    return Snapshot(
        tasks,
        machines,
        campaign.setup_minutes / 60,
        grid,
        table,
        crop_change_h=campaign.crop_change_minutes / 60,
        crop_rates={crop.casefold(): factor for crop, factor in campaign.crop_rates.items()},
        keeps_customers_together=campaign.keep_customers_together,
        learn_rates=campaign.learn_rates,
    )


def _machines(session: Session, campaign: Campaign) -> dict[int, MachineFacts]:
    query = (
        select(Machine, Depot, District.name, CampaignMachine)
        .select_from(Machine)
        .join(Depot)
        .join(CampaignMachine)
        .outerjoin(District, District.id == CampaignMachine.district_id)
        .where(CampaignMachine.campaign_id == campaign.id)
        .order_by(Machine.id)
    )
    return {
        machine.id: MachineFacts(
            id=machine.id,
            name=machine.name,
            depot=DepotFacts(depot.id, depot.name, depot.lat, depot.lon),
            rate_ha_h=machine.rate_ha_h,
            speed_kmh=machine.speed_kmh,
            fuel_l_ha=machine.fuel_l_ha,
            fuel_l_km=machine.fuel_l_km,
            district=district,
            earlier_slowness=member.earlier_slowness
            if member.earlier_entered_ha_h == machine.rate_ha_h
            else None,
            hours=(hours := own_hours(machine)),
            duty_share=share_of_shifts(campaign.shifts, hours),
        )
        for machine, depot, district, member in session.execute(query)
    }


def _tasks(session: Session, campaign: Campaign, fleet: Collection[int]) -> dict[int, TaskFacts]:
    dated, zone = Task if campaign.own_dates else Field, ZoneInfo(campaign.timezone)
    query = (
        select(Task.id, Task.field_id, Task.part, Task.parts, Task.crop, Task.promised_on)
        .add_columns(Task.pinned_to, Task.is_next, Task.barred, dated.ready_on, dated.due_on)
        .add_columns(Field.name, Field.lat, Field.lon, Field.area_ha)
        .add_columns(District.name.label("district"), Customer.name.label("customer"))
        .select_from(Task)
        .join(Field, Field.id == Task.field_id)
        .outerjoin(District, District.id == Task.district_id)
        .outerjoin(Customer, Customer.id == Task.customer_id)
        .where(Task.campaign_id == campaign.id, IS_LISTED)
        .order_by(Task.field_id, Task.part)
    )

    @cache
    def midnight(day: date, days_later: int) -> Instant:
        return datetime.combine(day + timedelta(days_later), time(), zone).timestamp()

    return {
        row.id: TaskFacts(
            id=row.id,
            field_id=row.field_id,
            name=row.name,
            lat=row.lat,
            lon=row.lon,
            area_ha=row.area_ha / row.parts,
            part=row.part,
            parts=row.parts,
            district=row.district,
            customer=row.customer,
            crop=row.crop,
            ready_at=row.ready_on and midnight(row.ready_on, 0),
            due_at=row.due_on and midnight(row.due_on, 1),
            promised=row.promised_on and day_span(row.promised_on, zone),
            pinned_to=row.pinned_to if row.pinned_to in fleet else None,
            is_next=row.is_next and row.pinned_to in fleet,
            barred=tuple(machine_id for machine_id in row.barred if machine_id in fleet),
        )
        for row in session.execute(query)
    }


def read_labels(session: Session, campaign: Campaign) -> Labels:
    tasks = (
        select(Task.id, Field.name, Customer.name, Task.crop)
        .outerjoin(Field, Field.id == Task.field_id)
        .outerjoin(Customer, Customer.id == Task.customer_id)
        .where(Task.campaign_id == campaign.id)
    )
    return Labels(
        {task_id: TaskLabel(*label) for task_id, *label in session.execute(tasks)},
        dict(session.execute(select(Machine.id, Machine.name)).all()),
        dict(session.execute(select(Depot.id, Depot.name)).all()),
    )


def same_members(first: Snapshot, second: Snapshot) -> bool:
    return (first.field_ids, first.machines.keys()) == (second.field_ids, second.machines.keys())


def require_members(
    campaign: Campaign, members: Collection[int], input_name: str, ids: Iterable[int | None]
) -> None:
    noun = "field" if input_name.startswith("field") else "machine"
    if strangers := [given for given in ids if given and given not in members]:
        message = f"{input_name}: {noun} {min(strangers)} is not in campaign {campaign.name}."
        raise InvalidInput(message, input_name)
