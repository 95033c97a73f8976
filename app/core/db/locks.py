"""Locks are taken in one order: the farm, then one campaign, then the change log.

Work on a campaign shares the farm's lock, and an edit of the farm has it alone. So no two
transactions can wait for each other. SQLite has one writer at a time and needs none of this, but
the order is checked there too, so that a mistake shows in every test.
"""

from sqlalchemy import text
from sqlalchemy.orm import Session

# Postgres ends a transaction that stands still this long, so a frozen process loses its locks.
FROZEN_AFTER_S = 10
_FARM, _CHANGE_LOG = 0x686C_0001, 0x686C_0002


def lock_farm(session: Session) -> None:
    """Every edit of fields, machines, depots or customers starts here."""
    held = session.info.get("farm lock")
    if held == "shared":
        raise RuntimeError("The farm must be locked before a campaign is.")
    if not held:
        session.info["farm lock"] = "alone"
        _take(session, "pg_advisory_xact_lock", _FARM)


def share_farm(session: Session, campaign_id: int | None) -> None:
    """Keep the farm as it is, for work on this campaign or on a new one."""
    if not session.info.get("farm lock"):
        session.info |= {"farm lock": "shared", "campaign": campaign_id}
        _take(session, "pg_advisory_xact_lock_shared", _FARM)
    if session.info.get("campaign", campaign_id) != campaign_id:
        raise RuntimeError("A transaction that shares the farm may hold one campaign only.")


def lock_change_log(session: Session) -> None:
    _take(session, "pg_advisory_xact_lock", _CHANGE_LOG)


def _take(session: Session, function: str, key: int) -> None:
    if session.get_bind().dialect.name == "postgresql":
        limit = f"set_config('idle_in_transaction_session_timeout', '{FROZEN_AFTER_S}s', true)"
        session.execute(text(f"SELECT {limit}, {function}({key})"))
