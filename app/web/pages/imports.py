"""These pages import fields, depots and machines, with a preview first."""

from dataclasses import replace
from typing import Any

from fastapi import Request, Response

from app.core.errors import InvalidInput
from app.core.inputs import validated
from app.exchange.imports import preview
from app.exchange.imports.depots import DepotReport
from app.exchange.imports.files.uploads import MAX_UPLOAD_MB
from app.exchange.imports.options import ImportOptions, Kind
from app.exchange.imports.options import Question
from app.exchange.imports.report import ImportReport, Report
from app.exchange.imports.service import IMPORTERS
from app.exchange.imports.values.areas import UNITS
from app.exchange.imports.wording import in_words
from app.web.dependencies import Db
from app.web.pages.forms import Control, Form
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
_NAMES = _select("name_column", "Column with the names")
_LAYERS = Control("layer", "Layers or sheets", "checkboxes", required=False)
_CONTROLS = {
    "fields": (_LAYERS, _NAMES, _CRS, _AXES, _UNIT, _MARK, _ORDER, _ENCODING, _PIECES),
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
    try:
        options = validated(ImportOptions, form.read(posted))
        report = IMPORTERS[kind](db, uploads_in(posted), options, not stores)
    except Question as asked:
        question, form.wrong = asked, asked.input_name
    except InvalidInput as refusal:
        form.refuse(refusal)
    _offer_what_the_file_has(form, report)
    outcome: dict[str, Any] = {
        "form": form,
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


def _offer_what_the_file_has(form: Form, report: Report | None) -> None:
    """With no report, what was chosen stays on offer, so that it survives a question."""
    layers = [(name, name) for name in form.values.get("layer", [])]
    headings = [name] if (name := form.values.get("name_column")) else []
    if report and len(report.layers) > 1:
        layers = [(layer.name, f"{layer.name} ({layer.records:,})") for layer in report.layers]
        form.values = {
            **form.values,
            "layer": [layer.name for layer in report.layers if layer.used],
        }
    if isinstance(report, ImportReport):
        headings = report.headings
    found = {"layer": layers, "name_column": [_AUTOMATIC, *((text, text) for text in headings)]}
    controls = (replace(c, choices=found.get(c.name, c.choices)) for c in form.controls)
    form.controls = [control for control in controls if control.name != "layer" or layers]


def _put_pressing_first(form: Form) -> int:
    """Return how many controls the file calls for. The others are folded away."""
    pressing = {"layer", *(["crs"] if form.wrong == "crs" or form.values.get("crs") else [])}
    form.controls = sorted(form.controls, key=lambda control: control.name not in pressing)
    return sum(control.name in pressing for control in form.controls)


def _map(report: Report | None, question: Question | None) -> preview.Preview | None:
    if isinstance(report, ImportReport):
        return preview.fields_preview(report.fields)
    if isinstance(report, DepotReport):
        return preview.depots_preview(report.depots)
    return preview.choices_preview(question.choices) if question else None
