"""A small farm that has used every kind of record, and all that the API says of it."""

from datetime import UTC, datetime

from tests.support.checks import csv_rows
from tests.support.client import driver_link, hour, signed_in
from tests.support.osrm import SOUTH, WEST, river_farm

_LISTS = ("districts", "fields", "events", "plans", "fronts")


def play_season(api, first_link):
    """Returns what a later release needs in order to carry on."""
    office, farm = signed_in(first_link), river_farm(api, fields_a_bank=4, machines=4)
    ring = [
        [WEST + x, SOUTH + y] for x, y in ((0, 0), (0.01, 0), (0.01, 0.005), (0, 0.005), (0, 0))
    ]
    big = {"name": "Große Breite", "customer": "Estate", "crop": "wheat", "external_id": "G-1"}
    big["geometry"] = {"type": "Polygon", "coordinates": [ring]}
    farm["field_ids"].append(api.create("/fields", big)["id"])

    ended = api.campaign(farm, name="Rye", clock="live", starts_at=datetime.now(UTC).isoformat())
    api.call("POST", f"{ended.planned().path}/end", 200)

    hours = {"from": "07:00", "to": "21:00"}
    campaign = api.campaign(farm, hours=hours, split_big_fields=True, distances="roads")
    first, second, third, fourth = campaign.machines
    campaign.make_districts(2)
    campaign.set_rules(campaign.fields[:1], pinned_to=second, due_on="2027-07-16")
    campaign.set_rules(campaign.fields[1:2], barred=[first], ready_on="2027-07-15")
    campaign.planned()
    stress = {"times": [hour(1)], "most_broken": 1}
    api.wait_for(api.call("POST", f"{campaign.path}/stress-tests", 202, stress)["job_id"])
    move = {"field_id": campaign.fields[2], "machine_id": third}
    api.call("POST", f"{campaign.path}/edits", 200, {"moves": [move]})
    _report_everything(campaign)
    api.call("PATCH", campaign.path, 200, {"hours": hours | {"to": "22:00"}})
    plan = campaign.settle()
    api.create(f"{campaign.path}/rehearsals", {})

    phone = "/d/" + driver_link(office, third).rpartition("/d/")[2]
    report = {"campaign_id": campaign.id, "at": hour(8)}
    seen = {"id": "a" * 16, "type": "seen", "version": plan["version"]}
    office.post(f"{phone}/reports", json=report | seen).raise_for_status()
    unsent = report | {"id": "b" * 16, "type": "breakdown", "back_in_h": 2, "note": "Belt"}
    return {"campaign_id": campaign.id, "machine_id": fourth, "phone": phone, "unsent": unsent}


def _report_everything(campaign):
    first, second, third, _ = campaign.machines
    campaign.report("started", first, at=hour(0.5))
    campaign.report("progress", first, at=hour(1), done_share=0.25)
    campaign.report("finished", second, at=hour(2))
    campaign.report("breakdown", first, at=hour(2.5), expected_back=hour(5), note="Drum")
    campaign.report("repaired", first, at=hour(4))
    campaign.report("void", target_id=campaign.report("breakdown", third, at=hour(4.5))["id"])
    campaign.report("wet", field_ids=campaign.fields[-1:], at=hour(5), until=hour(8))
    campaign.report("service", second, at=hour(5.5), starts_at=hour(25), until=hour(27))
    campaign.report("paused", at=hour(6))
    campaign.report("resumed", at=hour(7))


def answers(api):
    """By path."""
    found = {path: api.get(path) for path in ("/depots", "/machines", "/fields", "/campaigns")}
    paths = ["/fields.csv", "/fields.geojson"]
    for campaign in found["/campaigns"]["items"]:
        if campaign["clock"] == "live":
            del campaign["now"]
    for campaign in found["/campaigns"]["items"]:
        home = f"/campaigns/{campaign['id']}"
        found |= {f"{home}/{name}": api.get(f"{home}/{name}") for name in _LISTS}
        paths += [f"{home}/{name}" for name in ("plan", "plans/1", "schedule.csv", "work.csv")]
        paths += [f"{home}/routes.geojson", f"/fronts/{found[home + '/fronts']['items'][0]['id']}"]
    job_id = 1
    while (job := api.http.get(f"/jobs/{job_id}")).is_success:
        paths.append(f"/jobs/{job_id}")
        if job.json()["kind"] == "stress_test":
            paths.append(f"/campaigns/{job.json()['campaign_id']}/stress-tests/{job_id}")
        job_id += 1
    return found | {path: answer_to(api, path) for path in paths}


def answer_to(api, path):
    return csv_rows(api.http.get(path).content) if path.endswith(".csv") else api.get(path)
