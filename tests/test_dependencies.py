"""Old releases of libraries fail these. `make test-lowest` runs them on the oldest allowed."""

import io

from python_calamine import CalamineWorkbook

from app.exchange.exports.files import Table
from app.exchange.exports.schedule import Schedule
from app.exchange.exports.workbook import workbook_download


def test_metrics_can_be_read_after_a_report(api):
    campaign = api.campaign().planned()
    campaign.report("breakdown", campaign.machines[0])
    assert "headland_report_to_plan_seconds_count" in api.http.get(f"{api.url}/metrics").text


def test_a_name_that_looks_like_the_workbooks_own_markup_stays_text():
    name = "<r>Brook & <t>Mill</r>"
    content = workbook_download(Schedule("", Table(["field"], [{"field": name}]), {})).content
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0)
    assert sheet.to_python() == [["field"], [name]]


def test_a_part_of_an_upload_cannot_have_endless_headers(api):
    def status(headers):
        part = 'Content-Disposition: form-data; name="file"; filename="a.csv"\r\n' + headers
        body = f"--x\r\n{part}\r\nname,lat,lon,area_ha\nBrook,52,11,2\r\n--x--\r\n"
        kind = {"Content-Type": "multipart/form-data; boundary=x"}
        return api.http.post("/imports/fields?dry_run=true", content=body, headers=kind).status_code

    assert status("") == 200
    assert {status("A: b\r\n" * 100), status(f"A: {'b' * 100_000}\r\n")} <= {400, 422}
