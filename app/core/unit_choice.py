"""The newest entry of the change log holds the farm's units, so open pages and backups follow."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.changes import LoggedChange, log_change
from app.core.db.database import Database
from app.core.db.locks import lock_farm
from app.core.errors import InvalidInput
from app.core.units import CHOICES, METRIC, UNITS, Units

_CHOSEN = "units.chosen"
_NEWEST = (
    select(LoggedChange.data).filter_by(type=_CHOSEN).order_by(LoggedChange.id.desc()).limit(1)
)


def chosen_units(source: Session | Database) -> Units:
    rows = (
        source.query(_NEWEST, {}) if isinstance(source, Database) else source.execute(_NEWEST).all()
    )
    return Units(**rows[0].data) if rows else METRIC


def choose_units(session: Session, units: Units) -> None:
    for name, symbol in units._asdict().items():
        if UNITS.get(symbol) not in CHOICES[name]:
            raise InvalidInput(f"{name} must be one of the units on offer.", name)
    lock_farm(session)
    if units != chosen_units(session):
        log_change(session, None, _CHOSEN, **units._asdict())
