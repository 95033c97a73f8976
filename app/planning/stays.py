"""Of all that trackers send, a campaign's history reads only these two tables."""

from typing import Any

from sqlalchemy import Index, select
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.campaigns.models import Campaign, campaign_key
from app.core.cache import cached
from app.core.db.base import NEVER_REUSE_IDS, Numbered
from app.timeline.stays import SignalSpan, Stay, Tracks


class StoredStay(Numbered):
    """Times are seconds since 1970. Like an event, it outlives its machine and field."""

    __tablename__ = "stays"
    __table_args__ = (Index(None, "campaign_id", "field_id"), NEVER_REUSE_IDS)

    campaign_id: Mapped[int] = campaign_key()
    machine_id: Mapped[int]
    field_id: Mapped[int]
    start: Mapped[float]
    end: Mapped[float]
    hours: Mapped[float]
    progress: Mapped[list[list[float]]]
    field_share: Mapped[float]
    is_rough: Mapped[bool]
    is_faint: Mapped[bool]
    is_undone: Mapped[bool]
    is_final: Mapped[bool] = mapped_column(default=False)  # its positions are no longer kept

    @property
    def stay(self) -> Stay:
        return _stay(*(getattr(self, name) for name in Stay._fields))


class StoredSignalSpan(Numbered):
    __tablename__ = "signal_spans"

    campaign_id: Mapped[int] = campaign_key()
    machine_id: Mapped[int]
    start: Mapped[float]
    end: Mapped[float]
    field_ids: Mapped[list[int]]


def load_tracks(session: Session, campaign: Campaign, restore: int) -> Tracks:
    def load(_: object) -> Tracks:
        stays, signal_spans = (
            session.execute(
                select(*(getattr(table, name) for name in kind._fields))
                .where(table.campaign_id == campaign.id)
                .order_by(table.start)
            )
            for table, kind in ((StoredStay, Stay), (StoredSignalSpan, SignalSpan))
        )
        return Tracks([_stay(*row) for row in stays], [SignalSpan(*row) for row in signal_spans])

    if not campaign.tracks_version:
        return Tracks()
    return cached(session, ("tracks", campaign.id), (restore, campaign.tracks_version), load)


def _stay(*values: Any) -> Stay:
    stay = Stay(*values)
    return stay._replace(progress=tuple((at, share) for at, share in stay.progress))
