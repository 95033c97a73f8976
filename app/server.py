"""The web application, put together."""

import logging
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.gzip import GZipMiddleware
from sqlalchemy import text
from sqlalchemy.exc import OperationalError
from starlette.exceptions import HTTPException as StarletteHTTPException

from app.api import campaigns, events, exports, farm, imports, jobs, plans
from app.api.problems import label_problems, problem_response
from app.db.database import Database
from app.errors import Refusal
from app.jobs import heartbeats
from app.pages.site import add_pages, error_page
from app.planning.current import Situations
from app.settings import Settings
from app.web.dependencies import Db
from app.web.faults import fault_of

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
    )
    app.state.settings, app.state.database = settings, database
    app.state.situations = Situations()
    app.add_middleware(GZipMiddleware, compresslevel=3)
    for feature in (farm, imports, campaigns, plans, events, jobs, exports):
        app.include_router(feature.router)
    app.get("/healthz", tags=["Health"], operation_id="health")(_health)
    app.get("/readyz", tags=["Health"], operation_id="readiness")(_readiness)
    add_pages(app)
    kinds = (Refusal, RequestValidationError, StarletteHTTPException, OperationalError, Exception)
    for kind in kinds:
        app.add_exception_handler(kind, _answer_fault)
    return app


def _health(db: Db) -> dict[str, str]:
    """200 while the server reaches its database."""
    with db.reading() as session:
        session.execute(text("SELECT 1"))
    return {"status": "ok"}


def _readiness(db: Db) -> dict[str, str]:
    """200 while a worker with compiled kernels is running too, else 503."""
    with db.reading() as session:
        if not heartbeats.any_alive(session):
            raise HTTPException(503, "No worker is ready yet.", {"Retry-After": "2"})
    return {"status": "ok"}


def _answer_fault(request: Request, error: Exception) -> Response:
    if isinstance(error, OperationalError):
        log.error("The database failed: %s", error.orig)
    fault = fault_of(error)
    wants_page = "text/html" in request.headers.get("accept", "")
    if wants_page and not request.url.path.startswith("/api/"):
        return error_page(request, fault)
    return problem_response(fault)
