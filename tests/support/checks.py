"""The rules of a plan, checked from outside."""

import csv
import io
from collections import defaultdict
from datetime import datetime
from operator import itemgetter
from zoneinfo import ZoneInfo

import pytest

from tests.timeline.rules import assert_one_at_a_time

at = datetime.fromisoformat


def csv_rows(content):
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def assert_sound(campaign):
    plan = campaign.plan
    fields = {field["id"]: field for field in campaign.api.every("/fields")}
    covered = defaultdict(float)
    for part in plan["stops"] + plan["waiting"]:
        covered[part["field_id"]] += part["area_ha"]
    assert covered == pytest.approx({one: fields[one]["area_ha"] for one in campaign.fields})
    for booked in (itemgetter("machine_id"), itemgetter("field_id", "part")):
        spans = defaultdict(list)
        for stop in plan["stops"]:
            spans[booked(stop)].append((at(stop["start"]).timestamp(), at(stop["end"]).timestamp()))
        for its_spans in spans.values():
            assert_one_at_a_time(its_spans)
    _assert_csv_agrees(campaign, plan, fields)
    return plan


def assert_idle_since(campaign, machine, moment):
    assert all(at(stop["end"]) <= at(moment) for stop in campaign.stops(machine))


def _assert_csv_agrees(campaign, plan, fields):
    rows = csv_rows(campaign.api.http.get(f"{campaign.path}/schedule.csv").content)
    machines = {machine["id"]: machine["name"] for machine in campaign.api.every("/machines")}
    for row, part in zip(rows, plan["stops"] + plan["waiting"], strict=True):
        assert row["field"] == fields[part["field_id"]]["name"]
        assert row["machine"] == machines.get(part.get("machine_id"), "")
        assert row["status"] == part.get("status", "waiting")
        assert float(row["area_ha"]) == pytest.approx(part["area_ha"], abs=1e-4)
        for name in ("start", "end"):
            local = at(part[name]).astimezone(ZoneInfo(row["timezone"])) if name in part else None
            assert row[name] == (f"{local:%Y-%m-%d %H:%M}" if local else "")
