"""A small farm has used every kind of record of release 0.1.0, and the API tells of it."""

from datetime import UTC, datetime

from tests.support.checks import csv_rows
from tests.support.client import driver_link, hour
from tests.support.osrm import SOUTH, WEST, river_farm

_FARM = ("depots", "machines", "fields", "customers", "campaigns", "webhooks")
_LISTS = ("districts", "fields", "events", "plans", "fronts", "loans", "tracked-visits")
_OF_PLANS = ("plan", "plans/1", "schedule.csv", "work.csv", "visits.csv", "routes.geojson")
# These are estimates, which a later release is free to improve.
_ESTIMATES = ("finish_range", "window")


def play_season(api, office):
    """Returns what a later release needs in order to carry on."""
    farm = river_farm(api, fields_a_bank=4, machines=4)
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
    field = office.get(f"{phone}/list").json()["list"]["fields"][0]
    started = {"id": "c" * 16, "type": "started", "field_id": field["id"], "parts": field["parts"]}
    office.post(f"{phone}/reports", json=report | started | {"at": hour(7.5)}).raise_for_status()
    campaign.settle()
    unsent = report | {"id": "b" * 16, "type": "breakdown", "back_in_h": 2, "note": "Belt"}
    phone = {"phone": phone, "phone_machine_id": third, "unsent": unsent}
    return {"campaign_id": campaign.id, "machine_id": fourth} | phone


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
    found = {f"/{name}": api.get(f"/{name}") for name in _FARM}
    paths = ["/fields.csv", "/fields.geojson"]
    paths += [f"/customers/{customer['id']}/work" for customer in found["/customers"]["items"]]
    # A restore or an upgrade may add to the feed.
    feed, _ = api.changes()
    found[f"/changes?limit={len(feed)}"] = {"items": feed}
    for campaign in found["/campaigns"]["items"]:
        if campaign["clock"] == "live":
            del campaign["now"]
    for campaign in found["/campaigns"]["items"]:
        home = f"/campaigns/{campaign['id']}"
        found |= {f"{home}/{name}": api.get(f"{home}/{name}") for name in _LISTS}
        if found[f"{home}/plans"]["items"]:
            paths += [f"{home}/{name}" for name in _OF_PLANS]
            paths += [f"/fronts/{found[home + '/fronts']['items'][0]['id']}"]
    job_id = 1
    while (job := api.http.get(f"/jobs/{job_id}")).is_success:
        paths.append(f"/jobs/{job_id}")
        if job.json()["kind"] == "stress_test":
            paths.append(f"/campaigns/{job.json()['campaign_id']}/stress-tests/{job_id}")
        job_id += 1
    return _without_estimates(found | {path: answer_to(api, path) for path in paths})


def _without_estimates(value):
    if isinstance(value, dict):
        return {key: _without_estimates(value[key]) for key in value if key not in _ESTIMATES}
    return list(map(_without_estimates, value)) if isinstance(value, list) else value


def answer_to(api, path):
    return csv_rows(api.http.get(path).content) if path.endswith(".csv") else api.get(path)
