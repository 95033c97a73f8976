"""A driver's phone in other languages, with and without a signal."""

from playwright.sync_api import expect

from tests.support.client import driver_link, hour
from tests.support.languages import english_in, farm_without_english
from tests.support.processes import wait_until
from tests.web.browser.looks import assert_accessible, assert_fits
from tests.web.browser.test_phone import tap


def wait_until_kept(phone, language):
    kept = "caches.match(location.href).then((page) => page?.headers.get('Content-Language'))"
    wait_until(lambda: phone.evaluate(kept) == language, "the offline copy")


def test_whoever_prints_chooses_the_language_and_it_fits_the_paper(api, at_desk):
    campaign, _ = farm_without_english(api, fields=3)
    crop = {"crop": "Winterzuckerrübensaatgutvermehrungsbestand"}
    api.call("PATCH", f"/fields/{campaign.fields[1]}", 200, crop)
    campaign.settle()
    page = at_desk(f"{campaign.path}/sheets?machine_id={campaign.machines[0]}")
    page.get_by_label("Language").select_option("ro")
    expect(page.get_by_role("button", name="Tipărește")).to_be_visible()
    expect(page.locator(".sheet")).to_have_count(1)
    assert_accessible(page)
    page.goto(f"{api.url}{campaign.path}/sheets")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 703, "height": 1000})  # A4 within its margins
    expect(page.locator("thead").first).to_contain_text("Suprafață")
    assert_fits(page)
    assert page.locator("td.name").first.bounding_box()["width"] > 200


def test_a_driver_reads_no_english_and_switches_with_no_signal(api, office, visit):
    campaign, _ = farm_without_english(api, fields=40)
    campaign.report("paused", starts_at=hour(3), until=hour(4))
    phone = visit(driver_link(office, campaign.machines[0]), phone=True, locale="uk-UA")
    expect(phone.locator("#present")).to_contain_text("га")
    wait_until_kept(phone, "uk")
    sizes = "performance.getEntries().map((entry) => entry.decodedBodySize ?? 0)"
    assert sum(phone.evaluate(sizes)) < 60_000  # Ukrainian takes the most bytes.
    assert_fits(phone)
    phone.get_by_label("Мова").select_option("zh")
    tap(phone, "知道了")
    wait_until_kept(phone, "zh")
    phone.get_by_label("语言").select_option("uk")
    expect(phone.locator("#present")).to_contain_text("га")
    wait_until_kept(phone, "uk")

    phone.context.set_offline(True)
    tap(phone, "Почато")
    phone.get_by_label("Мова").select_option("pl")
    expect(phone.locator("#language-note")).to_contain_text("gdy będzie zasięg")
    phone.get_by_label("Мова").select_option("zh")
    expect(phone.locator("#alerts")).to_contain_text("尚未发送")
    tap(phone, "故障")
    tap(phone, "是，上报")
    phone.reload()
    tap(phone, "2小时")
    assert not english_in(phone.inner_text("body"))

    phone.context.set_offline(False)
    expect(phone.locator("#last")).to_contain_text("已发送")
    expect(phone.locator("#fields")).to_contain_text("公顷")
    assert not english_in(phone.inner_text("body"))
    assert_accessible(phone)
    assert [event["type"] for event in campaign.events[1:]] == ["started", *["breakdown"] * 2]

    phone.context.set_offline(True)
    tap(phone, "已修好")
    phone.get_by_label("语言").select_option("pl")
    api.call("POST", f"{campaign.path}/end", 200)
    phone.context.set_offline(False)
    expect(phone.locator("#alerts")).to_contain_text("Nie przyjęto: Naprawione. Kampania się zak")
    phone.get_by_label("Język").select_option("zh")
    expect(phone.locator("#alerts")).to_contain_text("“秋收”已结束")
    assert not english_in(phone.inner_text("body"))
