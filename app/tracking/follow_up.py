"""Once an event or a stay is stored, the drivers concerned are told and a plan may be asked for.

Callers hold the campaign's lock.
"""

from dataclasses import replace
from typing import NamedTuple

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import Change
from app.core.jobs.models import Job
from app.planning.list_changes import log_list_changes
from app.planning.models import Event
from app.planning.problems.availability import available, can_be_worked
from app.planning.rebalancing import drift_causes
from app.planning.reconcile import reconcile
from app.planning.requests import replan
from app.planning.reviews import fallen_due, review
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import moment
from app.timeline.timeline import Timeline
from app.tracking.pins import release_pins, restore_pins


class Recorded(NamedTuple):
    event: Event
    target: Event | None  # the event that it voids
    change: Change  # its entry in the log
    before: Situation
    after: Situation
    so_far: Timeline  # that of `after`, with no planned stops, since those take long to work out


def follow_up_event(session: Session, campaign: Campaign, recorded: Recorded) -> Job | None:
    event, target, change, before, after, so_far = recorded
    if before.history.plans and _changes_others_lists(recorded):
        unreported = replace(before, now=after.now).timeline
        log_list_changes(session, campaign, unreported, after.timeline, event.machine_id)
    causes = fallen_due(session, campaign, so_far)
    if _upsets_plan(recorded) or _leaves_work_waiting(before, so_far):
        causes.append(change)
    released = release_pins(session, campaign, event, so_far)
    job = replan(session, campaign, causes + released, before)
    job = job or replan(session, campaign, drift_causes(session, campaign, after), after)
    if released or (target and restore_pins(session, campaign, target, so_far)):
        reconcile(session, campaign, is_explained=True)
    return job


def follow_up_stays(
    session: Session, campaign: Campaign, before: Situation, cause: Change
) -> Job | None:
    if not before.history.plans or campaign.ended_at:
        return None
    after = load_situation(session, campaign)
    before = replace(before, now=after.now)
    came, went = _visited(after) - _visited(before), _visited(before) - _visited(after)
    if told := _whose_lists(before, came) | _whose_lists(after, went):
        theirs = {key: after.timeline.schedules[key] for key in told}
        shown = replace(after.timeline, schedules=theirs)
        log_list_changes(session, campaign, before.timeline, shown)
    job = review(session, campaign, after)
    if _leaves_work_waiting(before, after.timeline):
        return replan(session, campaign, [cause], before)
    return job


def _upsets_plan(recorded: Recorded) -> bool:
    """A void upsets the plan if its target did, or if it changes the campaign's tasks."""
    event, target, _, before, _, so_far = recorded
    if _is_upsetting(event, so_far):
        return True
    return target is not None and (
        _is_upsetting(target, before.timeline) or before.timeline.tasks != so_far.tasks
    )


def _is_upsetting(event: Event, timeline: Timeline) -> bool:
    interpreted = timeline.interpreted.get(event.public_id)
    return interpreted is not None and interpreted.upsets_plan


def _leaves_work_waiting(before: Situation, after: Timeline) -> bool:
    """Tell whether a field has just begun to wait, although a machine could take it."""
    fleet = available(after)
    waiting = {
        entry.task.id for entry in after.waiting if can_be_worked(after, entry.task.id, fleet)
    }
    return bool(waiting and waiting - {entry.task.id for entry in before.timeline.waiting})


def _changes_others_lists(recorded: Recorded) -> bool:
    """Phones show a pause or a service as such, so those are no change of list."""
    event, target, _, before, _, so_far = recorded
    kind = (target or event).type
    if kind in ("wet", "paused", "resumed", "service"):
        return kind == "wet"
    earlier = replace(before, now=moment(so_far.now)).timeline_so_far().schedules
    return any(
        schedule.position.task_ids != earlier[machine_id].position.task_ids
        for machine_id, schedule in so_far.schedules.items()
        if machine_id != event.machine_id
    )


def _visited(situation: Situation) -> set[tuple[int, int]]:
    """Return the machine and the field of each stay that counts."""
    stays = situation.history.tracks.stays
    return {(stay.machine_id, stay.field_id) for stay in stays if not stay.is_undone}


def _whose_lists(situation: Situation, visits: set[tuple[int, int]]) -> set[int]:
    """Return the machines that have the field of another machine's visit on their lists."""
    return {
        machine_id
        for visitor_id, field_id in visits
        for machine_id, schedule in situation.timeline.schedules.items()
        if machine_id != visitor_id
        for task in situation.timeline.tasks_of(field_id)
        if task.id in schedule.position.task_ids
    }
