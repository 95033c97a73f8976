"""These tests try every route as a stranger, as a driver, as a customer and in each role."""

import re
from functools import cache

import httpx
from fastapi.routing import iter_route_contexts

from app.core.settings import Settings
from app.web.pages.rendering import PLOTLY_PATH
from app.web.server import create_app
from tests.support.client import driver_link, signed_in
from tests.support.processes import PLAIN

PUBLIC = {
    *("/healthz", "/readyz", "/openapi.json", "/docs", "/sign-in", "/sign-in/{secret}"),
    *(
        "/static/{file}",
        PLOTLY_PATH,
        "/vendor/swagger-ui.js",
        "/vendor/swagger-ui.css",
        "/d/offline.js",
    ),
}
BY_DRIVERS_LINK = {
    "/d/{secret}" + rest
    for rest in ("", "/manifest.json", "/list", "/reports", "/push", "/positions")
}
BY_TRACKERS_ADDRESS = {"/t/{secret}", "/t/{secret}/"}
FOR_ADMINS = re.compile("/people|/keys|/units|(/api/v1)?/webhooks")
BY_CUSTOMERS_LINK = {"/c/{secret}"}
HOLD_SECRETS = {"/drivers", "/drivers/{id}/tracker", "/campaigns/{id}/sheets"}
GARBAGE = {"content": "{", "headers": {"Content-Type": "application/json"}}


@cache
def routes():
    app = create_app(Settings(), database=None)
    found = {
        (method, route.path if route.methods else route.path + "/{file}")
        for route in iter_route_contexts(app.routes)
        for method in (route.methods or {"GET"}) - {"HEAD"}
    }
    assert len(found) > 120
    return sorted(found, key=lambda route: (route[1] == "/sign-out", route))


def due(who, method, path):
    """The result is the status that must shut the caller out, or None if they must be let in."""
    by, _, role = who.partition(" ")
    if path in PUBLIC:
        return None
    if path in BY_TRACKERS_ADDRESS:  # not even the driver's secret opens it
        return 404
    if path in BY_DRIVERS_LINK:
        return None if who == "driver" else 404
    if path in BY_CUSTOMERS_LINK:
        return None if who == "customer" else 404
    needs_key = path.startswith("/api/") or path == "/metrics"
    if by != ("key" if needs_key else "person"):
        return 401 if needs_key else 303
    if FOR_ADMINS.match(path):
        return None if role == "admin" else 403
    changes = method != "GET" and path not in ("/account", "/sign-out")
    return 403 if role == "viewer" and (changes or path in HOLD_SECRETS) else None


def test_every_route_lets_in_exactly_those_it_is_for(api, office, shared_installation):
    campaign = api.campaign()
    secret = driver_link(office, campaign.machines[0]).rpartition("/")[2]
    report = {"id": "a" * 8, "campaign_id": campaign.id, "type": "repaired"}
    report["at"] = "2027-01-01T00:00Z"
    customer = api.create("/customers", {"name": f"Farm {campaign.id} with a link"})
    own = api.call("POST", f"/customers/{customer['id']}/link", 200)["url"].rpartition("/")[2]
    secrets = {"driver": secret, "customer": own}
    cookie = next(iter(office.cookies))
    credentials = {
        "stranger": {},
        "driver": {"headers": {"Authorization": f"Bearer {secret}"}, "cookies": {cookie: secret}},
        "customer": {"headers": {"Authorization": f"Bearer {own}"}, "cookies": {cookie: own}},
    }
    for role in ("admin", "dispatcher", "viewer"):
        key, link = shared_installation.key(role), shared_installation.link(api, role)
        credentials[f"key {role}"] = {"headers": {"Authorization": f"Bearer {key}"}}
        credentials[f"person {role}"] = {"cookies": dict(signed_in(link).cookies)}

    wrong = []
    for who, options in credentials.items():
        with httpx.Client(base_url=api.url, **PLAIN, **options) as client:
            for method, path in routes():
                address = path.replace("{secret}", secrets.get(who, "unknown"))
                address = re.sub(r"\{.*?\}", "999999", address)
                body = {"json": report} if path in BY_DRIVERS_LINK else GARBAGE
                answer = client.request(method, address, **({} if method == "GET" else body))
                if shut_out(answer, path) != due(who, method, path) or answer.is_server_error:
                    wrong.append((who, method, path, answer.status_code))
    assert wrong == []


def shut_out(answer, path):
    if path in BY_DRIVERS_LINK | BY_TRACKERS_ADDRESS | BY_CUSTOMERS_LINK:
        return 404 if answer.status_code == 404 else None
    if answer.status_code == 303:
        signed_out = "set-cookie" in answer.headers
        return 303 if answer.headers["location"] == "/sign-in" and not signed_out else None
    asks_for_key = "www-authenticate" in answer.headers
    return answer.status_code if answer.status_code == 403 or asks_for_key else None
