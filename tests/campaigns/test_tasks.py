"""A task holds its own dates, crop, customer and pins."""

from tests.support.checks import assert_sound, at, csv_rows
from tests.support.client import hour


def rules_of(campaign):
    return {rule["field_id"]: rule for rule in campaign.api.every(f"{campaign.path}/fields")}


def work(campaign):
    return csv_rows(campaign.api.http.get(f"{campaign.path}/work.csv").content)


def test_two_operations_on_the_same_fields_do_not_share_their_own_dates(api):
    farm = api.add_farm(fields=6)
    first, second, *_ = farm["field_ids"]
    api.call("PATCH", f"/fields/{first}", 200, {"ready_on": "2027-07-10", "due_on": "2027-07-20"})
    api.call("PATCH", f"/fields/{second}", 200, {"due_on": "2027-09-01"})
    harvest = api.campaign(farm).planned()
    ploughing = api.campaign(farm, own_dates=True, starts_at=hour(30 * 24)).planned()
    dates = {key: (rule["ready_on"], rule["due_on"]) for key, rule in rules_of(ploughing).items()}
    assert (dates[first], dates[second]) == ((None, None), (None, "2027-09-01"))
    assert ploughing.plan["late"] == []

    before = harvest.plan
    ploughing.set_rules([first], ready_on="2027-08-16")
    assert min(at(s["start"]) for s in ploughing.plan["stops"] if s["field_id"] == first) > at(
        hour(780)
    )
    assert harvest.settle() == before and api.get(f"/fields/{first}")["ready_on"] == "2027-07-10"
    api.call("PATCH", f"/fields/{second}", 200, {"due_on": "2027-07-15"})
    assert rules_of(harvest)[second]["due_on"] == "2027-07-15"
    assert rules_of(ploughing)[second]["due_on"] == "2027-09-01"
    wrong = {"field_ids": [first], "due_on": "2027-08-15"}
    assert "Field 0 is ready" in api.refusal("PATCH", f"{ploughing.path}/fields", 422, wrong)


def test_an_older_campaign_is_switched_to_its_own_dates(api):
    farm = api.add_farm(fields=4)
    stale, valid, *_ = farm["field_ids"]
    for field, due_on in ((stale, "2027-07-01"), (valid, "2027-07-20")):
        api.call("PATCH", f"/fields/{field}", 200, {"due_on": due_on})
    campaign = api.campaign(farm).planned()
    assert [late["field_id"] for late in campaign.plan["late"]] == [stale]
    assert api.call("PATCH", campaign.path, 200, {"own_dates": True})["own_dates"]
    assert campaign.settle()["late"] == [] and rules_of(campaign)[valid]["due_on"] == "2027-07-20"


def test_names_and_customers_reach_the_books_at_once_and_fuel_from_then_on(api):
    campaign = api.campaign(api.add_farm(fields=2, machines=1)).planned()
    (machine,), (first, second) = campaign.machines, campaign.stops(campaign.machines[0])
    api.call("PUT", f"{campaign.path}/clock", 200, {"now": first["end"]})
    api.call("PATCH", f"/fields/{first['field_id']}", 200, {"customer": "Tenant A"})
    api.call("PATCH", f"/machines/{machine}", 200, {"name": "Red", "fuel_l_ha": 100})
    assert [(row["customer"], row["machine"]) for row in work(campaign)] == [("Tenant A", "Red")]
    campaign.set_clock(20)
    fuel = {row["customer"]: float(row["field_fuel_l"]) for row in work(campaign)}
    assert fuel == {
        "Tenant A": round(20 * first["area_ha"], 1),
        "": round(100 * second["area_ha"], 1),
    }
    assert campaign.settle()["version"] == 1


def test_next_years_tenant_does_not_rewrite_an_ended_campaign_but_the_office_can(api):
    farm = api.add_farm(fields=1, machines=1)
    (field,) = farm["field_ids"]
    api.call("PATCH", f"/fields/{field}", 200, {"customer": "Tenant B", "crop": "Wheat"})
    campaign = api.campaign(farm).planned()
    campaign.set_clock(20)
    api.call("POST", f"{campaign.path}/end", 200)
    api.call("PATCH", f"/fields/{field}", 200, {"customer": "Tenant C", "crop": "Rape"})
    assert (work(campaign)[0]["customer"], rules_of(campaign)[field]["crop"]) == (
        "Tenant B",
        "Wheat",
    )
    campaign.set_rules([field], customer="Tenant D")
    assert work(campaign)[0]["customer"] == "Tenant D"
    assert api.get(f"/fields/{field}")["customer"] == "Tenant C"
    pin = {"field_ids": [field], "pinned_to": campaign.machines[0]}
    assert "has ended" in api.refusal("PATCH", f"{campaign.path}/fields", 409, pin)
    api.call("DELETE", f"/fields/{field}", 204)
    assert work(campaign)[0]["customer"] == "Tenant D"


def test_one_part_of_a_big_field_is_pinned_and_stays_with_its_machine(api):
    farm = api.add_farm(fields=6, machines=3)
    big = api.create("/fields", {"name": "Steppe", "lat": 52, "lon": 11, "area_ha": 90})["id"]
    farm["field_ids"].append(big)
    campaign = api.campaign(farm, split_big_fields=True).planned()

    def holder():
        stops = assert_sound(campaign)["stops"]
        return next(s["machine_id"] for s in stops if (s["field_id"], s["part"]) == (big, 2))

    keeper, broken = (machine for machine in campaign.machines if machine != holder())
    campaign.set_rules([big], part=2, pinned_to=keeper)
    parts = rules_of(campaign)[big]["parts"]
    assert rules_of(campaign)[big]["part_pins"] == [None, keeper] + [None] * (parts - 2)
    assert campaign.plan["cause"].startswith(f"Steppe, part 2 of {parts} pinned to Combine")
    campaign.report("breakdown", broken, at=hour(0))
    assert holder() == keeper
    wrong = {"field_ids": [big], "part": 99, "pinned_to": keeper}
    assert "no part 99" in api.refusal("PATCH", f"{campaign.path}/fields", 422, wrong)


def test_a_field_that_is_withdrawn_and_added_again_keeps_the_work_done_in_it(api):
    campaign = api.campaign(api.add_farm(fields=3, machines=1)).planned()
    field = campaign.to_go(campaign.machines[0])[0]
    campaign.report("progress", campaign.machines[0], at=hour(1), done_share=0.5)
    for field_ids in ([key for key in campaign.fields if key != field], campaign.fields):
        api.call("PATCH", campaign.path, 200, {"field_ids": field_ids})
        campaign.settle()
    halves = [s["area_ha"] for s in assert_sound(campaign)["stops"] if s["field_id"] == field]
    assert len(halves) == 2 and abs(halves[0] - halves[1]) < 1e-6


def test_withdrawing_the_last_open_fields_publishes_empty_lists_and_bills_nothing(api):
    campaign = api.campaign(api.add_farm(fields=3, machines=1)).planned()
    done, _, deleted = campaign.stops(campaign.machines[0])
    api.call("PUT", f"{campaign.path}/clock", 200, {"now": done["end"]})
    api.call("DELETE", f"/fields/{deleted['field_id']}", 204)
    campaign.settle()
    api.call("PATCH", campaign.path, 200, {"field_ids": [done["field_id"]]})
    assert campaign.settle()["version"] == 3
    campaign.set_clock(40)
    assert [stop["field_id"] for stop in campaign.plan["stops"]] == [done["field_id"]]
    assert [row["fields"] for row in work(campaign)] == ["1"]


def test_a_breakdown_releases_the_pin_of_a_field_that_is_then_cut_again(api):
    farm = api.add_farm(fields=2, machines=3)
    big = api.create("/fields", {"name": "Steppe", "lat": 52, "lon": 11, "area_ha": 90})["id"]
    farm["field_ids"].append(big)
    campaign = api.campaign(farm, split_big_fields=True).planned()
    campaign.set_rules([big], pinned_to=campaign.machines[0])
    campaign.report("breakdown", campaign.machines[0], at=hour(0))
    assert rules_of(campaign)[big]["parts"] > 1 and not any(rules_of(campaign)[big]["part_pins"])


def test_pins_come_back_only_when_the_last_report_of_a_breakdown_is_undone(api):
    campaign = api.campaign(api.add_farm(fields=6)).planned()
    machine, field = campaign.machines[0], campaign.fields[-1]
    campaign.set_rules([field], pinned_to=machine)
    for report in ("driver", "office"):
        campaign.report("breakdown", machine, id=report)
    campaign.report("void", target_id="driver")
    assert rules_of(campaign)[field]["pinned_to"] is None
    campaign.report("void", target_id="office")
    assert rules_of(campaign)[field]["pinned_to"] == machine


def test_a_deleted_field_keeps_its_last_name_in_the_books(api):
    campaign = api.campaign(api.add_farm(fields=2, machines=1)).planned()
    field = campaign.to_go(campaign.machines[0])[0]
    campaign.set_clock(1)
    api.call("PATCH", f"/fields/{field}", 200, {"name": "Renamed"})
    api.call("DELETE", f"/fields/{field}", 204)
    visits = csv_rows(api.http.get(f"{campaign.path}/visits.csv").content)
    assert [row["field"] for row in visits] == ["Renamed"]
