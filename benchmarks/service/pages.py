"""How long the board and the phones keep people waiting, in Chromium.

    python -m benchmarks.service.pages [LARGE_FILE_OF_FIELDS]

The peer is a page with nothing but plotly.js and a map of one point: the floor for any such board.
The content security policy is bypassed, since Playwright waits by evaluating text.
"""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from playwright.sync_api import Browser, Page, TimeoutError, sync_playwright

from app.web.pages.rendering import PLOTLY_PATH
from benchmarks.service.farms import planned_campaign, show
from tests.support.chromium import launch, share_sign_in
from tests.support.client import Api, driver_link, signed_in
from tests.support.processes import Installation

REPEATS = 5
_BARE_MAP = f"""<div id="map"></div><script src="{PLOTLY_PATH}"></script><script>
Plotly.newPlot("map", [{{type: "scattermap", lon: [0], lat: [0]}}],
  {{map: {{style: "white-bg"}}, width: 1000, height: 500}})
  .then((plot) => {{ plot.dataset.drawn = 1; }});</script>"""


@contextmanager
def _farm(fields: Path | int, machines: int) -> Iterator[tuple[Any, Any]]:
    """The campaign, and a signed-in client."""
    with TemporaryDirectory() as folder, Installation(folder) as installation:
        server = installation.serve()
        campaign = planned_campaign(Api(server.url, installation.key()), fields, machines)
        yield campaign, signed_in(server.first_link)


def _seconds_to_draw(page: Page, url: str) -> float:
    page.goto("about:blank")
    start = time.perf_counter()
    page.goto(url, wait_until="commit")
    page.wait_for_function("document.querySelector('#map[data-drawn]')")
    return time.perf_counter() - start


def _seconds_to_redraw(page: Page, selector: str) -> float:
    drawn, start = page.get_attribute("#map", "data-drawn"), time.perf_counter()
    page.dispatch_event(selector, "click")
    page.wait_for_function(f"document.querySelector('#map').dataset.drawn > {drawn}")
    return time.perf_counter() - start


def _board(browser: Browser, fields: Path | int, machines: int) -> None:
    with _farm(fields, machines) as (campaign, office):
        size, data_ms = f"{len(campaign.fields):,} fields, {machines} machines", []
        for number in range(REPEATS):
            campaign.set_clock(24 + number)  # so that no answer comes from the server's cache
            start = time.perf_counter()
            office.get(f"{campaign.path}/board.json").raise_for_status()
            data_ms.append(1000 * (time.perf_counter() - start))
        show(f"Board's data, {size}", data_ms, "ms")
        page = browser.new_page(viewport={"width": 1440, "height": 900}, bypass_csp=True)
        share_sign_in(office, page)
        url = campaign.api.url + campaign.path
        show("  drawn, first visit", [_seconds_to_draw(page, url)], "s")
        show("  drawn, later visits", [_seconds_to_draw(page, url) for _ in range(REPEATS)], "s")
        cards = [f"#machine-{machine}" for machine in campaign.machines[:REPEATS]]
        show("  a machine singled out", [_seconds_to_redraw(page, card) for card in cards], "s")
        show(
            "  news on the board",
            [_seconds_to_news(page, campaign, 30 + n) for n in range(REPEATS)],
            "s",
        )
        page.close()
        _bare_map(browser, campaign.api.url)


def _bare_map(browser: Browser, url: str) -> None:
    page = browser.new_page(viewport={"width": 1440, "height": 900}, bypass_csp=True)
    page.route("**/bare", lambda route: route.fulfill(body=_BARE_MAP, content_type="text/html"))
    first, *later = (_seconds_to_draw(page, f"{url}/bare") for _ in range(1 + REPEATS))
    show("  peer: a Plotly map of one point, first visit", [first], "s")
    show("  peer, later visits", later, "s")
    page.close()


def _seconds_to_news(page: Page, campaign: Any, hours: int) -> float:
    page.wait_for_timeout(1000)
    page.evaluate("window.before = document.querySelector('#clock').textContent")
    start = time.perf_counter()
    campaign.set_clock(hours)
    page.wait_for_function("document.querySelector('#clock').textContent !== window.before")
    return time.perf_counter() - start


def _phones(browser: Browser) -> None:
    with _farm(300, 12) as (campaign, office):
        took_s = []
        campaign.set_clock(3)
        other = browser.new_page(bypass_csp=True)
        for broken, watched in zip(
            campaign.machines[:10:2], campaign.machines[1:10:2], strict=True
        ):
            phone = browser.new_page()
            phone.goto(driver_link(office, broken))
            other.goto(driver_link(office, watched))
            other.get_by_role("button", name="OK, seen").click()
            phone.get_by_role("button", name="Broken down").click()
            start = time.perf_counter()
            phone.get_by_role("button", name="Yes, report it").click()
            with suppress(TimeoutError):  # the new plan may leave this driver's list as it is
                other.wait_for_function("document.querySelector('.news')", timeout=10_000)
                took_s.append(time.perf_counter() - start)
            phone.close()
        show("From a driver's tap to the new list on another phone, 300 fields", took_s, "s")


def main() -> None:
    with sync_playwright() as playwright:
        browser = launch(playwright)
        _phones(browser)
        _board(browser, 1000, 40)
        _board(browser, Path(sys.argv[1]) if sys.argv[1:] else 4000, 40)


if __name__ == "__main__":
    main()
