from datetime import datetime
from typing import Literal

from sqlalchemy import JSON, ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.core.authors import present_author
from app.core.changes import Change
from app.core.db.base import Base, Json, Numbered, utc_now

JobKind = Literal["districts", "schedule", "stress_test", "farm_edit"]
JobStatus = Literal["queued", "running", "done", "failed", "cancelled"]
# Drivers wait for a re-plan, so those never queue behind a long study.
Queue = Literal["replans", "studies"]
UNFINISHED = ("queued", "running")


class Job(Numbered):
    __tablename__ = "jobs"

    campaign_id: Mapped[int | None] = mapped_column(
        ForeignKey("campaigns.id", ondelete="CASCADE"), index=True
    )
    kind: Mapped[JobKind] = mapped_column(Text)
    queue: Mapped[Queue] = mapped_column(Text)
    status: Mapped[JobStatus] = mapped_column(Text, default="queued", index=True)
    progress: Mapped[float] = mapped_column(default=0.0)
    error: Mapped[str | None]
    # These disturbed the plan. There are none where somebody simply asked for a search.
    causes: Mapped[list[Change]] = mapped_column(JSON, default=list)
    request: Mapped[Json] = mapped_column(default=dict)
    result: Mapped[Json | None] = mapped_column(deferred=True)  # of a stress test
    front_id: Mapped[int | None]
    waits_for: Mapped[int | None]  # an earlier job, which must end before this one starts
    worker_id: Mapped[str | None]
    # Only the run with this token may finish the job. One that was taken over finds another's.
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
