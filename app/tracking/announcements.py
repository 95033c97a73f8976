"""The changes of list that a driver has not acknowledged yet add up to one notice."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import cast

from sqlalchemy import and_, bindparam, func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import LoggedChange, last_change
from app.core.db.database import insert_into
from app.core.formatting import local
from app.core.languages import spoken
from app.planning.list_changes import LIST_CHANGED, ListChange, ListEntry
from app.planning.models import Plan
from app.timeline.timeline import MachineSchedule, Stop, Timeline
from app.tracking.models import SeenList
from app.tracking.wording import entry_name

# A notice's version is this plus the id of its last change. Release 0.1.0 used the plan's version,
# which phones may still send, and which must not acknowledge a later notice.
_VERSION_BASE = 1_000_000
_NEWEST = select(_VERSION_BASE + last_change(LoggedChange.campaign_id == bindparam("campaign_id")))


@dataclass
class Notice:
    """Fields are given by name. Pages of release 0.1.0 read the first four keys."""

    version: int
    is_first: bool = False
    added: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    moved: list[dict[str, str | None]] = field(default_factory=list)  # each `name` and new `day`
    order: list[str] = field(default_factory=list)  # the new one, if it has changed
    leave: str | None = None


class Announcements:
    """It is told what each driver has seen, so it stays right as they acknowledge."""

    def __init__(self, session: Session, campaign: Campaign, timeline: Timeline) -> None:
        self._timeline = timeline
        machine_id = LoggedChange.data["machine_id"].as_integer()
        version = LoggedChange.id + _VERSION_BASE
        seen = and_(SeenList.campaign_id == campaign.id, SeenList.machine_id == machine_id)
        unseen = (
            select(version, LoggedChange.data)
            .outerjoin(SeenList, seen)
            .where(LoggedChange.campaign_id == campaign.id, LoggedChange.type == LIST_CHANGED)
            .where(version > func.coalesce(SeenList.version, 0))
        )
        self._changes: dict[int, dict[int, ListChange]] = defaultdict(dict)  # by machine, version
        for number, data in session.execute(unseen.order_by(LoggedChange.id)):
            self._changes[data["machine_id"]][number] = cast(ListChange, data)
        lists = select(SeenList.machine_id, SeenList.version).filter_by(campaign_id=campaign.id)
        self._seen = dict(session.execute(lists).all())
        plans = select(Plan.version, Plan.changed_machines).filter_by(campaign_id=campaign.id)
        rows = session.execute(plans.order_by(Plan.version))
        self._last_plans = {key: number for number, machine_ids in rows for key in machine_ids}
        self._notices: dict[tuple[int, int, str], Notice | None] = {}

    def notice(self, machine_id: int, seen: int) -> Notice | None:
        key = machine_id, seen, spoken()
        if key not in self._notices:
            self._notices[key] = self._notice(machine_id, seen)
        return self._notices[key]

    def _notice(self, machine_id: int, seen: int) -> Notice | None:
        seen = max(seen, self._seen.get(machine_id, 0))
        unseen = {key: change for key, change in self._changes[machine_id].items() if key > seen}
        if not unseen:
            # Release 0.1.0 logged no changes, and noted only whose list a plan had changed.
            version = self._last_plans.get(machine_id, 0)
            return Notice(version, True) if version > seen else None
        version, changes = max(unseen), list(unseen.values())
        is_first = seen < _VERSION_BASE and not changes[0]["before"]
        notice = _net_change(
            version, changes[1:] if is_first else changes, self._timeline, machine_id
        )
        if notice != Notice(version):
            return notice
        return Notice(version, True) if is_first else None


def _net_change(
    version: int, changes: list[ListChange], timeline: Timeline, machine_id: int
) -> Notice:
    """What was changed back meanwhile is left out, and so is what the machine has done."""
    first, last = _first_and_last(changes)
    schedule = timeline.schedules[machine_id]
    listed = set(schedule.position.task_ids)
    worked = {stop.task.id for stop in schedule.stops if stop.status == "done"}
    done = (worked & timeline.tasks.keys()) - timeline.left_ha.keys()
    days = {
        stop.task.id: local(max(stop.start, timeline.now), timeline.calendar.zone)
        .date()
        .isoformat()
        for stop in reversed(schedule.stops)
        if stop.status != "done"
    }
    notice = Notice(version, leave=_field_to_leave(changes, schedule, done))
    for task_id, old in first.items():
        new = last[task_id]
        if task_id not in listed:
            if old and old["is_near"] and task_id not in done:
                notice.removed.append(entry_name(old))
        elif new and not old:
            if new["is_near"]:
                notice.added.append(entry_name(new))
        elif new and old and old["day"] and new["day"] not in (None, old["day"]):
            # Days shift on unlogged once they are far off, and the box must agree with the list.
            day = days.get(task_id, new["day"])
            if day != old["day"]:
                notice.moved.append({"name": entry_name(new), "day": day})
    if changes and _is_reordered(changes, schedule):
        near = [entry for entry in changes[-1]["after"] if entry["is_near"]]
        notice.order = [entry_name(entry) for entry in near if entry["task_id"] in listed]
    return notice


def _first_and_last(
    changes: list[ListChange],
) -> tuple[dict[int, ListEntry | None], dict[int, ListEntry | None]]:
    """Return by task id how it stood before the first change to it, and after the last."""
    first: dict[int, ListEntry | None] = {}
    last: dict[int, ListEntry | None] = {}
    for change in changes:
        before, after = _by_task(change["before"]), _by_task(change["after"])
        for task_id in after | before:
            if before.get(task_id) != after.get(task_id):
                first.setdefault(task_id, before.get(task_id))
                last[task_id] = after.get(task_id)
    return first, last


def _by_task(entries: Iterable[ListEntry]) -> dict[int, ListEntry]:
    return {entry["task_id"]: entry for entry in entries}


def _is_reordered(changes: list[ListChange], schedule: MachineSchedule) -> bool:
    """A field that the driver has started is on top by the driver's own choice."""
    had = _by_task(entry for change in changes for entry in change["before"])
    has = _by_task(entry for change in reversed(changes) for entry in change["after"])
    started = {stop.task.id for stop in schedule.stops if _is_started(stop)}
    kept = (had.keys() & has.keys() & set(schedule.position.task_ids)) - started
    return [key for key in had if key in kept] != [key for key in has if key in kept]


def _is_started(stop: Stop) -> bool:
    return stop.status == "working" and stop.witnessed


def _field_to_leave(
    changes: list[ListChange], schedule: MachineSchedule, done: set[int]
) -> str | None:
    left = next((change["leaves"] for change in reversed(changes) if change["leaves"]), None)
    if left is None or any(map(_is_started, schedule.stops)):
        return None
    is_over = left["task_id"] in (*done, schedule.position.present_task_id)
    return None if is_over else entry_name(left)


def acknowledge(session: Session, campaign_id: int, machine_id: int, version: int) -> None:
    """Drivers acknowledge a plan all at once, so this waits for no lock and logs no change.

    A notice that has not been given yet cannot be acknowledged.
    """
    newest = session.execute(_NEWEST, {"campaign_id": campaign_id}).scalar_one()
    seen = insert_into(session, SeenList).values(
        campaign_id=campaign_id, machine_id=machine_id, version=min(version, newest)
    )
    session.execute(
        seen.on_conflict_do_update(
            index_elements=[SeenList.campaign_id, SeenList.machine_id],
            set_={"version": seen.excluded.version},
            where=SeenList.version < seen.excluded.version,
        )
    )
