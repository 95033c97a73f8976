"""This is the driver's page. The link is the only key, and it speaks for one machine."""

from datetime import timedelta

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse, JSONResponse

from app.accounts.limits import RateLimit
from app.core.assets import STATIC
from app.core.authors import acting_as
from app.core.errors import Conflict, InvalidInput, NotFound
from app.core.languages import ENGLISH, LANGUAGES
from app.tracking import links
from app.tracking import phone_reports as reports
from app.web.dependencies import Db
from app.web.live.phones import Phones
from app.web.live.streams import wants_stream
from app.web.pages.translated import language_of, translated_page

router = APIRouter(prefix="/d", include_in_schema=False)
# A phone that was offline all day sends a few dozen at once.
_REPORTS = RateLimit("reports from this phone", most=300, within=timedelta(minutes=10))


@router.get("/offline.js")
def service_worker() -> Response:
    """A service worker controls only pages under its own address."""
    return FileResponse(STATIC / "phone" / "offline.js", headers={"Cache-Control": "no-cache"})


@router.get("/{secret}")
def phone_page(request: Request, db: Db, secret: str) -> Response:
    try:
        with db.reading() as session:
            machine = links.machine_of(session, secret)
    except NotFound:
        return translated_page(request, "tracking/phone/revoked.html", 404)
    return translated_page(request, "tracking/phone/driver.html", machine=machine)


@router.get("/{secret}/manifest.json")
def manifest(request: Request, db: Db, secret: str) -> Response:
    with db.reading() as session:
        name = links.machine_of(session, secret).name
    icon = {"src": "/static/icon.svg", "sizes": "any", "type": "image/svg+xml"}
    app = {"name": name, "start_url": f"/d/{secret}", "scope": "/d/", "display": "standalone"}
    return JSONResponse(
        app | {"lang": language_of(request), "theme_color": "#1f3a2a", "icons": [icon]}
    )


@router.get("/{secret}/list")
def driver_list(request: Request, db: Db, secret: str, stamp: str = "", lang: str = "") -> Response:
    """Pages of release 0.1.0 name no language, and are in English whatever the browser's is."""
    language = lang if lang in LANGUAGES else ENGLISH
    phones: Phones = request.app.state.phones
    if not wants_stream(request):
        return JSONResponse(phones.answer(secret, language, stamp))
    with db.reading() as session:
        links.machine_of(session, secret)
    return phones.streams.open((secret, language))


@router.post("/{secret}/reports", status_code=202)
def take_report(
    request: Request, db: Db, secret: str, report: reports.PhoneReport
) -> dict[str, int]:
    """A list of the revision in the answer, or of a later one, includes the report."""
    with db.reading() as session:
        machine = links.machine_of(session, secret)
    try:  # A fleet's reports queue to be written, so each takes only one turn.
        with acting_as(f"Driver of {machine.name}"), db.writing() as session:
            _REPORTS.count(session, secret)
            reports.accept(session, machine.id, report)
    except (InvalidInput, Conflict):
        with db.writing() as session:  # A refused report counts too.
            _REPORTS.count(session, secret)
        raise
    return {"revision": request.app.state.phones.revision(secret, report.campaign_id)}
