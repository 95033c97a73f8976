"""A driver's link shows and reports for one machine only."""

from datetime import timedelta

import pytest

from tests.support.checks import at
from tests.support.client import START, hour
from tests.support.phone import Phone


@pytest.fixture
def campaign(api):
    return api.campaign().planned()


def test_a_link_cannot_speak_for_another_machine_or_campaign(api, office, campaign):
    first, second = (Phone(office, campaign, machine) for machine in campaign.machines[:2])
    assert first.send("a", "started") == 202
    assert second.send("b", "void", target_id="a" * 8) == 422
    assert second.send("c", "breakdown", machine_id=campaign.machines[0]) == 422
    assert Phone(office, api.campaign(), campaign.machines[0]).send("d", "breakdown") == 422
    office.post(f"/drivers/{campaign.machines[0]}/revoke")
    assert first.send("e", "breakdown") == 404
    assert [event["machine_id"] for event in campaign.events] == campaign.machines[:1]


def test_a_started_field_stays_on_top_as_an_overrun(office, campaign):
    machine = campaign.machines[0]
    phone, planned = Phone(office, campaign, machine), campaign.stops(machine)
    order = [stop["field_id"] for stop in planned]
    phone.send("a", "started", field_id=order[0])
    assert "until about" in phone.list["fields"][0]["about"]
    campaign.set_clock((at(planned[0]["end"]) - START) / timedelta(hours=1) + 1)
    assert (phone.ids(), phone.ids("earlier")) == (order, [])
    assert phone.list["fields"][0]["about"].endswith("taking longer than planned")
    phone.send("b", "finished", field_id=order[0])
    assert phone.ids() == order[1:]


def test_in_a_pause_or_service_no_work_is_said_to_go_on(office, campaign):
    machine = campaign.machines[0]
    phone = Phone(office, campaign, machine)
    campaign.set_clock(1)
    campaign.report("paused")
    present, following, *_ = (field["about"] for field in phone.list["fields"])
    assert present.endswith(" ha, interrupted") and following.endswith(" ha")
    campaign.report("resumed")
    assert "until about" in phone.list["fields"][0]["about"]
    campaign.post("service", machine, until=hour(1.25))
    assert not any("until about" in field["about"] for field in phone.list["fields"])


def test_a_driver_is_told_of_the_forecasts_that_concern_the_list(office, campaign):
    first, second = (Phone(office, campaign, machine) for machine in campaign.machines[:2])
    campaign.report("paused", starts_at=hour(100), until=hour(110))
    assert first.list["forecasts"] == []
    pause = campaign.report("paused", starts_at=hour(2), until=hour(3))
    start_ms = 1000 * at(hour(2)).timestamp()
    assert first.list["forecasts"] == [{"start": start_ms, "end": start_ms + 3.6e6, "fields": []}]
    campaign.report("void", target_id=pause["id"])
    field = first.list["fields"][0]
    campaign.set_rules([field["id"]], pinned_to=campaign.machines[0])
    campaign.report("wet", field_ids=[field["id"]], starts_at=hour(1), until=hour(2))
    assert [forecast["fields"] for forecast in first.list["forecasts"]] == [[field["name"]]]
    assert second.list["forecasts"] == []


def test_only_todays_reports_of_this_phone_are_listed(office, campaign):
    machine = campaign.machines[0]
    phone = Phone(office, campaign, machine)
    phone.send("a", "started", field_id=phone.ids()[0])
    campaign.set_clock(24)
    phone.send("b", "breakdown")
    phone.send("c", "breakdown", back_in_h=2)
    phone.send("d", "void", target_id="c" * 8)
    campaign.report("repaired", machine)
    listed = [(report["id"][0], report["undone"]) for report in phone.list["reports"]]
    assert listed == [("b", False), ("c", True)]


def test_a_page_of_the_first_release_can_still_read_and_report(office, campaign):
    phone = Phone(office, campaign, campaign.machines[0])
    field = phone.list["fields"][0]
    assert field.keys() >= {"id", "name", "about", "lat", "lon", "started", "parts"}
    assert phone.list["change"].keys() >= {"version", "is_first", "added", "removed"}
    # It waited on the phone through the upgrade, and speaks of an earlier list.
    assert phone.send("a", "seen", version=10, field_ids=[field["id"]]) == 202
    assert phone.notice == {"is_first": True}
    assert phone.send("b", "breakdown", field_id=field["id"], parts=1, done_share=0.5) == 202
    assert campaign.events[-1]["done_share"] == 0.5
    assert phone.list["last"] == {"id": "b" * 8, "type": "breakdown", "field": field["name"]}
    assert phone.list["brokenSince"] == "08:00"


def test_a_machine_that_is_put_back_is_no_longer_told_that_it_was_taken_out(api, office, campaign):
    phone = Phone(office, campaign, campaign.machines[0])
    api.call("PATCH", campaign.path, 200, {"machine_ids": campaign.machines[1:]})
    assert (phone.list, phone.answer["farewell"]["has_ended"]) == (None, False)
    api.call("PATCH", campaign.path, 200, {"machine_ids": campaign.machines})
    assert phone.answer["farewell"] is None


def test_a_copy_for_rehearsal_never_reaches_the_phone(api, office, campaign):
    phone = Phone(office, campaign, campaign.machines[0])
    before = phone.list
    breakdown = {"type": "breakdown", "machine_id": campaign.machines[0], "at": hour(2)}
    copy = api.create(f"{campaign.path}/rehearsals", {"events": [breakdown]})
    api.wait_for(api.every(f"/campaigns/{copy['id']}/events")[0]["job_id"])
    assert phone.list == before
