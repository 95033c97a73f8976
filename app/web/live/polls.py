"""Hundreds of phones ask for changes each second, so most are answered from memory."""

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
from app.tracking.driver_lists import DriverLists, phone_list
from app.tracking.farewells import Farewell, recent_farewells
from app.tracking.links import revoked
from app.tracking.models import DriverLink
from app.web.live.versions import VERSION_COLUMNS, Version, version_in, version_of
from app.web.live.views import CacheMiss, LiveView, shown_situation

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
    select(
        CampaignMachine.machine_id.label("member"),
        Campaign.id,
        Campaign.starts_at,
        Campaign.after_id,
        *VERSION_COLUMNS,
    )
    .join_from(CampaignMachine, Campaign)
    .where(_IS_RUNNING)
    .subquery()
)
_LINKS = (
    select(DriverLink.secret, DriverLink.machine_id, _RUNNING)
    .outerjoin(_RUNNING, _RUNNING.c.member == DriverLink.machine_id)
    .order_by(_RUNNING.c.starts_at, _RUNNING.c.id)
)


class Polls:
    def __init__(self, database: Database) -> None:
        def make(session: Session, campaign: Campaign) -> DriverLists:
            timeline = shown_situation(session, campaign).timeline
            return DriverLists(
                session, campaign, timeline, version_of(session, campaign.id).change_id
            )

        self._database, self._lists = database, LiveView(database, make)
        self._links: dict[str, _Rows] = {}  # by secret, a row for each running campaign
        self._farewells: dict[int, Farewell] = {}  # by machine id
        self._read_at = self._asked_at = 0.0

    def from_memory(self, secret: str, known_version: str) -> Answer | None:
        """This never waits. It returns None if it is this poll's turn to ask the database."""
        now = time.monotonic()
        if now - self._asked_at > _READ_EVERY_S:
            self._asked_at = now
            return None
        if not known_version or secret not in self._links or now - self._read_at > _TRUSTED_FOR_S:
            return None
        try:
            return self._answer(self._links[secret], known_version, self._lists.cached)
        except CacheMiss:
            return None

    def from_database(self, secret: str, known_version: str) -> Answer:
        """A page that has just opened has no version, and gets a list that is fully current."""
        began, links = time.monotonic(), defaultdict(list)
        for row in self._database.query(_LINKS, {}):
            links[row.secret].append(row)
        farewells = recent_farewells(self._database)
        if began > self._read_at:
            self._links, self._farewells, self._read_at = dict(links), farewells, began
        if secret not in links:
            raise revoked()
        fetch = self._lists.recent if known_version else self._lists.current
        return self._answer(links[secret], known_version, fetch)

    def _answer(self, rows: _Rows, known_version: str, fetch: _Fetch) -> Answer:
        """A list that the phone has already is not sent again."""
        machine_id, wait_ms = rows[0].machine_id, _USUAL_WAIT_MS
        campaigns, stamps = [], []
        for campaign_id, version in _versions(rows).items():
            made_for, lists = fetch(campaign_id, version)
            campaigns.append(lists)
            stamps.append(f"{campaign_id}:{made_for}")
            if lists.replanning or made_for < version:
                fleet_wait_ms = _FLEET_WAIT_MS * len(lists.timeline.schedules)
                wait_ms = min(wait_ms, max(_LEAST_WAIT_MS, fleet_wait_ms))
        farewell = self._farewells.get(machine_id)
        if farewell and any(_supersedes(row, farewell) for row in rows):
            farewell = None
        stamp = ",".join([*stamps, str(farewell.id if farewell else "-")])
        answer = {"stamp": stamp, "waitMs": wait_ms, "now": utc_now().timestamp() * 1000}
        if stamp == known_version:
            return answer
        return answer | {
            "machineId": machine_id,
            "list": phone_list(campaigns, machine_id),
            "farewell": farewell and farewell._asdict(),
        }


def _supersedes(row: Row[*tuple[Any, ...]], farewell: Farewell) -> bool:
    """The machine is back in that campaign, or it was a rehearsal and there is live work."""
    return bool(row.id == farewell.campaign_id or (farewell.is_rehearsal and row.clock == "live"))


def _versions(rows: _Rows) -> dict[int, Version]:
    """The earliest campaign comes first. A rehearsal never hides live work."""
    running = [row for row in rows if row.id is not None]
    live = [row for row in running if row.clock == "live"]
    shown = live or sorted(running, key=lambda row: row.id)[-1:]
    while not live and shown and (before := [r for r in running if r.id == shown[0].after_id]):
        shown[:0] = before  # a rehearsed chain is shown together
    return {row.id: version_in(row) for row in shown}
