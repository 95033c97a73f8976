"""Heartbeats show which workers are alive."""

from datetime import timedelta

from sqlalchemy import bindparam, delete, select
from sqlalchemy.orm import Session

from app.core.db.base import utc_now
from app.core.jobs.models import Heartbeat

SILENT_FOR_DEAD = timedelta(seconds=10)
ALIVE = select(Heartbeat.worker_id).where(
    Heartbeat.seen_at > bindparam("alive_since", callable_=lambda: utc_now() - SILENT_FOR_DEAD)
)


def beat(session: Session, worker_id: str) -> None:
    session.merge(Heartbeat(worker_id=worker_id, seen_at=utc_now()))


def sign_off(session: Session, worker_id: str) -> None:
    long_dead = Heartbeat.seen_at < utc_now() - timedelta(hours=1)
    session.execute(delete(Heartbeat).where((Heartbeat.worker_id == worker_id) | long_dead))


def alive(session: Session) -> set[str]:
    return set(session.scalars(ALIVE))
