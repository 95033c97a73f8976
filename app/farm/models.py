from datetime import date

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.core.db.base import Json, Numbered


class Depot(Numbered):
    __tablename__ = "depots"

    name: Mapped[str]
    lat: Mapped[float]
    lon: Mapped[float]


class Machine(Numbered):
    __tablename__ = "machines"

    name: Mapped[str]
    kind: Mapped[str]
    depot_id: Mapped[int] = mapped_column(ForeignKey(Depot.id), index=True)
    rate_ha_h: Mapped[float]
    speed_kmh: Mapped[float]
    fuel_l_ha: Mapped[float]
    fuel_l_km: Mapped[float]


class Field(Numbered):
    __tablename__ = "fields"

    name: Mapped[str]
    lat: Mapped[float]
    lon: Mapped[float]
    area_ha: Mapped[float]
    geometry: Mapped[Json | None]
    customer: Mapped[str | None]
    crop: Mapped[str | None]
    external_id: Mapped[str | None]
    ready_on: Mapped[date | None]
    due_on: Mapped[date | None]
