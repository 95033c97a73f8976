"""From an empty database to a published plan, following only what the pages say."""

import math
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.support.client import PASSWORD
from tests.support.processes import Installation
from tests.web.browser.looks import assert_accessible, map_state

FIELDS = "name,lat,lon,area_ha\n" + "".join(
    f"Field {n},{52 + n % 4 / 100},{11 + n // 4 / 80},{4 + n % 3}\n" for n in range(16)
)


@pytest.fixture
def failing_tiles():
    """A tile server that refuses some tiles and stalls on the rest, and what it was asked for."""
    asked, over = [], threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            if len(asked) % 2:
                self.send_error(503)
            else:
                over.wait()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}.png", asked
        over.set()
        server.shutdown()


@pytest.mark.draws_everything
def test_the_first_run_even_without_a_base_map(visit, tmp_path, failing_tiles):
    tile_url, asked = failing_tiles
    with Installation(
        tmp_path, HEADLAND_TILE_URL=tile_url, HEADLAND_TILE_CREDIT="© <Survey>"
    ) as installation:
        server = installation.serve()
        page = visit(server.first_link, timezone_id="Europe/Berlin")
        page.get_by_label("Name").fill("Office")
        page.get_by_label("New password").fill(PASSWORD)
        page.get_by_role("button", name="Save and sign in").click()
        assert_accessible(page)
        page.get_by_role("link", name="Import your fields").click()
        file = {"name": "fields.csv", "mimeType": "text/csv", "buffer": FIELDS.encode()}
        page.get_by_label("File", exact=True).set_input_files(file)
        map_state(page)
        page.get_by_role("button", name="Import", exact=True).click()
        page.locator('main a[href="/"]').click()

        page.get_by_role("link", name="Add a depot").click()
        map_state(page)
        page.locator("#map").click()
        assert float(page.input_value("#lat")) == pytest.approx(52.015, abs=0.001)
        assert float(page.input_value("#lon")) == pytest.approx(11.019, abs=0.001)
        page.get_by_label("Name").fill("Yard")
        page.get_by_role("button", name="Save").click()

        page.get_by_role("link", name="Next: add your machines").click()
        page.get_by_label("Kind").select_option("forager")
        page.get_by_label("How many").fill("4")
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_role("row", name="Forager 4")).to_contain_text("2 ha/h")

        page.get_by_role("link", name="Next: set up a campaign").click()
        page.get_by_label("Name", exact=True).fill("Grass")
        expect(page.get_by_label("Time zone")).to_have_value("Europe/Berlin")
        page.get_by_role("button", name="Create").click()
        page.get_by_label("Number of districts").fill("2")
        page.get_by_role("button", name="Make districts").click()
        page.get_by_role("button", name="Next: make a plan").click()
        page.get_by_role("link", name="Open the board").click()
        expect(page.locator("#status")).to_contain_text("Plan 1 in force")
        assert len(map_state(page)["dotted"]) == 4
        assert asked
        expect(page.locator(".credit")).to_have_text("© <Survey>")
        level = int(page.locator(".tiles img").first.get_attribute("src").split("/")[3])
        under_the_farm = (
            0.5 + 11.019 / 360,
            0.5 - math.asinh(math.tan(math.radians(52.015))) / math.tau,
        )
        column, row = (int(share * 2**level) for share in under_the_farm)
        expect(page.locator(f'.tiles img[src$="/{level}/{column}/{row}.png"]')).to_be_attached()

        page.get_by_role("link", name="Campaigns").click()
        expect(page.locator("#today:not([aria-busy])")).to_be_empty()
        expect(page.locator("#trouble")).to_be_hidden()
