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
    # A pinned field is not cut, but the parts that it may be cut into again carry the pin too.
    tasks = [t for t in session.scalars(its_own) if t.id in timeline.left_ha or t.part > t.parts]
    names = dict.fromkeys(timeline.tasks[t.id].name for t in tasks if t.id in timeline.left_ha)
    if not names:
        return []
    event.released_pins = [{"task_id": task.id, "is_next": task.is_next} for task in tasks]
    for task in tasks:
        task.pinned_to, task.is_next = None, False
    return [Change(type="pins.released", data={"names": list(names)})]


def restore_pins(session: Session, campaign: Campaign, voided: Event, timeline: Timeline) -> bool:
    """Tell whether there were any. A pin or ban that was set meanwhile stands."""
    pins, machine_id, voided.released_pins = voided.released_pins, voided.machine_id, None
    if not pins or not machine_id or machine_id not in machine_ids(session, campaign):
        return False
    if timeline.schedules[machine_id].position.breakdown:
        # Another report keeps the machine broken, so the pins wait for that one to be undone.
        query = select(Event).filter_by(campaign_id=campaign.id, machine_id=machine_id)
        reports = session.scalars(query.filter_by(type="breakdown").order_by(Event.at.desc()))
        if other := next((r for r in reports if r.public_id in timeline.interpreted), None):
            other.released_pins = [*(other.released_pins or ()), *pins]
        return False
    has_next = any(t.is_next and t.pinned_to == machine_id for t in timeline.tasks.values())
    for pin in pins:
        task = session.get_one(Task, (campaign.id, pin["task_id"]))
        if task.pinned_to is None and machine_id not in task.barred:
            task.pinned_to, task.is_next = machine_id, pin["is_next"] and not has_next
    return True
