"""A campaign's fields and machines are read here, for the search for visits."""

from shapely.geometry import shape
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, Task
from app.core.cache import cached
from app.farm.models import Field, Machine
from app.planning.history import history_version
from app.tracking.detection.fields import FieldIndex, MachineProfile, Plot


def field_index_of(session: Session, campaign: Campaign) -> FieldIndex:
    def load(_: object) -> FieldIndex:
        listed = select(Task.field_id).where(Task.campaign_id == campaign.id, IS_LISTED)
        query = select(Field.id, Field.lon, Field.lat, Field.area_ha, Field.geometry)
        return FieldIndex(
            Plot(
                row.id, row.lon, row.lat, row.area_ha, shape(row.geometry) if row.geometry else None
            )
            for row in session.execute(query.where(Field.id.in_(listed)))
        )

    version = history_version(session, campaign)
    return cached(session, ("field_index", campaign.id), (version.restore, version.labels), load)


def profiles_of(session: Session) -> dict[int, MachineProfile]:
    rows = session.execute(select(Machine.id, Machine.rate_ha_h, Machine.width_m))
    return {row.id: MachineProfile.of(row.rate_ha_h, row.width_m) for row in rows}
