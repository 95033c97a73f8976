"""Crops rotate, so next year's wheat stands in other fields of the same customers."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Task
from app.farm.models import Field
from app.timeline.grid import Grid, Spot
from app.timeline.pace import crop_key


class _Land(NamedTuple):
    """This is what one campaign worked."""

    crops: set[str | None]
    customer_ids: set[int | None]
    spots: dict[int, Spot]  # by field id

    def suits(self, field: Field) -> bool:
        return crop_key(field.crop) in self.crops and field.customer_id in self.customer_ids

    def km_to(self, field: Field) -> float:
        grid, spot = Grid(field.lat, field.lon, detour=1), Spot(field.lat, field.lon)
        return min(grid.km(spot, own) for own in self.spots.values())


def fields_by_crop(session: Session, campaign_ids: Collection[int]) -> dict[int, list[int]]:
    """Return for each campaign the fields that now have its crops and customers.

    Campaigns with no field in common had split the land, so a field goes to the nearest of them.
    """
    fields = session.scalars(select(Field).filter_by(retired=False).order_by(Field.id)).all()
    lands, found = {key: _land_of(session, key) for key in campaign_ids}, {}
    for key, land in lands.items():
        rivals = {k: other for k, other in lands.items() if not other.spots.keys() & land.spots}
        found[key] = [
            field.id
            for field in fields
            if land.suits(field)
            and not any(
                rival.suits(field) and (rival.km_to(field), k) < (land.km_to(field), key)
                for k, rival in rivals.items()
            )
        ]
    return found


def _land_of(session: Session, campaign_id: int) -> _Land:
    query = select(Task.crop, Task.customer_id, Field.id, Field.lat, Field.lon)
    query = query.join(Field, Field.id == Task.field_id)
    rows = session.execute(query.where(Task.campaign_id == campaign_id, IS_LISTED)).all()
    spots = {row.id: Spot(row.lat, row.lon) for row in rows}
    return _Land({crop_key(row.crop) for row in rows}, {row.customer_id for row in rows}, spots)
