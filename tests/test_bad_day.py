"""After each mishap of a bad day, everybody who looks at the harvest is told the same."""

import json
import re
from collections import defaultdict
from datetime import timedelta
from uuid import uuid4
from zoneinfo import ZoneInfo

import httpx
import pytest
from shapely.geometry import mapping

from app.core import units
from tests.support.chains import add_machines, assert_follows, assert_in_one_place, follow
from tests.support.checks import assert_sound, at, csv_rows
from tests.support.client import START, Api, hour
from tests.support.driving import Drive, boundary, degrees, lanes
from tests.support.phone import Phone
from tests.support.processes import PLAIN, wait_until
from tests.web.pages.reading import board_panels, words_in

ZONE = ZoneInfo("Europe/Berlin")
HOURS = {"hours": {"from": "08:00", "to": "20:00"}}
BOXES = [(x, y, x + 120, y + 250) for x in range(0, 3000, 600) for y in range(0, 1800, 600)]


class Day:
    def __init__(self, api, office, receiver):
        self.api, self.office, self._receiver = api, office, receiver
        self.customer = api.create("/customers", {"name": f"Estate {uuid4()}"})
        lon, lat = degrees((-500, -500))
        depot = api.create("/depots", {"name": "Yard", "lat": lat, "lon": lon})
        combine = {"depot_id": depot["id"], "rate_ha_h": 2.5, "speed_kmh": 20, "width_m": 6}
        fleet = [
            api.create("/machines", combine | {"name": name})["id"]
            for name in ("Red", "Green", "Blue")
        ]
        self.boxes = {self._add_field(box): box for box in BOXES}
        *wheat, barley = self.boxes
        farm = {"field_ids": wheat, "machine_ids": fleet}
        self.wheat = api.campaign(farm, **HOURS).planned()
        balers = add_machines(api, fleet[0], 1, "Baler", rate_ha_h=12)
        self.baling = follow(self.wheat, balers, gaps={"min_gap_h": 1}, **HOURS).planned()
        # Rehearsals share machines only within a chain.
        other = {"field_ids": [barley], "machine_ids": add_machines(api, fleet[0], 1, "Spare")}
        after = {"campaign_id": self.wheat.id}
        self.barley = api.campaign(other, name="Barley", after=after, **HOURS).planned()
        self.campaigns = self.wheat, self.baling, self.barley
        self.phones = {key: Phone(office, self.wheat, key) for key in fleet + balers}
        self.link = api.call("POST", f"/customers/{self.customer['id']}/link", 200)["url"]

    def _add_field(self, box):
        field = {"name": f"Plot {box[0]} {box[1]}.", "geometry": mapping(boundary(*box))}
        return self.api.create("/fields", field | {"customer": self.customer["name"]})["id"]

    def move_to(self, hours):
        for campaign in self.campaigns:
            campaign.set_clock(hours)

    def agreed(self):
        """Return the harvest's plan, once every other view of it has been compared."""
        plans = [campaign.settled() for campaign in self.campaigns]
        assert_follows(plans[1], plans[0], 1)
        assert_in_one_place(*plans)
        work = self.api.every(f"/customers/{self.customer['id']}/work")
        page = httpx.get(self.link, **PLAIN).text.split("<section>")[1:]
        for campaign, plan, told, shown in zip(self.campaigns, plans, work, page, strict=True):
            assert assert_sound(campaign)["stops"] == plan["stops"]
            self._assert_board_agrees(campaign, plan)
            self._assert_phones_agree(campaign, plan)
            self._assert_visits_agree(campaign, plan)
            self._assert_webhook_agrees(campaign, plan)
            _assert_customer_agrees(plan, told, shown)
        return plans[0]

    def board(self, campaign):
        return {key: words_in(html) for key, html in board_panels(self.office, campaign).items()}

    def _assert_board_agrees(self, campaign, plan):
        board = self.board(campaign)
        assert (
            f"Done {units.area(sum(stop['done_ha'] for stop in plan['stops']))} of"
            in (board["status"])
        )
        assert f"Last field done {_when(plan['finish'])} " in board["status"]
        assert f"{len(_open_fields(plan))} field" in board["status"]
        assert f"Plan {plan['version']} in force" in board["status"]
        broken = [machine for machine in plan["machines"] if machine["status"] == "broken"]
        assert board["machines"].count("Broken down since") == len(broken)

    def _assert_phones_agree(self, campaign, plan):
        for machine in plan["machines"]:
            phone = self.phones.get(machine["machine_id"])
            if phone and (listed := phone.list)["campaignId"] == campaign.id:
                to_go = dict.fromkeys(campaign.to_go(machine["machine_id"]))
                assert [field["id"] for field in listed["fields"]] == list(to_go)
                assert bool(listed["brokenSince"]) == (machine["status"] == "broken")

    def _assert_visits_agree(self, campaign, plan):
        rows = csv_rows(self.api.http.get(f"{campaign.path}/visits.csv").content)
        billed, worked = defaultdict(float), defaultdict(float)
        for row in rows:
            billed[int(row["machine_id"]), int(row["field_id"])] += float(row["area_ha"])
        for stop in (stop for stop in plan["stops"] if stop["done_ha"]):
            worked[stop["machine_id"], stop["field_id"]] += stop["done_ha"]
        assert billed == pytest.approx(worked, abs=1e-3)

    def heard(self, campaign):
        """Return what a receiver concludes: the plan's version, and why each field is done."""
        version, done = None, {}
        for item in sorted((json.loads(p.body) for p in self._receiver.posts), key=_by_id):
            if (data := item["data"]).get("campaign_id") == campaign.id:
                version = data.get("version", version)
                if item["type"] in ("field.done", "field.reopened"):
                    done[data["field_id"]] = data.get("basis")
        return version, {key: basis for key, basis in done.items() if basis}

    def _assert_webhook_agrees(self, campaign, plan):
        def agrees():
            version, done = self.heard(campaign)
            return (version, set(done)) == (
                plan["version"],
                {*campaign.fields} - _open_fields(plan),
            )

        wait_until(agrees, "the webhook to tell of the plan and the fields that are done")


def _by_id(item):
    return item["id"]


def _when(text):
    time = at(text).astimezone(ZONE)
    return f"{time:%a} {time.day} {time:%b %H:%M}"


def _open_fields(plan):
    coming = [stop for stop in plan["stops"] if stop["status"] != "done"]
    return {part["field_id"] for part in coming + plan["waiting"]}


def _assert_customer_agrees(plan, told, page):
    cards = map(words_in, re.findall("<article.*?</article>", page, re.DOTALL))
    for field, card in zip(told["fields"], cards, strict=True):
        stops = [stop for stop in plan["stops"] if stop["field_id"] == field["field_id"]]
        coming = [stop for stop in stops if stop["status"] != "done"]
        assert card.startswith(field["name"])
        assert field["done_ha"] == pytest.approx(sum(stop["done_ha"] for stop in stops))
        assert field["status"] == (coming[0]["status"] if coming else "done")
        assert ("Work is under way" in card) == (field["status"] == "working")
        if field["status"] == "planned":
            early, late = field["window"]
            assert at(early) <= at(coming[0]["start"]) <= at(late)
            assert _when(early)[-5:] in card and _when(late)[-5:] in card


@pytest.fixture
def day(api, office, shared_installation, receiver):
    admin = Api(api.url, shared_installation.key("admin"))
    types = ["plan.published", "field.done", "field.reopened"]
    webhook = admin.create("/webhooks", {"url": receiver.url, "types": types})
    yield Day(api, office, receiver)
    admin.call("DELETE", f"/webhooks/{webhook['id']}", 204)


def test_board_phone_customer_api_webhook_and_exports_agree_after_each_step(day):
    wheat, (red, green, blue) = day.wheat, day.wheat.machines
    first = {machine: wheat.to_go(machine)[0] for machine in wheat.machines}
    day.agreed()

    # One driver taps twice, and another has a tracker that loses its signal for a while.
    for report_id in "ab":
        day.phones[red].send(report_id, "started", field_id=first[red], at=hour(0.2))
    drive = Drive(START.timestamp() + 60)
    arrived, _ = drive.work(lanes(*day.boxes[first[green]]), setup_minutes=10)
    drive.silence(arrived + 1800, 15)
    drive.go((-100, -100))
    day.api.call("POST", f"{wheat.path}/positions", 202, {"positions": drive.positions(green)})
    day.move_to(2)
    day.agreed()
    assert day.heard(wheat)[1] == {first[green]: "tracked", first[blue]: "assumed"}

    # The slow driver forgets to say that the field is finished.
    day.phones[red].send("c", "started", field_id=wheat.to_go(red)[1], at=hour(2))
    day.agreed()
    lists = [wheat.to_go(machine) for machine in wheat.machines]
    mistake = wheat.report("breakdown", blue)
    day.agreed()
    wheat.report("void", target_id=mistake["id"])
    day.agreed()
    assert [wheat.to_go(machine) for machine in wheat.machines] == lists

    # After a real breakdown, the driver soon learns that the repair will be short.
    day.move_to(2.5)
    wheat.report("breakdown", blue)
    day.agreed()
    wheat.report("breakdown", blue, expected_back=hour(3))
    assert day.agreed()["cause"] == "Blue is expected back 14 Jul 11:00"
    assert [wheat.to_go(machine) for machine in wheat.machines] == lists
    assert day.board(wheat)["events"].count("Blue broke down") == 2  # with the mistake
    day.move_to(3)
    wheat.report("repaired", blue)
    finish = day.agreed()["finish"]

    forecast = wheat.report("paused", starts_at=hour(4), until=hour(9))
    assert at(day.agreed()["finish"]) - at(finish) >= timedelta(hours=5)
    wheat.report("void", target_id=forecast["id"])
    assert day.agreed()["finish"] == finish

    lon, lat = degrees((900, 900))
    field = {"name": "Patch", "lat": lat, "lon": lon, "area_ha": 2}
    order = {"field": field | {"customer": day.customer["name"]}, "promised_on": "2027-07-14"}
    wheat.fields.append(day.api.call("POST", f"{wheat.path}/orders", 200, order)["field_id"])
    assert not day.agreed()["broken_promises"]

    day.phones[red].send("d", "started", field_id=wheat.to_go(red)[0], at=hour(3))
    day.api.create(f"{day.barley.path}/loans", {"machine_id": red, "until": hour(16)})
    assert day.agreed()["cause"] == "Barley needs Red"
    told = day.phones[red].list["stoppage"]
    assert told["title"] == "Needed in Barley" and told["text"].endswith("until Thu 00:00.")
    day.move_to(5)
    day.agreed()
    assert day.phones[red].list["stoppage"]["text"] == "Until Thu 00:00."
