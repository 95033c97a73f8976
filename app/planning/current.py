"""A campaign's present situation, worked out once for all the boards and phones that ask."""

import threading
from collections import OrderedDict

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.db.base import utc_now
from app.planning import history
from app.planning.history import Situation

LIVE_STEP_S = 15
_CAMPAIGNS_KEPT = 8


def stamp_of(campaign: Campaign) -> str:
    """Changes with every change to the campaign, and as a live clock moves on."""
    moves = campaign.clock == "live" and campaign.ended_at is None
    return f"{campaign.revision}.{int(utc_now().timestamp() / LIVE_STEP_S) if moves else 0}"


class Situations:
    """For showing only: what it returns can be `LIVE_STEP_S` behind a live clock."""

    def __init__(self) -> None:
        self._kept: OrderedDict[int, tuple[str, Situation]] = OrderedDict()
        self._lock = threading.Lock()

    def of(self, session: Session, campaign: Campaign) -> tuple[str, Situation]:
        stamp = stamp_of(campaign)
        with self._lock:
            kept = self._kept.pop(campaign.id, None)
            if kept is None or kept[0] != stamp:
                kept = stamp, history.load(session, campaign)
                if kept[1].history.plans:
                    _ = kept[1].view  # under the lock, or every waiting reader would compute it
            self._kept[campaign.id] = kept
            if len(self._kept) > _CAMPAIGNS_KEPT:
                self._kept.popitem(last=False)
            return kept
