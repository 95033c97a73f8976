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


def soon(time: Instant, now: Instant, zone: ZoneInfo) -> str:
    """As short as stays clear: the time alone on the same day, with the weekday within a week."""
    there = local(time, zone)
    days = abs((there.date() - local(now, zone).date()).days)
    return f"{there:%H:%M}" if days == 0 else f"{there:%a %H:%M}" if days < 6 else when(time, zone)


def hectares(area_ha: float) -> str:
    return f"{area_ha:,.{0 if area_ha >= 100 else 1 if area_ha >= 1 else 2}f} ha"


def duration(hours: float) -> str:
    whole_hours, minutes = divmod(round(abs(hours) * 60), 60)
    return f"{whole_hours} h {minutes} min" if whole_hours else f"{minutes} min"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
