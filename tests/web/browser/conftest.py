from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.chromium import CHROMIUM, FARM_HOST, launch, share_sign_in
from tests.web.browser.readiness import act_only_on_ready_pages, register_selector

OURS = ("http://127.0.0.1:", f"http://{FARM_HOST}:")
PATIENCE_MS = 40_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="package")
def browser():
    """While Playwright runs, its event loop keeps other tests from running one of their own."""
    if not CHROMIUM:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        register_selector(playwright)
        yield launch(playwright)


@pytest.fixture(autouse=True)
def scripts_first(request, monkeypatch):
    if not request.node.get_closest_marker("acts_before_scripts"):
        act_only_on_ready_pages(monkeypatch)


@pytest.fixture
def visit(browser, request):
    """Opens a link in a browser of its own. A script error or outside request fails the test."""
    contexts, complaints = [], []

    def on_request(request):
        if request.url.startswith("http") and not request.url.startswith(OURS):
            complaints.append(f"outside request to {request.url}")

    def on_console(message):
        # Chromium also logs refused forms and lost connections, which tests cause on purpose.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            complaints.append(message.text)

    def open_page(link, phone=False, **options):
        size = {"width": 360, "height": 740} if phone else {"width": 1440, "height": 900}
        # Maps are drawn without a graphics card, and half the scale is a quarter of the pixels.
        screen = {"viewport": size, "has_touch": phone, "device_scale_factor": 1 if phone else 0.5}
        context = browser.new_context(**screen | options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        if not request.node.get_closest_marker("draws_everything"):
            context.add_init_script(path=Path(__file__).with_name("plotly_on_demand.js"))
        context.on("request", on_request)
        context.on("weberror", lambda error: complaints.append(str(error.error)))
        context.on("console", on_console)
        page = context.new_page()
        if link:
            page.goto(link)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not complaints


@pytest.fixture(scope="module")
def database_kind():
    """What a browser does with a page does not depend on the database."""
    return "sqlite"


@pytest.fixture
def at_desk(visit, office):
    """Opens a page of the shared server, or of another office's, as its admin."""

    def open_page(path, client=office, **options):
        page = visit(None, **options)
        share_sign_in(client, page)
        page.goto(str(client.base_url.join(path)))
        return page

    return open_page
