import re

import pytest
from standardwebhooks import Webhook

from tests.support.client import Api, hour
from tests.support.processes import wait_until


@pytest.fixture(scope="module")
def admin(api, shared_installation):
    return Api(api.url, shared_installation.key("admin"))


@pytest.fixture
def hook(admin, receiver):
    made = []

    def add(*types, url=receiver.url):
        made.append(admin.create("/webhooks", {"url": url, "types": types}))
        return made[-1]

    yield add
    for webhook in made:
        admin.call("DELETE", f"/webhooks/{webhook['id']}", 204)


def add_depot(api):
    return api.create("/depots", {"name": "Yard", "lat": 52, "lon": 11})["id"]


def page_with(office, webhook, words):
    def shown():
        page = office.get(f"/webhooks/{webhook['id']}").text
        return words in page and page

    return wait_until(shown, words)


def test_the_feeds_items_arrive_signed_and_a_hanging_receiver_holds_up_no_plan(
    api, admin, hook, receiver
):
    cursor = api.changes()[1]
    webhook = hook("plan.published", "event.recorded")
    assert "secret" not in admin.get(f"/webhooks/{webhook['id']}")
    receiver.may_answer.clear()
    campaign = api.campaign().planned()
    receiver.wait_for(1)
    campaign.report("breakdown", campaign.machines[0], at=hour(1))
    assert campaign.plan["version"] == 2
    receiver.may_answer.set()
    items = [Webhook(webhook["secret"]).verify(p.body, p.headers) for p in receiver.wait_for(3)]
    assert items == [item for item in api.changes(cursor)[0] if item["type"] in webhook["types"]]


def test_a_redirect_is_a_failure_that_the_page_shows_and_resends(api, office, hook, receiver):
    webhook = hook("depot.added")
    receiver.answers = [(307, {"Location": f"{receiver.url}/moved", "Retry-After": "3600"})]
    add_depot(api)
    page = page_with(office, webhook, "Redirects are not followed")
    office.post(re.search(r"/webhooks/\d+/resend/\d+", page)[0])
    page_with(office, webhook, "Delivered")
    first, again = receiver.posts
    assert (again.path, again.body) == (first.path, first.body)
    assert again.headers["webhook-id"] == first.headers["webhook-id"]


def test_gone_switches_it_off_and_it_catches_up_when_switched_on(
    api, admin, office, hook, receiver
):
    webhook, receiver.answers = hook("depot.added"), [(410, {})]
    depots = [add_depot(api)]
    page_with(office, webhook, "Switch it on")
    assert admin.get(f"/webhooks/{webhook['id']}")["active"] is False
    depots.append(add_depot(api))
    office.post(f"/webhooks/{webhook['id']}/resend")
    items = [Webhook(webhook["secret"]).verify(p.body, p.headers) for p in receiver.wait_for(3)]
    assert [item["data"]["depot_id"] for item in items] == [depots[0], *depots]


def test_wrong_addresses_and_types_are_refused(admin, office, receiver):
    unlisted = {"url": f"http://localhost:{receiver.port}/"}
    assert "HEADLAND_WEBHOOK_HOSTS" in admin.refusal("POST", "/webhooks", 422, unlisted)
    refused = office.post("/webhooks", data=unlisted | {"types": "field.done"})
    assert refused.status_code == 422 and "“Address” leads to an internal" in refused.text
    internal_type = {"url": receiver.url, "types": ["job.queued"]}
    assert "plan.published" in admin.refusal("POST", "/webhooks", 422, internal_type)
