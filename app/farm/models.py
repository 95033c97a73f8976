from datetime import date, datetime

from sqlalchemy import ForeignKey, select
from sqlalchemy.orm import Mapped, column_property, mapped_column

from app.core.db.base import Base, Json, Numbered, utc_now
from app.timeline.calendar import EVERY_DAY


class FarmRecord(Numbered):
    """Other software knows a depot, machine, customer or field by an id of its own."""

    __abstract__ = True

    external_id: Mapped[str | None] = mapped_column(index=True)
    updated_at: Mapped[datetime] = mapped_column(default=utc_now, onupdate=utc_now)


class Depot(FarmRecord):
    __tablename__ = "depots"

    name: Mapped[str]
    lat: Mapped[float]
    lon: Mapped[float]


class Machine(FarmRecord):
    __tablename__ = "machines"

    name: Mapped[str]
    kind: Mapped[str]
    depot_id: Mapped[int] = mapped_column(ForeignKey(Depot.id), index=True)
    rate_ha_h: Mapped[float]
    speed_kmh: Mapped[float]
    fuel_l_ha: Mapped[float]
    fuel_l_km: Mapped[float]
    hours: Mapped[Json] = mapped_column(default=lambda: {"from": "00:00", "to": "24:00"})
    weekdays: Mapped[list[int]] = mapped_column(default=lambda: list(EVERY_DAY))
    days_off: Mapped[list[str]] = mapped_column(default=list)  # ISO dates, in order
    returns_at_night: Mapped[bool] = mapped_column(default=False)
    width_m: Mapped[float | None]
    tracker_id: Mapped[str | None]  # its device on a Traccar server


class Customer(FarmRecord):
    __tablename__ = "customers"

    name: Mapped[str]
    phone: Mapped[str | None]
    email: Mapped[str | None]
    note: Mapped[str | None]
    # It is kept in the clear, so that the office can send the link again.
    link_secret: Mapped[str | None] = mapped_column(unique=True, index=True)


class CustomerName(Base):
    """A customer goes by its name, its earlier ones, and those of customers merged into it."""

    __tablename__ = "customer_names"

    key: Mapped[str] = mapped_column(primary_key=True)
    customer_id: Mapped[int] = mapped_column(ForeignKey(Customer.id), index=True)


class Field(FarmRecord):
    __tablename__ = "fields"

    name: Mapped[str]
    lat: Mapped[float]
    lon: Mapped[float]
    area_ha: Mapped[float]
    geometry: Mapped[Json | None]
    customer_id: Mapped[int | None] = mapped_column(ForeignKey(Customer.id), index=True)
    customer: Mapped[str | None] = column_property(
        select(Customer.name).where(Customer.id == customer_id).scalar_subquery()
    )
    crop: Mapped[str | None]
    ready_on: Mapped[date | None]
    due_on: Mapped[date | None]
    note: Mapped[str | None]
    # A retired field stays in the campaigns that have it, and joins no other.
    retired: Mapped[bool] = mapped_column(default=False)
    # These attributes were set by hand, so an import asks before it overwrites them. The name, the
    # point and the area keep their earlier values here, since a file will go on using those.
    corrected: Mapped[Json | None]
