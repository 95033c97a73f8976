"""A seeded fortnight with everything in it, across the end of summer time."""

import os
import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.support.checks import assert_sound, at

START = datetime(2027, 10, 24, 6, tzinfo=UTC)
ZONE = ZoneInfo("Europe/Berlin")
SEED = os.environ.get("SEASON_SEED", "1")


class Season:
    def __init__(self, api, rng):
        self.api, self.rng, self.now = api, rng, START
        farm = api.add_farm(fields=110, machines=4)
        farm["field_ids"].append(self.new_field(area_ha=150))
        settings = {"starts_at": START.isoformat(), "hours": {"from": "08:00", "to": "17:00"}}
        settings |= {"split_big_fields": True, "distances": "straight"}
        self.campaign = api.campaign(farm, **settings)
        self.campaign.make_districts(2)
        self.campaign.planned()

    def new_field(self, area_ha):
        return self.api.create(
            "/fields", {"name": "New", "lat": 52, "lon": 11, "area_ha": area_ha}
        )["id"]

    def hours_on(self, least, most):
        return (self.now + timedelta(hours=self.rng.uniform(least, most))).isoformat()

    def machine(self, *statuses):
        fitting = [
            one for one in self.plan["machines"] if (one["status"] == "broken") == bool(statuses)
        ]
        return self.rng.choice(fitting or self.plan["machines"])["machine_id"]

    def open_fields(self, count):
        planned = sorted(
            {stop["field_id"] for stop in self.plan["stops"] if stop["status"] == "planned"}
        )
        return self.rng.sample(planned, count) if planned[count:] else self.campaign.fields[:count]

    def wish(self, method, path, body):
        """It may contradict an earlier one."""
        answer = self.api.http.request(method, self.campaign.path + path, json=body)
        assert answer.status_code in (200, 409), answer.text

    def break_down(self):
        back = self.rng.choice([None, self.hours_on(2, 30)])
        self.campaign.post("breakdown", self.machine(), at=self.hours_on(-4, 0), expected_back=back)

    def repair(self):
        self.campaign.post("repaired", self.machine("broken"))

    def report_late(self):
        stop = self.rng.choice(
            [stop for stop in self.plan["stops"] if stop["status"] != "planned"][-9:]
        )
        if stop["field_id"] in self.campaign.fields:
            details = {"field_id": stop["field_id"], "done_share": self.rng.random()}
            self.campaign.post("progress", stop["machine_id"], at=self.hours_on(-3, 0), **details)

    def undo(self):
        targets = [event["id"] for event in self.campaign.events if event["type"] != "void"]
        if targets:
            self.campaign.post("void", target_id=self.rng.choice(targets[-4:]))

    def rain(self):
        self.campaign.post("paused", at=self.hours_on(-3, 0), until=self.hours_on(1, 9))

    def soak(self):
        self.campaign.post("wet", field_ids=self.open_fields(4), until=self.hours_on(10, 50))

    def service(self):
        times = {"starts_at": self.hours_on(1, 20), "until": self.hours_on(21, 40)}
        self.campaign.post("service", self.machine(), **times)

    def set_dates(self):
        ready = (self.now + timedelta(days=self.rng.randint(0, 2))).date()
        dates = {"ready_on": str(ready), "due_on": str(ready + timedelta(days=2))}
        self.wish("PATCH", "/fields", {"field_ids": self.open_fields(5)} | dates)

    def pin(self):
        rules = {"pinned_to": self.machine(), "is_next": self.rng.random() < 0.5}
        self.wish("PATCH", "/fields", {"field_ids": self.open_fields(1)} | rules)

    def ban(self):
        self.wish(
            "PATCH", "/fields", {"field_ids": self.open_fields(3), "barred": [self.machine()]}
        )

    def edit(self):
        move = {"field_id": self.open_fields(1)[0], "machine_id": self.machine(), "position": 1}
        self.wish("POST", "/edits", {"moves": [move], "arrange_rest": self.rng.random() < 0.5})

    def change_members(self):
        begun = {stop["field_id"] for stop in self.plan["stops"] if stop["status"] != "planned"}
        gone = set(self.open_fields(1)) - begun
        self.campaign.fields = [*(set(self.campaign.fields) - gone), self.new_field(area_ha=5)]
        self.campaign.machines += self.api.add_farm(1, 1)["machine_ids"][
            : len(self.campaign.machines) < 5
        ]
        self.wish(
            "PATCH", "", {"field_ids": self.campaign.fields, "machine_ids": self.campaign.machines}
        )

    def correct_rate(self):
        rate = {"rate_ha_h": self.rng.uniform(1.5, 3)}
        self.api.call("PATCH", f"/machines/{self.machine()}", 200, rate)

    def move_on(self, hours):
        self.now += timedelta(hours=hours)
        self.api.call("PUT", f"{self.campaign.path}/clock", 200, {"now": self.now.isoformat()})
        self.plan = self.campaign.settle()

    def check(self):
        self.campaign.settle()
        self.plan = assert_sound(self.campaign)
        rules = {rule["field_id"]: rule for rule in self.api.every(f"{self.campaign.path}/fields")}
        fields = {field["id"]: field for field in self.api.every("/fields")}
        down = {one["machine_id"] for one in self.plan["machines"] if one["status"] == "broken"}
        for stop in self.plan["stops"]:
            assert stop["status"] != "working" or stop["machine_id"] not in down
            if stop["status"] == "planned":
                start, end = (at(stop[key]).astimezone(ZONE) for key in ("start", "end"))
                assert (
                    "08:00" <= f"{start:%H:%M}" < "17:00" and "08:00" <= f"{end:%H:%M}" <= "17:00"
                )
                assert str(start.date()) >= (fields[stop["field_id"]]["ready_on"] or "")
                assert stop["machine_id"] not in rules[stop["field_id"]]["barred"]
                assert rules[stop["field_id"]]["pinned_to"] in (None, stop["machine_id"])
        assert not self.plan["waiting"] or down


def test_every_hectare_is_done_once_and_no_rule_is_broken_on_the_way(api, database_kind):
    season = Season(api, random.Random(SEED + database_kind))
    kinds = [season.break_down, season.repair, season.report_late, season.undo, season.rain]
    kinds += [season.soak, season.service, season.set_dates, season.pin, season.ban, season.edit]
    kinds += [season.change_members, season.correct_rate, season.repair]
    happenings = season.rng.sample(kinds * 2, 2 * len(kinds))
    season.move_on(3)
    for happening in happenings:
        happening()
        season.check()
        season.move_on(season.rng.uniform(6, 18))
    assert season.now.astimezone(ZONE).utcoffset() != START.astimezone(ZONE).utcoffset()

    for machine in season.campaign.machines:
        season.campaign.post("repaired", machine)
    season.check()
    season.move_on(30 * 24)
    season.check()
    assert {stop["status"] for stop in season.plan["stops"]} == {"done"}
    area_ha = sum(api.get(f"/fields/{one}")["area_ha"] for one in season.campaign.fields)
    assert sum(stop["done_ha"] for stop in season.plan["stops"]) == pytest.approx(area_ha)
