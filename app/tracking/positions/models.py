"""These tables say where people were, so their rows are deleted after a time.

Times are seconds since 1970.
"""

from datetime import datetime

from sqlalchemy import BigInteger, ForeignKey, Index
from sqlalchemy.orm import Mapped, MappedColumn, mapped_column

from app.campaigns.models import campaign_key
from app.core.db.base import Base
from app.farm.models import Machine


def _machine_key() -> MappedColumn[int]:
    return mapped_column(ForeignKey(Machine.id, ondelete="CASCADE"), primary_key=True)


class Position(Base):
    """A machine has at most one in a second."""

    __tablename__ = "positions"

    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    machine_id: Mapped[int] = _machine_key()
    at: Mapped[int] = mapped_column(BigInteger, primary_key=True)
    lon: Mapped[float]
    lat: Mapped[float]
    is_vague: Mapped[bool]  # it is good enough for the map, but not to find visits


class TrackPeriod(Base):
    """This is a half hour of the clock in which a machine has positions."""

    __tablename__ = "track_periods"
    __table_args__ = (Index(None, "campaign_id", "period", "machine_id"),)

    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    machine_id: Mapped[int] = _machine_key()
    period: Mapped[int] = mapped_column(primary_key=True)
    # This is the time of its earliest position that has not been searched for visits yet.
    unread_from: Mapped[int | None] = mapped_column(BigInteger, index=True)
    aged_from: Mapped[datetime] = mapped_column(index=True)
    # Both are thinned out for drawing, the outline much more. A point is a time, east and north.
    line: Mapped[list[list[float]]] = mapped_column(default=list)
    outline: Mapped[list[list[float]]] = mapped_column(default=list)
    moved_at: Mapped[float | None]  # the end of its last move


class StoredRun(Base):
    __tablename__ = "runs"
    __table_args__ = (Index(None, "campaign_id", "field_id"),)

    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    machine_id: Mapped[int] = _machine_key()
    end: Mapped[float] = mapped_column(primary_key=True)
    field_id: Mapped[int]
    arrived: Mapped[float]
    start: Mapped[float]
    line: Mapped[bytes]  # pairs of little-endian doubles
    is_blind: Mapped[bool]
    inner_s: Mapped[float]
