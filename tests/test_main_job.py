"""From a file of real fields to the third re-plan, on SQLite and on Postgres."""

import pytest

from tests.support.checks import assert_idle_since, assert_sound, at
from tests.support.client import Api, hour
from tests.support.processes import ON_THE_CLOCK

DEPOTS = [(38.30, -121.29), (38.335, -121.275), (38.31, -121.245)]


def start_service(installation):
    """Postgres gets a worker of its own, as it would in use."""
    if not installation.env["HEADLAND_DATABASE_URL"]:
        return installation.serve()
    installation.start("worker")
    return installation.serve("--no-worker")


def test_three_breakdowns_on_real_fields(either_installation, public_fields):
    either_installation.env |= ON_THE_CLOCK
    api = Api(start_service(either_installation).url, either_installation.key())
    content = (public_fields / "large_us_sacramento_bare_array.geojson").read_bytes()
    report = api.call("POST", "/imports/fields", 200, files={"file": ("fields.json", content)})
    assert len(report["fields"]) == 340
    depots = [
        api.create("/depots", {"name": "Yard", "lat": lat, "lon": lon}) for lat, lon in DEPOTS
    ]
    for n in range(12):
        machine = {
            "rate_ha_h": 1.8 + n / 5,
            "speed_kmh": 16 + n % 5,
            "depot_id": depots[n % 3]["id"],
        }
        api.create("/machines", {"name": f"Combine {n + 1}", **machine})
    campaign = api.campaign(
        {"timezone": "America/Los_Angeles"}, hours={"from": "19:00", "to": "10:00"}
    )

    campaign.make_districts(3)
    districts = api.every(f"{campaign.path}/districts")
    hours = [district["hours"] for district in districts]
    assert max(hours) / min(hours) < 1.1
    team = {field: d["machine_ids"] for d in districts for field in d["field_ids"]}
    campaign.make_plan()
    before = assert_sound(campaign)
    assert (before["version"], before["robustness"], len(before["stops"])) == (1, None, 340)
    assert all(stop["machine_id"] in team[stop["field_id"]] for stop in before["stops"])

    broken = dict(zip(campaign.machines, (3, 9, 5.5), strict=False))
    for count, (machine, hours_in) in enumerate(broken.items(), 1):
        campaign.report("breakdown", machine, id=f"phone-{count}", at=hour(hours_in))
        plan = assert_sound(campaign)
        assert (plan["version"], plan["waiting"]) == (1 + count, [])
        assert plan["robustness"] == pytest.approx(plan["road_fuel_l"] / before["road_fuel_l"] - 1)
        for down in list(broken)[:count]:
            assert_idle_since(campaign, down, hour(broken[down]))
        assert any(stop["machine_id"] not in team[stop["field_id"]] for stop in plan["stops"])
        before = plan
    assert at(plan["at"]) == at(hour(9)), "a late report does not re-plan the past"

    resend = {
        "type": "breakdown",
        "machine_id": campaign.machines[0],
        "id": "phone-1",
        "at": hour(3),
    }
    assert api.call("POST", f"{campaign.path}/events", 200, resend)["id"] == "phone-1"
    assert campaign.plan == plan
    assert len(campaign.events) == 3
