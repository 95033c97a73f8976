"""Invoices draw on two tables: the visits, and their sums by customer and machine."""

from collections import defaultdict
from collections.abc import Sequence
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, Task
from app.core.formatting import local
from app.exchange.exports.files import Row, Table
from app.farm.models import Field
from app.tracking.visits import Visit

_VISIT_COLUMNS = (
    *("customer", "field", "field_id", "external_id", "crop", "machine", "start", "end"),
    *("hours", "area_ha", "basis", "reported_ha", "yield_t", "status", "part", "machine_id"),
    *("timezone", "corrected_by", "tracked_ha", "hours_estimated"),
)
_WORK_COLUMNS = (
    *("customer", "machine", "basis", "fields", "area_ha", "hours", "field_fuel_l"),
    "machine_id",
)
_DECIMALS = {
    "area_ha": 4,
    "reported_ha": 4,
    "tracked_ha": 4,
    "hours": 2,
    "yield_t": 2,
    "field_fuel_l": 1,
}


def visits_table(session: Session, campaign: Campaign, visits: Sequence[Visit]) -> Table:
    zone = ZoneInfo(campaign.timezone)
    its_fields = Field.id.in_(select(Task.field_id).filter_by(campaign_id=campaign.id))
    query = select(Field.id, Field.external_id).where(its_fields)
    external_ids = {row.id: row.external_id for row in session.execute(query)}
    rows: list[Row] = [
        {
            "customer": visit.customer,
            "field": visit.task.name,
            "field_id": visit.task.field_id,
            "external_id": external_ids.get(visit.task.field_id),
            "crop": visit.task.crop,
            "machine": visit.machine.name,
            "start": local(visit.start, zone),
            "end": local(visit.end, zone),
            "hours": visit.hours,
            "hours_estimated": "yes" if visit.hours_estimated else None,
            "area_ha": visit.area_ha,
            "basis": visit.basis,
            "reported_ha": visit.reported_ha,
            "tracked_ha": visit.tracked_ha,
            "yield_t": visit.yield_t,
            "status": "working" if visit.is_under_way else "done",
            "part": visit.task.part,
            "machine_id": visit.machine.id,
            "timezone": zone.key,
            "corrected_by": visit.correction.author if visit.correction else None,
        }
        for visit in visits
    ]
    return Table(_VISIT_COLUMNS, rows, _DECIMALS)


def work_table(visits: Sequence[Visit]) -> Table:
    """A visit with several bases shares its hours and fuel between their rows, by area."""
    groups = defaultdict(list)
    for visit in visits:
        for basis, share in visit.shares.items():
            if share > 0:
                key = visit.customer or "", visit.machine.name, visit.machine.id, basis
                groups[key].append((visit, share))
    rows: list[Row] = [
        {
            "customer": customer,
            "machine": machine,
            "machine_id": machine_id,
            "basis": basis,
            "fields": len({visit.task.field_id for visit, _ in group}),
            "area_ha": sum(share * visit.area_ha for visit, share in group),
            "hours": sum(share * visit.hours for visit, share in group),
            "field_fuel_l": sum(share * visit.area_ha * visit.fuel_l_ha for visit, share in group),
        }
        for (customer, machine, machine_id, basis), group in sorted(groups.items())
    ]
    return Table(_WORK_COLUMNS, rows, _DECIMALS)
