from uuid import uuid4

import pytest

from tests.support.checks import csv_rows


@pytest.fixture
def name():
    return f"Hof Straße {uuid4().hex[:6]}"


def field_of(api, customer):
    return api.create(
        "/fields", {"name": "A", "lat": 52, "lon": 11, "area_ha": 2, "customer": customer}
    )


def test_case_and_spacing_do_not_make_a_second_customer(api, name):
    first, second = (field_of(api, typed) for typed in (name, name.upper().replace(" ", " \u00a0")))
    assert (second["customer"], second["customer_id"]) == (name, first["customer_id"])
    assert "already a customer" in api.refusal("POST", "/customers", 409, {"name": name.lower()})


def test_a_file_with_another_spelling_changes_nothing(api, name):
    def imported(customer):
        table = f"name,lat,lon,area_ha,customer\n{name},48.5,9.5,3,{customer}".encode()
        return api.call("POST", "/imports/fields", 200, files={"file": ("f.csv", table)})

    assert imported(name)["added"] == 1
    assert imported(name.lower())["unchanged"] == 1


def test_a_merge_moves_fields_work_and_details_and_the_old_name_still_finds_it(api, name):
    farm = api.add_farm(fields=1, machines=1)
    field = api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"customer": name})
    path = f"/customers/{field['customer_id']}"
    api.call("PATCH", path, 200, {"phone": "0123", "email": "old@farm.test"})
    kept = api.create("/customers", {"name": f"{name} GbR", "email": "new@farm.test"})
    campaign = api.campaign(farm).planned()
    campaign.set_clock(20)
    api.call("POST", f"{campaign.path}/end", 200)
    assert "Merge it" in api.refusal("DELETE", path, 409)
    assert "itself" in api.refusal("POST", f"{path}/merge", 422, {"into": field["customer_id"]})

    merged = api.call("POST", f"{path}/merge", 200, {"into": kept["id"]})
    assert merged == kept | {"phone": "0123", "note": "old@farm.test"}
    api.refusal("GET", path, 404)
    assert api.get(f"/fields/{field['id']}")["customer"] == kept["name"]
    (row,) = csv_rows(api.http.get(f"{campaign.path}/work.csv").content)
    assert row["customer"] == field_of(api, name)["customer"] == kept["name"]


def test_a_customer_is_renamed_everywhere_and_deleted_once_unused(api, name):
    field = field_of(api, name)
    path = f"/customers/{field['customer_id']}"
    api.call("PATCH", path, 200, {"name": f"{name} & Son"})
    assert api.get(f"/fields/{field['id']}")["customer"] == f"{name} & Son"
    api.call("DELETE", f"/fields/{field['id']}", 204)
    api.call("DELETE", path, 204)
    assert field_of(api, name)["customer"] == name


def test_the_pages_list_and_merge_customers(api, office, name):
    first, second = (field_of(api, typed)["customer_id"] for typed in (name, f"<b>{name}"))
    assert f"&lt;b&gt;{name}" in office.get("/customers", params={"q": name}).text
    assert "already a customer" in office.post(f"/customers/{second}", data={"name": name}).text
    assert (
        office.post(f"/customers/{second}/merge", data={"into": first}).url.path
        == f"/customers/{first}"
    )
    listed = office.get("/customers", params={"q": name}).text
    assert "&lt;b&gt;" not in listed and "4.0 ha" in listed
