"""Drivers' lists, work sheets and push messages share these words, in the reader's language."""

from app.core.languages import _
from app.planning.list_changes import ListEntry
from app.timeline.facts import TaskFacts
from app.timeline.timeline import Stop


def campaign_name(name: str, clock: str) -> str:
    return _("{campaign} (rehearsal)", campaign=name) if clock == "manual" else name


def task_name(task: TaskFacts) -> str:
    return _part_name(task.name, task.part, task.parts) if task.parts > 1 else task.name


def entry_name(entry: ListEntry) -> str:
    return _part_name(*part) if (part := entry.get("part")) else entry["name"]


def _part_name(field: str, part: int, parts: int) -> str:
    return _("{field}, part {part} of {parts}", field=field, part=part, parts=parts)


def crop_change(stop: Stop) -> str:
    minutes = round(60 * stop.change_h)
    if stop.task.crop:
        return _("Change to {crop} ({minutes} min)", crop=stop.task.crop, minutes=minutes)
    return _("Change to another crop ({minutes} min)", minutes=minutes)
