"""The districts page says how things stand, and an ended campaign offers only what can work."""

import re
from types import SimpleNamespace

from app.worker.districts import most_even_nearby
from tests.web.pages.reading import board_words, inputs_of, words_at, words_in


def in_force(office, campaign):
    return words_in(office.get(f"{campaign.path}/districts.json").json()["panel"])


def districts_of(campaign):
    return campaign.api.every(f"{campaign.path}/districts")


def save(office, campaign, district, **typed):
    address = f"{campaign.path}/districts/{district['id']}/settings"
    return office.post(
        address, data=inputs_of(office.get(f"{campaign.path}/districts"), address) | typed
    )


def test_a_district_with_no_machine_and_what_is_in_none_are_shown(api, office):
    campaign = api.campaign(api.add_farm(fields=6, machines=2))
    campaign.make_districts(2)
    first, second = districts_of(campaign)
    later = api.create("/fields", {"name": "Later", "lat": 52, "lon": 11, "area_ha": 40})["id"]
    api.call("PATCH", campaign.path, 200, {"field_ids": [*campaign.fields, later]})
    assert "In no district 1 40.0 ha" in in_force(office, campaign)

    save(office, campaign, first, name="North", machine_ids=campaign.machines)

    words = in_force(office, campaign)
    assert "District 2 has no machine" in words and "busiest district" not in words
    taken = save(office, campaign, second, name="north")
    assert taken.status_code == 422 and "already a district" in taken.text
    stranger = save(office, campaign, second, machine_ids=[99999])
    assert stranger.status_code == 422 and "not in campaign" in stranger.text


def test_a_district_whose_machine_has_broken_down_is_not_called_even(api, office):
    campaign = api.campaign(api.add_farm(fields=6, machines=2))
    campaign.make_districts(2)
    campaign.planned().report("breakdown", districts_of(campaign)[1]["machine_ids"][0])

    words = in_force(office, campaign)
    assert "District 2 has no machine at work" in words and "busiest district" not in words
    assert "Out of action: Combine" in board_words(office, campaign)
    assert words_at(office, f"{campaign.path}/what-if").count("Combine") == 1


def test_a_little_more_driving_is_recommended_for_much_more_even_districts():
    def option(km, gap_h):
        districts = [SimpleNamespace(hours=10), SimpleNamespace(hours=10 + gap_h)]
        return SimpleNamespace(measures={"travel": km}, districts=districts)

    options = [option(77.3, 5.3), option(77.4, 2.1), option(77.9, 0.6), option(85, 0.1)]
    assert most_even_nearby(options, 0) == 2


def test_a_name_in_a_form_left_open_puts_no_machine_back(api, office):
    campaign = api.campaign(api.add_farm(fields=6, machines=2))
    campaign.make_districts(2)
    path = f"{campaign.path}/districts/{districts_of(campaign)[0]['id']}"
    opened = inputs_of(office.get(f"{campaign.path}/districts"), f"{path}/settings")
    save(office, campaign, districts_of(campaign)[0], machine_ids=campaign.machines)

    saved = office.post(f"{path}/settings", data=opened | {"name": "North"})

    assert "North was saved." in saved.text
    assert districts_of(campaign)[0]["machine_ids"] == campaign.machines


def test_a_name_moves_no_field_and_outlasts_a_new_search(api, office):
    campaign = api.campaign(api.add_farm(fields=6, machines=2))
    campaign.make_districts(2)
    first = districts_of(campaign.planned())[0]
    typed = {"name": "North", "machine_ids": first["machine_ids"]}

    office.post(f"{campaign.path}/districts/{first['id']}/settings", data=typed)

    history = words_at(office, f"{campaign.path}/plans/changes")
    assert "District 1 was renamed to North" in history and "moved to North" not in history
    front_id = campaign.make_districts(2)["front_id"]
    office.post(f"/fronts/{front_id}/choice", data={"option": 0})
    assert [district["name"] for district in districts_of(campaign)] == ["North", "District 2"]


def test_a_moved_field_is_pointed_out_until_the_districts_are_applied(api, office):
    campaign = api.campaign(api.add_farm(fields=10, machines=2))
    campaign.make_districts(2)
    campaign.planned().set_clock(4)
    source, target = districts_of(campaign)
    moved = campaign.to_go(source["machine_ids"][0])[-1]
    move = {"field_id": moved, "district_id": target["id"]}
    api.call("POST", f"{campaign.path}/districts/moves", 204, move)
    done = [stop for stop in campaign.plan["stops"] if stop["status"] == "done"]
    assert "gives 1 field to another district's machine" in in_force(office, campaign)

    api.wait_for(api.call("POST", f"{campaign.path}/districts/apply", 202)["job_id"])

    assert moved in campaign.to_go(target["machine_ids"][0])
    assert done and done == [stop for stop in campaign.plan["stops"] if stop["status"] == "done"]
    words = in_force(office, campaign)
    assert "another district" not in words and "more work left than the least busy" in words
    job = api.call("POST", f"{campaign.path}/districts", 202, {"count": 2, "work_left": True})
    front = api.get(f"/fronts/{api.wait_for(job['job_id'])['front_id']}")
    shared = {key for district in front["options"][0]["districts"] for key in district["field_ids"]}
    assert shared == set(campaign.fields) - {stop["field_id"] for stop in done}


def test_copies_are_told_apart_and_a_failure_after_the_end_is_refused(api, office):
    campaign = api.campaign(api.add_farm(fields=4), name="Barley").planned()
    names = [api.create(f"{campaign.path}/rehearsals", {})["name"] for _ in range(2)]
    assert names == ["Barley (what if)", "Barley (what if 2)"]
    path, typed = f"{campaign.path}/what-if", {"machine_id": campaign.machines[1]}

    late = office.post(path, data=typed | {"at": "2027-08-14T09:00"})
    offered = re.search(r'value="(2027[^"]+)"', office.get(path).text)[1]
    tried = office.post(path, data=typed | {"at": offered})

    assert late.status_code == 422 and "after the last field is done" in late.text
    assert "Barley (what if Combine 2 fails Wed 14 Jul" in words_in(tried.text)


def test_an_ended_campaign_keeps_its_late_list_and_offers_no_change_of_plan(api, office):
    campaign = api.campaign(api.add_farm(fields=12, machines=1, depots=1))
    campaign.make_districts(1)
    campaign.set_rules(campaign.fields, due_on="2027-07-14")
    campaign.planned().set_clock(100)
    api.call("POST", f"{campaign.path}/end", 200)

    assert "not done by the due date" in board_words(office, campaign)
    assert f"{campaign.path}/what-if" not in office.get(campaign.path).text
    names = "what-if what-if/stress edit breakdown pause service districts schedules"
    for name in names.split():
        page = office.get(f"{campaign.path}/{name}").raise_for_status().text
        assert "<form" not in page.partition("<main")[2], name
    downloads = words_at(office, f"{campaign.path}/downloads")
    assert "ISOXML" not in downloads and "ork sheet" not in downloads
    settings = inputs_of(office.get(f"{campaign.path}/settings"))
    assert "setup_minutes" not in settings
    office.post(f"{campaign.path}/settings", data=settings | {"name": "Wheat 2027"})
    assert api.get(campaign.path)["name"] == "Wheat 2027"
    assert api.refusal("POST", f"{campaign.path}/districts/apply", 409).endswith("has ended.")


def test_a_farm_with_one_depot_is_led_straight_to_its_plan(api, office):
    for depots, next_step in ((1, "Plan without districts"), (2, "Make districts")):
        campaign = api.campaign(api.add_farm(fields=4, machines=2, depots=depots))
        page = office.get(campaign.path).text
        assert re.findall(r'<button class="primary">(.*?)</button>', page) == [next_step]
