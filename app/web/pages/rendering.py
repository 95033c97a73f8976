"""Templates are rendered here into the answers that pages give."""

import gzip
import math
from collections.abc import Sequence
from functools import partial
from typing import Any
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup
from plotly.offline import get_plotlyjs_version
from starlette.datastructures import FormData

from app.campaigns.models import Campaign
from app.core import formatting, languages, units
from app.core.assets import TEMPLATES
from app.planning.wording import cause_of
from app.tracking.wording import crop_change, task_name
from app.web.charts import palette
from app.web.middleware.repeats import with_marked_forms
from app.web.notices import forget_notice, notice_of, way_back
from app.web.notices import go_to as go_to

PLOTLY_PATH = f"/vendor/plotly-{get_plotlyjs_version()}.js"


def _html(message: str, /, **values: object) -> Markup:
    """A message may hold tags. Its values are escaped."""
    return Markup(languages.translations(languages.spoken()).gettext(message)).format(**values)


templates = Environment(
    loader=FileSystemLoader(TEMPLATES),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.filters.update(
    cause=cause_of,
    day=formatting.day,
    deadline=formatting.deadline,
    soon=formatting.soon,
    when=formatting.when,
    area=units.area,
    distance=units.distance,
    fuel=units.fuel,
    rounded=units.rounded,
    quantity=units.quantity,
    in_unit=lambda value, metric: units.unit(metric).from_metric(value),
    change=formatting.change,
    shift=formatting.shift,
    duration=formatting.duration,
    clock=formatting.clock,
    dial=formatting.dial,
    window=formatting.window,
    counted=formatting.counted,
    field_count=lambda entries: len({entry.task.field_id for entry in entries}),  # not their parts
    compact_json=partial(htmlsafe_json_dumps, ensure_ascii=False, separators=(",", ":")),
    when_in_full=formatting.when_in_full,
    number=languages.number,
    task_name=task_name,
    crop_change=crop_change,
)
templates.globals.update(
    _=_html,
    ngettext=languages.ngettext,
    languages=languages,
    zone_named=ZoneInfo,
    forever=math.inf,
    unit=units.unit,
    unit_of=units.unit_of,
    working_hours=formatting.working_hours,
    plotly_path=PLOTLY_PATH,
    field_looks=palette.FIELD_LOOKS,
    district_color=palette.district_color,
)


def page_router() -> APIRouter:
    return APIRouter(include_in_schema=False)


def fragment(template: str, **context: Any) -> str:
    if isinstance(campaign := context.get("campaign"), Campaign):
        context |= {"zone": ZoneInfo(campaign.timezone), "home": f"/campaigns/{campaign.id}"}
    return templates.get_template(template).render(context)


def page(request: Request, template: str, status: int = 200, **context: Any) -> Response:
    frame = {
        "path": request.scope["path"],
        "settings": request.app.state.settings,
        "position_days": request.app.state.position_days,
        "caller": getattr(request.state, "caller", None),
        "notice": notice_of(request),
        "way_back": way_back(request),
    }
    response = HTMLResponse(with_marked_forms(fragment(template, **frame, **context)), status)
    if frame["notice"]:
        forget_notice(response)
    return response


def ask_first(
    request: Request, posted: FormData, question: str, consequences: Sequence[str], answer: str
) -> Response:
    """Say what a form would do. The answer sends it again, without the `ask` that led here."""
    inputs = [(key, value) for key, value in posted.multi_items() if key != "ask"]
    context = {"question": question, "consequences": consequences, "answer": answer}
    return page(request, "confirm.html", 200, inputs=inputs, **context)


def compressed(request: Request, gzipped: bytes, media_type: str) -> Response:
    """Answer with content that was compressed once for everybody."""
    headers = {"Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(gzipped, 200, headers | {"Content-Encoding": "gzip"}, media_type)
    return Response(gzip.decompress(gzipped), 200, headers, media_type)
