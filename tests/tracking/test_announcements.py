"""A driver is alerted when today's or tomorrow's work changes, and only then."""

import pytest

from tests.support.chains import add_machines, follow
from tests.support.client import hour
from tests.support.phone import Phone


@pytest.fixture
def campaign(api):
    """Each of two machines has about five days of work."""
    farm = api.add_farm(fields=24, machines=2, depots=1)
    return api.campaign(farm, hours={"from": "08:00", "to": "16:00"}).planned()


@pytest.fixture
def phones(office, campaign):
    return [Phone(office, campaign, machine).acknowledge() for machine in campaign.machines]


def flags(office, campaign):
    return len(office.get(f"{campaign.path}/status.json?board=true").json()["unaware"])


def move(campaign, field, machine, **where):
    moves = [{"field_id": field["id"], "machine_id": machine, **where}]
    campaign.api.call("POST", f"{campaign.path}/edits", 200, {"moves": moves})


def test_the_first_list_is_announced_until_it_is_seen(office, campaign):
    phone = Phone(office, campaign, campaign.machines[0])
    assert (phone.notice, flags(office, campaign)) == ({"is_first": True}, 1)
    assert (phone.acknowledge().notice, flags(office, campaign)) == (None, 0)


def test_a_far_change_is_no_news_even_when_its_day_comes(office, campaign, phones):
    field = phones[0].list["fields"][-1]
    move(campaign, field, campaign.machines[1])
    for hours in (0, 48, 72):
        campaign.set_clock(hours)
        assert phones[1].ids()[-1] == field["id"]
        assert [phone.notice for phone in phones] == [None, None]
        assert flags(office, campaign) == 0


def test_the_drivers_own_taps_are_no_news(campaign, phones):
    phone = phones[0]
    order = phone.ids()
    phone.send("a", "started", field_id=order[-1])
    campaign.set_clock(1)
    phone.send("b", "finished", field_id=order[-1])
    phone.send("c", "void", target_id="b" * 8)
    assert (phone.ids()[0], phone.notice) == (order[-1], None)


def test_a_field_that_changes_hands_is_told_to_both_until_it_is_put_back(office, campaign, phones):
    giver, taker = phones
    field = giver.list["fields"][1]
    move(campaign, field, campaign.machines[1], position=2)
    assert giver.notice["removed"] == taker.notice["added"] == [field["name"]]
    assert {entry["day"] for entry in giver.notice["moved"]} <= {"2027-07-14", "2027-07-15"}
    assert "2027-07-16" in {entry["day"] for entry in taker.notice["moved"]}
    assert flags(office, campaign) == 2
    move(campaign, field, campaign.machines[0], position=2)
    assert (giver.notice, taker.notice, flags(office, campaign)) == (None, None, 0)


def test_the_days_in_a_notice_are_those_of_the_list_as_it_is_now(campaign, phones):
    move(campaign, phones[0].list["fields"][1], campaign.machines[1], position=2)
    campaign.post("paused", starts_at=hour(4), until=hour(100))
    names = {field["id"]: field["name"] for field in phones[1].list["fields"]}
    stops = reversed(campaign.stops(campaign.machines[1]))
    days = {names.get(stop["field_id"]): stop["start"][:10] for stop in stops}
    told = {entry["name"]: entry["day"] for entry in phones[1].notice["moved"]}
    assert told and told.items() <= days.items()


def test_a_new_order_is_told_beside_a_new_field(campaign, phones):
    first, second, third, *_ = phones[0].list["fields"]
    extra = phones[1].list["fields"][-1]
    move(campaign, third, campaign.machines[0], position=2)
    move(campaign, extra, campaign.machines[0], position=4)
    assert phones[0].notice["added"] == [extra["name"]]
    assert phones[0].notice["order"][:3] == [field["name"] for field in (first, third, second)]
    assert phones[1].notice is None


@pytest.mark.parametrize("how", ["withdrawn", "deleted", "wet", "barred"])
def test_a_driver_who_must_leave_is_told_before_any_new_plan(api, campaign, phones, how):
    api.call("PATCH", campaign.path, 200, {"needs_approval": True})
    phone, field = phones[0], phones[0].list["fields"][0]
    phone.send("a", "started", field_id=field["id"])
    campaign.set_clock(0.5)
    if how == "withdrawn":
        rest = [key for key in campaign.fields if key != field["id"]]
        api.call("PATCH", campaign.path, 200, {"field_ids": rest})
    elif how == "deleted":
        api.call("DELETE", f"/fields/{field['id']}", 204)
    elif how == "wet":
        campaign.post("wet", field_ids=[field["id"]], until=hour(120))
    else:
        campaign.set_rules([field["id"]], barred=campaign.machines[:1])
    assert phone.notice["leave"] == field["name"]
    assert phone.notice.get("removed") == (None if how == "wet" else [field["name"]])


def test_a_field_that_another_driver_takes_is_told(api, campaign, phones):
    api.call("PATCH", campaign.path, 200, {"needs_approval": True})
    field = phones[0].list["fields"][1]
    phones[1].send("a", "started", field_id=field["id"])
    assert (phones[0].notice["removed"], phones[1].notice) == ([field["name"]], None)


def test_a_change_that_comes_while_the_driver_reads_is_not_lost(campaign, phones):
    phone = phones[0]
    _, second, third, *_ = phone.list["fields"]
    move(campaign, second, campaign.machines[1], position=2)
    read = phone.list["change"]["version"]
    move(campaign, third, campaign.machines[1], position=2)
    assert phone.notice["removed"] == [second["name"], third["name"]]
    phone.send("a", "seen", version=read)
    assert phone.notice["removed"] == [third["name"]]


def test_after_a_repair_the_driver_is_told_only_what_is_different_from_before(campaign, phones):
    phone, machine = phones[0], campaign.machines[0]
    campaign.set_clock(1)
    had = [field["name"] for field in phone.list["fields"]]
    campaign.report("breakdown", machine)
    assert phone.notice["removed"][:3] == had[:3]
    campaign.report("repaired", machine, at=hour(1.5))
    has, notice = {field["name"] for field in phone.list["fields"]}, phone.notice or {}
    assert set(had[:3]) - has <= set(notice.get("removed", [])) <= set(had) - has
    assert not set(notice.get("added", [])) & set(had[:3])


def test_a_follower_is_not_told_of_days_that_held_only_until_its_new_plan(api, office):
    harvest = api.campaign(api.add_farm(fields=6, machines=2)).planned()
    (baler,) = add_machines(api, harvest.machines[0], 1, "Baler", rate_ha_h=20)
    baling = follow(harvest, [baler]).planned()
    phone = Phone(office, baling, baler).acknowledge()
    delayed = baling.to_go(baler)[1]
    harvest.report("wet", field_ids=[delayed], until=hour(100))
    assert baling.settled()["version"] > 1 and phone.ids()[-1] == delayed
    name = phone.list["fields"][-1]["name"]
    assert {entry["name"] for entry in phone.notice.get("moved", [])} <= {name}
