from datetime import datetime
from typing import Literal

from sqlalchemy import JSON, ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.campaigns.models import campaign_key
from app.core.authors import present_author
from app.core.db.base import NEVER_REUSE_IDS, Json, Numbered, utc_now
from app.timeline.facts import EventType

FrontKind = Literal["districts", "schedule"]


class StoredSnapshot(Numbered):
    """What fronts and plans were made from. Those that follow one another mostly share one."""

    __tablename__ = "rosters"

    campaign_id: Mapped[int] = campaign_key()
    digest: Mapped[str]  # of the facts, so that they need not be read to be recognised
    facts: Mapped[Json] = mapped_column(deferred=True)


class Front(Numbered):
    __tablename__ = "fronts"

    campaign_id: Mapped[int] = campaign_key()
    roster_id: Mapped[int] = mapped_column(ForeignKey(StoredSnapshot.id, ondelete="CASCADE"))
    kind: Mapped[FrontKind] = mapped_column(Text)
    cause: Mapped[str]
    options: Mapped[list[Json]] = mapped_column(deferred=True)
    recommended: Mapped[int]
    chosen: Mapped[int | None]
    fuel_before_l: Mapped[float | None]
    finish_before: Mapped[datetime | None]
    created_at: Mapped[datetime] = mapped_column(default=utc_now)


class Plan(Numbered):
    __tablename__ = "plans"
    __table_args__ = (UniqueConstraint("campaign_id", "version"), NEVER_REUSE_IDS)

    campaign_id: Mapped[int] = campaign_key()
    roster_id: Mapped[int] = mapped_column(ForeignKey(StoredSnapshot.id, ondelete="CASCADE"))
    front_id: Mapped[int] = mapped_column(ForeignKey(Front.id, ondelete="CASCADE"))
    option: Mapped[int]
    version: Mapped[int]
    cause: Mapped[str]
    at: Mapped[datetime]  # on the campaign's clock
    published_at: Mapped[datetime] = mapped_column(default=utc_now)
    routes: Mapped[Json]
    leaves: Mapped[Json]
    follows: Mapped[list[str]]
    changed_machines: Mapped[list[int]]  # those whose list it changed
    hours_left: Mapped[Json]  # by machine id, its working hours until its last field is done
    measures: Mapped[Json]
    road_fuel_l: Mapped[float]
    robustness: Mapped[float | None]
    finish: Mapped[datetime | None]
    promised: Mapped[list[Json]] = mapped_column(deferred=True)
    author: Mapped[str] = mapped_column(default=present_author)


class Event(Numbered):
    """Machine and field ids are no foreign keys: an event outlives what it speaks of."""

    __tablename__ = "events"
    __table_args__ = (UniqueConstraint("campaign_id", "public_id"), NEVER_REUSE_IDS)

    campaign_id: Mapped[int] = campaign_key()
    public_id: Mapped[str]
    body_hash: Mapped[str]  # tells a resend from another event under the same id
    type: Mapped[EventType] = mapped_column(Text)
    at: Mapped[datetime]
    received_at: Mapped[datetime] = mapped_column(default=utc_now)
    machine_id: Mapped[int | None]
    field_id: Mapped[int | None]
    done_share: Mapped[float | None]
    expected_back: Mapped[datetime | None]
    note: Mapped[str | None]
    target_id: Mapped[str | None]
    part: Mapped[int | None]
    parts: Mapped[int | None]
    field_ids: Mapped[list[int] | None] = mapped_column(JSON(none_as_null=True))
    starts_at: Mapped[datetime | None]
    until: Mapped[datetime | None]
    job_id: Mapped[int | None] = mapped_column(index=True)
    author: Mapped[str] = mapped_column(default=present_author)
