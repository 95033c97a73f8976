"""The office sees and types the farm's own units, and what is stored stays metric."""

import re
from uuid import uuid4

import pytest
from pytest import approx

from app.core import units
from tests.accounts.test_every_route import routes
from tests.support.client import driver_link, hour
from tests.web.pages.reading import board_words, inputs_of, words_at, words_in

AMERICAN = units.Units("ac", "mi", "US gal", "ft")
ACRE, MILE, GALLON = 0.40468564224, 1.609344, 3.785411784
METRIC_WORDS = re.compile(
    r".{0,30}(?:\b(?:ha|km|L/\w+|(?i:hectare|kilometre|litre|metre)s?)\b|(?:\d|in) [Lm]\b|m²)"
)
# These are not the office's, name metric units on purpose, or show only what a link leads to.
NOT_WALKED = re.compile(
    r"/(api|d|t|c|vendor|static|docs|openapi|metrics|sign-in|units|push|webhooks)\b"
    r"|.*\.(csv|xlsx|zip|geojson)$|.*/(downloads|forecast)$"
)


def choose(office, chosen):
    office.post("/units", data=chosen._asdict()).raise_for_status()


@pytest.fixture
def american(office):
    choose(office, AMERICAN)
    yield
    choose(office, units.METRIC)


@pytest.fixture(scope="module")
def harvest(api, office):
    """It has districts, finished work, a correction, a breakdown and edits with figures."""
    farm = api.add_farm(fields=9)
    api.call("PATCH", f"/fields/{farm['field_ids'][0]}", 200, {"customer": uuid4().hex})
    campaign = api.campaign(farm)
    campaign.districts_job = campaign.make_districts(2)
    first, second, _ = campaign.planned().machines
    campaign.report("finished", first, field_id=campaign.to_go(first)[0], at=hour(3))
    campaign.report("breakdown", second, at=hour(5))
    api.call("PATCH", f"/machines/{first}", 200, {"rate_ha_h": 3, "width_m": 9})
    campaign.settle()
    visits = office.get(f"{campaign.path}/visits").text
    campaign.visit = re.search(r'href="(\S+/visits/[^"]+)" aria-label="Correct', visits)[1]
    office.post(campaign.visit, data={"area_ha": 4}).raise_for_status()
    office.post(f"/drivers/{first}").raise_for_status()
    return campaign


def addresses(api, campaign):
    machine, field = campaign.machines[0], api.get(f"/fields/{campaign.fields[0]}")
    ids = {
        "campaigns": [campaign.id],
        "fields": [field["id"]],
        "customers": [field["customer_id"]],
        "machines": [machine],
        "drivers": [machine],
        "depots": [api.get(f"/machines/{machine}")["depot_id"]],
        "fronts": [campaign.plan["front_id"], campaign.districts_job["front_id"]],
    }
    known = {"index": 0, "version": 2, "kind": "machines", "key": campaign.visit.split("/")[-1]}
    return [
        path.format(id=key, **known)
        for method, path in routes()
        if method == "GET" and not NOT_WALKED.match(path)
        for key in ids.get(path.split("/")[1], [None])
    ]


def metric_words(answer):
    return METRIC_WORDS.findall(re.sub(r"data-units='.*?'", "", answer.raise_for_status().text))


def test_no_office_page_shows_a_metric_unit_to_a_farm_that_has_none(api, office, harvest, request):
    paths = addresses(api, harvest)
    assert sum(bool(metric_words(office.get(path))) for path in paths) > 20
    request.getfixturevalue("american")
    assert {path: found for path in paths if (found := metric_words(office.get(path)))} == {}

    far = {"name": "Far", "lat": 10, "lon": 10}
    table = "name,lat,lon,area_ha\nA,52,11,5\nB,52.01,11,0.001\nC,52.02,11,9000\nD,52,11.1,999999"
    answers = [
        office.post("/depots/new", data=far),
        office.post(f"/fields/{harvest.to_go(harvest.machines[0])[0]}/delete", data={"ask": ""}),
        office.post("/import/fields", files={"file": ("fields.csv", table)}),
    ]
    for answer in answers:
        words = words_in(answer.text).partition("Change how the file is read")
        assert re.search(r"\d (ac|mi)\b", words[0])
        assert METRIC_WORDS.findall(words[0] + words[2].partition("skipped")[2]) == []


def test_the_figures_are_converted_and_the_api_and_files_are_not(api, office, harvest, request):
    def unchanging():
        files = [office.get(f"{harvest.path}/{name}.csv").text for name in ("visits", "schedule")]
        return harvest.plan, api.get(f"{harvest.path}/plans"), files

    before, plan = unchanging(), harvest.plan
    assert f"{plan['travel_km']:.1f} km" in board_words(office, harvest)
    request.getfixturevalue("american")
    assert unchanging() == before
    board = board_words(office, harvest)
    assert f"{plan['travel_km'] / MILE:.1f} mi" in board
    assert f"{plan['field_fuel_l'] / GALLON:,.0f} US gal in fields" in board
    history = words_at(office, f"{harvest.path}/plans/changes")
    assert "changed from 4.94 to 7.41 ac/h" in history and "9.88 ac instead of" in history
    assert "7.41 ac/h 11.18 mph 2.14 US gal/ac, 0.425 US gal/mi" in words_at(office, "/machines")
    assert " 9.88 was " in words_at(office, f"{harvest.path}/visits")


def test_a_form_that_is_saved_untouched_changes_nothing(api, office, harvest, american):
    paths = [f"/machines/{harvest.machines[0]}", f"/fields/{harvest.fields[1]}"]
    stored, (_, cursor) = [api.get(path) for path in paths], api.changes()
    for path in paths:
        assert "was saved" in office.post(path, data=inputs_of(office.get(path))).text
    assert [api.get(path) for path in paths] == stored
    assert api.changes(cursor)[0] == []


def test_what_is_typed_is_stored_in_metric_and_comes_back_as_typed(api, office, american):
    path = f"/machines/{api.add_farm(fields=0, machines=1)['machine_ids'][0]}"
    typed = {"rate_ha_h": "12.125", "speed_kmh": "20", "fuel_l_ha": "2", "width_m": "30"}
    office.post(path, data=inputs_of(office.get(path)) | typed)
    expected = [12.125 * ACRE, 20 * MILE, 2 * GALLON / ACRE, 9.144]
    assert [api.get(path)[name] for name in typed] == approx(expected)
    assert {name: inputs_of(office.get(path))[name][0] for name in typed} == typed


def test_a_form_keeps_the_units_in_which_it_was_opened(api, office, american):
    path = f"/machines/{api.add_farm(fields=0, machines=1)['machine_ids'][0]}"
    stored, opened = api.get(path), inputs_of(office.get(path))
    choose(office, units.Units(area="mu"))
    office.post(path, data=opened | {"rate_ha_h": "10"})
    assert api.get(path) == stored | {"rate_ha_h": approx(10 * ACRE)}


@pytest.mark.parametrize(
    ("typed", "message", "limit"),
    [
        ("5000", "should be at most 2,471 ac/h (got 5000)", "2471"),
        ("0.02", "should be at least 0.02472 ac/h (got 0.02)", "0.02472"),
        ("fast", "should be a valid number", "5"),
    ],
)
def test_a_refusal_speaks_the_farms_units(api, office, american, typed, message, limit):
    path = f"/machines/{api.add_farm(fields=0, machines=1)['machine_ids'][0]}"
    refused = office.post(path, data=inputs_of(office.get(path)) | {"rate_ha_h": typed})
    assert f"“Work rate in ac/h” {message}" in words_in(refused.text)
    assert inputs_of(refused)["rate_ha_h"] == [typed]
    assert "was saved" in office.post(path, data=inputs_of(refused) | {"rate_ha_h": limit}).text
    assert "equal to 1000" in api.refusal("PATCH", path, 422, {"rate_ha_h": 5000})


def test_a_machines_file_is_read_in_the_farms_units(api, office, american):
    depot = api.create("/depots", {"name": uuid4().hex, "lat": 52, "lon": 11})["name"]
    table = f"name,depot,Work rate,Speed,Fuel gal/acre,Width\n{depot},{depot},25,20,2,30"
    files = {"file": ("fleet.csv", table)}
    preview = words_in(office.post("/import/machines", files=files).text)
    assert "ac/h mph US gal/ac US gal/mi Width in ft" in preview
    assert "25.00 20.00 2.00 0.43 30.00" in preview
    assert "of which there are two" in api.refusal("POST", "/imports/machines", 422, files=files)


def test_only_units_on_offer_can_be_chosen(office):
    refused = office.post("/units", data=AMERICAN._asdict() | {"area": "mi"})
    assert "“Areas” must be one of the units on offer" in refused.text
    assert inputs_of(office.get("/units"))["distance"] == ["km"]


def test_drivers_and_customers_read_the_units_in_their_language(api, office, harvest, american):
    customer = api.get(f"/fields/{harvest.fields[0]}")["customer_id"]
    page = api.call("POST", f"/customers/{customer}/link", 200)["url"]
    phone = f"{driver_link(office, harvest.machines[0])}/list"
    for address in (page, phone, f"{harvest.path}/sheets"):
        text = office.get(address, params={"lang": "zh"}, headers={"Accept": "*/*"}).text
        assert "英亩" in text and not re.search("公顷|公里", text), address
