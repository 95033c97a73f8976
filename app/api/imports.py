from typing import Annotated, Any

from fastapi import Query, UploadFile
from pydantic import model_validator

from app.api.routing import api_router
from app.imports.reading import ImportOptions
from app.imports.report import ImportReport
from app.web.dependencies import Db
from app.web.transfers import import_upload

router = api_router("Imports")


class ImportQuery(ImportOptions):
    dry_run: bool = False

    @model_validator(mode="before")
    @classmethod
    def _blank_is_absent(cls, values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if value != ""}


@router.post("/imports/fields")
def import_fields(db: Db, file: UploadFile, query: Annotated[ImportQuery, Query()]) -> ImportReport:
    """Import fields from GeoJSON or CSV. With `dry_run`, nothing is stored."""
    return import_upload(db, file, query, query.dry_run)
