"""All the pages together."""

from fastapi import FastAPI, Request, Response

from app.pages import (
    board,
    campaigns,
    drivers,
    exports,
    farm,
    imports,
    options,
    phone,
    plans,
    previews,
    rehearsals,
    reports,
    scripts,
    signing_in,
)
from app.pages.rendering import page
from app.web.faults import Fault

PUBLIC = (signing_in, scripts, phone)
# Campaigns come before the board, or "/campaigns/new" would be taken for an id.
CLOSED = (
    *(imports, exports, farm, drivers, campaigns),
    *(board, reports, options, previews, plans, rehearsals),
)


def add_pages(app: FastAPI) -> None:
    for part in (*PUBLIC, *CLOSED):
        app.include_router(part.router)
    app.mount("/static", scripts.own_files)


def error_page(request: Request, fault: Fault) -> Response:
    response = page(request, "error.html", fault.status, fault=fault)
    response.headers.update(fault.headers)
    return response
