"""The change log says what happened to what, in codes and values. Pages put them into words."""

from datetime import datetime
from typing import Any, TypedDict

from sqlalchemy import ColumnElement, Index, event, func, insert, select, true
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.core.authors import present_author
from app.core.db.base import NEVER_REUSE_IDS, Json, Numbered, utc_now
from app.core.db.locks import lock_change_log

RESTORED = "farm.restored"


class Change(TypedDict):
    type: str
    data: Json


class LoggedChange(Numbered):
    """Ids are in the order of commits. A change outlives what it speaks of."""

    __tablename__ = "changes"
    __table_args__ = (Index(None, "campaign_id", "id"), NEVER_REUSE_IDS)

    campaign_id: Mapped[int | None]  # None for a change to the farm
    type: Mapped[str] = mapped_column(index=True)
    data: Mapped[Json]
    at: Mapped[datetime] = mapped_column(default=utc_now)
    author: Mapped[str]


def log_change(session: Session, campaign_id: int | None, type: str, /, **data: Any) -> Change:
    """Add to the log as the transaction commits. This is the only way in."""
    if not pending_changes(session):
        event.listen(session, "before_commit", _write)
    row = {"campaign_id": campaign_id, "type": type, "data": data, "author": present_author()}
    pending_changes(session).append(row)
    return Change(type=type, data=data)


def pending_changes(session: Session) -> list[Json]:
    rows: list[Json] = session.info.setdefault("changes", [])
    return rows


def _write(session: Session) -> None:
    """Ids are drawn under a lock that lasts until the commit, so a cursor can skip no change."""
    session.flush()
    lock_change_log(session)
    session.execute(insert(LoggedChange.__table__), pending_changes(session))  # type: ignore[arg-type]


def last_change(condition: ColumnElement[bool]) -> ColumnElement[int]:
    newest = select(func.max(LoggedChange.id)).where(condition).correlate_except(LoggedChange)
    return func.coalesce(newest.scalar_subquery(), 0)


LAST_CHANGE = last_change(true())
LAST_FARM_CHANGE = last_change(LoggedChange.campaign_id.is_(None))
LAST_RESTORE = last_change(LoggedChange.type == RESTORED)
