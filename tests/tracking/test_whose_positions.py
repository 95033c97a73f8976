"""Positions say where people were, so only the campaign that they concern keeps and uses them."""

from datetime import UTC, datetime, timedelta

from tests.support.client import START, hour
from tests.tracking.test_positions import a_field_and_a_half, latest_fixes, new_campaign, post


def send(api, machine, at, device=None):
    """Send one position to the machine's own address, as a Traccar server does."""
    place = {"latitude": 50.5, "longitude": 10.5, "fixTime": at.isoformat()}
    url = api.call("POST", f"/machines/{machine}/link", 200)["tracker_url"]
    return api.call("POST", url, 200, {"position": place, "device": {"uniqueId": device}})["kept"]


def test_a_machines_address_ignores_the_servers_other_devices(api):
    (machine,) = new_campaign(api).machines
    api.call("PATCH", f"/machines/{machine}", 200, {"tracker_id": f"own {machine}"})
    assert [send(api, machine, START, device) for device in ("van", f"own {machine}")] == [0, 1]


def test_a_tracker_feeds_no_rehearsal_while_its_machine_has_a_real_campaign(api, office):
    now = datetime.now(UTC)
    farm = api.add_farm(fields=1, machines=1) | {"starts_at": (now - timedelta(1)).isoformat()}
    real, rehearsal = api.campaign(farm, clock="live").planned(), api.campaign(farm).planned()
    clock = rehearsal.plan["now"]
    assert send(api, real.machines[0], now, "any") == 1
    assert latest_fixes(office, real.id) and not latest_fixes(office, rehearsal.id)
    assert rehearsal.plan["now"] == clock
    api.call("DELETE", real.path, 204)


def test_vague_positions_are_on_the_map_and_count_for_no_visit(api, office):
    campaign, (drive, _) = new_campaign(api), a_field_and_a_half()
    positions = drive.positions(campaign.machines[0])
    post(campaign, [position | {"accuracy_m": 51} for position in positions])
    assert latest_fixes(office, campaign.id) and not api.every(f"{campaign.path}/tracked-visits")
    post(campaign, [position | {"accuracy_m": 50} for position in positions])
    assert len(api.every(f"{campaign.path}/tracked-visits")) == 2


def test_a_campaign_that_has_ended_takes_late_positions_but_none_from_after_its_end(api):
    campaign = new_campaign(api)
    campaign.set_clock(2)
    api.call("POST", f"{campaign.path}/end", 200)
    place = {"machine_id": campaign.machines[0], "lat": 50.5, "lon": 10.5}
    assert [post(campaign, [place | {"at": hour(at)}])["kept"] for at in (1, 3)] == [1, 0]
