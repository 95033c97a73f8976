"""These are the words after a save: what it has set going, and what looks like a mistake."""

from collections.abc import Sequence

from pyproj import Geod
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, Task
from app.core import units
from app.core.changes import pending_changes
from app.core.errors import some_of
from app.exchange.imports.report import ImportedField
from app.farm.models import Depot, Field, Machine

_FAR_KM = 50
_EARTH = Geod(ellps="WGS84")


def with_replans(session: Session, said: str) -> str:
    """Call this at the end of the transaction."""
    ids = {row["campaign_id"] for row in pending_changes(session) if row["type"] == "job.queued"}
    names = session.scalars(select(Campaign.name).where(Campaign.id.in_(ids - {None}))).all()
    return f"{said} A new plan is being made for {some_of(names, 3)}." if names else said


def doubt_about_import(session: Session, fields: Sequence[ImportedField]) -> str:
    """Next season's file would change the invoices of a campaign that nobody has ended."""
    ids = {field.id for field in fields if field.differences.keys() & {"customer", "crop"}}
    is_open = Campaign.ended_at.is_(None) & Campaign.copied_at.is_(None)
    query = select(Campaign, Task.field_id).join(Task).where(is_open, IS_LISTED)
    names = {
        campaign.name
        for campaign, field_id in (session.execute(query) if ids else ())
        if field_id in ids and campaign.now > campaign.starts_at
    }
    if not names:
        return ""
    return (
        f"The new customers and crops will also count in {some_of(sorted(names), 3)}, even on "
        "invoices. If this file is for next season, end last season's campaigns before you import."
    )


def doubts_about(session: Session, row: object) -> str:
    """Each is raised once, by the save that causes it."""
    changed: set[str] = set()
    for change in pending_changes(session):
        noun, _, verb = change["type"].partition(".")
        if noun == type(row).__name__.lower():
            changed |= (
                {"name", "lat"} if verb == "added" else {*change["data"].get("attributes", ())}
            )
    doubts = []
    if isinstance(row, Campaign | Depot | Field | Machine) and "name" in changed:
        doubts.append(_repeated_name(session, row))
    if isinstance(row, Depot | Field) and changed & {"lat", "lon"}:
        doubts.append(_far_away(session, row))
    return " ".join(filter(None, doubts))


def _repeated_name(session: Session, row: Campaign | Depot | Field | Machine) -> str:
    """Many customers have a field called "Behind the yard", which confuses nobody."""
    table = type(row)
    others = select(table.id).where(table.id != row.id, func.lower(table.name) == row.name.lower())
    if isinstance(row, Field):
        others = others.where(Field.customer_id == row.customer_id, ~Field.retired)
    if session.scalar(others.limit(1)) is None:
        return ""
    return f"Another {table.__name__.lower()} is called {row.name} too, so the two may be confused."


def _far_away(session: Session, row: Depot | Field) -> str:
    others = select(Field.lon, Field.lat).where(~Field.retired)
    places = session.execute(others.where(Field.id != row.id) if isinstance(row, Field) else others)
    km = min((_EARTH.inv(row.lon, row.lat, *place)[2] / 1000 for place in places), default=0)
    if km < _FAR_KM:
        return ""
    away = units.rounded(km, "km", 0)
    return f"{row.name} is {away} from the farm's nearest field. Check its place."
