"""A campaign's districts and routes as GeoJSON features."""

from collections.abc import Iterable, Iterator
from typing import Any

import shapely
from shapely.geometry import mapping, shape
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.districts import list_districts
from app.campaigns.models import IS_LISTED, Campaign, Task
from app.exchange.exports.files import Feature, feature
from app.farm.models import Field
from app.farm.roads.paths import Courses, joined, line_of
from app.timeline.timeline import Timeline
from app.tracking.positions.lines import TrackLines, executed


def campaign_fields(session: Session, campaign: Campaign) -> dict[int, Field]:
    query = select(Field).where(
        Field.id.in_(select(Task.field_id).where(Task.campaign_id == campaign.id, IS_LISTED))
    )
    return {field.id: field for field in session.scalars(query)}


def district_features(session: Session, campaign: Campaign) -> list[Feature]:
    fields = campaign_fields(session, campaign)
    return [
        feature(_land([fields[id] for id in district.field_ids]), district.model_dump())
        for district in list_districts(session, campaign)
    ]


def _land(fields: Iterable[Field]) -> dict[str, Any] | None:
    """Join the boundaries into one shape. A field that has none stands in it as its point."""
    parts = [
        shape(field.geometry) if field.geometry else shapely.Point(field.lon, field.lat)
        for field in fields
    ]
    return mapping(shapely.orient_polygons(shapely.union_all(parts))) if parts else None


def route_features(timeline: Timeline, courses: Courses, lines: TrackLines) -> Iterator[Feature]:
    for schedule in timeline.schedules.values():
        planned = [line_of(leg, courses) for leg in schedule.to_drive]
        for status, legs, pieces in (
            ("driven", schedule.driven, executed(schedule, lines, courses)),
            ("planned", schedule.to_drive, planned),
        ):
            if points := joined(pieces):
                line = {"type": "LineString", "coordinates": points if points[1:] else points * 2}
                properties = {
                    "machine": schedule.machine.name,
                    "machine_id": schedule.machine.id,
                    "district": schedule.machine.district,
                    "status": status,
                    "travel_km": round(sum(leg.km for leg in legs), 3),
                }
                yield feature(line, properties)
