"""These functions format numbers and times for the pages."""

import re
from calendar import day_abbr
from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo

from babel import Locale
from babel.dates import format_date

from app.core.languages import ENGLISH, spoken

Instant = float  # seconds since 1970, as in the timeline


def local(time: datetime | Instant, zone: tzinfo) -> datetime:
    return (
        time.astimezone(zone) if isinstance(time, datetime) else datetime.fromtimestamp(time, zone)
    )


# Sentences end on a day, so its month is in full: many languages shorten one with a full stop.
_ENGLISH_DATES = {"MMMEd": "E d MMM", "MMMMEd": "E d MMM", "yMMMd": "d MMM y"}


@lru_cache(maxsize=2048)  # A large board formats thousands of times that fall on a few days.
def _date(local_date: date, skeleton: str, language: str) -> str:
    patterns = _ENGLISH_DATES if language == ENGLISH else Locale(language).datetime_skeletons
    return format_date(local_date, patterns.get(skeleton, skeleton), language)


def day(time: date | Instant, zone: tzinfo) -> str:
    local_date = local(time, zone).date() if isinstance(time, datetime | float | int) else time
    return _date(local_date, "MMMMEd", spoken())


def when_in_full(time: Instant, zone: ZoneInfo) -> str:
    return f"{_date(local(time, zone).date(), 'yMMMd', spoken())} {clock(time, zone)}"


def clock(time: datetime | Instant, zone: ZoneInfo) -> str:
    return f"{local(time, zone):%H:%M}"


def when(time: datetime | Instant, zone: ZoneInfo) -> str:
    local_time = local(time, zone)
    return (
        f"{_date(local_time.date(), 'MMMEd', spoken())} {local_time.hour:02}:{local_time.minute:02}"
    )


def deadline(time: Instant, zone: ZoneInfo) -> str:
    """One that falls on midnight is the day that ends then."""
    return day(time - 1, zone) if f"{local(time, zone):%H%M%S}" == "000000" else when(time, zone)


def soon(time: Instant, now: Instant, zone: ZoneInfo) -> str:
    """Today's times have no date, and those within a week have only the weekday."""
    local_time = local(time, zone)
    days = abs((local_time.date() - local(now, zone).date()).days)
    return (
        f"{local_time:%H:%M}"
        if days == 0
        else f"{_date(local_time.date(), 'EEE', spoken())} {local_time:%H:%M}"
        if days < 6
        else when(time, zone)
    )


def change(share: float) -> str:
    return f"{share:+z.1%}"


def duration(hours: float) -> str:
    whole_hours, minutes = divmod(round(abs(hours) * 60), 60)
    return f"{whole_hours} h {minutes} min" if whole_hours else f"{minutes} min"


def shift(finish: datetime | Instant, before: datetime | Instant) -> str:
    hours = (local(finish, UTC) - local(before, UTC)) / timedelta(hours=1)
    if round(hours * 60) == 0:
        return "at the same time"
    return f"{duration(hours)} {'later' if hours > 0 else 'earlier'}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def dial(phone: str) -> str:
    """Return the address that rings the first number in the text. A "(0)" is not dialled."""
    number = re.search(r"\+?[0-9][0-9 ()./-]*", phone.replace("(0)", "") if "+" in phone else phone)
    return "tel:" + re.sub(r"[^+0-9]", "", number[0] if number else "")


def window(span: tuple[datetime, datetime], zone: ZoneInfo) -> str:
    early, late = span
    if day(early, zone) == day(late.timestamp() - 1, zone):
        return f"{when(early, zone)} to {clock(late, zone)}"
    return f"{when(early, zone)} to {when(late, zone)}"


def working_hours(opens: str, closes: str, weekdays: Sequence[int]) -> str:
    """The result is such as "from 17:00 to 22:00 on Mon, Tue"."""
    is_all_day = (opens, closes) == ("00:00", "24:00")
    hours = "round the clock" if is_all_day else f"from {opens} to {closes}"
    days = ", ".join(day_abbr[number - 1] for number in sorted(weekdays))
    return hours if len(weekdays) == 7 else f"{hours} on {days}"
