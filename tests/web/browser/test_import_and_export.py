import re

from playwright.sync_api import expect

from tests.exchange.imports.samples import plot, shapefile, zipped
from tests.web.browser.looks import assert_accessible, map_once


def choose(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("File", exact=True).set_input_files(file)


def test_a_question_is_answered_and_the_preview_is_stored(at_desk, office, tmp_path):
    parts = shapefile(tmp_path, [plot(), None], {"name": ["<b>New", "Lost"]}, crs="EPSG:25832")
    del parts["fields.prj"]

    def stored():
        return "<b>New" in office.get("/fields.csv").text

    page = at_desk("/import/fields")
    choose(page, "fields.zip", zipped(parts))
    expect(page.get_by_role("img", name="ETRS89 / UTM zone 32N,")).to_be_visible()
    page.get_by_role("button", name="EPSG:25832").click()
    expect(page.get_by_role("heading", name="1 field, 7.6 ha")).to_be_visible()
    expect(page.get_by_role("cell", name="<b>New")).to_be_visible()
    expect(page.get_by_role("cell", name="feature 2 (Lost)")).to_be_visible()
    assert map_once(page, lambda state: state["fills"])["fills"][0][1] == 1
    expect(page.locator(".scale-bar")).to_have_text(re.compile(r"^[125]00? m$"))
    assert_accessible(page)
    assert not stored()

    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("link", name="Continue")).to_have_attribute("href", "/")
    assert stored()

    choose(page, "empty.csv", b" ")
    expect(page.get_by_role("alert")).to_have_text("The file is empty.")


def test_the_downloads_fit_a_phone_and_each_driver_has_a_sheet(api, at_desk):
    campaign = api.campaign().planned()
    page = at_desk(f"{campaign.path}/downloads", phone=True)
    page.get_by_text("Schedule of one machine").click()
    assert_accessible(page)
    edges = page.locator("details[open] a").evaluate_all(
        "all => all.map(a => a.getBoundingClientRect().right)"
    )
    assert edges and max(edges) < page.viewport_size["width"]

    page.get_by_role("link", name="Open the work sheets").click()
    sheets = page.locator(".sheet")
    expect(sheets).to_have_count(len(campaign.machines))
    assert sheets.first.locator("circle").count() == sheets.first.locator("tbody tr").count() > 0
    assert page.request.get(sheets.first.locator("figure a").get_attribute("href")).ok
    assert_accessible(page)


def test_a_newer_export_is_reviewed_before_it_is_stored(api, at_desk):
    header = "Schlag-Nr;Name;Kunde;Breite;Länge;ha;Was\n"
    rows = [
        "1;Am Wald;Meier;53,1;10,1;5;Rye",
        "2;Bruch;Meier;53,11;10,1;6;",
        "3;Alt;Meier;53,12;10,1;7;",
    ]
    file = {"file": ("f.csv", header + "\n".join(rows))}
    wald, bruch, alt = (
        f["id"] for f in api.call("POST", "/imports/fields", 200, files=file)["fields"]
    )
    api.call("PATCH", f"/fields/{wald}", 200, {"lat": 53.101})
    newer = [rows[0], "2;Am Bruch;Meier GbR;53,11;10,1;6,5;", "4;Neu;Meier;53,13;10,1;8;Oats"]

    page = at_desk("/import/fields")
    choose(page, "newer.csv", (header + "\n".join(newer)).encode())
    expect(page.get_by_text("1 new, 1 changed, 1 unchanged")).to_be_visible()
    expect(page.get_by_text("Customer: Meier → Meier GbR")).to_be_visible()
    expect(page.get_by_label("Keep my correction")).to_be_checked()
    page.get_by_label("Alt, 7.0 ha").check()
    page.get_by_label("Take the file's").check()
    # The question shows both gates, and now so does the field's row.
    expect(page.get_by_text("Gate: 53.10100, 10.10000 → 53.10000, 10.10000")).to_have_count(2)
    page.get_by_text("Choose the columns").click()
    page.get_by_label("Crop").select_option("crop=Was")
    expect(page.get_by_text("Crop: none → Rye")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Import", exact=True).click()

    expect(page.get_by_text("1 new, 2 changed, 0 unchanged, 1 retired")).to_be_visible()
    stored = [api.get(f"/fields/{key}") for key in (wald, bruch, alt)]
    assert [(f["name"], f["lat"], f["crop"], f["retired"]) for f in stored] == [
        ("Am Wald", 53.1, "Rye", False),
        ("Am Bruch", 53.11, None, False),
        ("Alt", 53.12, None, True),
    ]
