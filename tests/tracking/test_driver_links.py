"""A driver's link shows and reports for one machine only."""

import httpx
import pytest

from tests.support.client import driver_link, hour


@pytest.fixture
def campaign(api):
    return api.campaign().planned()


class Phone:
    def __init__(self, office, campaign, machine):
        self.link, self._campaign_id = (
            driver_link(office, machine),
            int(campaign.path.split("/")[2]),
        )

    def send(self, report_id, kind, **details):
        report = {
            "id": report_id * 8,
            "campaign_id": self._campaign_id,
            "type": kind,
            "at": hour(0),
        }
        return httpx.post(
            f"{self.link}/reports", json=report | details, trust_env=False
        ).status_code

    @property
    def list(self):
        return httpx.get(f"{self.link}/list", trust_env=False).json()["list"]


def test_a_link_cannot_speak_for_another_machine_or_campaign(api, office, campaign):
    one, other = (Phone(office, campaign, machine) for machine in campaign.machines[:2])
    assert one.send("a", "started") == 202
    assert other.send("b", "void", target_id="a" * 8) == 422
    assert other.send("c", "breakdown", machine_id=campaign.machines[0]) == 422
    assert Phone(office, api.campaign(), campaign.machines[0]).send("d", "breakdown") == 422
    office.post(f"/drivers/{campaign.machines[0]}/revoke")
    assert one.send("e", "breakdown") == 404
    assert [event["machine_id"] for event in campaign.events] == campaign.machines[:1]


def test_a_started_field_stays_on_top_until_the_driver_finishes_it(office, campaign):
    machine = campaign.machines[0]
    phone, planned = Phone(office, campaign, machine), campaign.stops(machine)
    order = [stop["field_id"] for stop in planned]
    campaign.api.call("PUT", f"{campaign.path}/clock", 200, {"now": planned[1]["end"]})
    assert [field["id"] for field in phone.list["earlier"]] == order[:2]
    phone.send("a", "started", field_id=order[0])
    campaign.set_clock(40)
    assert [field["id"] for field in phone.list["fields"]] == order
    phone.send("b", "finished", field_id=order[0])
    assert [field["id"] for field in phone.list["fields"]] == order[1:]


def test_a_copy_for_rehearsal_never_reaches_the_phone(api, office, campaign):
    phone = Phone(office, campaign, campaign.machines[0])
    before = phone.list
    breakdown = {"type": "breakdown", "machine_id": campaign.machines[0], "at": hour(2)}
    copy = api.create(f"{campaign.path}/rehearsals", {"events": [breakdown]})
    api.wait_for(api.every(f"/campaigns/{copy['id']}/events")[0]["job_id"])
    assert phone.list == before
