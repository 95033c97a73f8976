"""Drivers' phones on a live campaign, over plain HTTP."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.support.checks import assert_sound, at
from tests.support.chromium import FARM_HOST
from tests.support.client import driver_link
from tests.support.processes import wait_until
from tests.web.browser.looks import assert_accessible, assert_fits, map_state

ODD_NAME = '<i>Łąka</i> & "%{x}" 田 &amp;'


@pytest.fixture
def campaign(api):
    return api.campaign(clock="live", starts_at=datetime.now(UTC).isoformat()).planned()


@pytest.fixture
def phone_of(visit, office):
    def open_phone(machine, host=FARM_HOST):
        page = visit(driver_link(office, machine).replace("127.0.0.1", host), phone=True)
        tap(page, "OK, seen")
        wait_until_sent(page)
        return page

    return open_phone


def tap(page, name, within=""):
    place = page.locator(f"body:not([inert]) {within}")
    place.get_by_role("button", name=name, exact=True).first.tap()


def wait_until_sent(phone):
    stored = "localStorage[location.pathname + ':outbox']"
    wait_until(lambda: phone.evaluate(stored) == "[]", "an empty outbox")


def cut_off(phone):
    phone.context.set_offline(True)
    expect(phone.locator("#alerts")).to_contain_text("No signal")


def reconnect(phone):
    phone.context.set_offline(False)
    wait_until_sent(phone)


def types(campaign):
    return [event["type"] for event in campaign.events]


def live(api, farm, starts_in_h, **settings):
    start = datetime.now(UTC) + timedelta(hours=starts_in_h)
    return api.campaign(farm, clock="live", starts_at=start.isoformat(), **settings).planned()


def break_down(phone):
    tap(phone, "Broken down")
    tap(phone, "Yes, report it")


def test_two_taps_change_the_board_and_another_drivers_list(campaign, phone_of, at_desk):
    campaign.report("breakdown", campaign.machines[2])  # so that only one machine can take over
    broken, helper = phone_of(campaign.machines[0]), phone_of(campaign.machines[1])
    assert not broken.evaluate("isSecureContext")
    board = at_desk(campaign.path)
    map_state(board)
    flags = board.get_by_text("List not seen").filter(visible=True)
    expect(flags).to_have_count(0)

    break_down(broken)
    expect(board.locator("#latest-plan")).to_contain_text("Combine 1 broke down")
    expect(helper.locator(".news")).to_contain_text("New: Field")
    expect(flags).to_have_count(1)
    tap(helper, "OK, seen")
    expect(flags).to_have_count(0)

    tap(broken, "Undo")
    expect(board.locator(".pin.broken")).to_have_count(1)
    assert [event["type"] for event in campaign.events] == ["breakdown", "breakdown", "void"]


def test_reports_made_without_a_signal_arrive_once_with_their_time(campaign, phone_of):
    phone = phone_of(campaign.machines[0])
    context, link = phone.context, phone.url
    context.clock.set_system_time(datetime.now(UTC) - timedelta(days=400))
    phone.reload()
    wait_until(
        lambda: phone.evaluate(
            "JSON.parse(localStorage[location.pathname + ':clock']).ahead > 1e9"
        ),
        "contact",
    )
    context.set_offline(True)
    before = datetime.now(UTC)
    tap(phone, "Started")
    tap(phone, "Broken down")
    phone.get_by_label("Done of").select_option(label="Half")
    phone.get_by_label("Back at work").select_option(label="In 2 hours")
    phone.get_by_label("Note").fill("Belt")
    tap(phone, "Yes, report it")
    after = datetime.now(UTC)
    expect(phone.locator("#alerts")).to_contain_text("Not sent yet: Started Field")
    expect(phone.locator("#alerts")).to_contain_text("The office does not know yet")
    expect(phone.get_by_role("button", name="Repaired")).to_be_visible()
    phone.wait_for_timeout(2000)
    phone.close()
    assert campaign.events == []

    def lose_the_answer(route):
        route.fetch(url=route.request.url.replace(FARM_HOST, "127.0.0.1"))
        route.abort()

    context.set_offline(False)
    context.route("**/reports", lose_the_answer, times=1)
    phone = context.new_page()
    phone.goto(link)
    expect(phone.get_by_text("Sent: Broken down", exact=True)).to_be_visible()
    started, breakdown = campaign.events
    slack = timedelta(seconds=1)
    assert before - slack < at(started["at"]) < at(breakdown["at"]) < after + slack
    assert at(breakdown["expected_back"]) - at(breakdown["at"]) == timedelta(hours=2)
    assert (breakdown["own_share"], breakdown["note"]) == (0.5, "Belt")
    campaign.api.wait_for(breakdown["job_id"])
    assert_sound(campaign)


def test_a_slow_driver_stays_in_the_field_and_breaks_down_there(api, phone_of):
    farm = api.add_farm(fields=1, machines=1, depots=1)
    (machine,), (field,) = farm["machine_ids"], farm["field_ids"]
    api.call("PATCH", f"/fields/{field}", 200, {"area_ha": 4})  # two hours of work
    wheat, barley = live(api, farm, -4), live(api, farm, 168, name="Barley")
    phone = phone_of(machine)
    began = datetime.now(UTC) - timedelta(hours=3)
    wheat.report("started", machine, field_id=field, at=began.isoformat())
    expect(phone.locator("#present")).to_contain_text("taking longer than planned")
    expect(phone.locator("#campaign")).to_have_text("Wheat")
    expect(phone.get_by_text("Then in Barley")).to_be_visible()
    break_down(phone)
    tap(phone, "Repaired")
    tap(phone, "Finished")
    expect(phone.locator("#campaign")).to_have_text("Barley")
    tap(phone, "Undo")
    expect(phone.locator("#campaign")).to_have_text("Wheat")
    assert types(wheat) == ["started", "breakdown", "repaired", "finished", "void"]
    assert types(barley) == []


def test_a_driver_who_is_done_gets_the_next_campaign_while_others_work_on(api, phone_of):
    farm = api.add_farm(fields=2, machines=2, depots=1)
    wheat = live(api, farm, 0)
    live(api, farm, 168, name="Barley")
    phone = phone_of(wheat.machines[0])
    tap(phone, "Started")
    tap(phone, "Finished")
    expect(phone.locator("#campaign")).to_have_text("Barley")
    expect(phone.locator("#present")).to_contain_text("from about")
    assert wheat.to_go(wheat.machines[1])


def test_a_driver_who_forgot_to_tap_confirms_one_field_and_keeps_the_other(api, phone_of):
    campaign = api.campaign().planned()
    machine = campaign.machines[0]
    first, second, third, *_ = campaign.stops(machine)
    campaign.api.call("PUT", f"{campaign.path}/clock", 200, {"now": third["start"]})
    phone = phone_of(machine)
    present = phone.inner_text("#present h2")
    for row, left in (("first-child", 1), ("last-child", 0)):
        tap(phone, "It is done", f"#earlier li:{row}")
        wait_until_sent(phone)
        expect(phone.locator("#earlier li")).to_have_count(left)
        expect(phone.locator("#present h2")).to_have_text(present)
        done = [(stop["done_ha"], stop["end"]) for stop in campaign.stops(machine, "done")]
        assert done == [(pytest.approx(stop["area_ha"]), stop["end"]) for stop in (first, second)]


def test_any_of_todays_reports_is_undone_without_a_signal(campaign, phone_of):
    phone = phone_of(campaign.machines[0])
    first = phone.inner_text("#present h2")
    tap(phone, "Started")
    phone.locator("body:not([inert])").get_by_role("button", name="Finished").dblclick()
    with phone.expect_event("dialog", lambda dialog: dialog.dismiss() is None) as question:
        tap(phone, "Finished")
    assert question.value.message == f"Is {phone.inner_text('#present h2')} finished too?"
    wait_until_sent(phone)
    assert types(campaign) == ["started", "finished"]
    cut_off(phone)
    break_down(phone)
    tap(phone, "2 hours")
    tap(phone, "Undo", "#reports li:has-text('Broken down')")
    tap(phone, "Undo", "#reports li:has-text('Finished')")
    expect(phone.locator("#present h2")).to_have_text(first)
    expect(phone.get_by_role("button", name="Started")).to_have_count(0)
    expect(phone.get_by_text("Undone:")).to_have_count(3)
    reconnect(phone)
    assert types(campaign) == ["started", "finished", "void"]
    expect(phone.locator("#present h2")).to_have_text(first)
    expect(phone.locator("#alerts")).to_be_empty()


def test_a_return_time_is_added_later_and_undone_with_its_breakdown(campaign, phone_of):
    phone = phone_of(campaign.machines[0])
    break_down(phone)
    tap(phone, "4 hours")
    wait_until_sent(phone)
    expect(phone.locator("#last")).to_contain_text("Sent: Back at about")
    breakdown, addition = campaign.events
    assert breakdown["expected_back"] is None
    assert at(addition["expected_back"]) - at(addition["at"]) == timedelta(hours=4)
    assert_fits(phone)
    tap(phone, "Undo", "#reports")
    wait_until_sent(phone)
    expect(phone.get_by_role("button", name="Broken down")).to_be_visible()
    assert {event["target_id"] for event in campaign.events[2:]} == {
        breakdown["id"],
        addition["id"],
    }


def test_the_last_field_of_a_long_list_can_be_started(api, phone_of):
    campaign = live(api, api.add_farm(fields=12, machines=1), 0)
    phone, last = phone_of(campaign.machines[0]), campaign.to_go(campaign.machines[0])[-1]
    tap(phone, "Show 3 more")
    tap(phone, "Start here", "#fields li:last-child")
    wait_until_sent(phone)
    assert campaign.to_go(campaign.machines[0])[0] == last


def test_a_second_tap_on_started_finishes_nothing(campaign, phone_of):
    phone = phone_of(campaign.machines[0])
    spot = phone.get_by_role("button", name="Started").bounding_box()
    tap(phone, "Started")
    wait_until_sent(phone)
    phone.wait_for_selector("body:not([inert])")
    phone.touchscreen.tap(spot["x"] + spot["width"] / 2, spot["y"] + spot["height"] / 2)
    wait_until_sent(phone)
    assert types(campaign) == ["started"]


def test_the_news_of_two_campaigns_share_one_short_box(api, visit, office):
    farm = api.add_farm(fields=10, machines=2)
    wheat = live(api, farm | {"field_ids": farm["field_ids"][:9]}, 0)
    barley = live(api, farm | {"field_ids": farm["field_ids"][9:]}, 1, name="Barley")
    (machine,) = (stop["machine_id"] for stop in barley.settled()["stops"])
    phone = visit(driver_link(office, machine), phone=True)
    expect(phone.locator(".news")).to_have_text("You have a new listBarleyOK, seen")
    tap(phone, "OK, seen")
    wait_until_sent(phone)
    expect(phone.locator(".news")).to_have_count(0)
    added = [{"name": f"Strip {n}", "area_ha": 0.1, "lat": 52, "lon": 11} for n in range(12)]
    field_ids = [api.create("/fields", field)["id"] for field in added]
    api.call("PATCH", wheat.path, 200, {"field_ids": wheat.fields + field_ids})
    wheat.set_rules(field_ids, pinned_to=machine)
    expect(phone.locator(".news")).to_contain_text("… (+")
    expect(phone.get_by_role("button", name="OK, seen")).to_be_in_viewport()


def test_a_driver_is_told_of_rain_of_a_field_to_leave_and_of_the_end(api, campaign, phone_of):
    phone, hired = phone_of(campaign.machines[0]), phone_of(campaign.machines[2])
    name = phone.inner_text("#present h2")
    tap(phone, "Started")
    wait_until_sent(phone)
    campaign.report("paused", starts_at=(datetime.now(UTC) + timedelta(hours=1)).isoformat())
    expect(phone.locator(".forecast")).to_contain_text("Work will pause from")
    api.call("DELETE", f"/fields/{campaign.events[0]['field_id']}", 204)
    expect(phone.locator(".news h2")).to_have_text(f"Leave {name} now")
    api.call("PATCH", campaign.path, 200, {"machine_ids": campaign.machines[:2]})
    expect(hired.locator("#alerts")).to_contain_text("This machine was taken out of Wheat")
    api.call("POST", f"{campaign.path}/end", 200)
    expect(phone.locator("#alerts")).to_contain_text("Wheat has ended")
    expect(phone.get_by_role("button")).to_have_count(0)


def test_unsent_reports_follow_their_machine_to_its_new_link(campaign, phone_of, office):
    machine, neighbour, _ = campaign.machines
    phone = phone_of(machine)
    cut_off(phone)
    tap(phone, "Started")
    office.post(f"/drivers/{machine}/revoke")
    phone.context.set_offline(False)
    expect(phone.locator("#alerts")).to_contain_text("sent when you open the new link")
    for opened, expected in ((neighbour, []), (machine, [machine])):
        phone.goto(driver_link(office, opened).replace("127.0.0.1", FARM_HOST))
        tap(phone, "OK, seen") if opened == neighbour else phone.wait_for_selector("#last")
        wait_until_sent(phone)
        assert [event["machine_id"] for event in campaign.events] == expected


@pytest.mark.parametrize("error", [timedelta(hours=-3), timedelta(days=400)], ids=["slow", "fast"])
def test_reports_keep_their_time_when_the_clock_is_corrected(campaign, phone_of, error):
    phone = phone_of(campaign.machines[0])
    phone.context.clock.set_system_time(datetime.now(UTC) + error)
    phone.reload()
    tap(phone, "Started")
    wait_until_sent(phone)
    cut_off(phone)
    bounds = [datetime.now(UTC)]
    tap(phone, "Finished")
    bounds.append(datetime.now(UTC))
    phone.context.clock.set_system_time(datetime.now(UTC))
    phone.wait_for_timeout(2000)
    bounds.append(datetime.now(UTC))
    tap(phone, "Started")
    bounds.append(datetime.now(UTC))
    phone.wait_for_timeout(2000)
    reconnect(phone)
    slack = timedelta(seconds=1)
    for event, before, after in zip(campaign.events[1:], bounds[::2], bounds[1::2], strict=True):
        assert before - slack < at(event["at"]) < after + slack


def test_what_the_first_release_left_on_the_phone_is_shown_and_sent(campaign, visit, office):
    machine = campaign.machines[0]
    link, key = driver_link(office, machine), campaign.to_go(machine)[0]
    field = {"id": key, "name": "Meadow", "about": "5 ha", "lat": 52, "lon": 11, "parts": 1}
    kept = {"campaignId": campaign.id, "campaign": "Wheat", "revision": 10**6, "earlier": []}
    kept |= {"fields": [field | {"started": False}], "last": None}
    kept["change"] = {"version": 2, "is_first": False, "added": ["Meadow"], "removed": []}
    report = {"campaign_id": campaign.id, "at": datetime.now(UTC).isoformat()}
    started = report | {"id": "a" * 24, "type": "started", "field_id": key, "parts": 1}
    given_up = {"report": report | {"id": "b" * 24, "type": "breakdown"}, "fieldName": ""}
    given_up["refused"] = "This link is no longer valid. Ask the office for a new one."
    path = "/d/" + link.rpartition("/")[2]
    stored = {
        f"{path}:list": kept,
        f"{path}:clock": {"ahead": 0, "latest": 0},
        f"{path}:outbox": [{"report": started, "fieldName": "Meadow"}],
        "/d/replaced:outbox": [given_up],
    }
    phone = visit(link.replace(path, "/d/replaced").replace("127.0.0.1", FARM_HOST), phone=True)
    for name, value in stored.items():
        phone.evaluate(
            "([name, value]) => localStorage[name] = JSON.stringify(value)", [name, value]
        )
    phone.route(f"**{path}/*", lambda route: route.abort())
    phone.goto(link.replace("127.0.0.1", FARM_HOST))
    expect(phone.locator("#present h2")).to_have_text("Meadow")
    expect(phone.locator("#alerts")).to_contain_text("Not sent yet: Started Meadow")
    expect(phone.locator(".news")).to_contain_text("New: Meadow")
    phone.unroute_all()
    wait_until_sent(phone)
    assert types(campaign) == ["started"]
    tap(phone, "Yes, send")
    wait_until_sent(phone)
    assert types(campaign) == ["started", "breakdown"]


@pytest.mark.parametrize(("standalone", "hint"), [("false", "for 7 days"), ("true", "this icon")])
def test_an_iphone_says_where_its_reports_are_kept(campaign, phone_of, standalone, hint):
    phone = phone_of(campaign.machines[0])
    phone.evaluate(f"navigator.standalone = {standalone}")
    cut_off(phone)
    tap(phone, "Started")
    expect(phone.locator("#alerts")).to_contain_text(hint)


def test_the_offline_copy_outlasts_full_storage_and_a_refusal(campaign, phone_of, api):
    phone = phone_of(campaign.machines[0], "127.0.0.1")
    wait_until(lambda: phone.evaluate("caches.match(location.href).then(Boolean)"), "the cache")
    (worker,) = phone.context.service_workers
    worker.evaluate("delete AbortSignal.timeout")  # as in Safari 15
    tools = phone.context.new_cdp_session(phone)
    tools.send("Storage.overrideQuotaForOrigin", {"origin": api.url, "quotaSize": 1})
    api.call("PATCH", f"/machines/{campaign.machines[0]}", 200, {"name": "Renamed"})
    phone.reload()
    expect(phone.locator("h1")).to_have_text("Renamed")
    phone.context.route(phone.url, lambda route: route.fulfill(status=403, body="Blocked"))
    phone.reload()
    expect(phone.locator("h1")).to_have_text("Combine 1")
    phone.context.unroute_all()
    phone.context.set_offline(True)
    phone.reload()
    expect(phone.locator("#present")).to_be_visible()


def test_in_a_secure_context_the_page_opens_offline_and_can_be_installed(campaign, phone_of):
    phone = phone_of(campaign.machines[0], "127.0.0.1")
    field = phone.inner_text("#present h2")
    wait_until(lambda: phone.evaluate("caches.match(location.href).then(Boolean)"), "the cache")
    tools = phone.context.new_cdp_session(phone)
    obstacles = tools.send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {obstacle["errorId"] for obstacle in obstacles} <= {"in-incognito"}
    phone.context.set_offline(True)
    phone.reload()
    expect(phone.locator("#present h2")).to_have_text(field)
    expect(phone.locator("#alerts")).to_contain_text("No signal")


def test_the_page_is_light_and_made_for_gloves(campaign, phone_of):
    phone = phone_of(campaign.machines[0])
    sizes = "performance.getEntries().map((entry) => entry.decodedBodySize ?? 0)"
    assert 10_000 < sum(phone.evaluate(sizes)) < 60_000
    assert_accessible(phone)
    tap(phone, "Broken down")
    boxes = [
        target.bounding_box()
        for target in phone.locator(":is(a, button, select, input):visible").all()
    ]
    assert min(min(box["width"], box["height"]) for box in boxes) >= 48
    assert_fits(phone)
    assert_accessible(phone)


def test_a_revoked_link_stops_working_at_once(campaign, phone_of, office):
    phone = phone_of(campaign.machines[0])
    office.post(f"/drivers/{campaign.machines[0]}/revoke")
    expect(phone.locator("#alerts")).to_contain_text("no longer valid")
    expect(phone.get_by_role("button", name="Broken down")).to_have_count(0)
    expect(phone.locator("#push")).to_be_hidden()


def test_names_appear_as_typed(api, phone_of, at_desk):
    members = api.add_farm(fields=1, machines=1, depots=1)
    machine = api.call("PATCH", f"/machines/{members['machine_ids'][0]}", 200, {"name": ODD_NAME})
    api.call("PATCH", f"/fields/{members['field_ids'][0]}", 200, {"name": ODD_NAME})
    api.call("PATCH", f"/depots/{machine['depot_id']}", 200, {"name": ODD_NAME})
    campaign = api.campaign(members, name=ODD_NAME).planned()
    campaign.set_clock(1)
    expect(phone_of(machine["id"]).locator("#present h2")).to_have_text(ODD_NAME)
    board = at_desk(campaign.path)
    map_state(board)
    for place in ("h1", ".pin.depot", "#machines b", ".lane span"):
        expect(board.locator(place)).to_contain_text(ODD_NAME)
    pin = board.locator(".pin.machine").bounding_box()  # the machine stands in the field
    board.add_style_tag(content=".pin { pointer-events: none !important; }")

    def hover_label():
        board.mouse.move(pin["x"] + 11, pin["y"] + 11)
        board.mouse.move(pin["x"] + 12, pin["y"] + 12)
        return board.locator(".hovertext").all_text_contents()

    assert wait_until(hover_label, "the hover label")[0].count(ODD_NAME) == 2
