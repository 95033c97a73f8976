from datetime import datetime
from typing import Literal

from sqlalchemy import Text
from sqlalchemy.orm import Mapped, mapped_column

from app.campaigns.models import campaign_key
from app.core.authors import present_author
from app.core.db.base import Base, Json, Numbered, utc_now

JobKind = Literal["districts", "schedule", "stress_test"]
JobStatus = Literal["queued", "running", "done", "failed", "cancelled"]
UNFINISHED = ("queued", "running")


class Job(Numbered):
    __tablename__ = "jobs"

    campaign_id: Mapped[int] = campaign_key()
    kind: Mapped[JobKind] = mapped_column(Text)
    status: Mapped[JobStatus] = mapped_column(Text, default="queued", index=True)
    progress: Mapped[float] = mapped_column(default=0.0)
    error: Mapped[str | None]
    # What disturbed the plan, in users' words. Empty where somebody simply asked for a search.
    causes: Mapped[list[str]] = mapped_column(default=list)
    request: Mapped[Json] = mapped_column(default=dict)
    result: Mapped[Json | None] = mapped_column(deferred=True)  # of a stress test
    front_id: Mapped[int | None]
    workflow_id: Mapped[str | None]
    # The run that may finish it. A run that was taken over finds another's claim here.
    claim: Mapped[str | None]
    starts: Mapped[int] = mapped_column(default=0)  # each one past the first follows a crash
    author: Mapped[str] = mapped_column(default=present_author)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)
    finished_at: Mapped[datetime | None]


class Heartbeat(Base):
    """A worker writes one only once its kernels are compiled."""

    __tablename__ = "heartbeats"

    worker_id: Mapped[str] = mapped_column(primary_key=True)
    seen_at: Mapped[datetime]
