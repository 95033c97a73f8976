from contextlib import closing
from datetime import timedelta
from itertools import pairwise

import pytest
from sqlalchemy import select, update

from app.campaigns.models import Campaign
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.farm.roads.models import StoredTable
from app.worker.roads import delete_unused_tables
from tests.support.checks import assert_sound, at
from tests.support.client import Api, hour
from tests.support.osrm import BRIDGE, EAST, ISLAND, SOUTH, WEST, river_farm
from tests.support.processes import wait_until

BANK_KM, BRIDGE_KM = 5.563, 0.686


@pytest.fixture
def served(either_installation, road_server):
    either_installation.env["HEADLAND_OSRM_URL"] = road_server.url
    return Api(either_installation.serve().url, either_installation.key())


def crossings(campaign):
    """The latitudes at which the drawn routes go from one bank to the other."""
    routes = campaign.api.get(f"{campaign.path}/routes.geojson")["features"]
    steps = [step for route in routes for step in pairwise(route["geometry"]["coordinates"])]
    return {round(lat, 3) for (a, _), (b, lat) in steps if abs(a - b) > (EAST - WEST) / 2}


def warnings(campaign):
    return " ".join(campaign.api.get(campaign.path)["road_warnings"])


def unused_tables(installation):
    """For each stored table, whether a sweep finds it unused."""
    with installation.session() as session:
        url = session.get_bind().url
    with closing(Database(url)) as database:
        delete_unused_tables(database)
        return [bool(since) for (since,) in database.query(select(StoredTable.unused_since), {})]


def test_the_straight_line_takes_its_detour_factor_and_right_angles_are_the_default(api):
    farm = river_farm(api, fields_a_bank=1)
    farm["field_ids"] = farm["field_ids"][1:]
    across, up = 0.686, 2.225
    assert api.campaign(farm).planned().plan["travel_km"] == pytest.approx(
        2 * (across + up), rel=0.01
    )
    plan = api.campaign(farm, distances="straight", detour_factor=1.5).planned().plan
    assert plan["travel_km"] == pytest.approx(3 * (across**2 + up**2) ** 0.5, rel=0.01)
    assert plan["measures"]["travel"] == pytest.approx(plan["travel_km"])


def test_plans_go_round_by_the_bridge_and_re_plans_do_not_need_the_server(served, road_server):
    campaign = served.campaign(river_farm(served, fields_a_bank=60, machines=2), distances="roads")
    campaign.make_districts(2)
    plan = assert_sound(campaign.planned())
    assert warnings(campaign) == ""
    assert plan["measures"]["travel"] == pytest.approx(plan["travel_km"], rel=1e-4)
    assert 2 * (2 * BANK_KM + BRIDGE_KM) < plan["travel_km"] < 6 * (2 * BANK_KM + BRIDGE_KM)
    wait_until(lambda: crossings(campaign) == {BRIDGE}, "the routes along the roads")

    asked = road_server.tables_asked
    extra = served.create("/fields", {"name": "New", "lat": 52.04, "lon": EAST, "area_ha": 1})["id"]
    campaign.fields.append(extra)
    served.call("PATCH", campaign.path, 200, {"field_ids": campaign.fields})
    wait_until(
        lambda: "Road distances have arrived" in campaign.plan["cause"], "the new field's roads"
    )
    assert road_server.tables_asked - asked == 5  # two blocks to it, two from it, and itself

    road_server.stop()
    far_side = max(campaign.settle()["stops"], key=lambda stop: stop["travel_km"])
    on_the_road = at(far_side["start"]) - timedelta(minutes=10)
    campaign.report("breakdown", far_side["machine_id"], at=on_the_road.isoformat())
    campaign.report("repaired", far_side["machine_id"])
    plan = assert_sound(campaign)
    assert not plan["waiting"] and plan["travel_km"] > 2 * (2 * BANK_KM + BRIDGE_KM)


def test_places_that_no_road_reaches_are_estimated_and_named_until_the_gate_is_moved(
    served, either_installation
):
    farm = river_farm(served)
    for name, lat, lon in (("Island", SOUTH, ISLAND), ("Far off", SOUTH, WEST - 0.03)):
        field = served.create("/fields", {"name": name, "lat": lat, "lon": lon, "area_ha": 1})
        farm["field_ids"].append(field["id"])
    campaign = served.campaign(farm, distances="roads").planned()
    assert "Far off, Island" in warnings(campaign) and not assert_sound(campaign)["waiting"]
    served.call("PATCH", f"/fields/{field['id']}", 200, {"lon": WEST - 0.001})
    wait_until(lambda: "Far off" not in warnings(campaign), "the new gate's roads")
    assert "to Island, so" in warnings(campaign)

    assert unused_tables(either_installation) == [False, False]  # the first plan has the older
    served.call("DELETE", campaign.path, 204)
    assert unused_tables(either_installation) == [True, True]


def test_a_server_that_is_down_gives_estimates_and_a_warning_until_it_is_back(
    served, road_server, either_installation
):
    road_server.stop()
    campaign = served.campaign(river_farm(served), distances="roads").planned()
    assert "does not answer" in warnings(campaign) and campaign.plan["travel_km"] < 8
    road_server.start()
    with either_installation.session() as session:  # as if the minute until the next try had passed
        session.execute(update(Campaign).values(roads_due_at=utc_now()))
    wait_until(lambda: campaign.plan["version"] == 2, "the re-plan")
    assert campaign.plan["travel_km"] == pytest.approx(4 * BANK_KM + 2 * BRIDGE_KM - 1.48, rel=0.02)
    wait_until(lambda: warnings(campaign) == "", "the warning to go")
    assert at(campaign.plan["finish"]) > at(hour(12))


def test_a_mended_map_reaches_new_campaigns_and_those_that_ask_again(served, road_server):
    farm = river_farm(served, fields_a_bank=2)
    island = {"name": "Island", "lat": SOUTH + 0.01, "lon": ISLAND, "area_ha": 1}
    farm["field_ids"].append(served.create("/fields", island)["id"])
    campaign = served.campaign(farm, distances="roads").planned()
    wait_until(lambda: BRIDGE in crossings(campaign), "the routes along the roads")
    assert "to Island, so" in warnings(campaign)

    road_server.stop()
    road_server.draw([(SOUTH, WEST), (SOUTH, EAST), (SOUTH, ISLAND)])
    road_server.start()
    other = river_farm(served, fields_a_bank=0) | {"field_ids": farm["field_ids"]}
    assert warnings(served.campaign(other, distances="roads").planned()) == ""
    served.call("POST", "/roads/refresh", 204)
    wait_until(lambda: campaign.plan["version"] == 2 and not warnings(campaign), "the new roads")
    wait_until(lambda: crossings(campaign) == {SOUTH}, "the routes over the new bridge")
