"""Stores the fields that were read from a file."""

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from app.farm.models import Field
from app.imports.report import ImportReport


def _identity(name: str, lat: float, lon: float, area_ha: float) -> tuple[str, float, float, float]:
    return name, round(lat, 6), round(lon, 6), round(area_ha, 4)


def store_fields(session: Session, report: ImportReport) -> int:
    """Return how many were added. Those the farm already has are noted in the report."""
    stored = session.execute(select(Field.name, Field.lat, Field.lon, Field.area_ha))
    known = {_identity(*row) for row in stored}
    rows = [
        {**field.model_dump(), "geometry": field.geometry}
        for field in report.fields
        if _identity(field.name, field.lat, field.lon, field.area_ha) not in known
    ]
    if rows:
        session.execute(insert(Field), rows)
    if repeated := len(report.fields) - len(rows):
        report.warnings.append(
            f"Already on the farm with the same name, place and area, and not added again: "
            f"{repeated} of {len(report.fields)} fields."
        )
    return len(rows)
