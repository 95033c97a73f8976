"""Answering a phone that asks for news. Hundreds do so each second, so it costs one query."""

from typing import Any

from sqlalchemy import and_, bindparam, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.db.base import utc_now
from app.db.database import Database
from app.drivers.links import revoked
from app.drivers.lists import DriverLists
from app.drivers.models import DriverLink
from app.planning.current import Prepared, Situations, Stamp
from app.planning.models import Plan

_USUAL_WAIT_MS = 1000
_LEAST_WAIT_MS = 200
# While news is due phones ask sooner, but a fleet together no more often than once in this time.
_FLEET_WAIT_MS = 5

_IS_RUNNING = and_(
    Campaign.ended_at.is_(None),
    Campaign.copied_at.is_(None),
    select(Plan.id).where(Plan.campaign_id == Campaign.id).exists(),
)
_CAMPAIGNS_OF_LINK = (
    select(DriverLink.machine_id, Campaign.id, Campaign.revision, Campaign.clock)
    .outerjoin(CampaignMachine, CampaignMachine.member_id == DriverLink.machine_id)
    .outerjoin(Campaign, and_(Campaign.id == CampaignMachine.campaign_id, _IS_RUNNING))
    .where(DriverLink.secret == bindparam("secret"))
    .order_by(Campaign.starts_at, Campaign.id)
)


class Polls:
    def __init__(self, database: Database, situations: Situations) -> None:
        def make(session: Session, campaign: Campaign) -> DriverLists:
            return DriverLists(session, campaign, situations.of(session, campaign).view)

        self._database, self._lists = database, Prepared(database, make)

    def answer(self, secret: str, known_stamp: str) -> dict[str, Any]:
        """No list while the phone's is current. Without a stamp, it includes the last report."""
        machine_id, stamps = self._campaigns_of(secret)
        get = self._lists.recent if known_stamp else self._lists.current
        shown, lists, wait_ms = "-", None, _USUAL_WAIT_MS
        for campaign_id, stamp in stamps.items():
            prepared_for, lists = get(campaign_id, stamp)
            shown = f"{campaign_id}:{prepared_for}"
            if lists.replanning or prepared_for < stamp:
                wait_ms = min(wait_ms, max(_LEAST_WAIT_MS, _FLEET_WAIT_MS * len(lists.view.tracks)))
            if lists.view.left_ha:
                break
        answer = {"stamp": shown, "waitMs": wait_ms, "now": utc_now().timestamp() * 1000}
        if shown == known_stamp:
            return answer
        return answer | {"list": lists and lists.of(machine_id)}

    def _campaigns_of(self, secret: str) -> tuple[int, dict[int, Stamp]]:
        """Those that the phone may show, earliest first. A rehearsal never hides live work."""
        key = {"secret": secret if secret.isprintable() else ""}
        rows = self._database.query(_CAMPAIGNS_OF_LINK, key)
        if not rows:
            raise revoked()
        running = [row for row in rows if row.id is not None]
        live = [row for row in running if row.clock == "live"]
        shown = live or sorted(running, key=lambda row: row.id)[-1:]
        return rows[0].machine_id, {row.id: Stamp.now(row.revision, bool(live)) for row in shown}
