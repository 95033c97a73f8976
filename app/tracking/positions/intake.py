"""Positions are stored here. One that cannot be used is discarded, and never refused."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import cache

import numpy as np
from sqlalchemy import case, tuple_
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.db.base import Json, utc_now
from app.core.db.database import insert_into
from app.core.formatting import local
from app.timeline.calendar import HOUR, day_span, moment
from app.tracking.detection.runs import period_of
from app.tracking.event_checks import TOLERATED_CLOCK_LEAD
from app.tracking.positions.inputs import field_index_of
from app.tracking.positions.models import Position, TrackPeriod
from app.tracking.positions.schemas import Fix

VAGUE_M = 50
# A tracker whose clock is wrong must not carry a manual clock off with it.
_LONGEST_LEAP_S = 60 * 24 * HOUR


def store(
    session: Session, campaign: Campaign, fixes: Mapping[int, Sequence[Fix]]
) -> list[tuple[Fix, int]]:
    """Return the fixes that are kept, each with its machine's id. The caller holds the lock."""
    is_wanted = _filter(session, campaign)
    latest, kept = campaign.now.timestamp(), []
    lead_s = _LONGEST_LEAP_S if campaign.clock == "manual" else TOLERATED_CLOCK_LEAD.seconds
    possible = [(fix, key) for key in fixes for fix in fixes[key] if _is_possible(fix)]
    for fix, machine_id in sorted(possible, key=lambda pair: pair[0].at):
        if fix.at <= latest + lead_s and is_wanted(fix):
            kept.append((fix, machine_id))
            latest = max(latest, fix.at) if campaign.clock == "manual" else latest
    if kept:
        rows = _one_a_second(campaign, kept)
        _insert(session, rows)
        _mark_unread(session, campaign, rows)
    if campaign.clock == "manual" and moment(latest) > campaign.manual_now:
        campaign.manual_now = moment(latest)
        log_change(session, campaign.id, "clock.set", now=campaign.manual_now.isoformat())
    return kept


def _is_possible(fix: Fix) -> bool:
    """Receivers that have no fix yet often send zeros. A NaN fails every comparison."""
    is_on_earth = abs(fix.lat) <= 90 and abs(fix.lon) <= 180
    return is_on_earth and (fix.lat, fix.lon) != (0, 0) and 0 < fix.at < 2**33


def _filter(session: Session, campaign: Campaign) -> Callable[[Fix], bool]:
    """Return the test for keeping a fix. On a day off, it must lie at one of the fields."""
    calendar = campaigns.calendar_of(campaign)
    first_day = local(calendar.start, calendar.zone).date()
    end = campaign.ended_at.timestamp() if campaign.ended_at else np.inf

    @cache
    def is_working_day(day: date) -> bool:
        midnight, next_midnight = day_span(day, calendar.zone)
        return day == first_day or calendar.next_working(midnight) < next_midnight

    def is_wanted(fix: Fix) -> bool:
        day = local(fix.at, calendar.zone).date()
        if day < first_day or fix.at > end:
            return False
        place = np.array([fix.lon, fix.lat])
        return is_working_day(day) or bool(field_index().fields_near(place))

    field_index = cache(lambda: field_index_of(session, campaign))
    return is_wanted


def _one_a_second(campaign: Campaign, kept: list[tuple[Fix, int]]) -> list[Json]:
    """Return a row for each machine and second. The least fix wins, whichever came first."""
    ranked = sorted(
        ((fix.accuracy_m or 0) > VAGUE_M, fix.lon, fix.lat, machine_id, int(fix.at))
        for fix, machine_id in kept
    )
    names = "is_vague", "lon", "lat", "machine_id", "at"
    least = {row[3:]: row for row in reversed(ranked)}
    return [
        dict(zip(names, least[key], strict=True), campaign_id=campaign.id) for key in sorted(least)
    ]


def _insert(session: Session, rows: list[Json]) -> None:
    insert, names = insert_into(session, Position), ("is_vague", "lon", "lat")
    new = {name: insert.excluded[name] for name in names}
    is_less = tuple_(*new.values()) < tuple_(*(getattr(Position, name) for name in names))
    keys = list(Position.__table__.primary_key)
    session.connection().execute(
        insert.on_conflict_do_update(index_elements=keys, set_=new, where=is_less), rows
    )


def _mark_unread(session: Session, campaign: Campaign, rows: list[Json]) -> None:
    """Note the periods to search. On a manual clock, their positions age from now."""
    now = utc_now()
    firsts = {(row["machine_id"], period_of(row["at"])): row["at"] for row in reversed(rows)}
    periods = [
        {"campaign_id": campaign.id, "machine_id": machine_id, "period": period}
        | {"unread_from": at, "aged_from": moment(at) if campaign.clock == "live" else now}
        for (machine_id, period), at in firsts.items()
    ]
    insert = insert_into(session, TrackPeriod)
    old, new = TrackPeriod.unread_from, insert.excluded.unread_from
    earliest = {"unread_from": case((old < new, old), else_=new)}
    keys = list(TrackPeriod.__table__.primary_key)
    session.connection().execute(
        insert.on_conflict_do_update(index_elements=keys, set_=earliest), periods
    )
