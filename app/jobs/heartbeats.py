"""Which workers are alive."""

from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.db.base import utc_now
from app.jobs.models import Heartbeat

SILENT_FOR_DEAD = timedelta(seconds=10)


def beat(session: Session, worker_id: str) -> None:
    session.merge(Heartbeat(worker_id=worker_id, seen_at=utc_now()))


def sign_off(session: Session, worker_id: str) -> None:
    long_dead = Heartbeat.seen_at < utc_now() - timedelta(hours=1)
    session.execute(delete(Heartbeat).where((Heartbeat.worker_id == worker_id) | long_dead))


def alive(session: Session) -> set[str]:
    recent = Heartbeat.seen_at > utc_now() - SILENT_FOR_DEAD
    return set(session.scalars(select(Heartbeat.worker_id).where(recent)))
