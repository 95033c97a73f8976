from playwright.sync_api import expect

from tests.browser.looks import assert_accessible, map_once
from tests.imports.samples import plot, shapefile, zipped


def choose(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("File", exact=True).set_input_files(file)


def test_a_question_is_answered_and_the_preview_is_stored(visit, demo, tmp_path):
    page = visit(demo.first_link)
    parts = shapefile(tmp_path, [plot(), None], {"name": ["<b>New", "Lost"]}, crs="EPSG:25832")
    del parts["fields.prj"]

    def stored():
        return "<b>New" in page.request.get(f"{demo.url}/fields.csv").text()

    page.goto(f"{demo.url}/import/fields")
    choose(page, "fields.zip", zipped(parts))
    expect(page.get_by_role("img", name="ETRS89 / UTM zone 32N,")).to_be_visible()
    page.get_by_role("button", name="EPSG:25832").click()
    expect(page.get_by_role("heading", name="1 field, 7.6 ha")).to_be_visible()
    expect(page.get_by_role("cell", name="<b>New")).to_be_visible()
    expect(page.get_by_role("cell", name="feature 2 (Lost)")).to_be_visible()
    assert map_once(page, lambda state: state["fills"])["fills"][0][1] == 1
    assert_accessible(page)
    assert not stored()

    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("link", name="Continue")).to_have_attribute("href", "/")
    assert stored()

    choose(page, "empty.csv", b" ")
    expect(page.get_by_role("alert")).to_have_text("The file is empty.")


def test_every_download_answers_and_each_driver_has_a_sheet(visit, demo):
    page = visit(demo.first_link)
    page.wait_for_url("**/campaigns/*")
    campaign = page.url

    page.goto(f"{campaign}/downloads")
    assert_accessible(page)
    links = page.locator("main section a, main li:first-child a").evaluate_all(
        "all => all.map(a => a.href)"
    )
    assert len(links) > 15
    assert [link for link in links if not page.request.get(link).ok] == []

    page.get_by_role("link", name="Open the work sheets").click()
    sheets, machines = page.locator(".sheet"), page.request.get(f"{campaign}/routes.geojson").json()
    expect(sheets).to_have_count(len({f["properties"]["machine_id"] for f in machines["features"]}))
    assert sheets.first.locator("circle").count() == sheets.first.locator("tbody tr").count() > 0
    assert page.request.get(sheets.first.locator("figure a").get_attribute("href")).ok
    assert_accessible(page)


def test_no_download_is_cut_off_on_a_phone(visit, demo):
    page = visit(demo.first_link, phone=True)
    page.wait_for_url("**/campaigns/*")

    page.goto(f"{page.url}/downloads")
    page.get_by_text("Schedule of one machine").click()

    edges = page.locator("details[open] a").evaluate_all(
        "all => all.map(a => a.getBoundingClientRect().right)"
    )
    assert edges and max(edges) < page.viewport_size["width"]
