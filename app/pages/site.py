"""All the pages together."""

from fastapi import FastAPI, Request, Response

from app.pages import (
    board,
    campaigns,
    exports,
    farm,
    imports,
    options,
    reports,
    scripts,
    signing_in,
)
from app.pages.rendering import page
from app.web.faults import Fault


def add_pages(app: FastAPI) -> None:
    # Campaigns come before the board, or "/campaigns/new" would be taken for an id.
    for part in (signing_in, scripts, farm, imports, campaigns, board, reports, options, exports):
        app.include_router(part.router)
    app.mount("/static", scripts.own_files)


def error_page(request: Request, fault: Fault) -> Response:
    response = page(request, "error.html", fault.status, fault=fault)
    response.headers.update(fault.headers)
    return response
