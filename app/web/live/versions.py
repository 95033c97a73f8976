"""Tells whether a campaign can look different from when it was last shown."""

from datetime import datetime
from typing import NamedTuple, Protocol

from app.campaigns.models import Campaign
from app.core.db.base import utc_now

LIVE_STEP_S = 15


class Stamped(Protocol):
    """A campaign, or a row with these of its columns."""

    @property
    def revision(self) -> int: ...
    @property
    def clock(self) -> str: ...
    @property
    def ended_at(self) -> datetime | None: ...


STAMP_COLUMNS = (Campaign.revision, Campaign.clock, Campaign.ended_at)


class Version(NamedTuple):
    """Grows with every change to a campaign, and as a live clock moves on."""

    revision: int
    step: int

    def __str__(self) -> str:
        return f"{self.revision}.{self.step}"


def version_of(campaign: Stamped) -> Version:
    clock_moves = campaign.clock == "live" and campaign.ended_at is None
    return Version(
        campaign.revision, int(utc_now().timestamp() / LIVE_STEP_S) if clock_moves else 0
    )
