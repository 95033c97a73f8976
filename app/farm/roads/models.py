from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from app.core.db.base import Base, utc_now


class StoredTable(Base):
    """Its contents never change: a campaign's past is replayed with the table of its time."""

    __tablename__ = "road_tables"

    key: Mapped[str] = mapped_column(primary_key=True)
    contents: Mapped[bytes] = mapped_column(deferred=True)  # NumPy's .npz, of `places` and `km`
    created_at: Mapped[datetime] = mapped_column(default=utc_now)
    unused_since: Mapped[datetime | None]
    outdated: Mapped[bool] = mapped_column(default=False)  # the map has changed since


class RoadPath(Base):
    """The course of the road between two places is only drawn."""

    __tablename__ = "road_paths"

    key: Mapped[str] = mapped_column(primary_key=True)
    points: Mapped[list[list[float]]]  # longitude and latitude
    outdated: Mapped[bool] = mapped_column(default=False)
