"""A farm with one crop, no trackers and no customers sees only what it needs."""

import re

import pytest

from tests.web.pages.reading import board_words, inputs_of, words_at, words_in


def unfolded(answer):
    return words_in(re.sub(r'<details class="whole" >.*?</details>', "", answer.text, flags=re.S))


def test_rare_settings_are_folded_away_until_the_form_is_refused(api, office):
    path = f"{api.campaign(api.add_farm(fields=1, machines=1)).path}/settings"
    for page in (office.get("/campaigns/new"), office.get(path)):
        assert "Work until" in unfolded(page)
        for label in ("Detour factor", "trackers", "Algorithm"):
            assert label in page.text and label not in unfolded(page)
    refused = office.post(path, data=inputs_of(office.get(path)) | {"detour_factor": "0"})
    assert "Algorithm" in unfolded(refused)


@pytest.mark.parametrize(
    ("change", "shown"),
    [
        ({}, []),
        ({"width_m": 6}, ["Traccar device"]),
        ({"weekdays": [1, 2]}, ["Days off"]),
        ({"returns_at_night": True}, ["Days off"]),
    ],
)
def test_a_machine_unfolds_only_the_settings_that_it_uses(api, office, change, shown):
    path = f"/machines/{api.add_farm(fields=1, machines=1)['machine_ids'][0]}"
    api.call("PATCH", path, 200, change)
    words = unfolded(office.get(path))
    assert [label for label in ("Traccar device", "Days off") if label in words] == shown


def test_orders_and_promises_are_offered_once_there_is_a_customer(api, office):
    campaign = api.campaign(api.add_farm(fields=1, machines=1))
    path, offers = f"{campaign.path}/fields", ("New order", "Promise to begin", "promise back")
    assert not any(offer in words_at(office, path) for offer in offers)
    api.call("PATCH", f"/fields/{campaign.fields[0]}", 200, {"customer": "Mill Farm"})
    assert all(offer in words_at(office, path) for offer in offers)


def test_a_campaign_is_not_offered_its_own_fields_and_machines_to_copy(api, office):
    farm = api.add_farm(fields=1, machines=1)
    own = api.campaign(farm, name="Wheat harvest")
    api.campaign(farm, name="Baling")
    for tab in ("settings", "fields"):
        page = office.get(f"{own.path}/{tab}").text
        offered = re.findall(r"<option data-ids=[^>]*>(.*?), ", page)
        assert "Baling" in offered and "Wheat harvest" not in offered


def test_the_board_says_nothing_of_trackers(api, office):
    campaign = api.campaign(api.add_farm(fields=2, machines=1)).planned()
    words = board_words(office, campaign)
    assert "Done, reported" in words and "track" not in words
