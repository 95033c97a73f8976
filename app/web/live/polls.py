"""Answering phones that ask for news. Hundreds do each second, so most are answered from memory."""

import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from sqlalchemy import Row, and_, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.planning.models import Plan
from app.tracking.driver_lists import DriverLists
from app.tracking.links import revoked
from app.tracking.models import DriverLink
from app.web.live.prepared import CacheMiss, Prepared, Situations
from app.web.live.versions import STAMP_COLUMNS, Version, version_of

Answer = dict[str, Any]
_Rows = Sequence[Row[*tuple[Any, ...]]]
_Fetch = Callable[[int, Version], tuple[Version, DriverLists]]

_USUAL_WAIT_MS = 1000
_LEAST_WAIT_MS = 200
# While news is due phones ask sooner, but a fleet together no more often than once in this time.
_FLEET_WAIT_MS = 5
_READ_EVERY_S = 0.15
_TRUSTED_FOR_S = 0.5

_IS_RUNNING = and_(
    Campaign.ended_at.is_(None),
    Campaign.copied_at.is_(None),
    select(Plan.id).where(Plan.campaign_id == Campaign.id).exists(),
)
_RUNNING = (
    select(CampaignMachine.member_id, Campaign.id, Campaign.starts_at, *STAMP_COLUMNS)
    .join(Campaign)
    .where(_IS_RUNNING)
    .subquery()
)
_LINKS = (
    select(DriverLink.secret, DriverLink.machine_id, _RUNNING)
    .outerjoin(_RUNNING, _RUNNING.c[0] == DriverLink.machine_id)
    .order_by(_RUNNING.c.starts_at, _RUNNING.c.id)
)


class Polls:
    def __init__(self, database: Database, situations: Situations) -> None:
        def make(session: Session, campaign: Campaign) -> DriverLists:
            return DriverLists(session, campaign, situations.of(session, campaign).timeline)

        self._database, self._lists = database, Prepared(database, make)
        self._links: dict[str, _Rows] = {}  # by secret, a row for each running campaign
        self._read_at = self._asked_at = 0.0

    def from_memory(self, secret: str, known_stamp: str) -> Answer | None:
        """Never waits. None if it is this poll's turn to ask the database, for all the others."""
        now = time.monotonic()
        if now - self._asked_at > _READ_EVERY_S:
            self._asked_at = now
            return None
        if not known_stamp or secret not in self._links or now - self._read_at > _TRUSTED_FOR_S:
            return None
        try:
            return _answer(self._links[secret], known_stamp, self._lists.at_hand)
        except CacheMiss:
            return None

    def from_database(self, secret: str, known_stamp: str) -> Answer:
        """A page that has just opened has no stamp, and gets a list that is fully current."""
        began, links = time.monotonic(), defaultdict(list)
        for row in self._database.query(_LINKS, {}):
            links[row.secret].append(row)
        if began > self._read_at:
            self._links, self._read_at = dict(links), began
        if secret not in links:
            raise revoked()
        fetch = self._lists.recent if known_stamp else self._lists.current
        return _answer(links[secret], known_stamp, fetch)


def _answer(rows: _Rows, known_stamp: str, fetch: _Fetch) -> Answer:
    """From the first campaign with work left, else the last. No list if the phone's is current."""
    shown, lists, wait_ms = "-", None, _USUAL_WAIT_MS
    for campaign_id, stamp in _stamps(rows).items():
        prepared_for, lists = fetch(campaign_id, stamp)
        shown = f"{campaign_id}:{prepared_for}"
        if lists.replanning or prepared_for < stamp:
            wait_ms = min(
                wait_ms, max(_LEAST_WAIT_MS, _FLEET_WAIT_MS * len(lists.timeline.schedules))
            )
        if lists.timeline.left_ha:
            break
    answer = {"stamp": shown, "waitMs": wait_ms, "now": utc_now().timestamp() * 1000}
    if shown == known_stamp:
        return answer
    return answer | {"list": lists and lists.of(rows[0].machine_id)}


def _stamps(rows: _Rows) -> dict[int, Version]:
    """Of the campaigns that a phone may show, earliest first. A rehearsal never hides live work."""
    running = [row for row in rows if row.id is not None]
    live = [row for row in running if row.clock == "live"]
    shown = live or sorted(running, key=lambda row: row.id)[-1:]
    return {row.id: version_of(row) for row in shown}
