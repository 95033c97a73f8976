from tests.support.checks import csv_rows
from tests.support.client import hour
from tests.web.pages.reading import words_at, words_in


def test_a_retired_field_stays_in_its_campaigns_and_joins_no_other(api):
    farm = api.add_farm(fields=3, machines=1)
    gone, *others = farm["field_ids"]
    campaign = api.campaign(farm).planned()
    before = campaign.plan
    assert api.call("PATCH", f"/fields/{gone}", 200, {"retired": True})["retired"]
    assert campaign.settle() == before
    api.call("PATCH", campaign.path, 200, {"field_ids": [gone, others[0]]})
    campaign.settle()
    campaign.set_clock(30)
    visits = csv_rows(api.http.get(f"{campaign.path}/visits.csv").content)
    assert "Field 0" in {visit["field"] for visit in visits}

    later = api.campaign({"machine_ids": farm["machine_ids"]})
    assert gone not in later.fields and set(others) <= set(later.fields)
    assert "Field 0 (id" in api.refusal("PATCH", later.path, 422, {"field_ids": [gone]})
    new = {"name": "Next year", "starts_at": hour(9000), "timezone": "UTC"} | farm
    assert "is retired" in api.refusal("POST", "/campaigns", 422, new)

    replacement = {"name": "Field 0", "lat": 52, "lon": 11, "area_ha": 4}
    assert api.call("PUT", f"/fields/{gone}", 200, replacement)["retired"]
    api.call("PATCH", f"/fields/{gone}", 200, {"retired": False})
    assert gone in api.create("/campaigns", new)["field_ids"]


def test_next_seasons_copy_leaves_a_retired_field_out(api):
    campaign = api.campaign(api.add_farm(fields=3, machines=1))
    api.call("PATCH", f"/fields/{campaign.fields[0]}", 200, {"retired": True})
    (copy,) = api.create("/season-copies", {"campaign_ids": [campaign.id]})["items"]
    assert copy["field_ids"] == campaign.fields[1:]


def test_the_pages_retire_a_field_and_bring_it_back(api, office):
    field = api.create("/fields", {"name": "Given up", "lat": 52, "lon": 11, "area_ha": 4})["id"]
    campaign = api.campaign(api.add_farm(fields=0) | {"field_ids": [field]}, name="Last oats")

    def shown_at():
        paths = ("/fields?q=given", "/retired-fields", "/campaigns/new", "/fields.csv")
        return [path for path in paths if "Given up" in words_at(office, path)]

    answer = office.post(f"/fields/{field}/retired", data={"retired": "True"})
    assert "It is still worked in Last oats" in words_in(answer.text)
    assert shown_at() == ["/retired-fields"]
    assert "Given up" in words_at(office, f"{campaign.path}/settings")
    office.post(f"/fields/{field}/retired", data={"retired": "false"})
    assert shown_at() == ["/fields?q=given", "/campaigns/new", "/fields.csv"]
