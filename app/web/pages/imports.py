"""These pages import fields, depots and machines, with a preview first."""

from dataclasses import replace
from typing import Any

from fastapi import Request, Response
from starlette.datastructures import FormData

from app.core.errors import InvalidInput
from app.core.inputs import validated
from app.exchange.imports.depots import DepotReport
from app.exchange.imports.fields.store import ASSUMED
from app.exchange.imports.files.uploads import MAX_UPLOAD_MB
from app.exchange.imports.options import USES, ImportOptions, Kind, Question
from app.exchange.imports.records import Unreadable
from app.exchange.imports.report import ImportReport, Report
from app.exchange.imports.service import IMPORTERS
from app.exchange.imports.values.areas import UNITS
from app.exchange.imports.wording import in_words
from app.web.charts import import_preview as preview
from app.web.dependencies import Db
from app.web.pages.forms import Control, Form
from app.web.pages.outcomes import doubt_about_import
from app.web.pages.rendering import page, page_router
from app.web.uploads import UploadForm, uploads_in

router = page_router()
_AUTOMATIC = ("", "As the file shows")


def _select(name: str, label: str, *choices: tuple[str, str]) -> Control:
    return Control(name, label, "select", required=False, choices=[_AUTOMATIC, *choices])


_CRS = Control("crs", "Coordinate system", required=False, hint="An EPSG code, such as EPSG:25832")
_AXES = _select("axes", "Latitude and longitude", ("keep", "As written"), ("swap", "Swapped"))
_MARK = _select("decimal_mark", "Decimal mark", ("point", "Point: 1.5"), ("comma", "Comma: 1,5"))
_UNIT = _select("area_unit", "Unit of areas", *((u.value, u.label.capitalize()) for u in UNITS))
_ORDER = _select("date_order", "Dates", ("dmy", "Day first"), ("mdy", "Month first"))
_ENCODING = _select(
    "encoding",
    "Letters",
    *(("cp1252", "Western European"), ("cp1250", "Central European"), ("cp1257", "Baltic")),
    *(("cp1251", "Cyrillic"), ("cp1253", "Greek"), ("cp1254", "Turkish")),
    *(("gb18030", "Chinese"), ("cp932", "Japanese"), ("cp949", "Korean")),
    *(("cp950", "Chinese, traditional"), ("euc_jp", "Japanese, Unix")),
    *(("iso8859_2", "Central European, Unix"), ("koi8_r", "Cyrillic, Unix")),
    *(("cp850", "Western European, DOS"), ("cp852", "Central European, DOS")),
    *(("cp866", "Cyrillic, DOS"), ("mac_roman", "Western European, old Mac")),
)
_PIECES = _select("pieces", "Pieces of one field", ("join", "Joined"), ("separate", "Separate"))
_LAYERS = Control("layer", "Layers or sheets", "checkboxes", required=False)
_USES = {
    **{"area_ha": "area", "external_id": "id", "ready_on": "ready date", "due_on": "due date"},
    **{"lat": "latitude", "lon": "longitude", "rate_ha_h": "work rate", "speed_kmh": "road speed"},
    **{"fuel_l_ha": "field fuel", "fuel_l_km": "road fuel", "width_m": "working width"},
}
_CONTROLS = {
    "fields": (_LAYERS, _CRS, _AXES, _UNIT, _MARK, _ORDER, _ENCODING, _PIECES),
    "depots": (_LAYERS, _CRS, _AXES, _MARK, _ENCODING),
    "machines": (_LAYERS, _MARK, _ENCODING),
}


@router.get("/import/{kind}")
def start(request: Request, kind: Kind) -> Response:
    return _page(request, kind)


@router.post("/import/{kind}")
def upload(request: Request, db: Db, kind: Kind, posted: UploadForm) -> Response:
    form, stores = Form(_CONTROLS[kind]), "store" in posted
    report: Report | None = None
    question: Question | None = None
    headings: list[str] = []
    try:
        options = validated(ImportOptions, form.read(posted) | _lists_in(posted))
        report = IMPORTERS[kind](db, uploads_in(posted), options, not stores)
        headings = report.headings
        report.warnings = [text for text in report.warnings if not text.startswith(ASSUMED)]
    except Question as asked:
        question, form.wrong = asked, {asked.input_name or ""}
    except InvalidInput as refusal:
        form.refuse(refusal)
        headings = refusal.headings if isinstance(refusal, Unreadable) else []
    if isinstance(report, ImportReport) and not stores:
        with db.reading() as session:
            report.warnings[:0] = filter(None, [doubt_about_import(session, report.fields)])
    _offer_layers(form, report)
    outcome: dict[str, Any] = {
        "form": form,
        "columns": _column_form(kind, headings, posted),
        "uses": _USES,
        "report": report,
        "question": question,
        "stored": stores,
    }
    outcome["pressing"] = _put_pressing_first(form)
    return _page(request, kind, 200 if report else 422, **outcome, map=_map(report, question))


def _page(request: Request, kind: Kind, status: int = 200, **outcome: Any) -> Response:
    template = "exchange/imports/outcome.html" if outcome else "exchange/imports/page.html"
    helps = {"max_mb": MAX_UPLOAD_MB, "most_drawn": preview.MOST_DRAWN, "in_words": in_words}
    return page(request, template, status, kind=kind, **helps, **outcome)


def _lists_in(posted: FormData) -> dict[str, list[Any]]:
    """Controls such as "column.crop" and "column.name" each add an item to one option."""
    items = [(name.partition(".")[0], value) for name, value in posted.multi_items() if value]
    lists = ("column", "answer", "retire")
    return {option: [value for name, value in items if name == option] for option in lists}


def _offer_layers(form: Form, report: Report | None) -> None:
    """With no report, what was chosen stays on offer, so that it survives a question."""
    layers = [(name, name) for name in form.values.get("layer", [])]
    if report and len(report.layers) > 1:
        layers = [(layer.name, f"{layer.name} ({layer.records:,})") for layer in report.layers]
        used = [layer.name for layer in report.layers if layer.used]
        form.values = {**form.values, "layer": used}
    others = [control for control in form.controls if control is not _LAYERS]
    form.controls = [replace(_LAYERS, choices=layers), *others] if layers else others


def _column_form(kind: Kind, headings: list[str], posted: FormData) -> Form:
    """Any of the file's columns can be chosen for each value."""
    chosen = [str(choice).partition("=")[2] for choice in _lists_in(posted)["column"]]
    offered = [text for text in dict.fromkeys([*headings, *chosen]) if text]
    controls = [
        _select(
            f"column.{use}",
            _USES.get(use, use).capitalize(),
            *((f"{use}={text}", text or "No column") for text in (*offered, "")),
        )
        for use in USES[kind]
    ]
    return Form(controls if offered else [], dict(posted))


def _put_pressing_first(form: Form) -> int:
    """Return how many controls the file calls for. The others are folded away."""
    pressing = {"layer", *(["crs"] if "crs" in form.wrong or form.values.get("crs") else [])}
    form.controls = sorted(form.controls, key=lambda control: control.name not in pressing)
    return sum(control.name in pressing for control in form.controls)


def _map(report: Report | None, question: Question | None) -> preview.Preview | None:
    if isinstance(report, ImportReport):
        return preview.fields_preview(report.fields)
    if isinstance(report, DepotReport):
        return preview.depots_preview(report.depots)
    return preview.choices_preview(question.choices) if question else None
