from datetime import datetime
from typing import Literal

from sqlalchemy import JSON, ForeignKey, Index, Text, UniqueConstraint, select
from sqlalchemy.orm import Mapped, mapped_column

from app.campaigns.models import Campaign, campaign_key
from app.core.authors import present_author
from app.core.changes import Change
from app.core.db.base import NEVER_REUSE_IDS, Base, Json, Numbered, utc_now
from app.farm.models import Customer
from app.planning.wording import cause_of
from app.timeline.events import EventType

FrontKind = Literal["districts", "schedule"]
LAPSED = "offer.lapsed"  # It is added to a front's causes once those have gone away.


class StoredSnapshot(Base):
    """Ids count from 1 in each campaign, and each row builds on the one before."""

    __tablename__ = "snapshots"

    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    delta: Mapped[Json]
    road_table: Mapped[str | None]
    # It holds from this time on the campaign's clock. With none, it holds only with a plan.
    at: Mapped[datetime | None]
    after_version: Mapped[int]
    follows: Mapped[list[str]]


class _Caused(Numbered):
    __abstract__ = True

    causes: Mapped[list[Change]] = mapped_column(JSON)

    @property
    def cause(self) -> str:
        return cause_of(self.causes)


class Front(_Caused):
    __tablename__ = "fronts"

    campaign_id: Mapped[int] = campaign_key()
    snapshot_id: Mapped[int]
    kind: Mapped[FrontKind] = mapped_column(Text)
    options: Mapped[list[Json]] = mapped_column(deferred=True)
    recommended: Mapped[int]
    chosen: Mapped[int | None]
    fuel_before_l: Mapped[float | None]
    finish_before: Mapped[datetime | None]
    lists_before: Mapped[Json | None] = mapped_column(JSON(none_as_null=True), deferred=True)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)

    @property
    def is_on_offer(self) -> bool:
        return self.chosen is None and all(cause["type"] != LAPSED for cause in self.causes)


class Plan(_Caused):
    __tablename__ = "plans"
    __table_args__ = (UniqueConstraint("campaign_id", "version"), NEVER_REUSE_IDS)

    campaign_id: Mapped[int] = campaign_key()
    snapshot_id: Mapped[int]
    front_id: Mapped[int] = mapped_column(ForeignKey(Front.id, ondelete="CASCADE"))
    option: Mapped[int]
    version: Mapped[int]
    at: Mapped[datetime]  # on the campaign's clock
    published_at: Mapped[datetime] = mapped_column(default=utc_now)
    routes: Mapped[Json]
    leaves: Mapped[Json]
    follows: Mapped[list[str]]
    changed_machines: Mapped[list[int]]  # those whose work of that day or the next it changed
    hours_left: Mapped[Json]  # by machine id, its working hours until its last field is done
    measures: Mapped[Json]
    road_fuel_l: Mapped[float]
    robustness: Mapped[float | None]
    finish: Mapped[datetime | None]
    promised: Mapped[list[Json]] = mapped_column(deferred=True)
    author: Mapped[str] = mapped_column(default=present_author)


HAS_PLAN = select(Plan.id).where(Plan.campaign_id == Campaign.id).exists()


class Event(Numbered):
    """Machine and field ids are no foreign keys: an event outlives what it speaks of."""

    __tablename__ = "events"
    __table_args__ = (
        UniqueConstraint("campaign_id", "public_id"),
        Index(None, "campaign_id", "id"),
        NEVER_REUSE_IDS,
    )

    campaign_id: Mapped[int] = campaign_key()
    public_id: Mapped[str]
    body_hash: Mapped[str]  # tells a resend from another event under the same id
    type: Mapped[EventType] = mapped_column(Text)
    at: Mapped[datetime]
    received_at: Mapped[datetime] = mapped_column(default=utc_now)
    machine_id: Mapped[int | None]
    field_id: Mapped[int | None]
    done_share: Mapped[float | None]
    own_share: Mapped[float | None]
    earlier: Mapped[bool | None]
    area_ha: Mapped[float | None]
    yield_t: Mapped[float | None]
    expected_back: Mapped[datetime | None]
    note: Mapped[str | None]
    target_id: Mapped[str | None]
    part: Mapped[int | None]
    parts: Mapped[int | None]
    field_ids: Mapped[list[int] | None] = mapped_column(JSON(none_as_null=True))
    starts_at: Mapped[datetime | None]
    until: Mapped[datetime | None]
    settled: Mapped[bool] = mapped_column(default=True)
    field_is_inferred: Mapped[bool] = mapped_column(default=False)
    # A breakdown releases the pins to its machine. They are kept here for a void to set again.
    released_pins: Mapped[list[Json] | None] = mapped_column(JSON(none_as_null=True))
    job_id: Mapped[int | None] = mapped_column(index=True)
    author: Mapped[str] = mapped_column(default=present_author)


class Correction(Numbered):
    """The office has corrected a visit for the invoice. Plans and the timeline do not read this.

    Visits are derived from the log and have no ids, so it names a machine, a task and a time.
    """

    __tablename__ = "corrections"

    campaign_id: Mapped[int] = campaign_key()
    task_id: Mapped[int]
    machine_id: Mapped[int]
    # These four describe the visit as the log gave it when it was corrected.
    start: Mapped[datetime]
    end: Mapped[datetime]
    logged_area_ha: Mapped[float]
    logged_hours: Mapped[float]
    # Each of these three is None where the log's own value stands.
    area_ha: Mapped[float | None]
    hours: Mapped[float | None]
    customer_id: Mapped[int | None] = mapped_column(ForeignKey(Customer.id), index=True)
    note: Mapped[str | None]
    made_at: Mapped[datetime] = mapped_column(default=utc_now)
    author: Mapped[str] = mapped_column(default=present_author)


class DoneFields(Base):
    """These are the fields that the change log last said were done."""

    __tablename__ = "done_fields"

    campaign_id: Mapped[int] = campaign_key(primary_key=True)
    bases: Mapped[Json]  # by field id
