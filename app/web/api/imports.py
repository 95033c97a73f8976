from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from fastapi import Query
from pydantic import Field, model_validator

from app.exchange.imports import service
from app.exchange.imports.depots import DepotReport
from app.exchange.imports.machines import MachineReport
from app.exchange.imports.options import ImportOptions, Question
from app.exchange.imports.report import ImportReport, Report
from app.web.api.routing import api_router
from app.web.dependencies import Db
from app.web.uploads import UploadForm, uploads_in

router = api_router("Imports")
Outcome = TypeVar("Outcome", bound=Report)
# The form is read by a dependency that limits its size, so FastAPI cannot derive this.
_FILE = {
    "type": "string",
    "format": "binary",
    "description": "Repeat it to send the parts of a Shapefile or of a TASKDATA folder.",
}
_FORM = {"type": "object", "required": ["file"], "properties": {"file": _FILE}}
UPLOAD_BODY = {
    "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}
}


class _ImportQuery(ImportOptions):
    dry_run: bool = Field(default=False, description="Report, and store nothing.")

    @model_validator(mode="before")
    @classmethod
    def _blank_is_absent(cls, values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if value not in ("", [""])}


ImportQuery = Annotated[_ImportQuery, Query()]


def _run(load: Callable[..., Outcome], db: Db, form: UploadForm, query: ImportQuery) -> Outcome:
    options = ImportOptions(**query.model_dump(exclude={"dry_run"}))
    try:
        return load(db, uploads_in(form), options, query.dry_run)
    except Question as question:
        raise question.asking_for(f"the parameter {question.input_name}") from None


@router.post("/imports/fields", openapi_extra=UPLOAD_BODY)
def import_fields(db: Db, form: UploadForm, query: ImportQuery) -> ImportReport:
    """Read a Shapefile, GeoJSON, KML, KMZ, GeoPackage, GML, ISOXML, CSV or Excel, zipped or not.

    Fields that the farm has are updated, and `questions` lists what was assumed about them. Where
    the file cannot be read without an option, the answer is 422 and `errors` names the parameter.
    """
    return _run(service.import_fields, db, form, query)


@router.post("/imports/depots", openapi_extra=UPLOAD_BODY)
def import_depots(db: Db, form: UploadForm, query: ImportQuery) -> DepotReport:
    """Read CSV or Excel, as in `/templates/depots.csv`. A depot of the same name is updated."""
    return _run(service.import_depots, db, form, query)


@router.post("/imports/machines", openapi_extra=UPLOAD_BODY)
def import_machines(db: Db, form: UploadForm, query: ImportQuery) -> MachineReport:
    """Read CSV or Excel, as in `/templates/machines.csv`. A machine of the same name is updated."""
    return _run(service.import_machines, db, form, query)
