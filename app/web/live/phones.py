"""A phone is sent its list as that changes, or else asks for it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Row, and_, bindparam, func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.core.languages import speaking
from app.planning.models import Plan
from app.tracking.driver_lists import DriverLists, phone_list
from app.tracking.farewells import Farewell, recent_farewells
from app.tracking.links import revoked
from app.tracking.models import DriverLink
from app.web.live.streams import Answer, Look, Streams
from app.web.live.versions import VERSION_COLUMNS, Version, version_in, version_of
from app.web.live.views import LiveView, shown_situation

_Rows = Sequence[Row[*tuple[Any, ...]]]
_POLL_MS = 2000  # This is for a phone that has no stream.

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
_ONE_LINK = _LINKS.where(DriverLink.secret == bindparam("secret"))
# Revoking a link changes one of these, also if a new one is made at once.
_UNLOGGED = (
    select(func.count(DriverLink.secret)).scalar_subquery(),
    select(func.max(DriverLink.created_at)).scalar_subquery(),
)


class Phones:
    def __init__(self, database: Database) -> None:
        def make(session: Session, campaign: Campaign) -> DriverLists:
            timeline = shown_situation(session, campaign).timeline
            return DriverLists(
                session, campaign, timeline, version_of(session, campaign.id).change_id
            )

        self._database, self._lists = database, LiveView(database, make)
        self.streams = Streams(database, self._begin_round, *_UNLOGGED)

    def answer(self, secret: str, language: str, known_stamp: str) -> Answer:
        rows = self._database.query(_ONE_LINK, {"secret": secret}) if secret.isprintable() else []
        answer = self._answer(rows, language, recent_farewells(self._database), known_stamp)
        return answer | {"waitMs": _POLL_MS, "now": utc_now().timestamp() * 1000}

    def _begin_round(self) -> Look[tuple[str, str]]:
        links, farewells = defaultdict(list), recent_farewells(self._database)
        for row in self._database.query(_LINKS, {}):
            links[row.secret].append(row)

        def look(phone: tuple[str, str]) -> tuple[Answer, object]:
            """A change that concerns only other machines raises the revision, and is not sent."""
            secret, language = phone
            answer = self._answer(links[secret], language, farewells)
            shown = answer["list"] and answer["list"] | {"revision": 0}
            return answer, (shown, answer["farewell"])

        return look

    def _answer(self, rows: _Rows, language: str, farewells: dict[int, Farewell], known_stamp: str = "") -> Answer:
        """A list that the phone has already is not sent again."""
        if not rows:
            raise revoked()
        machine_id, campaigns, stamps = rows[0].machine_id, [], []
        for campaign_id, version in _versions(rows).items():
            made_for, lists = self._lists.current(campaign_id, version)
            campaigns.append(lists)
            stamps.append(f"{campaign_id}:{made_for}")
        farewell = farewells.get(machine_id)
        if farewell and any(_supersedes(row, farewell) for row in rows):
            farewell = None
        stamp = ",".join([*stamps, str(farewell.id if farewell else "-")])
        if stamp == known_stamp:
            return {"stamp": stamp}
        with speaking(language):
            shown = phone_list(campaigns, machine_id)
        return {
            "stamp": stamp,
            "machineId": machine_id,
            "list": shown,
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
