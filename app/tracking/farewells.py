"""For a week, a phone says that its campaign has ended or that its machine was taken out."""

from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import bindparam, select

from app.campaigns.models import Campaign, CampaignMachine
from app.core.changes import LoggedChange
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.planning.models import HAS_PLAN

_TOLD_FOR = timedelta(days=7)
_ENDED, _WITHDRAWN = "campaign.ended", "machines.withdrawn"
_RECENT = (
    select(LoggedChange.id, LoggedChange.type, LoggedChange.data, LoggedChange.campaign_id)
    .add_columns(Campaign.name, Campaign.clock, CampaignMachine.machine_id)
    .join_from(LoggedChange, Campaign, Campaign.id == LoggedChange.campaign_id)
    .outerjoin(
        CampaignMachine,
        (CampaignMachine.campaign_id == Campaign.id) & (LoggedChange.type == _ENDED),
    )
    .where(LoggedChange.type.in_([_ENDED, _WITHDRAWN]), LoggedChange.at > bindparam("since"))
    .where(Campaign.copied_at.is_(None))
    .where(HAS_PLAN)
    .order_by(LoggedChange.id)
)


class Farewell(NamedTuple):
    id: int  # of the logged change
    campaign_id: int
    campaign: str
    has_ended: bool  # or else the machine was taken out
    is_rehearsal: bool


def recent_farewells(database: Database) -> dict[int, Farewell]:
    """Return each machine's latest by its id."""
    return {
        machine_id: Farewell(
            row.id, row.campaign_id, row.name, row.type == _ENDED, row.clock == "manual"
        )
        for row in database.query(_RECENT, {"since": utc_now() - _TOLD_FOR})
        for machine_id in ([row.machine_id] if row.type == _ENDED else row.data["machine_ids"])
    }
