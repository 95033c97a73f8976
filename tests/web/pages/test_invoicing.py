"""The visits to invoice agree in the files, on the page and on the sheets, and can be corrected."""

import html
import re

import pytest
from pytest import approx

from tests.support.checks import csv_rows
from tests.support.client import Campaign, hour
from tests.web.pages.reading import words_at, words_in


@pytest.fixture
def campaign(api):
    """One machine has worked the first of two fields of 10 ha, from hour 1 to hour 5."""
    farm = api.add_farm(fields=2, machines=1)
    for field in farm["field_ids"]:
        values = {"area_ha": 10, "customer": "Mill Farm", "crop": "Rye", "external_id": f"x{field}"}
        api.call("PATCH", f"/fields/{field}", 200, values)
    campaign = api.campaign(farm, tracking="reported").planned()
    campaign.first = campaign.to_go(campaign.machines[0])[0]
    tell(campaign, "started", 1)
    tell(campaign, "finished", 5, id="done")
    campaign.set_clock(6)
    return campaign


def tell(campaign, kind, at, **details):
    campaign.report(kind, campaign.machines[0], field_id=campaign.first, at=hour(at), **details)


def rows(campaign, name="visits.csv"):
    return csv_rows(campaign.api.http.get(f"{campaign.path}/{name}").raise_for_status().content)


def billed(campaign):
    """Return the visits' figures, once `work.csv` is seen to be their sum."""
    visits, work = rows(campaign), rows(campaign, "work.csv")
    for customer in {row["customer"] for row in visits + work}:
        for column in ("area_ha", "hours"):
            sums = [
                sum(float(row[column]) for row in table if row["customer"] == customer)
                for table in (visits, work)
            ]
            assert sums[0] == approx(sums[1], abs=0.02)
    return [(row["customer"], float(row["area_ha"]), float(row["hours"])) for row in visits]


def link(office, campaign, pattern):
    page = office.get(f"{campaign.path}/visits").text
    return html.unescape(re.search(pattern, page)[1])


def form_of_visit(office, campaign):
    return link(office, campaign, r'href="([^"]+)" aria-label="Correct')


def correct(office, campaign, **values):
    return words_in(office.post(form_of_visit(office, campaign), data=values).text)


def test_a_visit_has_its_field_its_times_and_its_figures(campaign, office):
    [visit] = rows(campaign)

    assert visit.items() > {
        ("field_id", str(campaign.first)),
        ("external_id", f"x{campaign.first}"),
        *{"crop": "Rye", "machine": "Combine 1", "basis": "reported", "status": "done"}.items(),
        *{"start": "2027-07-14 09:00", "end": "2027-07-14 13:00"}.items(),
    }
    assert billed(campaign) == [("Mill Farm", 10, 4)]
    for path in ("visits", "visits/sheets", "visits/sheets?customer=Mill+Farm"):
        assert "4.00 10.00" in words_at(office, f"{campaign.path}/{path}")
    assert "Mill Farm" not in words_at(office, f"{campaign.path}/visits/sheets?customer=Nobody")


def test_hours_that_the_times_cannot_explain_are_marked_until_corrected(campaign, office):
    [campaign.first] = campaign.to_go(campaign.machines[0])
    tell(campaign, "started", 6)
    tell(campaign, "finished", 6.01)
    honest, hasty = rows(campaign)
    assert (honest["hours_estimated"], hasty["hours_estimated"]) == ("", "yes")
    for path in ("visits", "visits/sheets"):
        words = words_at(office, f"{campaign.path}/{path}")
        assert re.findall(r"≈ ([\d.]+)", words) == [hasty["hours"]]
        assert "the hours are estimated from the area" in words

    form = link(office, campaign, r'(?s).*href="([^"]+)" aria-label="Correct')
    assert "≈" not in words_in(office.post(form, data={"hours": 3}).text)


def test_a_total_is_the_sum_of_the_printed_figures(campaign, office):
    tell(campaign, "finished", 5.5, area_ha=9.004, yield_t=70.004)
    [campaign.first] = campaign.to_go(campaign.machines[0])
    tell(campaign, "started", 6)
    tell(campaign, "finished", 9, area_ha=8.004, yield_t=60.004)
    sheet = words_at(office, f"{campaign.path}/visits/sheets")
    assert "Total of 2 visits 7.00 17.00 130.00" in sheet
    assert "17.00 ha in 7.00 hours" in words_at(office, f"{campaign.path}/visits")


def test_the_parts_of_a_big_field_count_as_one_field_to_confirm(api, office):
    farm = api.add_farm(fields=1, machines=2)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"area_ha": 60})
    campaign = api.campaign(farm, split_big_fields=True).planned()
    campaign.set_clock(96)
    assert len(rows(campaign)) > 1
    assert "1 field may be done" in words_at(office, f"{campaign.path}/visits")
    assert "1 field, 60.0 ha" in words_at(office, f"{campaign.path}/confirm")


def test_a_measured_area_and_a_yield_count_until_their_report_is_undone(campaign):
    tell(campaign, "finished", 5.5, id="measured", area_ha=9.4, yield_t=71.5)

    assert billed(campaign) == [("Mill Farm", 9.4, 4)]
    assert rows(campaign)[0]["yield_t"] == "71.50"
    assert campaign.plan["stops"][0]["done_ha"] == approx(10)

    campaign.report("void", target_id="measured")
    assert billed(campaign) == [("Mill Farm", 10, 4)]
    assert rows(campaign)[0]["yield_t"] == ""


def test_two_visits_of_one_machine_share_what_it_measured(campaign):
    tell(campaign, "breakdown", 2, done_share=0.25)
    tell(campaign, "started", 3)
    tell(campaign, "finished", 5.5, area_ha=8)

    assert billed(campaign) == [("Mill Farm", 2, 1), ("Mill Farm", 6, 2)]


def test_a_correction_is_signed_and_can_be_taken_back_also_after_the_end(campaign, office):
    campaign.api.call("POST", f"{campaign.path}/end", 200)

    page = correct(office, campaign, area_ha="9.5", customer="=New <b>tenant", note="Wet corner")

    assert billed(campaign) == [("'=New <b>tenant", 9.5, 4)]
    assert rows(campaign)[0]["corrected_by"] == "Office"
    assert re.search("=New <b>tenant was Mill Farm.*9.50 was 10.00.*by Office, .*Wet corner", page)
    assert "Wet corner" not in words_at(office, f"{campaign.path}/visits/sheets")

    correct(office, campaign, hours="0")
    assert billed(campaign) == [("Mill Farm", 10, 0)]

    form = office.get(form_of_visit(office, campaign)).text
    address = re.search(r'action="(\S+/delete)"', form)[1]
    assert [office.post(address).status_code for _ in range(2)] == [200, 404]
    assert billed(campaign) == [("Mill Farm", 10, 4)]
    history = words_at(office, f"{campaign.path}/plans/changes")
    assert "9.50 ha instead of 10.00, for =New <b>tenant instead of Mill Farm" in history
    assert "was taken back" in history


def test_a_correction_follows_its_visit_through_late_and_undone_reports(campaign, office):
    correct(office, campaign, area_ha="9", hours="3.5")

    tell(campaign, "breakdown", 2, done_share=0.25, id="down")
    tell(campaign, "started", 3, id="again")
    assert billed(campaign) == [("Mill Farm", 9, 3.5)]
    assert "Reports have changed 1 visit" in words_at(office, f"{campaign.path}/visits")
    assert "Review" not in correct(office, campaign, area_ha="9", hours="3.5")

    for target in ("down", "again", "done"):
        campaign.report("void", target_id=target)
    assert billed(campaign) == []
    assert "A correction does not count" in words_at(office, f"{campaign.path}/visits")

    tell(campaign, "finished", 5.5)
    assert billed(campaign) == [("Mill Farm", 9, 3.5)]


def test_a_rehearsal_has_its_own_copy_of_the_corrections(campaign, office):
    correct(office, campaign, area_ha="9")
    created = campaign.api.create(f"{campaign.path}/rehearsals", {})
    copy = Campaign(campaign.api, created)

    assert billed(copy) == [("Mill Farm", 9, 4)]
    correct(office, copy, area_ha="8")
    assert (billed(campaign)[0][1], billed(copy)[0][1]) == (9, 8)


def test_a_correction_that_makes_no_sense_is_refused_with_the_cause(campaign, office):
    assert "Give the hectares, the hours or the customer" in correct(office, campaign, note="Why")
    assert "“Hectares” should be greater than or equal to 0" in correct(
        office, campaign, area_ha="-1"
    )
    assert "“Hours” should be a finite number" in correct(office, campaign, hours="nan")
    assert office.post(f"{campaign.path}/visits/1-1-1", data={"hours": 1}).status_code == 404
    assert billed(campaign) == [("Mill Farm", 10, 4)]
