"""Rate limits bound how often something may be tried."""

import math
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import case, delete
from sqlalchemy.orm import Session

from app.accounts.models import Tally
from app.accounts.tokens import hash_of
from app.core.db.base import utc_now
from app.core.db.database import insert_into
from app.core.errors import RateLimited


@dataclass(frozen=True)
class RateLimit:
    what: str
    most: int
    within: timedelta

    def count(self, session: Session, subject: str) -> None:
        """This counts an attempt, and refuses it if it is over the limit."""
        now = utc_now()
        first = insert_into(session, Tally).values(
            subject_hash=self._key(subject), attempts=1, expires_at=now + self.within
        )
        is_expired = Tally.expires_at <= now
        on_conflict = {
            "attempts": case((is_expired, 1), else_=Tally.attempts + 1),
            "expires_at": case((is_expired, first.excluded.expires_at), else_=Tally.expires_at),
        }
        upsert = first.on_conflict_do_update(index_elements=[Tally.subject_hash], set_=on_conflict)
        attempts, until = session.execute(upsert.returning(Tally.attempts, Tally.expires_at)).one()
        if attempts > self.most:
            wait_s = math.ceil((until - now).total_seconds())
            message = f"Too many {self.what}. Try again in {math.ceil(wait_s / 60)} min."
            raise RateLimited(message, wait_s)

    def forget(self, session: Session, subject: str) -> None:
        is_obsolete = (Tally.subject_hash == self._key(subject)) | (Tally.expires_at <= utc_now())
        session.execute(delete(Tally).where(is_obsolete))

    def _key(self, subject: str) -> str:
        # The key is hashed, since people type their password where the name belongs.
        return hash_of(f"{self.what} {self.most} {subject}")
