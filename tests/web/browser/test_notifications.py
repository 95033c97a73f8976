"""Chromium reaches no maker's push service here, so its subscription is one at the tests' own."""

import json

from playwright.sync_api import expect
from standardwebhooks import Webhook

from tests.support.chromium import FARM_HOST
from tests.support.client import driver_link
from tests.support.processes import wait_until
from tests.support.receivers import PushBrowser
from tests.web.browser.looks import assert_accessible, assert_fits

# The headless shell also has no prompt for the permission, and no tray.
SUBSCRIBING = """
const subscription = { toJSON: () => (%s), unsubscribe: async () => sessionStorage.clear() };
const kept = sessionStorage;
Object.defineProperty(Notification, "permission", { get: () => kept.allowed ?? "default" });
Notification.requestPermission = async () => kept.allowed = "granted";
PushManager.prototype.subscribe = async (options) => { kept.key = options.applicationServerKey; };
PushManager.prototype.getSubscription = async () => (kept.key ? subscription : null);
"""
PUSHING = """(data) => new Promise((resolve) => {
    registration.showNotification = async (title, { body }) => resolve([title, body]);
    const event = Object.assign(new Event("push"), { data: { json: () => data }, waitUntil() {} });
    dispatchEvent(event);
})"""


def test_a_driver_switches_notifications_on_or_reads_why_they_are_off(api, office, visit, receiver):
    campaign = api.campaign(api.add_farm(fields=2, machines=1))
    link, browser = driver_link(office, campaign.machines[0]), PushBrowser(receiver, "/phone")
    plain = visit(link.replace("127.0.0.1", FARM_HOST), phone=True)
    expect(plain.locator("#push")).to_contain_text("only over HTTPS")

    phone = visit(None, phone=True)
    phone.add_init_script(SUBSCRIBING % json.dumps(browser.subscription))
    phone.goto(link)
    phone.get_by_role("button", name="Notify me").click()
    expect(phone.locator("#push")).to_contain_text("Notifications are on")
    assert phone.evaluate("sessionStorage.key") == office.get(f"{link}/push").json()["key"]
    campaign.planned()
    (message,), (worker,) = browser.messages(1), phone.context.service_workers
    assert worker.evaluate(PUSHING, message) == ["Your list has changed", message["body"]]
    phone.get_by_role("button", name="Switch off").click()
    expect(phone.get_by_role("button", name="Notify me")).to_be_visible()


def test_an_admin_adds_a_webhook_and_resends_what_failed(api, at_desk, receiver):
    page, receiver.answers = at_desk("/keys", phone=True), [(503, {"Retry-After": "3600"})]
    page.get_by_role("link", name="Webhooks").click()
    page.get_by_label("Address").fill(f"{receiver.url}/headland/a-rather-long-path?with=<b>")
    page.get_by_label("depot.added").check()
    page.get_by_role("button", name="Add the webhook").click()
    secret = page.inner_text("#issued")
    assert_accessible(page)
    assert_fits(page)
    api.create("/depots", {"name": "Yard", "lat": 52, "lon": 11})
    page.get_by_role("link", name="Deliveries").click()
    wait_until(lambda: page.reload() and "503 Service Unavailable" in page.inner_text("main"), "it")
    page.get_by_text("depot.added").first.click()
    assert_accessible(page)
    assert_fits(page)
    page.get_by_role("button", name="Resend all").click()
    post = receiver.wait_for(2)[-1]
    assert Webhook(secret).verify(post.body, post.headers)["type"] == "depot.added"
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Delete the webhook").click()
    expect(page.get_by_text("No webhooks yet")).to_be_visible()
