"""The office reports a breakdown here. The details are asked once the machine is known."""

from typing import Any
from uuid import uuid4

from fastapi import Request, Response

from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.planning.situation import load_situation
from app.timeline.timeline import MachineSchedule, Timeline
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import page, page_router
from app.web.pages.reports import SHARES, event_from, machine_control, record

router = page_router()
_RECENT_OFFERED, _NEXT_OFFERED = 3, 5


def _field_choices(timeline: Timeline, schedule: MachineSchedule) -> list[tuple[object, str]]:
    """The first choice is where the machine is taken to be. The values are task ids."""
    position = schedule.position
    recent = [stop.task.id for stop in schedule.stops if stop.status == "done"]
    groups = {
        "present field": [position.present_task_id or 0],
        "earlier": recent[::-1][:_RECENT_OFFERED],
        "still to do": position.task_ids[: _NEXT_OFFERED + 1],
    }
    labels: dict[object, str] = {}
    for remark, task_ids in groups.items():
        for task_id in task_ids:
            if task_id in timeline.tasks:
                labels.setdefault(task_id, f"{timeline.tasks[task_id].label} ({remark})")
    choices = list(labels.items())
    choices.insert(len(choices) if position.present_task_id else 0, ("", "None, or not known"))
    return choices


def _details(timeline: Timeline, schedule: MachineSchedule) -> list[Control]:
    fields = _field_choices(timeline, schedule)
    question = f"How much of its work in that field has {schedule.machine.name} done?"
    share_hint = "Leave out what other machines did there."
    return [
        Control("task", "Field", "select", False, choices=fields),
        Control("own_share", question, "select", False, share_hint, SHARES),
        Control("expected_back", "Expected back", "datetime-local", required=False),
        Control("at", "When it happened", "datetime-local", False, "Left empty: just now."),
        Control("note", "Note", required=False),
    ]


def _place(timeline: Timeline, schedule: MachineSchedule, typed: dict[str, Any]) -> dict[str, Any]:
    """A form that was left as it came says nothing of where the machine is."""
    chosen, has_share = typed["task"], typed["own_share"] is not None
    if not has_share and chosen in (None, str(schedule.position.present_task_id)):
        return {}
    task = next((task for task in timeline.tasks.values() if str(task.id) == chosen), None)
    if task is None:
        raise InvalidInput("task: choose the field that the machine was working in.", "task")
    return {"field_id": task.field_id} | (
        {"part": task.part, "parts": task.parts} if task.parts > 1 else {}
    )


def _answer(request: Request, db: Db, id: int, machine: object, posted: Posted | None) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        timeline = load_situation(session, campaign).timeline
    chosen = {str(schedule.machine.id): schedule for schedule in timeline.fleet}.get(str(machine))
    controls = [machine_control(timeline.fleet), *(_details(timeline, chosen) if chosen else ())]
    form = Form(controls, {"task": chosen and chosen.position.present_task_id})
    if posted is not None:
        try:
            typed = form.read(posted)
            place = _place(timeline, chosen, typed) if chosen else {}
            values = {name: value for name, value in typed.items() if name != "task"}
            event = event_from("breakdown", values | place, campaign)
            return record(db, id, event | {"id": posted.get("id")})
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
    context = {"campaign": campaign, "fleet": timeline.fleet, "chosen": chosen, "form": form}
    return page(
        request, "tracking/reports/breakdown.html", form.status, event_id=uuid4(), **context
    )


@router.get("/campaigns/{id}/breakdown")
def ask(request: Request, db: Db, id: PathId, machine: str = "", machine_id: str = "") -> Response:
    """Links name the `machine`, and the form's own button for details sends `machine_id`."""
    return _answer(request, db, id, machine_id or machine, None)


@router.post("/campaigns/{id}/breakdown")
def tell(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    return _answer(request, db, id, posted.get("machine_id"), posted)
