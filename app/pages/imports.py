"""The page that imports a file of fields."""

from fastapi import Request, Response
from starlette.datastructures import UploadFile

from app.errors import InvalidInput
from app.imports.reading import ImportOptions
from app.inputs import checked
from app.pages.forms import Control, Form, Posted
from app.pages.rendering import page
from app.pages.signing_in import page_router
from app.web.dependencies import Db
from app.web.transfers import import_upload

router = page_router()
_UNITS = [
    ("", "As the file says"),
    ("ha", "Hectares"),
    ("acre", "Acres"),
    ("m2", "m²"),
    ("mu", "Mu"),
]
_CONTROLS = (
    Control(
        "crs",
        "Coordinate system",
        required=False,
        hint="Only if the file has no latitudes and longitudes, such as EPSG:27700.",
    ),
    Control("area_unit", "Unit of the areas", "select", required=False, choices=_UNITS),
)


@router.get("/import")
def start(request: Request) -> Response:
    return page(request, "farm/import.html", form=Form(_CONTROLS), report=None)


@router.post("/import")
def upload(request: Request, db: Db, posted: Posted) -> Response:
    form, report, dry_run = Form(_CONTROLS), None, "check" in posted
    try:
        options, file = checked(ImportOptions, form.read(posted)), posted.get("file")
        if not isinstance(file, UploadFile) or not file.filename:
            raise InvalidInput("Choose a file first.", "file")
        report = import_upload(db, file, options, dry_run)
    except InvalidInput as refusal:
        form.refuse(refusal)
    return page(request, "farm/import.html", form.status, form=form, report=report, dry_run=dry_run)
