"""No form does harm twice or late, and a harmful one says so first."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

from tests.support.client import plain_browser
from tests.web.pages.reading import inputs_of, words_in


def test_a_form_that_is_sent_several_times_at_once_is_carried_out_once(api, office):
    farm, name = api.add_farm(fields=2), uuid4().hex
    typed = inputs_of(office.get("/campaigns/new"), "/campaigns/new") | farm
    typed |= {"name": name, "starts_at": "2027-07-14T08:00"}
    assert office.post("/campaigns/new", data=typed | {"setup_minutes": -1}).status_code == 422
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda _: office.post("/campaigns/new", data=typed), range(3)))
    (made,) = [campaign for campaign in api.every("/campaigns") if campaign["name"] == name]
    assert {answer.url.path for answer in answers} == {f"/campaigns/{made['id']}/districts"}
    anew = inputs_of(office.get("/campaigns/new"), "/campaigns/new")["_once"]
    again = office.post("/campaigns/new", data=typed | {"_once": anew})
    assert f"Another campaign is called {name} too" in again.text


def test_a_refused_form_can_be_sent_again_unchanged(api, office):
    farm = api.add_farm(fields=1, machines=1, depots=1)
    depot = api.get(f"/machines/{farm['machine_ids'][0]}")["depot_id"]
    path = f"/depots/{depot}/delete"
    assert "Move its machines" in office.post(path, data={"ask": ""}).text
    confirmed = {"_once": inputs_of(office.get(f"/depots/{depot}"), path)["_once"]}
    assert office.post(path, data=confirmed).status_code == 409
    api.call("DELETE", f"/machines/{farm['machine_ids'][0]}", 204)
    assert "was deleted" in office.post(path, data=confirmed).text


def test_a_reload_makes_no_second_key_and_wipes_no_new_password(api, office):
    name = uuid4().hex
    typed = inputs_of(office.get("/keys"), "/keys") | {"name": name}
    assert "hl_" in office.post("/keys", data=typed).text
    assert office.post("/keys", data=typed).text.count(f">{name}<") == 1

    people = office.post("/people", data={"name": name, "role": "viewer"})
    path = re.findall(r"/people/\d+/reset", people.text)[-1]
    reset = inputs_of(people, path)
    link = re.search(r"http://\S+/sign-in/[\w-]+", office.post(path, data=reset).text)[0]
    colleague = plain_browser(api.url)
    colleague.post(link, data={"password": "a brand new password"})
    assert office.post(path, data=reset).url.path == "/people"
    assert colleague.get("/fields").url.path == "/fields"


def test_a_form_left_open_saves_only_what_its_user_changed(api, office):
    campaign = api.campaign(api.add_farm(fields=4))
    first, second, *rest = campaign.fields
    path = f"{campaign.path}/settings"
    typed = inputs_of(office.get(path))
    api.call("PATCH", campaign.path, 200, {"field_ids": [second, *rest], "setup_minutes": 40})
    office.post(path, data=typed | {"name": "Rye", "field_ids": [first, *rest]})
    saved = api.get(campaign.path)
    assert (saved["name"], saved["setup_minutes"], saved["field_ids"]) == ("Rye", 40, rest)

    clash = office.post(path, data=typed | {"setup_minutes": 25})
    assert "Somebody else has changed “Minutes of set-up" in clash.text
    assert api.get(campaign.path) == saved
    office.post(path, data=inputs_of(clash))
    assert api.get(campaign.path) == saved | {"setup_minutes": 25}


def test_an_untouched_note_keeps_its_lines(api, office):
    customer = api.create("/customers", {"name": uuid4().hex, "note": "One\nTwo"})
    path = f"/customers/{customer['id']}"
    office.post(
        path, data=inputs_of(office.get(path)) | {"note": "OneTwo", "phone": "01632 960003"}
    )
    assert api.get(path) == customer | {"phone": "01632 960003"}


def test_taking_work_away_says_the_consequence_first(api, office):
    campaign = api.campaign(api.add_farm(fields=6, machines=2)).planned()
    campaign.set_clock(1)
    first, second = campaign.machines
    field = campaign.to_go(first)[0]

    def asked(path, **inputs):
        return office.post(path, data={"ask": ""} | inputs)

    at_work = "Combine 1 is working in Field"
    assert at_work in words_in(asked(f"/fields/{field}/delete").text)
    assert at_work in asked(f"{campaign.path}/fields", action="withdraw", field_ids=field).text
    settings = inputs_of(office.get(f"{campaign.path}/settings")) | {"machine_ids": second}
    assert "of working time later" in asked(f"{campaign.path}/settings", **settings).text
    both = asked("/machines", action="delete", machine_ids=campaign.machines)
    assert "Wheat is left with no working machine. 6 fields" in both.text
    for verb in ("end", "delete"):
        words = words_in(asked(f"{campaign.path}/{verb}").text)
        assert at_work in words and "Wheat loses 6 fields" in words
    stored = api.get(campaign.path)
    assert (stored["machine_ids"], stored["ended_at"]) == (campaign.machines, None)

    confirmed = inputs_of(asked(f"/machines/{first}/delete"))
    deleted = office.post(f"/machines/{first}/delete", data=confirmed)
    assert "Combine 1 was deleted. A new plan is being made for Wheat." in deleted.text


def test_a_far_depot_and_a_repeated_name_are_warned_of_once(api, office):
    api.add_farm(fields=1)
    name = uuid4().hex
    near = office.post("/depots/new", data={"name": name, "lat": 52, "lon": 11}).text
    assert f"{name} was added." in near and "Check its place" not in near
    typed = {"name": name.upper(), "lat": -52, "lon": -111}
    far = office.post("/depots/new", data=typed).text
    assert "Check its place" in far and "Another depot is called" in far
    again = office.post(f"/depots/{api.every('/depots')[-1]['id']}", data=typed).text
    assert "was saved" in again and "Check its place" not in again


def test_a_drawn_boundary_must_not_cross_itself_and_its_new_area_is_told(api, office):
    field = api.create("/fields", {"name": "Drawn", "lat": 52, "lon": 11, "area_ha": 5})
    path = f"/fields/{field['id']}"
    a, b, c, d = [11, 52], [11.01, 52], [11.01, 52.01], [11, 52.01]

    def save(*ring):
        drawn = {"geometry": json.dumps({"type": "Polygon", "coordinates": [ring]}), "area_ha": ""}
        return words_in(office.post(path, data=inputs_of(office.get(path)) | drawn).text)

    assert "“Boundary” crosses itself" in save(a, c, b, d, a)
    assert api.get(path) == field
    assert "Its area is now 76.4 ha, instead of 5.0 ha." in save(a, b, c, d, a)


def test_a_selection_is_changed_as_a_whole_or_not_at_all(api, office):
    ids = api.add_farm(fields=3)["field_ids"]
    api.call("PATCH", f"/fields/{ids[1]}", 200, {"ready_on": "2027-08-01"})
    due = {"action": "due_on", "due_on": "2027-07-20", "field_ids": ids}
    assert "before the day that Field 1 is ready" in office.post("/fields", data=due).text
    assert api.get(f"/fields/{ids[0]}")["due_on"] is None
    office.post("/fields", data={"action": "retired", "field_ids": ids[:2]})
    assert [api.get(f"/fields/{key}")["retired"] for key in ids] == [True, True, False]
    office.post("/fields", data={"action": "delete", "field_ids": ids})
    assert not set(ids) & {field["id"] for field in api.every("/fields")}


def test_a_form_that_is_sent_after_signing_out_says_so(api):
    answer = plain_browser(api.url).post("/depots/new", data={"name": "Yard"})
    assert "You were signed out, so nothing was saved." in answer.text
