"""The rules that hold between campaigns, checked from outside."""

from collections import defaultdict
from datetime import timedelta

from tests.support.checks import at
from tests.timeline.rules import assert_one_at_a_time

SLACK = timedelta(milliseconds=1)


def add_machines(api, like, count, name, **attributes):
    depot_id = api.get(f"/machines/{like}")["depot_id"]
    body = {"depot_id": depot_id, "rate_ha_h": 3, "speed_kmh": 20} | attributes
    return [api.create("/machines", body | {"name": f"{name} {n + 1}"})["id"] for n in range(count)]


def follow(leader, machines, name="Baling", gaps=None, **settings):
    farm = {"field_ids": leader.fields, "machine_ids": machines}
    after = {"campaign_id": leader.id, **(gaps or {})}
    return leader.api.campaign(farm, name=name, after=after, **settings)


def done_at(plan):
    """By field id, for the fields that have a time."""
    ends = {}
    for stop in plan["stops"]:
        ends[stop["field_id"]] = max(at(stop["end"]), ends.get(stop["field_id"], at(stop["end"])))
    waiting = {entry["field_id"] for entry in plan["waiting"]}
    return {field_id: end for field_id, end in ends.items() if field_id not in waiting}


def assert_follows(plan, leading_plan, gap_h):
    done = done_at(leading_plan)
    waiting = {entry["field_id"] for entry in leading_plan["waiting"]}
    for stop in plan["stops"]:
        assert stop["field_id"] not in waiting, stop
        if stop["field_id"] in done:
            assert at(stop["start"]) >= done[stop["field_id"]] + timedelta(hours=gap_h) - SLACK, (
                stop
            )


def assert_in_one_place(*plans):
    spans = defaultdict(list)
    for stop in (stop for plan in plans for stop in plan["stops"]):
        spans[stop["machine_id"]].append(
            (at(stop["start"]).timestamp(), at(stop["end"]).timestamp())
        )
    for its_spans in spans.values():
        assert_one_at_a_time(its_spans)
