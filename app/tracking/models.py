from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.campaigns.models import campaign_key
from app.core.db.base import Base, utc_now
from app.farm.models import Machine


class DriverLink(Base):
    """Unlike other secrets it is kept in the clear, so that its QR code can be printed again."""

    __tablename__ = "driver_links"

    machine_id: Mapped[int] = mapped_column(
        ForeignKey(Machine.id, ondelete="CASCADE"), primary_key=True, autoincrement=False
    )
    secret: Mapped[str] = mapped_column(unique=True)
    tracker_secret: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)


class SeenList(Base):
    """This is the last notice that a machine's driver has acknowledged."""

    __tablename__ = "seen_lists"

    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    machine_id: Mapped[int] = mapped_column(
        ForeignKey(Machine.id, ondelete="CASCADE"), primary_key=True
    )
    version: Mapped[int]
