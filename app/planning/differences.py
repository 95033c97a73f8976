"""Two snapshots are compared here, to say in the change log what an edit has changed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from app.core.changes import Change
from app.core.formatting import local
from app.farm.hours import time_of_day
from app.planning.wording import MOST_NAMED
from app.timeline.calendar import OwnHours
from app.timeline.facts import MachineFacts, Snapshot, TaskFacts

# A change of any other attribute leaves the best plan as it is.
_BEAR_ON_PLANS = {
    *("place", "area_ha", "parts", "ready_on", "due_on", "pinned_to", "next_for", "barred"),
    *("depot", "depot_place", "rate_ha_h", "speed_kmh", "crop"),
    *("hours", "days_off", "returns_at_night"),
    *("promised_on", "customer"),
}
# Each field or machine has its own value of these, so many changes are told without the values.
_INDIVIDUAL = {
    *("name", "place", "area_ha"),
    *("depot_place", "rate_ha_h", "speed_kmh", "fuel_l_ha", "fuel_l_km"),
}


class _Edited(NamedTuple):
    id: int
    name: str
    attribute: str
    old: Any
    new: Any


def differences(old: Snapshot, new: Snapshot, zone: ZoneInfo) -> list[Change]:
    renamed = _renamed_districts(old, new)

    def told(edits: Iterator[_Edited]) -> Iterator[_Edited]:
        return (e for e in edits if e.attribute != "district" or (e.old, e.new) not in renamed)

    return [
        *_members("field", *({f.id: f.name for f in s.fields} for s in (old, new))),
        *_members("machine", *({m.id: m.name for m in s.fleet} for s in (old, new))),
        *_grouped("field", told(_edited_tasks(old, new, zone))),
        *_grouped("machine", told(_edited_machines(old, new))),
        *_settings(old, new),
    ]


def _renamed_districts(old: Snapshot, new: Snapshot) -> set[tuple[str | None, str | None]]:
    """Snapshots know a district by its name, but with a new name its members have not moved."""

    def by_members(snapshot: Snapshot) -> dict[frozenset[int], str]:
        members = defaultdict(set)
        for task in snapshot.tasks.values():
            members[task.district].add(task.id)
        return {frozenset(ids): name for name, ids in members.items() if name}

    if all(old.tasks.get(key, task).district == task.district for key, task in new.tasks.items()):
        return set()
    was, now = by_members(old), by_members(new)
    return {(was[ids], now[ids]) for ids in was.keys() & now.keys()}


def bears_on_plans(change: Change) -> bool:
    return change["data"].get("attribute", "place") in _BEAR_ON_PLANS


def _change(noun: str, verb: str, members: list[tuple[int, str]], **data: Any) -> Change:
    ids, names = sorted({key for key, _ in members}), [name for _, name in members]
    data |= {f"{noun}_ids": ids, "names": names[:MOST_NAMED], "count": len(names)}
    return Change(type=f"{noun}s.{verb}", data=data)


def _members(noun: str, *names: Mapping[int, str]) -> Iterator[Change]:
    had, has = names
    for members, others, verb in ((has, had, "added"), (had, has, "withdrawn")):
        if found := [(key, name) for key, name in members.items() if key not in others]:
            yield _change(noun, verb, found)


def _grouped(noun: str, edits: Iterator[_Edited]) -> Iterator[Change]:
    groups = defaultdict(list)
    for edit in dict.fromkeys(edits):
        groups[edit.attribute, None if edit.attribute in _INDIVIDUAL else edit.new].append(edit)
    for (attribute, new), group in groups.items():
        if len(group) <= MOST_NAMED and attribute in _INDIVIDUAL:
            for edit in group:
                values = {"attribute": attribute, "old": edit.old, "new": edit.new}
                yield _change(noun, "edited", [(edit.id, edit.name)], **values)
        else:
            members = [(edit.id, edit.name) for edit in group]
            yield _change(noun, "edited", members, attribute=attribute, old=None, new=new)


def _edited_tasks(old: Snapshot, new: Snapshot, zone: ZoneInfo) -> Iterator[_Edited]:
    names = {machine.id: machine.name for machine in (*old.fleet, *new.fleet)}
    pins = defaultdict(set)
    for task in new.tasks.values():
        pins[task.field_id].add((task.pinned_to, task.is_next))

    def values(task: TaskFacts) -> dict[str, Any]:
        return {
            "name": task.name,
            "place": (task.lat, task.lon),
            "area_ha": round(task.field.area_ha, 9),
            "parts": task.parts if task.parts > 1 else None,
            "ready_on": task.ready_at and local(task.ready_at, zone).date().isoformat(),
            "due_on": task.due_at and local(task.due_at - 1, zone).date().isoformat(),
            "promised_on": task.promised and local(task.promised[0], zone).date().isoformat(),
            "pin": (task.pinned_to, task.is_next),
            "barred": task.barred,
            **{name: getattr(task, name) for name in ("district", "customer", "crop")},
        }

    for task in new.tasks.values():
        if (earlier := old.tasks.get(task.id, task)) == task:
            continue
        before = values(earlier)
        for attribute, value in values(task).items():
            if value == before[attribute]:
                continue
            if attribute == "pin":
                name = task.label if len(pins[task.field_id]) > 1 else task.name
                attribute = "next_for" if task.is_next else "pinned_to"
                yield _Edited(task.field_id, name, attribute, None, names.get(task.pinned_to or 0))
            else:
                shown = tuple(map(names.get, value)) if attribute == "barred" else value
                yield _Edited(task.field_id, task.name, attribute, before[attribute], shown)


def _edited_machines(old: Snapshot, new: Snapshot) -> Iterator[_Edited]:
    def values(machine: MachineFacts) -> dict[str, Any]:
        own = ("name", "rate_ha_h", "speed_kmh", "fuel_l_ha", "fuel_l_km", "district")
        return {name: getattr(machine, name) for name in own} | _hours(machine.hours or OwnHours())

    for machine in new.fleet:
        earlier = old.machines.get(machine.id, machine)
        before = values(earlier)
        for attribute, value in values(machine).items():
            if value != before[attribute]:
                yield _Edited(machine.id, machine.name, attribute, before[attribute], value)
        was, now = earlier.depot, machine.depot
        if was.id != now.id:
            yield _Edited(machine.id, machine.name, "depot", was.name, now.name)
        elif was.spot != now.spot:
            yield _Edited(machine.id, machine.name, "depot_place", was.spot[:2], now.spot[:2])


def _hours(own: OwnHours) -> dict[str, Any]:
    return {
        "hours": (time_of_day(own.opens), time_of_day(own.closes), own.weekdays),
        "days_off": tuple(day.isoformat() for day in own.days_off),
        "returns_at_night": own.returns_at_night,
    }


def _settings(old: Snapshot, new: Snapshot) -> Iterator[Change]:
    if old.setup_h != new.setup_h:
        yield Change(type="setup.changed", data={"old": 60 * old.setup_h, "new": 60 * new.setup_h})
    if old.crop_change_h != new.crop_change_h:
        minutes = {"old": 60 * old.crop_change_h, "new": 60 * new.crop_change_h}
        yield Change(type="crop_change.changed", data=minutes)
    if old.crop_rates != new.crop_rates:
        yield Change(type="crop_rates.changed", data={"new": dict(new.crop_rates)})
    if old.keeps_customers_together != new.keeps_customers_together:
        yield Change(
            type="blocks.kept" if new.keeps_customers_together else "blocks.freed", data={}
        )
    if new.road_table and new.road_table != old.road_table:
        yield Change(type="roads.arrived", data={})
    elif (old.grid.detour, old.road_table) != (new.grid.detour, new.road_table):
        yield Change(type="distances.changed", data={"detour_factor": new.grid.detour})
