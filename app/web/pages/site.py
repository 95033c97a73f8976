"""All the pages are put together here."""

from fastapi import FastAPI, Request, Response

from app.web.errors import HttpError
from app.web.pages import (
    board,
    breakdowns,
    campaign_fields,
    campaigns,
    confirmations,
    customers,
    drivers,
    exports,
    farm,
    forecasts,
    hand_edits,
    imports,
    options,
    orders,
    people,
    phone,
    plans,
    previews,
    push,
    rates,
    rehearsals,
    reports,
    retired_fields,
    season,
    selections,
    sign_in,
    static_files,
    today,
    tracks,
    units,
    visits,
    webhooks,
)
from app.web.pages import stress_tests as stress
from app.web.pages.rendering import page
from app.web.pages.translated import translated_page

# Routes are tried in order. Phones ask most often, and campaigns come before the board, or
# "/campaigns/new" would be taken for an id.
_PARTS = (
    *(phone, today, season, campaigns, board, reports, options, previews, plans, rehearsals),
    *(campaign_fields, hand_edits, stress),
    *(breakdowns, rates, tracks, visits, confirmations, forecasts),
    *(customers, orders, selections),
    *(sign_in, static_files, imports, exports, farm, retired_fields, drivers, people),
    *(webhooks, push, units),
)


def add_pages(app: FastAPI) -> None:
    for part in _PARTS:
        app.include_router(part.router)
    app.mount("/static", static_files.own_files)


def error_page(request: Request, fault: HttpError) -> Response:
    if request.scope["path"].startswith(("/c/", "/d/")):
        template, is_unknown = "tracking/phone/fault.html", fault.status == 404
        response = translated_page(request, template, fault.status, is_unknown=is_unknown)
    else:
        response = page(request, "error.html", fault.status, fault=fault)
    response.headers.update(fault.headers)
    return response
