import base64
import re

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from pydantic import ValidationError
from sqlalchemy import delete, select

from app.accounts.models import BrowserSession, Person
from app.core.db.base import utc_now
from app.exchange.outbox.models import Delivery, Subscription
from app.exchange.outbox.push import NewSubscription
from tests.support.client import driver_link, hour, signed_in
from tests.support.processes import wait_until
from tests.support.receivers import PushBrowser


def subscribed(client, address, service, path):
    browser = PushBrowser(service, path)
    assert client.put(address, json=browser.subscription).status_code == 204
    return browser


def paths_at(installation, service):
    with installation.session() as session:
        urls = session.scalars(select(Subscription.url)).all()
    return {url.removeprefix(service.url) for url in urls if url.startswith(f"{service.url}/")}


def test_a_driver_hears_of_the_list_and_the_office_of_a_breakdown_and_a_waiting_plan(
    api, office, shared_installation, receiver
):
    campaign = api.campaign(api.add_farm(machines=2), name="Wheat").planned()
    api.call("PATCH", campaign.path, 200, {"needs_approval": True})
    broken, other = campaign.machines
    link = driver_link(office, other)
    phone = subscribed(office, f"{link}/push", receiver, "/phone")
    dispatcher = signed_in(shared_installation.link(api, "dispatcher"))
    desk = subscribed(dispatcher, "/push", receiver, "/desk")

    job = api.wait_for(campaign.post("breakdown", broken, at=hour(1))["job_id"])
    assert [(message["title"], message["url"]) for message in desk.messages(2)] == [
        ("Combine 1 broke down", campaign.path),
        ("A new plan waits for your approval", f"{campaign.path}/schedules"),
    ]
    assert {post.path for post in receiver.posts} == {"/desk"}
    api.call("POST", f"/fronts/{job['front_id']}/choice", 200, {"option": 0})
    (message,) = phone.messages(1)
    assert (message["title"], api.url + message["url"]) == ("Your list has changed", link)
    assert re.search(r"New: Field \d.*\nWheat \(rehearsal\)", message["body"])

    headers = receiver.posts[-1].headers
    token, key = re.fullmatch(r"vapid t=(\S+), k=(\S+)", headers["authorization"]).groups()
    assert key == office.get(f"{link}/push").json()["key"] and int(headers["ttl"]) >= 3600
    point = base64.urlsafe_b64decode(key + "=")
    public_key = ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), point)
    assert jwt.decode(token, public_key, ["ES256"], audience="http://127.0.0.1")["sub"]

    dispatcher.post("/sign-out")
    office.post(f"/drivers/{other}/revoke")
    assert paths_at(shared_installation, receiver) == set()


def test_a_breakdown_is_told_only_to_other_dispatchers_who_are_signed_in(
    api, shared_installation, receiver
):
    campaign, desks = api.campaign(api.add_farm(fields=2, machines=2)).planned(), {}
    for name in ("reporter", "colleague", "demoted", "expired"):
        desks[name] = signed_in(shared_installation.link(api, "dispatcher"))
        subscribed(desks[name], "/push", receiver, f"/{name}")
    with shared_installation.session() as session:
        sign_ins = select(BrowserSession).join(Subscription)
        demoted, expired = (
            session.scalar(sign_ins.filter_by(url=f"{receiver.url}/{name}"))
            for name in ("demoted", "expired")
        )
        session.get_one(Person, demoted.person_id).role, expired.expires_at = "viewer", utc_now()

    breakdown = {"type": "breakdown", "machine_id": campaign.machines[0]}
    desks["reporter"].post(f"{campaign.path}/events", data=breakdown).raise_for_status()
    receiver.wait_for(1, "/colleague")  # All deliveries of one change are stored together.
    with shared_installation.session() as session:
        ours = Subscription.url.startswith(f"{receiver.url}/")
        told = session.scalars(select(Subscription.url).join(Delivery).where(ours)).all()
        session.execute(delete(Subscription).where(ours))
    assert told == [f"{receiver.url}/colleague"]


@pytest.mark.parametrize("endpoint", ["https://a b.test/", "https://push.999/"])
def test_an_endpoint_for_which_nothing_can_be_signed_is_refused(receiver, endpoint):
    sound = PushBrowser(receiver, "/").subscription
    NewSubscription.model_validate(sound)
    with pytest.raises(ValidationError, match="endpoint"):
        NewSubscription.model_validate(sound | {"endpoint": endpoint})


def test_subscriptions_are_vetted_limited_and_dropped_when_gone(
    api, office, shared_installation, receiver
):
    campaign = api.campaign(api.add_farm(fields=2, machines=1))
    address = f"{driver_link(office, campaign.machines[0])}/push"
    browsers = [subscribed(office, address, receiver, f"/{number}") for number in range(6)]
    sound = browsers[-1].subscription
    for wrong in (
        {"endpoint": f"https://localhost:{receiver.port}/"},
        {"keys": sound["keys"] | {"p256dh": "AAAA"}},
        {"keys": sound["keys"] | {"auth": "AAAA"}},
    ):
        assert office.put(address, json=sound | wrong).status_code == 422
    office.request("DELETE", address, json=sound)
    assert paths_at(shared_installation, receiver) == {"/1", "/2", "/3", "/4"}
    receiver.answers = [(404, {}), (410, {})] * 2
    campaign.planned()
    wait_until(lambda: not paths_at(shared_installation, receiver), "the subscriptions to go")
