import re

from tests.web.pages.reading import inputs_of


def names_in(answer):
    return re.findall(r'<td class="name"><a href="/customers/\d+\S*">(.*?)</a>', answer.text)


def test_a_form_keeps_what_was_typed_and_marks_the_wrong_input(office):
    answer = office.post(
        "/fields/new", data={"name": "Mill & Co", "lat": 52, "lon": 11, "area_ha": -3}
    )
    assert answer.status_code == 422
    assert "“Area in hectares” should be greater than 0" in answer.text
    assert 'value="Mill &amp; Co"' in answer.text
    assert re.findall(r'name="(\w+)"[^>]* aria-invalid', answer.text) == ["area_ha"]


def test_a_form_names_all_its_faults_at_once(office):
    answer = office.post("/fields/new", data={"name": "Mill", "lat": 95, "lon": 11, "area_ha": -3})
    assert "“Latitude” should be less" in answer.text and "“Area in hectares” should" in answer.text
    assert re.findall(r'name="(\w+)"[^>]* aria-invalid', answer.text) == ["lat", "area_ha"]
    blank = office.post("/depots/new", data={"lat": 52}).text
    assert "“Name” is required.<br>“Longitude” is required." in blank


def test_a_form_shows_short_figures_and_keeps_the_exact_ones(api, office):
    exact = {"lat": 49.2600457403274, "lon": 6.80220048275652, "area_ha": 12.110034807691339}
    field = api.create("/fields", {"name": "Measured", **exact})
    path = f"/fields/{field['id']}"
    typed = inputs_of(office.get(path))
    assert [typed[name] for name in exact] == [["49.260046"], ["6.8022"], ["12.11"]]
    office.post(path, data=typed | {"lon": "6.81"})
    assert api.get(path) == field | {"lon": 6.81}


def test_a_follower_is_set_up_for_chosen_crops_and_customers(api, office):
    farm = api.add_farm(fields=3, machines=1)
    labels = [("Wheat", "Mill Farm"), ("Wheat", None), ("Rape", "Mill Farm")]
    for key, (crop, customer) in zip(farm["field_ids"], labels, strict=True):
        api.call("PATCH", f"/fields/{key}", 200, {"crop": crop, "customer": customer})
    path = f"{api.campaign(farm).path}/follow"
    typed = inputs_of(office.get(path))
    assert typed["customers"] == ["Mill Farm", "No customer"]
    typed |= {"name": "Baling", "machine_ids": farm["machine_ids"]}
    answer = office.post(path, data=typed | {"crops": "Wheat", "customers": "Mill Farm"})
    follower = api.get(answer.url.path.rpartition("/")[0])
    assert follower["field_ids"] == farm["field_ids"][:1]


def test_only_a_campaign_that_shares_its_dates_is_offered_its_own(api, office):
    farm = api.add_farm(fields=1, machines=1)
    assert "own_dates" in office.get(f"{api.campaign(farm).path}/settings").text
    typed = inputs_of(office.get("/campaigns/new"), "/campaigns/new") | farm
    answer = office.post("/campaigns/new", data=typed | {"name": "Rye", "starts_at": "2027-07-14"})
    path = answer.url.path.rpartition("/")[0]
    settings = office.get(f"{path}/settings")
    assert "own_dates" not in settings.text
    office.post(f"{path}/settings", data=inputs_of(settings)).raise_for_status()
    assert api.get(path)["own_dates"]


def test_editing_a_field_keeps_its_boundary(api, office):
    ring = [[0, 0], [0.01, 0], [0, 0.01], [0, 0]]
    field = api.create(
        "/fields", {"name": "Old", "geometry": {"type": "Polygon", "coordinates": [ring]}}
    )
    typed = {name: field[name] for name in ("lat", "lon", "area_ha")}
    office.post(f"/fields/{field['id']}", data=typed | {"name": "New", "due_on": "2027-08-01"})
    assert api.get(f"/fields/{field['id']}") == field | {"name": "New", "due_on": "2027-08-01"}


def test_lists_search_sort_and_page_and_a_form_leads_back_to_its_page(api, office):
    for number in range(55):
        api.create("/customers", {"name": f"Ödland {number:02}"})
    first = office.get("/customers", params={"q": "ödl", "sort": "-name"})
    assert names_in(first) == [f"Ödland {n:02}" for n in range(54, 4, -1)]
    following = re.search(r'href="(\S+)">Next<', first.text)[1].replace("&amp;", "&")
    second = office.get(f"/customers{following}")
    assert names_in(second) == [f"Ödland {n:02}" for n in range(4, -1, -1)]
    form = re.search(r'href="(\S+)">Ödland 00<', second.text)[1]
    saved = office.post(form, data={"name": "Ödland 00 Ltd"})
    assert saved.url == second.url and "Ödland 00 Ltd was saved." in saved.text
    assert "was saved" not in office.get(second.url).text
    elsewhere = office.post(form.partition("?")[0] + "?back=//farm.test", data={"name": "Ödland"})
    assert elsewhere.url.path == "/customers"
    assert "No customers match" in office.get("/customers", params={"q": "%"}).text
    assert "No customers match" in office.get("/customers", params={"q": "§ " * 999}).text


def test_saving_a_campaigns_settings_changes_only_what_was_changed(api, office):
    campaign = api.campaign(hours={"from": "07:00", "to": "20:00"}).planned()
    before = api.get(campaign.path)
    typed = {
        "name": "Rye",
        "hours.from": "07:00",
        "hours.to": "20:00",
        "weekdays": before["weekdays"],
        "setup_minutes": 15,
        "distances": "right_angle",
        "detour_factor": 1.3,
        "field_ids": campaign.fields,
        "machine_ids": campaign.machines,
    }
    assert office.post(f"{campaign.path}/settings", data=typed).status_code == 200
    assert api.get(campaign.path) == before | {"name": "Rye"}
    assert campaign.settle()["version"] == 1

    office.post(f"{campaign.path}/settings", data=typed | {"hours.to": "00:00"})
    assert api.get(campaign.path)["hours"] == {"from": "07:00", "to": "24:00"}
    assert campaign.settle()["cause"] == "The working hours changed to 07:00 until 24:00"


def test_a_failed_search_says_why_and_can_be_tried_again(api, office):
    campaign = api.campaign(api.add_farm(fields=7, machines=1))
    machine = f"/machines/{campaign.machines[0]}"
    api.call("PATCH", machine, 200, {"rate_ha_h": 0.01})
    for field_id in campaign.fields:
        api.call("PATCH", f"/fields/{field_id}", 200, {"area_ha": 80})
    job = api.wait_for(api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"], "failed")
    page = office.get(campaign.path).text
    assert "The work of Combine 1 would take" in page and f"/jobs/{job['id']}/retry" in page
    api.call("PATCH", machine, 200, {"rate_ha_h": 2})
    office.post(f"/jobs/{job['id']}/retry")
    api.wait_for(job["id"] + 1)
    assert campaign.plan["version"] == 1


def test_the_drivers_page_says_when_phones_cannot_reach_the_links(api, office):
    api.add_farm(fields=1)
    assert "Phones cannot open these links" in office.get("/drivers").text
    port = api.url.rpartition(":")[2]
    by_name = office.get("/drivers", headers={"Host": f"office.test:{port}"})
    assert "Drivers' links" in by_name.text and "Phones cannot open" not in by_name.text
