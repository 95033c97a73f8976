"""Templates are rendered here into the answers that pages give."""

import gzip
import math
from typing import Any
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from plotly.offline import get_plotlyjs_version

from app.campaigns.models import Campaign
from app.core import formatting
from app.core.assets import TEMPLATES
from app.planning.wording import cause_of
from app.web.charts import palette

PLOTLY_PATH = f"/vendor/plotly-{get_plotlyjs_version()}.js"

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
    soon=formatting.soon,
    when=formatting.when,
    hectares=formatting.hectares,
    kilometres=formatting.kilometres,
    litres=formatting.litres,
    change=formatting.change,
    shift=formatting.shift,
    duration=formatting.duration,
    counted=formatting.counted,
)
templates.globals.update(
    forever=math.inf,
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
        "caller": getattr(request.state, "caller", None),
    }
    return HTMLResponse(fragment(template, **frame, **context), status)


def go_to(path: str) -> Response:
    return RedirectResponse(path, 303)


def compressed(request: Request, gzipped: bytes, media_type: str) -> Response:
    """Answer with content that was compressed once for everybody."""
    headers = {"Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(gzipped, 200, headers | {"Content-Encoding": "gzip"}, media_type)
    return Response(gzip.decompress(gzipped), 200, headers, media_type)
