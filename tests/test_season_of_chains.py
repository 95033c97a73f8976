"""A seeded season through REST: four chained campaigns share machines, across a change of hours."""

import os
import random
from collections import defaultdict
from datetime import UTC, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest

from tests.support.chains import SLACK, add_machines, assert_follows, assert_in_one_place, follow
from tests.support.checks import at
from tests.support.client import Api
from tests.support.processes import Installation

ZONE = ZoneInfo("Europe/Berlin")
START = datetime(2027, 10, 29, 5, tzinfo=UTC)  # summer time ends on the 31st
HOURS = {"from": "07:00", "to": "21:00"}
EVENING = {"hours": {"from": "15:00", "to": "23:00"}}
WEEKDAYS = {"weekdays": [1, 2, 3, 4, 5], "returns_at_night": True}
GAPS_H = (6, 0, 12)
STEPS = 10


class Season:
    def __init__(self, api, seed):
        self.api, self.rng, self.now = api, random.Random(seed), START
        settings = {"starts_at": START.isoformat(), "hours": HOURS}
        self.chain = [api.campaign(api.add_farm(12, 2), **settings)]
        like = self.chain[0].machines[0]
        first, second = add_machines(api, like, 2, "Tractor")
        (evening,) = add_machines(api, like, 1, "Evening tractor", **EVENING)
        (weekday,) = add_machines(api, like, 1, "Weekday tractor", **WEEKDAYS)
        fleets = [first, evening], [first, second, weekday], [second, evening, weekday]
        for name, fleet, gap_h in zip(("Bale", "Plough", "Drill"), fleets, GAPS_H, strict=True):
            self.chain.append(follow(self.chain[-1], fleet, name, {"min_gap_h": gap_h}, **settings))
        self.machines = {m["id"]: m for m in api.every("/machines")}
        self.areas = {field["id"]: field["area_ha"] for field in api.every("/fields")}
        self.finished = defaultdict(set)  # by campaign id, the fields that were reported
        self.delayed, self.mistakes, self.broken, self.told = [], [], {}, set()
        for campaign in self.chain:
            campaign.planned()

    def later(self, hours):
        return (self.now + timedelta(hours=hours)).isoformat()

    def move_on(self, hours):
        self.now += timedelta(hours=hours)
        for campaign in self.rng.sample(self.chain, len(self.chain)):
            self.api.call("PUT", f"{campaign.path}/clock", 200, {"now": self.later(0)})

    def post(self, campaign, kind, machine=None, **details):
        self.told.add(kind)
        receipt = campaign.post(kind, machine, **{"at": self.later(0)} | details)
        if kind == "finished":
            self.finished[campaign.id].add(details["field_id"])
        return receipt

    def drivers_report(self, plans):
        """A driver does not tap in a field that nobody has reported done upstream."""
        for leader, campaign, plan in zip([None, *self.chain], self.chain, plans, strict=False):
            for stop in plan["stops"]:
                is_fresh = at(stop["end"]) > self.now - timedelta(hours=4)
                is_cleared = leader is None or stop["field_id"] in self.finished[leader.id]
                if stop["status"] == "planned" or not is_fresh or not is_cleared:
                    continue
                if stop["area_ha"] < self.areas[stop["field_id"]] - 1e-6 or stop["reported_ha"]:
                    continue
                kind, edge = (
                    ("started", "start") if stop["status"] == "working" else ("finished", "end")
                )
                report = (
                    campaign,
                    kind,
                    stop["machine_id"],
                    {"field_id": stop["field_id"], "at": stop[edge]},
                )
                if self.rng.random() < 0.2:
                    self.delayed.append(report)
                elif self.rng.random() < 0.9:
                    self.post(*report[:3], **report[3])

    def trouble(self, kind, plans):
        running = [c for c, plan in zip(self.chain, plans, strict=True) if not is_done(plan)]
        campaign = self.rng.choice(running[:2] or self.chain)
        machine = self.rng.choice(
            [key for key in campaign.machines if key not in self.broken] or campaign.machines
        )
        if kind == "rain":
            hours = self.rng.uniform(3, 12)
            for rained_on in self.rng.sample(self.chain, 3):
                self.post(rained_on, "paused", until=self.later(hours))
        elif kind == "breakdown":
            back = self.rng.choice([{}, {"expected_back": self.later(5)}])
            self.post(campaign, "breakdown", machine, **back)
            self.broken[machine] = self.now
        elif kind == "mistake":
            self.mistakes.append((campaign, self.post(campaign, "breakdown", machine)["id"]))
        elif kind == "service":
            self.post(campaign, "service", machine, starts_at=self.later(2), until=self.later(7))
        elif kind == "loan":
            loan = {"machine_id": self.rng.choice(self.chain[3].machines), "until": self.later(8)}
            assert self.api.http.post(f"{self.chain[3].path}/loans", json=loan).status_code in (
                201,
                409,
            )

    def catch_up(self):
        """Late reports arrive, mistakes are undone, and repairs are told to any campaign."""
        for campaign, kind, machine, details in self.delayed:
            self.post(campaign, kind, machine, **details)
        for campaign, event_id in self.mistakes:
            self.post(campaign, "void", target_id=event_id)
        for machine in self.broken:
            its_campaigns = [campaign for campaign in self.chain if machine in campaign.machines]
            self.post(self.rng.choice(its_campaigns), "repaired", machine)
        self.delayed, self.mistakes, self.broken = [], [], {}

    def checked(self):
        """The plans are read again if one was published while they were being read."""
        while True:
            plans = [campaign.plan for campaign in self.chain]
            if all(plan["is_settled"] for plan in plans) or all(
                c.plan["version"] == p["version"]
                for c, p in zip(self.chain[:-1], plans, strict=False)
            ):
                break
        assert_in_one_place(*plans)
        for (leading, plan), gap_h in zip(pairwise(plans), GAPS_H, strict=True):
            assert_follows(plan, leading, gap_h)
        for campaign, plan in zip(self.chain, plans, strict=True):
            covered = defaultdict(float)
            for part in plan["stops"] + plan["waiting"]:
                covered[part["field_id"]] += part["area_ha"]
            assert covered == pytest.approx({key: self.areas[key] for key in campaign.fields})
            for stop in plan["stops"]:
                self.assert_within_hours(stop)
        return plans

    def assert_within_hours(self, stop):
        machine, (start, end) = (
            self.machines[stop["machine_id"]],
            map(at, (stop["start"], stop["end"])),
        )
        if stop["status"] == "planned" and stop["machine_id"] in self.broken:
            assert start > self.broken[stop["machine_id"]], stop
        if stop["status"] == "planned":
            assert is_on_duty(machine, start + SLACK) and is_on_duty(machine, end - SLACK), stop
        if not stop["reported_ha"]:
            minutes = (
                start + timedelta(minutes=n)
                for n in range(0, int((end - start).total_seconds() / 60) + 1, 5)
            )
            on_duty_h = (sum(is_on_duty(machine, minute) for minute in minutes) + 2) * 5 / 60
            assert stop["area_ha"] <= on_duty_h * machine["rate_ha_h"], stop


def is_done(plan):
    return not plan["waiting"] and all(stop["status"] == "done" for stop in plan["stops"])


def is_on_duty(machine, moment):
    local = moment.astimezone(ZONE)
    return local.isoweekday() in (machine["weekdays"] or range(8)) and all(
        time.fromisoformat(hours["from"]) <= local.time() < time.fromisoformat(hours["to"])
        for hours in (HOURS, machine["hours"])
        if hours and hours["to"] != "24:00"
    )


@pytest.fixture(scope="module")
def api(tmp_path_factory, new_database):
    """The rules must hold for any plan, so the searches are as short as they can be."""
    settings = {"HEADLAND_SEARCH_GENERATIONS": "1"}
    with Installation(tmp_path_factory.mktemp("season"), new_database(), **settings) as farm:
        server = farm.serve()
        yield Api(server.url, farm.key())
        assert "Traceback" not in server.output


@pytest.mark.parametrize("seed", [int(n) for n in os.environ.get("SEASON_SEED", "1").split()])
def test_a_season_keeps_its_rules_at_every_step(api, seed):
    season = Season(api, seed)
    troubles = ["rain", "breakdown", "mistake", "service", "loan", "breakdown", None]
    for step in range(STEPS):
        season.move_on(season.rng.uniform(4, 9))
        if step % 2:
            season.catch_up()
        season.drivers_report(plans := season.checked())
        season.trouble(troubles[(step + seed) % len(troubles)], plans)
        season.checked()  # while the new plans are still queued
        season.chain[-1].settled()
    assert season.now.astimezone(ZONE).utcoffset() != START.astimezone(ZONE).utcoffset()
    season.catch_up()
    assert season.told >= {"started", "finished", "paused", "breakdown", "repaired", "void"}
    season.chain[-1].settled()
    season.move_on(30 * 24)
    assert all(map(is_done, season.checked()))
