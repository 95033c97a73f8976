"""The REST API and the pages share these downloads."""

import re
import unicodedata
from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.inputs import MAX_ID
from app.exchange.exports import fields, geography
from app.exchange.exports.files import (
    CSV,
    GEOJSON,
    Dialect,
    Download,
    Table,
    csv_download,
    geojson_download,
)
from app.exchange.exports.schedule import schedule_of
from app.exchange.exports.taskdata import ZIP, taskdata_download
from app.exchange.exports.work_done import visits_table, work_table
from app.exchange.exports.workbook import XLSX, workbook_download
from app.exchange.imports import depots, machines
from app.farm.roads.paths import courses_of
from app.planning.plans import plan_in_force
from app.planning.situation import load_situation
from app.timeline.timeline import Timeline
from app.tracking.positions.lines import track_lines
from app.tracking.visits import Visit, load_books
from app.web.dependencies import Db, PathId

_DIALECT = "`semicolon` also has decimal commas, as Excel expects in much of Europe."
_ONE_MACHINE = "Only the fields on this machine's list."
CsvDialect = Annotated[Dialect, Query(description=_DIALECT)]


def _attached(download: Download) -> Response:
    name = re.sub(r"\W+", "-", download.name).strip("-")
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    plain = re.sub(r"\W+", "-", plain).strip("-")
    disposition = (
        f'attachment; filename="{plain}.{download.suffix}"; '
        f"filename*=UTF-8''{quote(name)}.{download.suffix}"
    )
    headers = {"Content-Disposition": disposition, "Cache-Control": "no-store"}
    return Response(download.content, media_type=download.media_type, headers=headers)


class ScheduleQuery(BaseModel):
    version: int | None = Field(
        None, ge=1, le=MAX_ID, description="A plan as it was published. Default: as things stand."
    )
    district: str | None = Field(None, description="Only the fields of the district of this name.")
    machine_id: int | None = Field(None, ge=1, le=MAX_ID, description="Only this machine's stops.")


class ScheduleCsvQuery(ScheduleQuery):
    dialect: Dialect = Field("comma", description=_DIALECT)


def download_schedule(db: Db, id: PathId, query: Annotated[ScheduleCsvQuery, Query()]) -> Response:
    """A row for each stop and for each waiting field, with times on the campaign's clocks."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        schedule = schedule_of(session, campaign, query.version, query.district, query.machine_id)
    return _attached(csv_download(schedule.name, schedule.table, query.dialect))


def download_workbook(db: Db, id: PathId, query: Annotated[ScheduleQuery, Query()]) -> Response:
    """The schedule, with a further sheet for each machine."""
    with db.reading() as session:
        schedule = schedule_of(session, find(session, Campaign, id), **dict(query))
    return _attached(workbook_download(schedule))


def download_work_done(db: Db, id: PathId, dialect: CsvDialect = "comma") -> Response:
    """Hectares, hours and fuel so far by customer and machine, reported apart from assumed."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        table = work_table(_visits(session, campaign))
    return _attached(csv_download(f"{campaign.name[:40]} work done", table, dialect))


def download_visits(db: Db, id: PathId, dialect: CsvDialect = "comma") -> Response:
    """A row for each visit with work done, with measured areas and the office's corrections."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        table = visits_table(session, campaign, _visits(session, campaign))
    return _attached(csv_download(f"{campaign.name[:40]} visits", table, dialect))


def download_task_data(
    db: Db,
    id: PathId,
    machine_id: Annotated[int | None, Query(ge=1, le=MAX_ID, description=_ONE_MACHINE)] = None,
    isoxml: Annotated[int, Query(ge=3, le=4, description="Older terminals need 3.")] = 4,
) -> Response:
    """ISOXML for a cab terminal, with a numbered task for each field that is still to do."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        return _attached(taskdata_download(session, campaign, machine_id, isoxml))


def download_routes(db: Db, id: PathId) -> Response:
    """For each machine, a line along its track or the places it drove to, and one ahead."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        timeline = _timeline(session, campaign)
        lines = track_lines(session, id, timeline.now, whole=True)
        features = geography.route_features(timeline, courses_of(session, timeline), lines)
    return _attached(geojson_download(f"{campaign.name[:40]} routes", features))


def download_districts(db: Db, id: PathId) -> Response:
    """A feature for each district, made of its fields."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        features = geography.district_features(session, campaign)
        return _attached(geojson_download(f"{campaign.name[:40]} districts", features))


def download_fields_csv(db: Db, dialect: CsvDialect = "comma") -> Response:
    """All fields, with boundaries in WKT. The file imports back unchanged."""
    with db.reading() as session:
        return _attached(csv_download("fields", fields.fields_table(session), dialect))


def download_fields_geojson(db: Db) -> Response:
    """All fields. One with no boundary is a point."""
    with db.reading() as session:
        return _attached(geojson_download("fields", fields.field_features(session)))


def download_template(kind: Literal["machines", "depots"]) -> Response:
    """A table with one example row, to be filled in and imported."""
    example = machines.example_row() if kind == "machines" else depots.EXAMPLE
    return _attached(csv_download(kind, Table(list(example), [example]), "comma"))


def _timeline(session: Session, campaign: Campaign) -> Timeline:
    """A campaign with no plan is refused."""
    plan_in_force(session, campaign)
    return load_situation(session, campaign).timeline


def _visits(session: Session, campaign: Campaign) -> list[Visit]:
    return load_books(session, campaign, _timeline(session, campaign)).visits


def add_downloads(router: APIRouter) -> None:
    downloads: list[tuple[str, Any, str]] = [
        ("/campaigns/{id}/schedule.csv", download_schedule, CSV),
        ("/campaigns/{id}/schedule.xlsx", download_workbook, XLSX),
        ("/campaigns/{id}/work.csv", download_work_done, CSV),
        ("/campaigns/{id}/visits.csv", download_visits, CSV),
        ("/campaigns/{id}/taskdata.zip", download_task_data, ZIP),
        ("/campaigns/{id}/routes.geojson", download_routes, GEOJSON),
        ("/campaigns/{id}/districts.geojson", download_districts, GEOJSON),
        ("/fields.csv", download_fields_csv, CSV),
        ("/fields.geojson", download_fields_geojson, GEOJSON),
        ("/templates/{kind}.csv", download_template, CSV),
    ]
    for path, endpoint, media_type in downloads:
        schema = {"type": "object" if media_type == GEOJSON else "string"}
        content = {media_type: {"schema": schema}}
        if media_type in (XLSX, ZIP):  # Generators of clients know binary files only as this.
            content["application/octet-stream"] = {"schema": schema | {"format": "binary"}}
        answer = {"description": "The file.", "content": content}
        router.get(path, response_class=Response, responses={200: answer})(endpoint)
