"""These measure, from plans read over REST, how much a re-plan upsets the drivers."""

from collections import defaultdict
from datetime import datetime
from zoneinfo import ZoneInfo

ZONE = ZoneInfo("Europe/Berlin")


def lists(plan):
    """Return the fields to go, by machine id."""
    found = defaultdict(list)
    for stop in plan["stops"]:
        if stop["status"] != "done":
            found[stop["machine_id"]].append(stop["field_id"])
    return dict(found)


def _places(plan):
    return {
        stop["field_id"]: (stop["machine_id"], datetime.fromisoformat(stop["start"]))
        for stop in plan["stops"]
        if stop["status"] != "done"
    }


def other_machine(before, after):
    was = _places(before)
    return {key for key, (machine, _) in _places(after).items() if machine != was[key][0]}


def other_day(before, after):
    was = {key: start.astimezone(ZONE).date() for key, (_, start) in _places(before).items()}
    return {
        key
        for key, (_, start) in _places(after).items()
        if start.astimezone(ZONE).date() != was[key]
    }


def upset_drivers(before, after, but):
    """Return the machines whose present or next field is another."""
    now = lists(after)
    return [
        machine
        for machine, fields in lists(before).items()
        if machine != but and now.get(machine, [])[: len(fields[:2])] != fields[:2]
    ]


def as_before(before, after):
    """Return the lists of `before`, less what is done in `after`."""
    to_go = _places(after)
    rests = {key: [f for f in fields if f in to_go] for key, fields in lists(before).items()}
    return {machine: fields for machine, fields in rests.items() if fields}


def behind_earliest(api, plan):
    """Return the share by which the plan's working hours exceed the earliest option's."""
    options = api.get(f"/fronts/{plan['front_id']}")["options"]
    return plan["measures"]["finish"] / min(option["measures"]["finish"] for option in options) - 1
