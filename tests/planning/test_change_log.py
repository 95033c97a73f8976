"""History says what changed, and edits cost little."""

import html
import json

from sqlalchemy import select

from app.planning.models import StoredSnapshot
from tests.support.client import hour


def test_history_says_what_changed(api, office):
    campaign = api.campaign(own_dates=True).planned()
    red, *_ = campaign.machines
    *_, first, second, third = campaign.fields
    api.call("PATCH", f"/machines/{red}", 200, {"name": "<Red>"})
    campaign.set_rules([first], pinned_to=red)
    assert campaign.plan["cause"] == "Field 9 pinned to <Red>"
    campaign.set_rules([second, third], barred=[red], due_on="2027-07-20")
    campaign.set_rules([first, second, third], ready_on="2027-07-15")
    api.call("PATCH", f"/fields/{first}", 200, {"area_ha": 12.5, "customer": "Estate"})
    api.call("PATCH", campaign.path, 200, {"setup_minutes": 20, "needs_approval": True})
    campaign.settle()
    page = office.get(f"{campaign.path}/plans/changes").text
    assert "<Red>" not in page
    for words in (
        "Combine 1 renamed to <Red>",
        "<Red> barred from Field 10 and Field 11",
        "Field 10 and Field 11 due by 20 Jul 2027",
        "3 fields ready from 15 Jul 2027",
        "to 12.5 ha",
        "Customer of Field 9 set to Estate",
        "Set-up time changed from 15 to 20 minutes",
        "Settings changed: approval of plans",
    ):
        assert words in html.unescape(page)
    found = office.get(f"{campaign.path}/plans", params={"q": "pinned"}).text
    assert "Plan 2" in found and "Plan 3" not in found


def test_an_edit_stores_only_what_it_changed(api, shared_installation):
    campaign = api.campaign(api.add_farm(fields=40)).planned()
    api.call("PATCH", f"/fields/{campaign.fields[-1]}", 200, {"area_ha": 3})
    campaign.settle()
    with shared_installation.session() as session:
        query = select(StoredSnapshot.delta).filter_by(campaign_id=campaign.id)
        whole, edit = session.scalars(query.order_by(StoredSnapshot.id))
    assert (len(whole["tasks"]), len(edit["tasks"])) == (40, 1) and len(json.dumps(edit)) < 400


def test_an_edit_of_a_field_in_many_campaigns_reaches_the_rest_through_a_job(api):
    farm = api.add_farm(fields=3, machines=1)
    campaigns = [api.campaign(farm).planned() for _ in range(5)]
    next_job = campaigns[-1].make_plan()["id"] + 1
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"area_ha": 33})
    job = api.wait_for(next_job + 3)
    assert (job["kind"], job["campaign_id"]) == ("farm_edit", 0)
    for campaign in campaigns:
        plan = campaign.settle()
        assert "to 33 ha" in plan["cause"] and 33 in [stop["area_ha"] for stop in plan["stops"]]


def test_a_refused_change_leaves_nothing_in_the_cache(api):
    campaign = api.campaign().planned()
    before, machine = campaign.plan, campaign.machines[0]
    rules = {"field_ids": campaign.fields[:1], "pinned_to": machine, "barred": [machine]}
    api.refusal("PATCH", f"{campaign.path}/fields", 409, rules)
    api.call("PATCH", f"/fields/{campaign.fields[1]}", 200, {"customer": "Estate"})
    assert campaign.settle() == before
    assert not any(rule["barred"] for rule in api.every(f"{campaign.path}/fields"))
    campaign.report("breakdown", machine, at=hour(1))
    assert campaign.plan["cause"] == "Combine 1 broke down"


def test_a_customers_new_name_is_logged_when_it_is_given_and_not_with_a_later_edit(api, office):
    campaign = api.campaign(api.add_farm(fields=2)).planned()
    campaign.set_rules(campaign.fields, customer="Tithe Barn")
    (customer,) = (found for found in api.every("/customers") if found["name"] == "Tithe Barn")
    api.call("PATCH", f"/customers/{customer['id']}", 200, {"name": "Tithe Farm"})
    assert "set to Tithe Farm" in office.get(f"{campaign.path}/plans/changes").text
