"""Numbers and times as the pages say them."""

from datetime import datetime
from zoneinfo import ZoneInfo

from app.timeline.calendar import Instant


def local(time: datetime | Instant, zone: ZoneInfo) -> datetime:
    return (
        time.astimezone(zone) if isinstance(time, datetime) else datetime.fromtimestamp(time, zone)
    )


def when(time: datetime | Instant, zone: ZoneInfo) -> str:
    there = local(time, zone)
    return f"{there:%a} {there.day} {there:%b %H:%M}"


def hectares(area_ha: float) -> str:
    return f"{area_ha:,.{0 if area_ha >= 100 else 1 if area_ha >= 1 else 2}f} ha"


def duration(hours: float) -> str:
    whole_hours, minutes = divmod(round(abs(hours) * 60), 60)
    return f"{whole_hours} h {minutes} min" if whole_hours else f"{minutes} min"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
