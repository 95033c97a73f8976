from datetime import date, datetime
from typing import Literal

from sqlalchemy import JSON, ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, MappedColumn, mapped_column

from app.core.db.base import Base, Json, Numbered, utc_now
from app.farm.models import Customer, Depot, Machine
from app.timeline.calendar import Shifts
from app.timeline.history import Tracking

Clock = Literal["live", "manual"]
Distances = Literal["right_angle", "straight", "roads"]
Algorithm = Literal["nnitsa", "nnitsa-paper", "both"]
Objectives = Literal["all", "paper"]


class Campaign(Numbered):
    __tablename__ = "campaigns"

    name: Mapped[str]
    starts_at: Mapped[datetime]
    timezone: Mapped[str]
    opens_minute: Mapped[int]
    closes_minute: Mapped[int]
    weekdays: Mapped[list[int]]
    earlier_hours: Mapped[list[Json]] = mapped_column(default=list)  # each a calendar's `Shifts`
    setup_minutes: Mapped[float]
    crop_change_minutes: Mapped[float] = mapped_column(default=0.0)
    crop_rates: Mapped[Json] = mapped_column(default=dict)
    keep_customers_together: Mapped[bool] = mapped_column(default=False)
    algorithm: Mapped[Algorithm] = mapped_column(Text, default="nnitsa")
    objectives: Mapped[Objectives] = mapped_column(Text, default="all")
    tracking: Mapped[Tracking] = mapped_column(Text)
    open_borders: Mapped[bool]
    needs_approval: Mapped[bool]
    split_big_fields: Mapped[bool]
    learn_rates: Mapped[bool]
    rebalance: Mapped[bool]
    rebalanced_at: Mapped[datetime | None]  # when it last searched for that reason, on its clock
    own_dates: Mapped[bool]  # else its tasks have the dates of the farm's fields
    distances: Mapped[Distances] = mapped_column(Text)
    detour_factor: Mapped[float]
    road_table: Mapped[str | None]  # the key of the newest that was fetched for it
    road_warnings: Mapped[list[str]] = mapped_column(default=list)  # of the last fetch
    roads_due_at: Mapped[datetime | None] = mapped_column(index=True)  # when a worker is to fetch
    clock: Mapped[Clock] = mapped_column(Text)
    manual_now: Mapped[datetime]
    ended_at: Mapped[datetime | None]
    # The next time at which a broken machine is expected back, or a service begins.
    review_at: Mapped[datetime | None] = mapped_column(index=True)
    # Road fuel, finish and lists as they stood before the disturbances that no plan has answered.
    fuel_before_l: Mapped[float | None]
    finish_before: Mapped[datetime | None]
    lists_before: Mapped[Json | None] = mapped_column(JSON(none_as_null=True), deferred=True)
    # Set on a rehearsal that was copied from another campaign: the time on that one's clock.
    copied_at: Mapped[datetime | None]
    # The campaign that it comes after. Links change only under the farm's lock.
    after_id: Mapped[int | None]
    min_gap_h: Mapped[float] = mapped_column(default=0.0)
    max_gap_h: Mapped[float | None]
    served_by: Mapped[list[int]] = mapped_column(default=list)  # all the machines it ever had
    # What it keeps of other campaigns' effects, so that its past stays as it was without them.
    kept: Mapped[Json | None] = mapped_column(deferred=True)
    # The last change to a linked campaign that it has heard of, and what its last search knew.
    heard_change: Mapped[int] = mapped_column(default=0)
    outlook: Mapped[Json | None] = mapped_column(deferred=True)
    tracks_version: Mapped[int] = mapped_column(default=0)  # it rises with stays and signal spans

    @property
    def now(self) -> datetime:
        return self.manual_now if self.clock == "manual" else utc_now()

    @property
    def shifts(self) -> Shifts:
        return Shifts(self.opens_minute, self.closes_minute, self.weekdays)


def campaign_key(primary_key: bool = False) -> MappedColumn[int]:
    """Return the column of a row that belongs to a campaign and is deleted with it."""
    key = ForeignKey(Campaign.id, ondelete="CASCADE")
    return mapped_column(key, primary_key=primary_key, index=not primary_key)


class District(Numbered):
    __tablename__ = "districts"

    campaign_id: Mapped[int] = campaign_key()
    name: Mapped[str]
    depot_id: Mapped[int | None] = mapped_column(ForeignKey(Depot.id, ondelete="SET NULL"))


def _district_key() -> MappedColumn[int | None]:
    return mapped_column(ForeignKey(District.id, ondelete="SET NULL"), index=True)


class Task(Base):
    """A task is one field, or one part of a big one, in one campaign.

    Plans and invoices refer to it, so it stays when its field is withdrawn, deleted or divided
    into fewer parts. Ids count from 1 in each campaign, so that a rehearsal can copy them.
    """

    __tablename__ = "tasks"
    __table_args__ = (UniqueConstraint("campaign_id", "field_id", "part"),)

    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    field_id: Mapped[int] = mapped_column(index=True)
    part: Mapped[int] = mapped_column(default=1)
    parts: Mapped[int] = mapped_column(default=1)
    withdrawn: Mapped[bool] = mapped_column(default=False)
    district_id: Mapped[int | None] = _district_key()
    crop: Mapped[str | None]
    customer_id: Mapped[int | None] = mapped_column(ForeignKey(Customer.id), index=True)
    ready_on: Mapped[date | None]  # these two count only in a campaign with its own dates
    due_on: Mapped[date | None]
    promised_on: Mapped[date | None]
    pinned_to: Mapped[int | None] = mapped_column(ForeignKey(Machine.id, ondelete="SET NULL"))
    is_next: Mapped[bool] = mapped_column(default=False)
    barred: Mapped[list[int]] = mapped_column(default=list)


IS_LISTED = ~Task.withdrawn & (Task.part <= Task.parts)


class CampaignMachine(Base):
    __tablename__ = "campaign_machines"

    machine_id: Mapped[int] = mapped_column(
        ForeignKey(Machine.id, ondelete="CASCADE"), primary_key=True, index=True
    )
    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    district_id: Mapped[int | None] = _district_key()
    # An earlier campaign learnt this. It holds for as long as the entered rate is still that one.
    earlier_slowness: Mapped[float | None]
    earlier_entered_ha_h: Mapped[float | None]


class Loan(Numbered):
    """For this time a machine serves this campaign, whichever other would come first."""

    __tablename__ = "loans"

    campaign_id: Mapped[int] = campaign_key()
    machine_id: Mapped[int]  # no foreign key, since the past stays when a machine is deleted
    starts_at: Mapped[datetime]
    until: Mapped[datetime]
