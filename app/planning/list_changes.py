"""What a plan, an edit or a report does to a machine's work of today and tomorrow is logged here.

Both lists are taken at the same instant, so time that passes is never a change.
"""

from datetime import date, timedelta
from typing import TypedDict

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.formatting import local
from app.planning.baselines import DatedLists
from app.timeline.timeline import MachineSchedule, Timeline

LIST_CHANGED = "list.changed"


class ListEntry(TypedDict):
    task_id: int
    name: str
    day: str | None  # None while the machine is broken down
    is_near: bool  # today or tomorrow
    part: tuple[str, int, int] | None  # what a big field's name is made of, for other languages


class ListChange(TypedDict):
    """Both lists are in the order of work, and hold only tasks that are near in either."""

    machine_id: int
    before: list[ListEntry]
    after: list[ListEntry]
    leaves: ListEntry | None  # the field that the machine was in, and is to leave


def log_list_changes(
    session: Session,
    campaign: Campaign,
    before: Timeline | None,
    after: Timeline,
    reporter_id: int | None = None,
    known: DatedLists | None = None,
) -> list[int]:
    """Return the ids of the machines concerned. A machine's own report is no news to its driver.

    Nor is a day that the driver has `known` all along, whatever it was for a moment `before`.
    """
    if campaign.copied_at:
        return []
    changes = [
        change
        for schedule in after.fleet
        if schedule.machine.id != reporter_id
        if (change := _change(before, after, schedule, known or {}))
    ]
    for change in changes:
        log_change(session, campaign.id, LIST_CHANGED, **change)
    return [change["machine_id"] for change in changes]


def _change(
    before: Timeline | None, after: Timeline, schedule: MachineSchedule, known: DatedLists
) -> ListChange | None:
    earlier = before.schedules.get(schedule.machine.id) if before else None
    had = _entries(before, earlier) if before and earlier else {}
    has = _entries(after, schedule)
    for key, day in known.get(schedule.machine.id, ()):
        if day and key in had and key in has and has[key]["day"] == str(date.fromordinal(day)):
            had[key] = has[key]
    was_in = earlier.position.present_task_id if earlier else None
    leaves = had.get(was_in or 0) if was_in != schedule.position.present_task_id else None
    near = {entry["task_id"] for entry in (*had.values(), *has.values()) if entry["is_near"]}
    old, new = ([entry for key, entry in side.items() if key in near] for side in (had, has))
    if _work(old) == _work(new) and not leaves:
        return None
    return ListChange(machine_id=schedule.machine.id, before=old, after=new, leaves=leaves)


def _work(entries: list[ListEntry]) -> list[tuple[int, str | None]]:
    return [(entry["task_id"], entry["day"]) for entry in entries]


def _entries(timeline: Timeline, schedule: MachineSchedule) -> dict[int, ListEntry]:
    """Return the machine's list by task id. A broken one is taken to go on at once."""
    zone, now = timeline.calendar.zone, timeline.now
    tomorrow = local(now, zone).date() + timedelta(days=1)
    starts, hours = {}, 0.0
    if schedule.position.breakdown:
        for task_id in schedule.position.task_ids:
            starts[task_id] = schedule.calendar.after(now, hours)
            rate = timeline.pace.rate(schedule.machine, timeline.tasks.get(task_id))
            hours += timeline.left_ha.get(task_id, 0) / rate
    else:
        for stop in schedule.stops:
            if stop.status != "done" and stop.task.id in timeline.tasks:
                starts.setdefault(stop.task.id, max(now, stop.start))
    days = {task_id: local(start, zone).date() for task_id, start in starts.items()}
    return {
        task_id: ListEntry(
            task_id=task_id,
            name=(task := timeline.tasks[task_id]).label,
            day=None if schedule.position.breakdown else day.isoformat(),
            is_near=day <= tomorrow,
            part=(task.name, task.part, task.parts) if task.parts > 1 else None,
        )
        for task_id, day in days.items()
    }
