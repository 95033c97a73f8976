"""What somebody enters before a page's scripts have arrived still counts."""

from contextlib import contextmanager
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.support.chromium import share_sign_in

pytestmark = [pytest.mark.acts_before_scripts, pytest.mark.draws_everything]


@contextmanager
def without_scripts_yet(page, office, path):
    held = []
    share_sign_in(office, page)
    page.route("**/static/js/*", lambda route: held.append(route))
    page.goto(str(office.base_url.join(path)), wait_until="commit")
    yield
    assert held
    page.unroute("**/static/js/*")  # This lets the held requests go.
    page.wait_for_load_state()


def test_a_search_that_was_typed_first_filters_the_list(api, office, visit):
    name, page = uuid4().hex, visit(None)
    machine = api.add_farm(fields=0, machines=2)["machine_ids"][0]
    api.call("PATCH", f"/machines/{machine}", 200, {"name": name})
    with without_scripts_yet(page, office, "/machines"):
        page.get_by_label("Search machines").fill(name)
    expect(page.locator("tbody tr:visible a")).to_have_text([name])


def test_a_kind_that_was_chosen_first_fills_in_what_was_not_typed(api, office, visit):
    api.add_farm(fields=0, machines=1)
    page = visit(None)
    with without_scripts_yet(page, office, "/machines/new"):
        page.locator("[name=kind]").select_option("baler")
        page.locator("[name=rate_ha_h]").fill("4.2")
    expect(page.locator("[name=speed_kmh]")).to_have_value("25")
    expect(page.locator("[name=rate_ha_h]")).to_have_value("4.2")
