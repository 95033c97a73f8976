"""Only a real proxy, spreadsheet and PDF reader show these things."""

import csv
import re
import shutil
import subprocess
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests.support.certificates import self_signed
from tests.support.chromium import FARM_HOST, launch_trusting
from tests.support.client import driver_link
from tests.support.nginx import needs_nginx, start_nginx
from tests.support.processes import Installation, free_port, wait_until

BERLIN = ZoneInfo("Europe/Berlin")


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@needs_nginx
def test_a_phone_behind_https_opens_and_reports_while_the_proxy_is_gone(
    browser, shared, api, office, tmp_path
):
    campaign = api.campaign(clock="live", starts_at=datetime.now(UTC).isoformat()).planned()
    port, (certificate, _) = free_port(), self_signed(tmp_path, FARM_HOST)
    link = driver_link(office, campaign.machines[0]).replace(api.url, f"https://{FARM_HOST}:{port}")
    with Installation(tmp_path) as host, launch_trusting(browser.browser_type, certificate) as cab:
        proxy, phone = start_nginx(host, shared.server, port), cab.new_page()
        phone.goto(link)
        field = phone.inner_text("#present h2")
        wait_until(lambda: phone.evaluate("caches.match(location.href).then(Boolean)"), "the cache")
        proxy.stop()

        phone.close()
        phone = cab.new_page()
        phone.goto(link)
        expect(phone.locator("#present h2")).to_have_text(field)
        for button in ("OK, seen", "Broken down", "Yes, report it"):
            phone.locator("body:not([inert])").get_by_role("button", name=button).click()
        expect(phone.locator("#alerts")).to_contain_text("Not sent yet: List seen, Broken down")
        assert campaign.events == []

        start_nginx(host, shared.server, port)
        assert [e["type"] for e in wait_until(lambda: campaign.events, "it")] == ["breakdown"]


@needs("soffice")
def test_libreoffice_shows_the_workbook_with_names_as_text_and_local_times(api, office, tmp_path):
    farm, names = api.add_farm(fields=4, machines=2), ["=2+3", "007", "_x0041_", "Łąka <b> 田"]
    for key, name in zip(farm["field_ids"], names, strict=True):
        api.call("PATCH", f"/fields/{key}", 200, {"name": name})
    campaign, book = api.campaign(farm).planned(), tmp_path / "book.xlsx"
    book.write_bytes(office.get(f"{campaign.path}/schedule.xlsx").raise_for_status().content)

    each_sheet_as_shown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,,,-1"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    output_of("soffice", profile, "--convert-to", each_sheet_as_shown, "--outdir", tmp_path, book)

    sheets = {file.stem: file.read_text().splitlines() for file in tmp_path.glob("*.csv")}
    assert sheets.keys() == {"book-Schedule", "book-Combine 1", "book-Combine 2"}
    shown = {row["field"]: row["start"] for row in csv.DictReader(sheets["book-Schedule"])}
    starts = {stop["field_id"]: stop["start"] for stop in campaign.plan["stops"]}
    assert shown == {
        name: f"{datetime.fromisoformat(starts[key]).astimezone(BERLIN):%F %R}"
        for key, name in zip(farm["field_ids"], names, strict=True)
    }


@needs("pdftotext")
def test_each_printed_work_sheet_has_its_own_page_and_all_its_fields(api, at_desk, tmp_path):
    campaign, file = api.campaign().planned(), tmp_path / "sheets.pdf"
    at_desk(f"{campaign.path}/sheets").pdf(path=file, format="A4")

    *pages, _ = output_of("pdftotext", "-layout", file, "-").split("\f")

    for page, machine in zip(pages, campaign.machines, strict=True):
        names = {api.get(f"/fields/{stop['field_id']}")["name"] for stop in campaign.stops(machine)}
        assert set(re.findall(r"Field \d+", page)) == names
        assert api.get(f"/machines/{machine}")["name"] in page and "Campaigns" not in page
