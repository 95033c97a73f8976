"""The web application is put together here."""

import logging
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.middleware import Middleware
from fastapi.middleware.gzip import GZipMiddleware
from starlette.exceptions import HTTPException

from app.core.db.database import Database
from app.core.db.outages import first_line
from app.core.settings import ProcessSettings, Settings
from app.web import trackers
from app.web.api import (
    campaigns,
    changes,
    customers,
    dispatch,
    events,
    exports,
    farm,
    health,
    imports,
    jobs,
    plans,
    positions,
    season,
)
from app.web.api.problem_details import label_problems, problem_response
from app.web.errors import http_error_of
from app.web.live.office import Office
from app.web.live.phones import Phones
from app.web.live.views import LiveView
from app.web.middleware.authorization import Authorization
from app.web.middleware.body_limits import BodyLimits
from app.web.middleware.repeats import Repeats
from app.web.middleware.request_context import RequestContext
from app.web.pages.board_data import board_gzip
from app.web.pages.site import add_pages, error_page

log = logging.getLogger(__name__)


class _Application(FastAPI):
    def openapi(self) -> dict[str, Any]:
        return self.openapi_schema or label_problems(super().openapi())


def create_app(settings: Settings, database: Database) -> FastAPI:
    app = _Application(
        title="Headland",
        version=version("headland"),
        description="Farm machinery dispatch. Times are ISO 8601 with an offset; areas, hectares.",
        docs_url=None,
        redoc_url=None,
        middleware=[
            Middleware(RequestContext, tile_url=settings.tile_url, answer_fault=_answer_fault),
            Middleware(GZipMiddleware, minimum_size=2000, compresslevel=3),
            Middleware(Authorization),
            Middleware(BodyLimits),
            Middleware(Repeats),
        ],
        exception_handlers=dict.fromkeys((RequestValidationError, HTTPException), _answer_fault),  # type: ignore[arg-type]
    )
    app.state.settings, app.state.database = settings, database
    app.state.position_days = ProcessSettings().position_days
    app.state.boards = LiveView(database, board_gzip)
    app.state.phones = Phones(database)
    app.state.office = Office(database, app.state.boards, app.state.phones)
    app.state.trackers = trackers.Trackers(database)
    app.include_router(trackers.router)
    add_pages(app)
    for feature in (
        *(health, farm, imports, campaigns, plans, dispatch, events, jobs, exports),
        *(season, changes, positions, customers),
    ):
        app.include_router(feature.router)
    return app


def _answer_fault(request: Request, error: Exception) -> Response:
    fault = http_error_of(error)
    if fault.status == 500:
        log.error("The request failed", exc_info=error)
    elif fault.status > 500 and not isinstance(error, HTTPException):
        log.error("The database or the disk failed", extra={"cause": first_line(error)})
    wants_page = "text/html" in request.headers.get("accept", "")
    if wants_page and not request.scope["path"].startswith("/api/"):
        return error_page(request, fault)
    return problem_response(fault)
