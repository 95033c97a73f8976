"""This answers "when are you coming?" for one customer, across campaigns."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date, datetime, timedelta
from typing import Literal

from pydantic import Field
from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, Task
from app.core.db.base import utc_now
from app.core.inputs import Output
from app.planning.arrivals import arrival_window, scatter_h
from app.planning.models import HAS_PLAN
from app.planning.promises import BrokenPromise, broken_promises, promised_day
from app.planning.situation import Situation
from app.timeline.calendar import moment
from app.timeline.facts import NO_AREA_HA
from app.timeline.timeline import MachineSchedule, Stop, Timeline

_SHOWN_BEFORE_START, _SHOWN_AFTER_END = timedelta(days=60), timedelta(days=180)
Status = Literal["done", "working", "planned", "paused", "waiting", "left"]
_Stays = list[tuple[MachineSchedule, Stop]]


class FieldWork(Output):
    field_id: int
    name: str
    crop: str | None
    area_ha: float
    status: Status = Field(
        description="`paused`: until further notice, here or in a campaign that it waits for. "
        "`waiting`: for a plan or a machine. "
        "`left`: the campaign ended before it was done."
    )
    window: tuple[datetime, datetime] | None = Field(
        description="While it is `planned`: between these times a machine is expected."
    )
    machines: list[str]
    done_ha: float
    done_at: datetime | None = Field(description="When it was done, or is expected to be.")
    is_assumed: bool = Field(description="Whether no report or tracker confirms all of `done_ha`.")
    promised_on: date | None
    broken_promise: str | None = Field(description="Why the promise cannot be kept.")


class CampaignWork(Output):
    campaign_id: int
    name: str
    timezone: str
    now: datetime
    is_rehearsal: bool
    has_ended: bool
    fields: list[FieldWork] = Field(description="Work to come is first, in the order of time.")


def customer_work(
    session: Session, customer_id: int, load: Callable[[Session, Campaign], Situation]
) -> list[CampaignWork]:
    """What-if copies never count, and a rehearsal only where the customer has no real work."""
    theirs = select(Task.campaign_id).where(Task.customer_id == customer_id, IS_LISTED)
    is_recent = or_(Campaign.ended_at.is_(None), Campaign.ended_at > utc_now() - _SHOWN_AFTER_END)
    query = select(Campaign).where(Campaign.id.in_(theirs), Campaign.copied_at.is_(None), is_recent)
    is_near = Campaign.starts_at < utc_now() + _SHOWN_BEFORE_START
    query = query.where(HAS_PLAN | is_near | (Campaign.clock != "live"))
    found = session.scalars(query.order_by(Campaign.starts_at, Campaign.id)).all()
    shown = [campaign for campaign in found if campaign.clock == "live"] or found
    timelines = {campaign.id: load(session, campaign).timeline for campaign in shown}
    leaders = {campaign.id: campaign.after_id for campaign in shown}

    def doubt_h(campaign_id: int, field_id: int) -> float:
        """Work is no surer than that which it waits for."""
        if (timeline := timelines.get(leader_id := leaders[campaign_id] or 0)) is None:
            return 0.0
        before_h = doubt_h(leader_id, field_id)
        return max(
            (
                scatter_h(timeline, schedule, stop, before_h)
                for schedule in timeline.schedules.values()
                for stop in schedule.stops
                if stop.task.field_id == field_id and stop.status != "done"
            ),
            default=0.0,
        )

    return [
        _campaign_work(session, campaign, timelines[campaign.id], customer_id, doubt_h)
        for campaign in sorted(shown, key=lambda campaign: campaign.ended_at is not None)
    ]


def _campaign_work(
    session: Session,
    campaign: Campaign,
    timeline: Timeline,
    customer_id: int,
    doubt_h: Callable[[int, int], float],
) -> CampaignWork:
    query = select(Task.field_id).filter_by(campaign_id=campaign.id, customer_id=customer_id)
    field_ids = session.scalars(query.where(IS_LISTED).distinct().order_by(Task.field_id))
    stays: dict[int, _Stays] = defaultdict(list)
    for schedule in timeline.schedules.values():
        for stop in schedule.stops:
            stays[stop.task.field_id].append((schedule, stop))
    has_ended = campaign.ended_at is not None
    broken = broken_promises(timeline) if stays and not has_ended else {}
    fields = [
        _field_work(
            timeline, key, stays[key], broken.get(key), has_ended, doubt_h(campaign.id, key)
        )
        for key in field_ids
        if timeline.tasks_of(key)
    ]
    order = ("working", "planned", "paused", "waiting", "left", "done")
    begins = {key: min(stop.start for _, stop in own) for key, own in stays.items() if own}
    fields.sort(key=lambda work: (order.index(work.status), begins.get(work.field_id, 0)))
    return CampaignWork(
        campaign_id=campaign.id,
        name=campaign.name,
        timezone=campaign.timezone,
        now=moment(timeline.now),
        is_rehearsal=campaign.clock != "live",
        has_ended=has_ended,
        fields=fields,
    )


def _field_work(
    timeline: Timeline,
    field_id: int,
    stays: _Stays,
    broken: BrokenPromise | None,
    has_ended: bool,
    doubt_h: float,
) -> FieldWork:
    task, stops = timeline.tasks_of(field_id)[0], [stop for _, stop in stays]
    coming = sorted((s for s in stays if s[1].status != "done"), key=lambda stay: stay[1].start)
    status = _status(timeline, field_id, coming, has_ended)
    window = arrival_window(timeline, *coming[0], doubt_h) if status == "planned" else None
    is_timed = status in ("done", "working", "planned") and not any(s.overrun for s in stops)
    return FieldWork(
        field_id=field_id,
        name=task.name,
        crop=task.crop,
        area_ha=task.field.area_ha,
        status=status,
        window=(moment(window[0]), moment(window[1])) if window else None,
        machines=list(dict.fromkeys(schedule.machine.name for schedule, _ in coming or stays)),
        done_ha=sum(stop.done_ha for stop in stops),
        done_at=moment(max(stop.end for stop in stops)) if stops and is_timed else None,
        is_assumed=sum(stop.assumed_ha for stop in stops) > NO_AREA_HA,
        promised_on=promised_day(task, timeline.calendar.zone),
        broken_promise=broken.reason if broken else None,
    )


def _status(timeline: Timeline, field_id: int, coming: _Stays, has_ended: bool) -> Status:
    if not any(task.id in timeline.left_ha for task in timeline.tasks_of(field_id)):
        return "done"
    if has_ended:
        return "left"
    if not coming:
        return "waiting"
    if timeline.is_stalled(*coming[0]):
        return "paused"
    return "working" if any(stop.status == "working" for _, stop in coming) else "planned"
