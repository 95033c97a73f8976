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
from app.planning.models import HAS_PLAN
from app.tracking.driver_lists import DriverLists, phone_list, revision
from app.tracking.farewells import Farewell, recent_farewells
from app.tracking.links import revoked
from app.tracking.models import DriverLink, SeenList
from app.web.live.streams import Answer, Look, Streams
from app.web.live.versions import LIVE_STEP_S, VERSION_COLUMNS, version_in, version_of
from app.web.live.views import LiveView, StillBeingMade, shown_situation

_Rows = Sequence[Row[*tuple[Any, ...]]]
_POLL_MS = 2000  # This is for a phone that has no stream.

_IS_RUNNING = and_(
    Campaign.ended_at.is_(None),
    Campaign.copied_at.is_(None),
    HAS_PLAN,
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
    .add_columns(func.coalesce(SeenList.version, 0).label("seen"))
    .outerjoin_from(DriverLink, _RUNNING, _RUNNING.c.member == DriverLink.machine_id)
    .outerjoin(
        SeenList,
        (SeenList.campaign_id == _RUNNING.c.id) & (SeenList.machine_id == DriverLink.machine_id),
    )
    .order_by(_RUNNING.c.starts_at, _RUNNING.c.id)
)
_ONE_LINK = _LINKS.where(DriverLink.secret == bindparam("secret"))
_OF_CAMPAIGN = _LINKS.where(_RUNNING.c.id == bindparam("id"))
# An acknowledgement changes one of these, and so does revoking a link or replacing it.
UNLOGGED = (
    select(func.sum(SeenList.version)).scalar_subquery(),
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
        self.streams = Streams(
            database, self._begin_round, UNLOGGED, LIVE_STEP_S, _without_revision
        )

    def answer(self, secret: str, language: str, known_stamp: str) -> Answer:
        rows = self._database.query(_ONE_LINK, {"secret": secret}) if secret.isprintable() else []
        farewells = recent_farewells(self._database)
        try:  # A phone that has a list asks again soon, so it need not wait for the next.
            answer = self._answer(rows, language, farewells, known_stamp, waits=not known_stamp)
        except StillBeingMade:
            answer = {"stamp": known_stamp}
        return answer | {"waitMs": _POLL_MS, "now": utc_now().timestamp() * 1000}

    def revision(self, secret: str, campaign_id: int) -> int:
        """A list of this revision, or of a later one, includes all that is stored by now."""
        for row in self._database.query(_ONE_LINK, {"secret": secret}):
            if row.id == campaign_id:
                return revision(version_in(row).change_id, row.seen)
        return 0  # The phone gets no more lists of that campaign.

    def unaware(self, campaign_id: int) -> list[int]:
        """Return the machines whose phone shows a notice."""
        if not (rows := self._database.query(_OF_CAMPAIGN, {"id": campaign_id})):
            return []
        lists = self._lists.current(campaign_id, version_in(rows[0]))[1]
        return sorted(
            row.machine_id
            for row in rows
            if row.machine_id in lists.timeline.schedules
            if lists.announcements.notice(row.machine_id, row.seen)
        )

    def _begin_round(self, _last_change: int) -> Look[tuple[str, str]]:
        links, farewells = defaultdict(list), recent_farewells(self._database)
        for row in self._database.query(_LINKS, {}):
            links[row.secret].append(row)

        def look(phone: tuple[str, str], last: Answer) -> Answer:
            secret, language = phone
            return last | self._answer(links[secret], language, farewells, last.get("stamp", ""))

        return look

    def _answer(
        self,
        rows: _Rows,
        language: str,
        farewells: dict[int, Farewell],
        known_stamp: str,
        waits: bool = True,
    ) -> Answer:
        """A list that the phone has already is not made again."""
        if not rows:
            raise revoked()
        machine_id, seen, stamps = rows[0].machine_id, {}, []
        for row in _shown(rows):
            made_for, lists = self._lists.current(row.id, version_in(row), waits)
            seen[lists] = row.seen
            stamps.append(f"{row.id}:{made_for}:{row.seen}")
        farewell = farewells.get(machine_id)
        if farewell and any(_supersedes(row, farewell) for row in rows):
            farewell = None
        stamp = ",".join([language, *stamps, str(farewell.id if farewell else "-")])
        if stamp == known_stamp:
            return {"stamp": stamp}
        with speaking(language):
            shown = phone_list(seen, machine_id)
        return {
            "stamp": stamp,
            "machineId": machine_id,
            "list": shown,
            "farewell": farewell and farewell._asdict(),
        }


def _without_revision(answer: Answer) -> object:
    """A change that concerns only other machines raises the revision, and is not sent."""
    return answer["list"] and answer["list"] | {"revision": 0}, answer["farewell"]


def _supersedes(row: Row[*tuple[Any, ...]], farewell: Farewell) -> bool:
    """The machine is back in that campaign, or it was a rehearsal and there is live work."""
    return bool(row.id == farewell.campaign_id or (farewell.is_rehearsal and row.clock == "live"))


def _shown(rows: _Rows) -> _Rows:
    """The earliest campaign comes first. A rehearsal never hides live work."""
    running = [row for row in rows if row.id is not None]
    live = [row for row in running if row.clock == "live"]
    shown = live or sorted(running, key=lambda row: row.id)[-1:]
    while not live and shown and (before := [r for r in running if r.id == shown[0].after_id]):
        shown[:0] = before  # a rehearsed chain is shown together
    return shown
