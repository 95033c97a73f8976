"""Files that come in and go out over HTTP."""

import re
from urllib.parse import quote
from zoneinfo import ZoneInfo

from fastapi import Response
from starlette.datastructures import UploadFile

from app.campaigns.models import Campaign
from app.db.base import find
from app.db.database import Database
from app.exports.schedule_csv import schedule_csv
from app.imports.reading import MAX_UPLOAD_BYTES, ImportOptions, read_fields
from app.imports.report import ImportReport
from app.imports.store import store_fields
from app.planning import history


def import_upload(
    database: Database, file: UploadFile, options: ImportOptions, dry_run: bool
) -> ImportReport:
    report = read_fields(file.file.read(MAX_UPLOAD_BYTES + 1), file.filename or "", options)
    if not dry_run:
        with database.writing() as session:
            store_fields(session, report)
    return report


def schedule_download(database: Database, campaign_id: int) -> Response:
    with database.reading() as session:
        campaign = find(session, Campaign, campaign_id)
        plan = history.plan_in_force(session, campaign)
        view = history.load(session, campaign).view
    stem = re.sub(r"\W+", "-", campaign.name).strip("-")[:60] or "schedule"
    disposition = (
        f'attachment; filename="schedule-plan-{plan.version}.csv"; '
        f"filename*=UTF-8''{quote(stem)}-plan-{plan.version}.csv"
    )
    return Response(
        schedule_csv(view, ZoneInfo(campaign.timezone)),
        media_type="text/csv",
        headers={"Content-Disposition": disposition},
    )
