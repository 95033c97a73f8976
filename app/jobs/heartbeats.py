"""Which workers are alive."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.db.base import utc_now
from app.jobs.models import Heartbeat

SILENT_FOR_DEAD = timedelta(seconds=10)


def beat(session: Session, worker_id: str) -> None:
    session.merge(Heartbeat(worker_id=worker_id, seen_at=utc_now()))


def sign_off(session: Session, worker_id: str) -> None:
    """Have the next worker take over at once whatever this one leaves behind."""
    session.merge(Heartbeat(worker_id=worker_id, seen_at=utc_now() - SILENT_FOR_DEAD))


def any_alive(session: Session) -> bool:
    alive = select(Heartbeat.worker_id).where(Heartbeat.seen_at > utc_now() - SILENT_FOR_DEAD)
    return session.scalar(alive.limit(1)) is not None


def dead_workers(session: Session) -> list[str]:
    dead = select(Heartbeat.worker_id).where(Heartbeat.seen_at <= utc_now() - SILENT_FOR_DEAD)
    return list(session.scalars(dead))


def forget(session: Session, worker_ids: Sequence[str]) -> None:
    session.execute(delete(Heartbeat).where(Heartbeat.worker_id.in_(worker_ids)))
