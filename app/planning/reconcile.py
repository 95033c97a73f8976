"""After any edit, the campaign's history is brought in line with its tasks and machines here."""

from collections.abc import Sequence
from dataclasses import replace
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns import tasks
from app.campaigns.division import new_divisions
from app.campaigns.models import Campaign
from app.campaigns.snapshot import read_snapshot
from app.core.changes import Change, log_change
from app.core.jobs.models import Job
from app.planning import snapshots
from app.planning.differences import bears_on_plans, differences
from app.planning.history import load_history
from app.planning.list_changes import log_list_changes
from app.planning.problems.blocks import block_of
from app.planning.requests import replan
from app.planning.situation import Situation, load_situation
from app.timeline.facts import Snapshot, TaskFacts
from app.timeline.pace import crop_key
from app.timeline.timeline import Timeline


def reconcile(
    session: Session,
    campaign: Campaign,
    causes: Sequence[Change] = (),
    before: Situation | None = None,
    is_explained: bool = False,
) -> Job | None:
    """Store a snapshot if anything has changed, log what, and ask for a plan if it matters.

    The caller holds the lock on the campaign. It gives `before` if it has changed the calendar,
    and `is_explained` if it has asked for the plan already.
    """
    if campaign.ended_at is not None:
        return None
    before = before or load_situation(session, campaign)
    snapshot = _divided(session, campaign, before)
    stored = load_history(session, campaign).snapshots
    last = stored[-1] if stored else snapshots.EMPTY
    is_planned = bool(before.history.plans)
    old = before.snapshot if is_planned else last
    if snapshot == old == last:
        return replan(session, campaign, causes, before)
    row = snapshots.as_row(snapshot, last)
    row.campaign_id, row.id = campaign.id, len(stored) + 1
    row.after_version, row.follows = len(before.history.plans), sorted(before.events_of_now)
    row.at = before.now if is_planned else None
    session.add(row)
    campaigns.want_roads(campaign)
    changes = differences(old, snapshot, ZoneInfo(campaign.timezone)) if stored else []
    for change in changes:
        log_change(session, campaign.id, change["type"], **change["data"])
    weighty = [change for change in changes if bears_on_plans(change) and not is_explained]
    if weighty and is_planned:
        after = replace(load_situation(session, campaign), now=before.now)
        log_list_changes(session, campaign, before.timeline, after.timeline)
        if _open_work(before.timeline) == _open_work(after.timeline):
            weighty = []
    return replan(session, campaign, [*causes, *weighty], before)


def _divided(session: Session, campaign: Campaign, before: Situation) -> Snapshot:
    snapshot = read_snapshot(session, campaign)
    divisions = new_divisions(snapshot, campaign.split_big_fields)
    if divisions and before.history.plans:
        timeline, present = before.timeline, {t.field_id: t.parts for t in snapshot.tasks.values()}
        for field_id in divisions.keys() & timeline.begun_field_ids:
            divisions[field_id] = len(timeline.tasks_of(field_id)) or present[field_id]
        divisions = {key: parts for key, parts in divisions.items() if parts != present[key]}
    tasks.divide(session, campaign, divisions)
    return read_snapshot(session, campaign) if divisions else snapshot


def _open_work(timeline: Timeline) -> object:
    """Return all that bears on who should do what from now on."""
    if not timeline.left_ha:
        return None

    snapshot, blocks = timeline.snapshot, dict[str | None, str]()

    def essence(task: TaskFacts) -> TaskFacts:
        labels = snapshot.tasks.get(task.id, task)  # the timeline's own are read live
        crop = crop_key(labels.crop) if snapshot.crop_change_h or snapshot.crop_rates else None
        # Blocks are numbered, so that a customer's new name changes nothing.
        block = block_of(labels) if snapshot.keeps_customers_together else None
        number = blocks.setdefault(block, str(len(blocks)))
        return replace(task, name="", customer=number, crop=crop, district=None)

    return (
        [essence(timeline.tasks[task_id]) for task_id in timeline.left_ha],
        [(m.id, m.rate_ha_h, m.speed_kmh, m.depot.spot, m.hours) for m in snapshot.fleet],
        (snapshot.setup_h, snapshot.grid.detour, snapshot.road_table),
        (snapshot.crop_change_h, snapshot.crop_rates, snapshot.keeps_customers_together),
    )
