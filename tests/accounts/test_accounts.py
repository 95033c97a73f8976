import re

import pytest
from sqlalchemy import select

from app.accounts.models import Person
from tests.support.client import PASSWORD, Api, driver_link, hour, plain_browser, signed_in
from tests.support.processes import Installation


def is_signed_in(browser):
    return browser.get("/fields").url.path == "/fields"


def sign_in(url, name, password=PASSWORD):
    browser = plain_browser(url)
    browser.post("/sign-in", data={"name": name, "password": password})
    return browser


def issued(page):
    return re.search(r'id="issued">(.*?)<', page.text)[1]


@pytest.fixture
def invite(api, office, request):
    """The result is the new person's name, the address of their row, and their browser."""

    def add(role):
        name = f"{role} {request.node.name}"[:200]
        page = office.post("/people", data={"name": name, "role": role})
        return name, re.findall(r"(/people/\d+)/role", page.text)[-1], signed_in(issued(page))

    return add


def test_the_first_admin_comes_from_a_link_that_works_once(installation):
    first, second = (installation.serve("--no-worker") for _ in range(2))
    browser = plain_browser(first.url)
    assert "no admin yet" in browser.get("/").text
    assert "first account" in browser.get(first.first_link).text
    assert "10 to 200" in browser.post(first.first_link, data={"name": "A", "password": "x"}).text
    assert signed_in(first.first_link).get("/people").status_code == 200
    for link in (first.first_link, second.first_link):
        assert "used already" in browser.post(link, data={"name": "B", "password": PASSWORD}).text
    with installation.session() as session:
        (stored,) = session.scalars(select(Person.password_hash))
    assert stored.startswith("$argon2id$")
    assert is_signed_in(sign_in(first.url, " OFFICE "))
    assert not is_signed_in(sign_in(first.url, "Office", PASSWORD + " "))


def test_commands_add_an_account_and_reset_its_password(installation):
    server = installation.serve("--no-worker")
    port = server.url.rpartition(":")[2]
    old = signed_in(installation.run("person", "create", "Yard", "--port", port).stdout.strip())
    assert "accounts are: Yard" in installation.run("person", "reset", "Yrd").stderr
    link = installation.run("person", "reset", "yard", "--port", port).stdout.strip()
    assert not is_signed_in(old) and not is_signed_in(sign_in(server.url, "Yard"))
    assert is_signed_in(signed_in(link))


def test_signing_out_a_new_role_and_removal_take_effect_at_once(api, office, invite):
    name, row, browser = invite("dispatcher")
    assert browser.get("/drivers").status_code == 200
    office.post(f"{row}/role", data={"role": "viewer"})
    assert browser.get("/drivers").status_code == 403
    copy, other = plain_browser(api.url, cookies=dict(browser.cookies)), sign_in(api.url, name)
    browser.post("/sign-out")
    assert not is_signed_in(copy) and is_signed_in(other)
    office.post(f"{row}/delete")
    assert not is_signed_in(other)


def test_a_new_password_signs_the_other_browsers_out(api, invite):
    name, _, browser = invite("viewer")
    other, new = sign_in(api.url, name), {"password": "barley before the rain"}
    assert "is wrong" in browser.post("/account", data=new | {"old_password": "guess"}).text
    assert is_signed_in(other)
    browser.post("/account", data=new | {"old_password": PASSWORD})
    assert is_signed_in(browser) and not is_signed_in(other)
    assert is_signed_in(sign_in(api.url, name, new["password"]))


def test_an_admin_cannot_lock_the_farm_out_nor_take_a_name_twice(office, invite):
    name, row, admin = invite("admin")
    for action in ("delete", "reset", "role"):
        assert admin.post(f"{row}/{action}", data={"role": "viewer"}).status_code == 409
    assert "already" in office.post("/people", data={"name": name.upper(), "role": "viewer"}).text


def test_a_key_is_shown_once_and_stops_when_it_is_revoked(api, office):
    key = issued(office.post("/keys", data={"name": "Books", "role": "viewer"}))
    assert Api(api.url, key).get("/depots")
    listed = office.get("/keys").text
    assert key not in listed
    office.post(re.findall(r"/keys/\d+/revoke", listed)[-1])
    assert "not known" in Api(api.url, key).refusal("GET", "/depots", 401)


def test_events_and_plans_say_who_made_them(api, office, invite):
    name, _, dispatcher = invite("dispatcher")
    campaign = api.campaign().planned()
    one, other, _ = campaign.machines
    dispatcher.post(f"{campaign.path}/events", data={"type": "breakdown", "machine_id": one})
    api.wait_for(campaign.events[-1]["job_id"])
    report = {"id": "a" * 8, "campaign_id": campaign.id, "type": "breakdown", "at": hour(0)}
    plain_browser(api.url).post(f"{driver_link(office, other)}/reports", json=report)
    api.wait_for(campaign.events[-1]["job_id"])
    dispatcher.post(f"/fronts/{campaign.plan['front_id']}/choice", data={"option": 0})

    assert [event["author"] for event in campaign.events] == [name, "Driver of Combine 2"]
    authors = [plan["author"] for plan in api.every(f"{campaign.path}/plans")]
    assert authors == ["tests (API key)", name, "Driver of Combine 2", name]


def test_signing_in_leads_back_to_the_page_asked_for_but_never_to_another_site(api, invite):
    account = {"name": invite("viewer")[0], "password": PASSWORD}
    browser = plain_browser(api.url, follow_redirects=False)
    form = browser.get("/machines").headers["location"]
    assert browser.post(form, data=account).headers["location"] == "/machines"
    for target in ("//farm.test", "/\\farm.test", "http://farm.test"):
        answer = browser.post("/sign-in", params={"next": target}, data=account)
        assert answer.headers["location"] == "/"


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_the_cookie_is_kept_from_scripts_other_sites_and_plain_http(tmp_path, scheme):
    with Installation(tmp_path, HEADLAND_PUBLIC_URL=f"{scheme}://farm.test") as farm:
        server = farm.serve("--no-worker")
        browser = plain_browser(server.url, follow_redirects=False)
        cookie = browser.post(farm.link(server), data={"password": PASSWORD}).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=lax" in cookie
    assert ("Secure" in cookie) == (scheme == "https")
