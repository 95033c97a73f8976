"""The board points out what trackers show to be amiss. A person decides what to report."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.planning.situation import Situation
from app.timeline.calendar import Instant
from app.timeline.stays import SILENT_S, SignalSpan, Stay
from app.timeline.timeline import MachineSchedule, Timeline
from app.tracking.detection.runs import period_of
from app.tracking.positions.models import TrackPeriod

_LONG_STAND_H = 0.5  # beyond the set-up time
_LONG_WAY_H = 1.5  # Few drives between two fields take longer.
_WORKS_AGAIN_S = 600


class Hint(NamedTuple):
    kind: Literal["silent", "standing", "astray", "elsewhere", "working", "undone"]
    since: Instant
    field: str = ""
    owner: str = ""  # the machine whose field it is


def hints_for(session: Session, campaign: Campaign, situation: Situation) -> dict[int, Hint]:
    """Return at most one hint for each machine, by its id."""
    timeline, tracks = situation.timeline, situation.history.tracks
    signal_spans = {
        signal.machine_id: signal for signal in tracks.signal_spans if signal.start <= timeline.now
    }
    if not signal_spans or campaign.ended_at:
        return {}
    latest = {stay.machine_id: stay for stay in tracks.stays if stay.start <= timeline.now}
    stays = {key: stay for key, stay in latest.items() if not stay.is_undone}
    owners = {
        task_id: timeline.schedules[machine_id]
        for machine_id, route in situation.history.plans[-1].routes.items()
        for task_id in route
    }
    moved_at, hints = _last_moves(session, campaign, timeline.now), {}
    for schedule in timeline.fleet:
        key = schedule.machine.id
        if (signal := signal_spans.get(key)) and (
            hint := _works_though_broken(schedule, tracks.stays, timeline.now)
            or _idle(timeline, schedule, signal, moved_at.get(key) or signal.start, latest.get(key))
            or _works_though_undone(timeline, latest.get(key))
            or _astray(timeline, schedule, stays.get(key), owners)
        ):
            hints[key] = hint
    return hints


def _last_moves(session: Session, campaign: Campaign, now: Instant) -> dict[int, Instant | None]:
    own = select(TrackPeriod.moved_at).filter_by(
        campaign_id=campaign.id, machine_id=CampaignMachine.machine_id
    )
    own = own.where(TrackPeriod.moved_at.is_not(None), TrackPeriod.period <= period_of(now))
    last = own.order_by(TrackPeriod.period.desc()).limit(1).scalar_subquery()
    query = select(CampaignMachine.machine_id, last).where(
        CampaignMachine.campaign_id == campaign.id
    )
    return dict(session.execute(query).all())


def _works_though_broken(
    schedule: MachineSchedule, stays: Iterable[Stay], now: Instant
) -> Hint | None:
    """The hint dates the repair to the first work since the breakdown."""
    if not (breakdown := schedule.position.breakdown):
        return None
    for stay in stays:
        is_since = stay.start <= now and stay.end >= breakdown.start + _WORKS_AGAIN_S
        if is_since and stay.machine_id == schedule.machine.id and not stay.is_undone:
            return Hint("working", max(stay.start, breakdown.start + 1))
    return None


def _works_though_undone(timeline: Timeline, stay: Stay | None) -> Hint | None:
    """All that the machine goes on to do there is undone too, which may not have been meant."""
    if not stay or not stay.is_undone or timeline.now - stay.end > _WORKS_AGAIN_S:
        return None
    parts = timeline.tasks_of(stay.field_id)
    return Hint("undone", stay.start, parts[0].name) if parts else None


def _idle(
    timeline: Timeline,
    schedule: MachineSchedule,
    signal: SignalSpan,
    moved_at: Instant,
    stay: Stay | None,
) -> Hint | None:
    """Neither a silence nor a stand matters while the machine has nothing to do."""
    calendar, position, now = schedule.calendar, schedule.position, timeline.now
    if position.breakdown or position.away or not position.task_ids or timeline.pause:
        return None
    if now - signal.end > SILENT_S:
        return Hint("silent", signal.end) if calendar.hours_between(signal.end, now) else None
    free_at = max([signal.start, *(breakdown.end or 0 for breakdown in schedule.breakdowns)])
    since = max(moved_at, free_at)
    hours = calendar.hours_between(max(since, timeline.ready_at(position.task_ids[0])), now)
    if calendar.next_working(now) > now:
        return None
    if hours > _LONG_STAND_H + timeline.snapshot.setup_h:
        return Hint("standing", since)
    since = max(free_at, stay.end if stay else 0)
    is_elsewhere = not signal.field_ids and now - moved_at < _WORKS_AGAIN_S
    is_long = calendar.hours_between(since, now) > _LONG_WAY_H
    return Hint("elsewhere", since) if is_elsewhere and is_long else None


def _astray(
    timeline: Timeline,
    schedule: MachineSchedule,
    stay: Stay | None,
    owners: dict[int, MachineSchedule],
) -> Hint | None:
    task = timeline.tasks.get(schedule.position.present_task_id or 0)
    if not stay or not task or task.field_id != stay.field_id:
        return None
    its_owners = [owners[part.id] for part in timeline.tasks_of(task.field_id) if part.id in owners]
    if not its_owners or any(owner is schedule for owner in its_owners):
        return None
    return Hint("astray", stay.start, task.name, its_owners[0].machine.name)
