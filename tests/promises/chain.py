"""A second farm has used the records that came with release 0.2.0."""

import html
import re

from shapely.geometry import mapping

from tests.support.chains import add_machines, follow
from tests.support.client import START, Campaign, hour
from tests.support.driving import Drive, boundary, degrees, lanes
from tests.web.pages.reading import inputs_of

_BOXES = [(600 * n, 0, 600 * n + 120, 250) for n in range(8)]  # each has 3 ha
_CUSTOMER = {"name": "Hof Meier", "phone": "+49 391 12345", "email": "hof@meier.example"}


def play_chain(api, office):
    """Return the harvest, which trackers follow, and the customer's link."""
    farm, customer = _add_farm(api, office)
    _learn_rates(api, farm)
    crops = {"crop_change_minutes": 30, "crop_rates": {"Rape": 0.8}}
    rules = {"own_dates": True, "keep_customers_together": True}
    harvest = api.campaign(farm, name="Harvest", **crops, **rules).planned()
    first, second = harvest.machines
    balers = add_machines(api, first, 1, "Baler", kind="baler")
    baling = follow(harvest, [*balers, second], gaps={"min_gap_h": 1, "max_gap_h": 48}).planned()

    done = harvest.to_go(first)[0]
    drive = _working(harvest, done, 0)
    positions = drive.positions(first)
    positions[-1]["accuracy_m"] = 80
    api.call("POST", f"{harvest.path}/positions", 202, {"positions": positions})
    _report_what_is_new(harvest)
    loan = {"machine_id": second, "starts_at": hour(26), "until": hour(30)}
    api.create(f"{baling.path}/loans", loan)
    last = harvest.to_go(first)[-1]
    harvest.set_rules([last], promised_on="2027-07-15", ready_on="2027-07-14", due_on="2027-07-20")
    order = {"field": {"name": "Order", "lat": 50.01, "lon": 10, "area_ha": 2}}
    api.call("POST", f"{harvest.path}/orders", 200, order | {"promised_on": "2027-07-16"})
    baling.set_clock(4)
    for campaign in (harvest, baling):
        campaign.settle()
        campaign.settled()
    # What the follower knew under the old gaps is kept from now on.
    after = {"campaign_id": harvest.id, "min_gap_h": 2, "max_gap_h": 48}
    api.call("PATCH", baling.path, 200, {"after": after})
    _correct_a_visit(office, harvest)
    _end_a_what_if(api, harvest)
    _send_form(office, "/units", area="ac", distance="mi")
    for campaign in (harvest, baling):
        campaign.settle()
        campaign.settled()
    return harvest, api.call("POST", f"/customers/{customer['id']}/link", 200)["url"]


def leave_work_waiting(api, harvest):
    """No worker runs. Return the tracker's address and the field that its positions cover."""
    harvest = Campaign(api, api.get(harvest.path))
    machine = harvest.machines[0]
    field = next(key for key in harvest.to_go(machine)[1:] if key != harvest.fields[-1])
    fixes = [
        {"timestamp": at, "coords": {"latitude": lat, "longitude": lon}}
        for at, lon, lat in _working(harvest, field, 4).fixes().tolist()
    ]
    tracker = api.call("POST", f"/machines/{machine}/link", 200)["tracker_url"]
    assert api.call("POST", tracker, 200, {"location": fixes})["kept"]
    copies = api.create("/season-copies", {"campaign_ids": [harvest.id]})["items"]
    for copy in copies:
        api.call("POST", f"{Campaign(api, copy).path}/plans", 202, {})
    # The field is in so many campaigns now that a job has to pass the edit on.
    api.call("PATCH", f"/fields/{harvest.fields[0]}", 200, {"name": "By the mill"})
    return tracker, field


def _add_farm(api, office):
    lon, lat = degrees((-500, -500))
    yard = {"name": "South yard", "lat": lat, "lon": lon, "external_id": "D-1"}
    machine = {"depot_id": api.create("/depots", yard)["id"], "rate_ha_h": 2, "speed_kmh": 20}
    shifts = {"hours": {"from": "06:00", "to": "20:00"}, "weekdays": [1, 2, 3, 4, 5, 6]}
    shifts |= {"days_off": ["2027-07-17"], "returns_at_night": True}
    fleet = [
        {"name": "Red", "width_m": 6, "tracker_id": "4711", "external_id": "M-1"},
        {"name": "Blue", **shifts},
    ]
    customer = api.create("/customers", _CUSTOMER | {"note": "Ring first", "external_id": "C-1"})
    land = [
        {"name": f"Plot {n}", "geometry": mapping(boundary(*box)), "note": "Narrow gate"}
        | {"crop": ("Barley", "Rape")[n % 2], "customer": ("Hof Meier", "Meier GbR")[n // 4]}
        for n, box in enumerate(_BOXES)
    ]
    farm = {
        "machine_ids": [api.create("/machines", machine | own)["id"] for own in fleet],
        "field_ids": [api.create("/fields", field)["id"] for field in land],
    }
    (twin,) = api.every("/customers?name=Meier GbR")
    api.call("POST", f"/customers/{twin['id']}/merge", 200, {"into": customer["id"]})
    dates = {"ready_on": "2027-07-01", "due_on": "2027-08-01"}
    sold = api.create("/fields", {"name": "Sold", "lat": lat, "lon": lon, "area_ha": 1} | dates)
    _send_form(office, f"/fields/{sold['id']}", name="Sold in spring")
    api.call("PATCH", f"/fields/{sold['id']}", 200, {"retired": True})
    return farm, customer


def _learn_rates(api, farm):
    """It ends, and nothing in it is assumed, so a later release is free to learn otherwise."""
    settings = {"learn_rates": True, "rebalance": True, "tracking": "reported"}
    oats = api.campaign(farm, name="Oats", starts_at=hour(-168), **settings).planned()
    slow = oats.machines[0]
    for number in range(3):
        for field in oats.to_go(slow)[:1]:
            oats.report("started", slow, field_id=field, at=hour(-168 + 3 * number))
            oats.report("finished", slow, field_id=field, at=hour(-165.2 + 3 * number))
    api.call("POST", f"{oats.path}/end", 200)


def _working(campaign, field, hours):
    drive = Drive(START.timestamp() + 3600 * hours + 60, every_s=20)
    drive.work(lanes(*_BOXES[campaign.fields.index(field)]), setup_minutes=10)
    return drive.go((-500, -500))


def _report_what_is_new(harvest):
    second = harvest.machines[1]
    earlier, present, *later = harvest.to_go(second)
    measured = {"area_ha": 2.9, "yield_t": 21.5, "earlier": True}
    harvest.report("finished", second, field_id=earlier, at=hour(2.5), **measured)
    harvest.set_rules(later[-1:] or [present], pinned_to=second)
    harvest.report("breakdown", second, field_id=present, at=hour(3), own_share=0.5)
    harvest.report("repaired", second, at=hour(3.5))
    harvest.report("paused", at=hour(4), starts_at=hour(50), until=hour(54))


def _end_a_what_if(api, harvest):
    """A follower that has ended keeps all that it knew of the campaign before."""
    copy = Campaign(api, api.create(f"{harvest.path}/rehearsals", {}))
    (visit,) = api.every(f"{copy.path}/tracked-visits")
    api.call("PATCH", f"{copy.path}/tracked-visits/{visit['id']}", 200, {"undone": True})
    api.call("PATCH", copy.path, 200, {"field_ids": copy.fields[:-1]})
    follower = Campaign(api, api.every("/campaigns")[-1])
    for campaign in (copy, follower):
        campaign.settled()
    api.call("POST", f"{follower.path}/end", 200)
    copy.settled()


def _correct_a_visit(office, harvest):
    listed = office.get(f"{harvest.path}/visits").text
    address = html.unescape(re.search(r'href="([^"]+)" aria-label="Correct', listed)[1])
    _send_form(office, address, area_ha=2.5, hours=1.5, customer="Estate", note="By the meter")


def _send_form(office, address, **changed):
    office.post(address, data=inputs_of(office.get(address)) | changed).raise_for_status()
