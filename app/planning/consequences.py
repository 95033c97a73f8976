"""This says what it would do to the work to stop a campaign, or take a part out of it."""

from collections.abc import Collection, Iterator

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, CampaignMachine, Task
from app.core import units
from app.core.errors import some_of
from app.core.formatting import counted, day, duration
from app.planning.problems.availability import available
from app.planning.situation import load_situation
from app.timeline.timeline import Timeline

_MOST_TOLD = 5  # machines at work, and promises, in one campaign


def of_deleting(
    session: Session, field_ids: Collection[int] = (), machine_ids: Collection[int] = ()
) -> list[str]:
    """Return sentences about all campaigns that have not ended, but for what-if copies."""
    places = (
        (select(Task.campaign_id, Task.field_id).where(IS_LISTED), set(field_ids)),
        (select(CampaignMachine.campaign_id, CampaignMachine.machine_id), set(machine_ids)),
    )
    ids = {
        campaign_id
        for query, wanted in places
        if wanted
        for campaign_id, member_id in session.execute(query)
        if member_id in wanted
    }
    running = select(Campaign).filter_by(ended_at=None, copied_at=None).order_by(Campaign.id)
    return [
        sentence
        for campaign in session.scalars(running.where(Campaign.id.in_(ids))).all()
        for sentence in of_withdrawing(session, campaign, field_ids, machine_ids)
        or [f"{campaign.name} loses no planned work by it."]
    ]


def of_withdrawing(
    session: Session,
    campaign: Campaign,
    field_ids: Collection[int] = (),
    machine_ids: Collection[int] = (),
) -> list[str]:
    """There is nothing to say unless work is planned for them, or the last machine goes."""
    situation = load_situation(session, campaign)
    timeline, name = situation.timeline, campaign.name
    if campaign.ended_at:
        return []
    if not situation.history.plans:
        is_last = machine_ids and timeline.snapshot.machines.keys() <= set(machine_ids)
        return [f"{name} would have no machine left."] if is_last else []
    fields = _fields(timeline, name, set(field_ids), ", and gets a new plan.")
    return [*fields, *_machines(timeline, name, set(machine_ids))]


def of_stopping(session: Session, campaign: Campaign) -> list[str]:
    """Say what is left undone if the campaign is ended or deleted now."""
    situation = load_situation(session, campaign)
    timeline = situation.timeline
    if campaign.ended_at or not situation.history.plans or not timeline.left_ha:
        return []
    return list(_fields(timeline, campaign.name, set(timeline.snapshot.field_ids), "."))


def _fields(timeline: Timeline, name: str, field_ids: set[int], ending: str) -> Iterator[str]:
    zone, tasks = timeline.calendar.zone, timeline.tasks
    left = {key: ha for key, ha in timeline.left_ha.items() if tasks[key].field_id in field_ids}
    if not left:
        return
    at_work = [s for s in timeline.fleet if s.position.present_task_id in left]
    for schedule in at_work[:_MOST_TOLD]:
        task = tasks[schedule.position.task_ids[0]]
        yield (
            f"{schedule.machine.name} is working in {task.label} now. "
            f"It is sent away with {units.area(left[task.id])} still standing."
        )
    fields = {tasks[key].field_id: tasks[key] for key in left}
    promised = [(task, task.promised[0]) for task in fields.values() if task.promised]
    for task, promised_at in promised[:_MOST_TOLD]:
        to_whom = f" to {task.customer}" if task.customer else ""
        yield f"{task.name} was promised{to_whom} for {day(promised_at, zone)}."
    yield (
        f"{name} loses {counted(len(fields), 'field')} with {units.area(sum(left.values()))} "
        f"still to do{ending}"
    )


def _machines(timeline: Timeline, name: str, machine_ids: set[int]) -> Iterator[str]:
    going = [schedule for schedule in timeline.fleet if schedule.machine.id in machine_ids]
    if not going or not timeline.left_ha:
        return
    for schedule in [s for s in going if s.position.present_task_id][:_MOST_TOLD]:
        task = timeline.tasks[schedule.position.task_ids[0]]
        yield f"{schedule.machine.name} is working in {task.label} now, and stops."
    rates = {
        schedule.machine.id: timeline.pace.rate(schedule.machine) * schedule.machine.duty_share
        for schedule in available(timeline)
    }
    rest_ha_h = sum(rate for key, rate in rates.items() if key not in machine_ids)
    left_ha, who = sum(timeline.left_ha.values()), some_of([s.machine.name for s in going], 3)
    if not rest_ha_h:
        work = f"{counted(timeline.fields_to_go, 'field')} with {units.area(left_ha)}"
        yield f"{name} is left with no working machine. {work} will wait until you add another."
    elif handed_on := {key for schedule in going for key in schedule.position.task_ids}:
        later_h = left_ha / rest_ha_h - left_ha / sum(rates.values())
        yield (
            f"In {name}, the other machines take over {counted(len(handed_on), 'field')} from "
            f"{who}. It ends about {duration(round(later_h * 4) / 4)} of working time later."
        )
