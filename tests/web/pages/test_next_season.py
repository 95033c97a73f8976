"""A newer file of fields leads to next season's campaigns, and leaves last season's alone."""

from uuid import uuid4

import pytest

from tests.web.pages.reading import words_in


@pytest.fixture
def customer():
    return uuid4().hex


@pytest.fixture
def harvest(api, customer):
    """The customer has three fields. The harvest has begun, in the two with wheat."""
    ids = []
    for n, crop in enumerate(("Wheat", "Wheat", "Rape")):
        field = {"name": f"Plot {n}", "lat": 52 + n / 100, "lon": 11, "area_ha": 5, "crop": crop}
        field |= {"customer": customer, "external_id": f"{customer}-{n}"}
        ids.append(api.create("/fields", field)["id"])
    farm = api.add_farm(fields=0, machines=1) | {"field_ids": ids[:2]}
    harvest = api.campaign(farm, name=customer)
    harvest.set_clock(48)
    harvest.spare = ids[2]
    return harvest


def test_the_preview_warns_of_changing_a_campaign_that_has_not_ended(
    api, office, harvest, customer
):
    field = api.get(f"/fields/{harvest.fields[0]}")
    columns = ("external_id", "name", "lat", "lon", "area_ha", "customer", "crop")

    def preview(**changes):
        row = ",".join(str((field | changes)[column]) for column in columns)
        file = ("fields.csv", f"{','.join(columns)}\n{row}\n")
        return words_in(office.post("/import/fields", files={"file": file}).raise_for_status().text)

    warning = f"will also count in {customer}, even on invoices"
    assert warning not in preview(name="Renamed")
    assert warning in preview(customer="New tenant")
    api.call("POST", f"{harvest.path}/end", 200)
    assert warning not in preview(customer="New tenant")


def test_a_copy_follows_the_crop_or_keeps_its_fields(api, harvest):
    api.call("POST", f"{harvest.path}/end", 200)
    rotated, kept = harvest.fields
    api.call("PATCH", f"/fields/{rotated}", 200, {"crop": "Rape"})
    api.call("PATCH", f"/fields/{harvest.spare}", 200, {"crop": "wheat"})
    stranger = {"name": "Far", "lat": 52, "lon": 11, "area_ha": 3, "crop": "Wheat"}
    api.create("/fields", stranger)

    def copied_fields(**inputs):
        [copy] = api.create("/season-copies", {"campaign_ids": [harvest.id], **inputs})["items"]
        return copy["field_ids"]

    assert copied_fields() == [rotated, kept]
    assert copied_fields(by_crop=True) == [kept, harvest.spare]
    api.call("PATCH", f"/fields/{kept}", 200, {"crop": "Rape"})
    assert copied_fields(by_crop=True) == [harvest.spare]
    api.call("PATCH", f"/fields/{harvest.spare}", 200, {"crop": "Rape"})
    by_crop = {"campaign_ids": [harvest.id], "by_crop": True}
    assert "none of its customers' fields" in api.refusal("POST", "/season-copies", 409, by_crop)


def test_campaigns_that_split_a_crop_do_not_both_get_a_field(api):
    farm, owned = api.add_farm(fields=0, machines=1), {"area_ha": 3, "customer": uuid4().hex}
    south, north, new = (
        api.create("/fields", {"name": "Plot", "lat": lat, "lon": 11, "crop": "Oats", **owned})[
            "id"
        ]
        for lat in (52, 52.1, 52.08)
    )
    ids = [api.campaign(farm | {"field_ids": [key]}).id for key in (south, north)]
    copies = api.create("/season-copies", {"campaign_ids": ids, "by_crop": True})["items"]
    assert [copy["field_ids"] for copy in copies] == [[south], [north, new]]
