"""A dispatcher sets the dates, pins, bans, crops and customers of a campaign's tasks here."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from typing import Any

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns import tasks
from app.campaigns.models import Campaign, Task
from app.campaigns.snapshot import read_snapshot, require_members
from app.core.changes import log_change
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import local
from app.core.inputs import given
from app.core.jobs.models import Job
from app.farm.customers import customer_id_for
from app.farm.models import Field
from app.farm.service import correct_field, require_dates_in_order
from app.planning.differences import differences
from app.planning.edit_schemas import CampaignFieldOut, FieldRules
from app.planning.farm_edits import editing_farm
from app.planning.promises import promised_day, require_promisable
from app.planning.reconcile import reconcile
from app.planning.situation import load_situation
from app.timeline.facts import TaskFacts
from app.timeline.timeline import Timeline

_DATES, _LABELS = {"ready_on", "due_on"}, {"crop", "customer"}


def list_rules(session: Session, campaign: Campaign) -> list[CampaignFieldOut]:
    situation = load_situation(session, campaign).with_edit(read_snapshot(session, campaign))
    zone, stored = situation.history.calendar.zone, defaultdict(list)
    for task in situation.snapshot.tasks.values():
        stored[task.field_id].append(task)

    def describe(field_id: int) -> CampaignFieldOut:
        is_running = campaign.ended_at is None
        parts = situation.timeline.tasks_of(field_id) if is_running else stored[field_id]
        first, pins = stored[field_id][0], [task.pinned_to for task in parts]
        is_whole = len(set(pins)) == 1
        return CampaignFieldOut(
            field_id=field_id,
            pinned_to=pins[0] if is_whole else None,
            is_next=is_whole and first.is_next,
            part_pins=pins,
            barred=list(first.barred),
            parts=len(parts),
            ready_on=local(first.ready_at, zone).date() if first.ready_at else None,
            due_on=local(first.due_at - 1, zone).date() if first.due_at else None,
            promised_on=promised_day(first, zone),
            crop=first.crop,
            customer=first.customer,
        )

    return [describe(field_id) for field_id in stored]


def change_rules(session: Session, campaign_id: int, rules: FieldRules) -> Job | None:
    """This takes the locks itself, since dates and new customers may belong to the farm."""
    values = given(rules)
    field_ids = values.pop("field_ids")
    with editing_farm(session) if values.keys() & {*_DATES, "customer"} else nullcontext():
        campaign = campaigns.lock(session, campaign_id)
        if campaign.ended_at and values and values.keys() <= _LABELS:
            _correct(session, campaign, field_ids, values)
            return None
        campaigns.require_not_ended(campaign)
        write_rules(session, campaign, field_ids, values)
        job = reconcile(session, campaign)
        require_sound(load_situation(session, campaign).timeline, field_ids, values)
        return job


def _correct(
    session: Session, campaign: Campaign, field_ids: Sequence[int], values: Mapping[str, Any]
) -> None:
    """The farm's edits no longer reach a campaign that has ended, so its books are mended here."""
    before = read_snapshot(session, campaign)
    write_rules(session, campaign, field_ids, values)
    zone = campaigns.calendar_of(campaign).zone
    for change in differences(before, read_snapshot(session, campaign), zone):
        log_change(session, campaign.id, change["type"], **change["data"])


def write_rules(
    session: Session, campaign: Campaign, field_ids: Sequence[int], values: Mapping[str, Any]
) -> None:
    """`values` are the inputs of `FieldRules` that were given. The caller reconciles."""
    fleet = campaigns.machine_ids(session, campaign)
    require_members(campaign, set(tasks.field_ids(session, campaign)), "field_ids", field_ids)
    require_members(campaign, fleet, "pinned_to", [values.get("pinned_to")])
    require_members(campaign, fleet, "barred", values.get("barred") or ())
    ours = (Task.campaign_id == campaign.id, Task.field_id.in_(field_ids))
    rows = session.scalars(
        select(Task).where(*ours).execution_options(populate_existing=True)
    ).all()
    _write_dates(session, campaign, rows, {name: values[name] for name in values.keys() & _DATES})
    _write_pins(session, campaign, rows, values)
    if day := values.get("promised_on"):
        changed = {task.field_id for task in rows if task.promised_on != day}
        require_promisable(load_situation(session, campaign).timeline, changed, day)
    columns = {name: values[name] for name in values.keys() & {"crop", "promised_on"}}
    if "customer" in values:
        columns["customer_id"] = customer_id_for(session, values["customer"])
    if "barred" in values:
        columns["barred"] = sorted(set(values["barred"] or ()))
    for task in rows:
        for name, value in columns.items():
            setattr(task, name, value)


def _write_dates(
    session: Session, campaign: Campaign, rows: Sequence[Task], dates: Mapping[str, Any]
) -> None:
    if not dates:
        return
    query = select(Field).where(Field.id.in_({task.field_id for task in rows}))
    fields = {field.id: field for field in session.scalars(query)}
    if campaign.own_dates:
        for task in rows:
            task.ready_on = dates.get("ready_on", task.ready_on)
            task.due_on = dates.get("due_on", task.due_on)
            require_dates_in_order(fields[task.field_id].name, task.ready_on, task.due_on)
    elif campaign.copied_at:
        raise Conflict("This copy has the farm's dates. Give it its own under Settings first.")
    else:
        for field in fields.values():
            correct_field(session, field, dates)


def _write_pins(
    session: Session, campaign: Campaign, rows: Sequence[Task], values: Mapping[str, Any]
) -> None:
    part, fields = values.get("part"), {task.field_id for task in rows}
    if part and (len(fields) > 1 or "pinned_to" not in values):
        raise InvalidInput("part goes with one field, and with pinned_to.", "part")
    if part and part > rows[0].parts:
        raise InvalidInput(f"part: the field has no part {part}.", "part")
    if values.get("is_next"):
        if not values.get("pinned_to") or len(fields) > 1:
            message = (
                "Only one field can be a machine's next, and it must be pinned to that machine."
            )
            raise InvalidInput(message, "is_next")
        its_own = {"campaign_id": campaign.id, "pinned_to": values["pinned_to"]}
        session.execute(update(Task).filter_by(**its_own).values(is_next=False))
    if values.keys() & {"pinned_to", "is_next"}:
        for task in rows:
            if part in (None, task.part) or rows[0].parts == 1:
                task.pinned_to = values.get("pinned_to", task.pinned_to)
                task.is_next = values.get("is_next", False)


def require_sound(timeline: Timeline, field_ids: Sequence[int], values: Mapping[str, Any]) -> None:
    """Refuse rules that contradict each other, or the state of the work."""
    for field_id in field_ids:
        parts = timeline.tasks_of(field_id)
        for task in parts:
            _require_consistent(timeline, task)
        if values.get("pinned_to"):
            pinned = [task for task in parts if values.get("part") in (None, task.part)]
            _require_pinnable(timeline, pinned or parts, values["pinned_to"])


def _require_consistent(timeline: Timeline, task: TaskFacts) -> None:
    if task.pinned_to is not None and task.pinned_to in task.barred:
        machine = timeline.schedules[task.pinned_to].machine
        raise Conflict(f"{machine.name} cannot be both pinned to {task.name} and barred from it.")
    if task.barred and timeline.snapshot.machines.keys() <= set(task.barred):
        raise Conflict(f"Every machine would be barred from {task.name}. Withdraw it instead.")


def _require_pinnable(timeline: Timeline, parts: list[TaskFacts], machine_id: int) -> None:
    schedule, name = timeline.schedules[machine_id], parts[0].name if parts[1:] else parts[0].label
    if schedule.position.breakdown:
        raise Conflict(f"{schedule.machine.name} has broken down, so no field can be pinned to it.")
    if not (to_do := [task for task in parts if task.id in timeline.left_ha]):
        raise Conflict(f"{name} is done already.")
    if not (task := to_do[0]).is_next:
        return
    if timeline.ready_at(task.id) > max(timeline.now, timeline.calendar.start):
        raise Conflict(f"{name} cannot be next: it is not ready yet, or too wet.")
    for other in timeline.fleet:
        if other is not schedule and other.position.present_task_id == task.id:
            raise Conflict(f"{name} cannot be next: {other.machine.name} is working there.")
