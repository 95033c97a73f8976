"""A breakdown releases the pins to its machine, and undoing the breakdown sets them again."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, Task
from app.campaigns.service import machine_ids
from app.core.changes import Change
from app.planning.models import Event
from app.timeline.timeline import Timeline


def release_pins(
    session: Session, campaign: Campaign, event: Event, timeline: Timeline
) -> list[Change]:
    """Return the notice for the plan's causes, if any open field was pinned."""
    schedule = timeline.schedules.get(event.machine_id or 0)
    if event.type != "breakdown" or not (schedule and schedule.position.breakdown):
        return []
    its_own = select(Task).filter_by(campaign_id=campaign.id, pinned_to=event.machine_id)
    tasks = [task for task in session.scalars(its_own) if task.id in timeline.left_ha]
    if not tasks:
        return []
    event.released_pins = [{"task_id": task.id, "is_next": task.is_next} for task in tasks]
    for task in tasks:
        task.pinned_to, task.is_next = None, False
    names = dict.fromkeys(timeline.tasks[task.id].name for task in tasks)
    return [Change(type="pins.released", data={"names": list(names)})]


def restore_pins(session: Session, campaign: Campaign, voided: Event) -> bool:
    """Tell whether there were any. A pin or ban that was set meanwhile stands."""
    if not voided.released_pins or voided.machine_id not in machine_ids(session, campaign):
        return False
    for pin in voided.released_pins:
        task = session.get_one(Task, (campaign.id, pin["task_id"]))
        if task.pinned_to is None and voided.machine_id not in task.barred:
            task.pinned_to, task.is_next = voided.machine_id, pin["is_next"]
    voided.released_pins = None
    return True
