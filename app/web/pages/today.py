"""The home page shows what needs attention, and the whole fleet if there are several campaigns."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple
from zoneinfo import ZoneInfo

from fastapi import Query, Request, Response
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.order import Order
from app.core import units
from app.core.errors import some_of
from app.core.formatting import counted, soon, when
from app.core.jobs import queue
from app.planning.drift import drift_h
from app.planning.models import HAS_PLAN
from app.planning.plans import awaits_approval, plan_in_force
from app.planning.promises import broken_promises
from app.timeline.lateness import late_fields
from app.timeline.lulls import wasted_lulls
from app.timeline.timeline import Timeline
from app.web.charts.fleet_gantt import FleetGantt
from app.web.charts.palette import district_color
from app.web.cookies import session_secret
from app.web.dependencies import Db
from app.web.live.office import Office, OfficePage
from app.web.live.streams import wants_stream
from app.web.live.views import shown_situation
from app.web.pages.rendering import page, page_router

router = page_router()
MOST_CAMPAIGNS = 20
SPANS = {1: "Today", 3: "3 days", 14: "2 weeks"}
Days = Annotated[int, Query(ge=1, le=max(SPANS))]


class Matter(NamedTuple):
    """Something needs the dispatcher's attention."""

    is_urgent: bool
    text: str
    campaign: Campaign
    page: str = ""  # of that campaign


def running(session: Session) -> list[Campaign]:
    """Return the real campaigns under way or, if there are none, the newest rehearsal's chain."""
    query = select(Campaign).filter_by(ended_at=None, copied_at=None).where(HAS_PLAN)
    query = query.order_by(Campaign.id.desc()).limit(MOST_CAMPAIGNS)
    found = session.scalars(query.where(Campaign.clock == "live")).all()
    if not found and (newest := session.scalar(query)):
        chain = Order.read(session).chain(newest.id)
        found = session.scalars(query.where(Campaign.id.in_(chain))).all()
    return sorted(found, key=lambda campaign: (campaign.starts_at, campaign.id))


@router.get("/today")
def today(request: Request, db: Db, days: Days = 1) -> Response:
    """The home page fetches this, so that its list of campaigns waits for no timeline."""
    if wants_stream(request):
        office: Office = request.app.state.office
        return office.streams.open(OfficePage(session_secret(request)))
    with db.reading() as session:
        campaigns = running(session)
        timelines = {c.id: shown_situation(session, c).timeline for c in campaigns}
        matters = _breakdowns(campaigns, timelines)
        for campaign in campaigns:
            matters += _matters(session, campaign, timelines[campaign.id])
        names, gantt = {campaign.id: campaign.name for campaign in campaigns}, None
        if campaigns[1:]:
            gantt = FleetGantt(timelines, names, ZoneInfo(campaigns[-1].timezone), days)
        return page(
            request,
            "campaigns/today.html",
            campaigns=campaigns,
            timelines=timelines,
            colors={key: district_color(index) for index, key in enumerate(names)},
            matters=sorted(matters, key=lambda matter: not matter.is_urgent),
            gantt=gantt,
            days=days,
            spans=SPANS,
        )


def _breakdowns(campaigns: list[Campaign], timelines: dict[int, Timeline]) -> list[Matter]:
    """Each machine is named once, with the first campaign that has work left."""
    found: dict[int, Matter] = {}
    for campaign in sorted(campaigns, key=lambda campaign: not timelines[campaign.id].left_ha):
        timeline = timelines[campaign.id]
        for schedule in timeline.fleet:
            if down := schedule.position.breakdown:
                text = f"{schedule.machine.name} broke down {_soon(timeline, down.start)}"
                if down.expected_back:
                    verb = "was" if schedule.position.overdue else "is"
                    text += f", and {verb} expected back {_soon(timeline, down.expected_back)}"
                found.setdefault(schedule.machine.id, Matter(True, f"{text}.", campaign))
    return list(found.values())


def _soon(timeline: Timeline, instant: float) -> str:
    text = soon(instant, timeline.now, timeline.calendar.zone)
    return f"at {text}" if text[0].isdigit() else f"on {text}"


def _matters(session: Session, campaign: Campaign, timeline: Timeline) -> Iterator[Matter]:
    plan, job = plan_in_force(session, campaign), queue.latest_job(session, campaign.id, "schedule")
    if job and job.status == "failed":
        yield Matter(True, f"The last search failed. {job.error}", campaign)
    if awaits_approval(session, campaign, plan):
        yield Matter(True, "A new plan waits for your approval.", campaign, "/schedules")
    if waiting := timeline.waiting:
        fields = counted(len({entry.task.field_id for entry in waiting}), "field")
        area = units.area(sum(entry.area_ha for entry in waiting))
        yield Matter(True, f"No time yet for {fields}, {area}. {waiting[0].reason}", campaign)
    if broken := broken_promises(timeline):
        names = some_of([promise.task.name for promise in broken.values()], 3)
        yield Matter(True, f"The promised day cannot be kept for {names}.", campaign)
    if early := timeline.begun_too_early:
        before = timeline.surroundings.predecessor
        yield Matter(True, f"Work was reported in {some_of(early, 3)} before {before}.", campaign)
    for lull in wasted_lulls(timeline):
        until = when(lull.end, timeline.calendar.zone)
        text = f"{lull.machine} stands idle in {lull.campaign} until {until}, and could be lent."
        yield Matter(False, text, campaign, "/loans")
    late = [e for e in late_fields(timeline).values() if e.task.id in timeline.left_ha]
    if late:
        text = f"{counted(len(late), 'field')} will be done later than due."
        yield Matter(False, text, campaign, "/fields?q=late")
    if timeline.pause and timeline.left_ha:
        yield Matter(False, f"Work was paused {_soon(timeline, timeline.pause.start)}.", campaign)
    if drift_h(session, campaign, plan, timeline):
        yield Matter(False, "A machine has fallen behind. The work can be evened out.", campaign)
    if not timeline.left_ha:
        yield Matter(False, "All fields are done, so the campaign can be ended.", campaign)
