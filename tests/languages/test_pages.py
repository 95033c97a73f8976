"""The farm here has no Latin letter in its names, so any on a Chinese page is English left over."""

import re
from uuid import uuid4

from app.core.languages import LANGUAGES
from tests.support.client import driver_link, hour, plain_browser
from tests.support.languages import english_in, farm_without_english
from tests.support.phone import Phone
from tests.support.receivers import PushBrowser
from tests.web.pages.reading import words_in

CHINESE = {"Accept-Language": "zh-CN,zh;q=0.9,en;q=0.8"}


def language_of(answer):
    return re.search(r'<html lang="(\w+)">', answer.text)[1]


def test_no_english_is_left_on_the_pages_that_the_server_writes(api, office):
    campaign, customer_link = farm_without_english(api)
    campaign.set_rules(campaign.fields[-1:], promised_on="2027-07-15")
    campaign.report("started", campaign.machines[0])
    campaign.set_clock(8)
    addresses = (
        *(customer_link, driver_link(office, campaign.machines[0])),
        *(f"{campaign.path}/sheets", f"{campaign.path}/visits/sheets"),
        *("/c/revoked", "/d/revoked", "/d/revoked/manifest.json"),
    )
    for address in addresses:
        answer = office.get(address, headers=CHINESE)
        labels = re.findall(r'(?:aria-label|data-on|data-off)="(.*?)"', answer.text)
        text = " ".join([words_in(re.sub(r"(?s)<pre>.*?</pre>", "", answer.text)), *labels])
        assert (language_of(answer), english_in(text)) == ("zh", set()), address
        for language in LANGUAGES:
            assert language_of(office.get(address, params={"lang": language})) == language
    office.cookies.delete("headland_language")


def test_a_choice_is_remembered_for_its_kind_of_page_only(api, office):
    link = driver_link(office, api.add_farm(fields=1, machines=1)["machine_ids"][0])
    browser = plain_browser(api.url, headers={"Accept": "text/html", "Accept-Language": "de-AT"})
    browser.get(f"{link}?lang=fr", headers={"Accept": "*/*"})  # as the service worker does
    assert language_of(browser.get(f"{link}?lang=xx")) == "de"
    browser.get(f"{link}?lang=pl")
    assert language_of(browser.get(link)) == browser.get(f"{link}/manifest.json").json()["lang"]
    assert [language_of(browser.get(path)) for path in (link, "/c/x", "/")] == ["pl", "de", "en"]


def test_phones_of_one_machine_each_get_their_language_and_old_pages_english(api, office):
    farm = api.add_farm(fields=1, machines=2)
    name = f"<{uuid4().hex[:4]}> {{area}}"
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"area_ha": 60, "name": name})
    campaign = api.campaign(farm, split_big_fields=True).planned()
    phone = Phone(office, campaign, campaign.machines[0]).acknowledge()
    assert phone.send("1", "started") == 202
    api.call("DELETE", f"/fields/{farm['field_ids'][0]}", 204)
    campaign.settle()
    for query, part in (("?lang=de", "Teil . von"), ("?lang=pl", "część . z"), ("", "part . of")):
        shown = office.get(f"{phone.link}/list{query}", headers=CHINESE | {"Accept": "*/*"})
        leave = shown.json()["list"]["change"]["leave"]
        assert re.fullmatch(rf"{re.escape(name)}, {part} .", leave)


def test_a_push_message_is_in_its_subscribers_latest_language(api, office, receiver):
    campaign, _ = farm_without_english(api)
    broken, other = campaign.machines
    phone, desk = PushBrowser(receiver, "/phone"), PushBrowser(receiver, "/desk")
    for language in ("de", "zh"):
        address = f"{driver_link(office, other)}/push?lang={language}"
        office.put(address, json=phone.subscription).raise_for_status()
    office.put("/push", json=desk.subscription, headers=CHINESE).raise_for_status()
    campaign.report("breakdown", broken, at=hour(1))
    (for_driver,), (for_office,) = phone.messages(1), desk.messages(1)
    office.request("DELETE", "/push", json=desk.subscription)
    assert (for_driver["title"], for_office["title"]) == ("您的作业单有变动", "收割机1发生故障")
    assert not english_in(for_driver["body"] + for_office["body"])
