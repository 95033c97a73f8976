"""A forecast is a pause or a wet spell that has not begun. It can be weighed up and moved."""

from typing import NamedTuple

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.errors import Conflict
from app.planning.situation import load_situation
from app.timeline.facts import NO_AREA_HA
from app.timeline.stoppages import Forecast
from app.timeline.timeline import Timeline
from app.tracking import events
from app.tracking.schemas import NewEvent


class Standing(NamedTuple):
    area_ha: float
    fields: int


def standing_at(timeline: Timeline, forecast: Forecast) -> Standing:
    """Return what will not be done when it begins. A wet spell counts only its own fields."""
    left = [(entry.task.field_id, entry.area_ha) for entry in timeline.waiting]
    for schedule in timeline.schedules.values():
        for stop in schedule.stops:
            area_ha = stop.area_ha - stop.done_ha
            if stop.start < forecast.start:
                hours_after = schedule.calendar.hours_between(forecast.start, stop.end)
                area_ha = min(
                    area_ha, hours_after * timeline.pace.rate(schedule.machine, stop.task)
                )
            left.append((stop.task.field_id, area_ha))
    wet = set(forecast.field_ids)
    left = [(key, area_ha) for key, area_ha in left if area_ha > NO_AREA_HA]
    left = [(key, area_ha) for key, area_ha in left if key in wet or not wet]
    return Standing(sum(area_ha for _, area_ha in left), len({key for key, _ in left}))


def find_forecast(timeline: Timeline, event_id: str) -> Forecast:
    for forecast in timeline.forecasts:
        if forecast.event_id == event_id:
            return forecast
    raise Conflict("This is no longer forecast: it has begun, or it was moved or called off.")


def move(session: Session, campaign: Campaign, event_id: str, new: NewEvent) -> None:
    """Put `new` in the place of a forecast. The caller holds the campaign's lock."""
    timeline = load_situation(session, campaign).timeline
    find_forecast(timeline, event_id)
    span = events.span_of(new.starts_at or new.at or campaign.now, new.until, timeline)
    for event in (NewEvent(type="void", target_id=event_id), new):
        events.record(session, campaign, event, moved_to=span)
