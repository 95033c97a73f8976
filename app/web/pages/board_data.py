"""The live board is sent the map's scene, and its panels as HTML."""

import gzip
from dataclasses import replace
from typing import Any, NamedTuple

from pydantic_core import to_json
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.contacts import contacts
from app.campaigns.models import Campaign
from app.campaigns.order import Order
from app.campaigns.warnings import campaign_warnings
from app.core import units
from app.core.cache import cached
from app.core.jobs import queue
from app.farm.roads.paths import Courses, courses_of
from app.planning.drift import drift_h
from app.planning.effects import cached_account
from app.planning.models import Event
from app.planning.plans import awaits_approval, plan_in_force, plan_version
from app.planning.promises import broken_promises
from app.planning.situation import Situation
from app.planning.wording import event_sentence
from app.timeline.calendar import Instant, moment
from app.timeline.events import Void
from app.timeline.lateness import late_fields
from app.timeline.lulls import wasted_lulls
from app.timeline.ranges import finish_range
from app.timeline.stoppages import Forecast
from app.tracking import events
from app.tracking.confirmations import ProbablyDone, probably_done
from app.tracking.forecasts import Standing, standing_at
from app.tracking.positions.hints import hints_for
from app.tracking.positions.lines import track_lines
from app.web.charts.gantt import gantt
from app.web.charts.palette import badges, is_on_duty
from app.web.charts.scenes import Scene, harvest_scene
from app.web.live.versions import version_of
from app.web.live.views import shown_situation
from app.web.pages.rendering import fragment

EVENTS_SHOWN = 50


class _Drawing(NamedTuple):
    """These costly parts change only with the timeline."""

    scene: Scene
    timetable: str
    unconfirmed: list[ProbablyDone]
    forecasts: list[tuple[Forecast, Standing]]


def board_gzip(session: Session, campaign: Campaign, at: Instant | None = None) -> bytes:
    """Return the board as compressed JSON. With `at`, it is as it stood then."""
    plan_in_force(session, campaign)
    situation = shown_situation(session, campaign)
    last = situation.timeline.now
    began = min([situation.history.plans[0].at, *(stop.start for stop in situation.timeline.stops)])
    first = min(last, max(began, campaign.starts_at.timestamp()))
    replaying = at is not None and at < last
    if at is not None and replaying:
        situation = _as_it_stood(situation, max(first, at))
    courses = courses_of(session, situation.timeline)  # They arrive a little after a plan.
    key, version = ("drawing", campaign.id, replaying), (situation, len(courses), units.present())
    drawing: _Drawing = cached(
        session, key, version, lambda _: _draw(session, campaign, situation, courses)
    )
    context = _panel_context(session, campaign, situation)
    context |= {"replaying": replaying}
    context |= {"unconfirmed": drawing.unconfirmed, "forecasts": drawing.forecasts}
    context["account"] = None if replaying else cached_account(session, campaign, context["plan"])
    # A replay leaves the notices as they are, or the slider would move under the hand.
    names = ["status", "machines", "events"] + ["notices"] * (not replaying)
    panels = {name: fragment(f"tracking/board/{name}.html", **context) for name in names}
    board = {
        "version": str(version_of(session, campaign.id)),
        "units": " ".join(units.present()),
        "scene": drawing.scene,
        "panels": panels | {"gantt": drawing.timetable},
        "past": [first, last],
    }
    return gzip.compress(to_json(board), compresslevel=3)


def _draw(session: Session, campaign: Campaign, situation: Situation, courses: Courses) -> _Drawing:
    timeline = situation.timeline
    lines = track_lines(session, campaign.id, timeline.now)
    scene = harvest_scene(timeline, timeline.calendar.zone, courses, lines)
    timetable = fragment("tracking/board/gantt.html", timeline=timeline, gantt=gantt(timeline))
    unconfirmed = [entry for entry in probably_done(situation) if entry.is_likely]
    forecasts = [(forecast, standing_at(timeline, forecast)) for forecast in timeline.forecasts]
    return _Drawing(scene, timetable, unconfirmed, forecasts)


def _as_it_stood(situation: Situation, at: Instant) -> Situation:
    first, *later = situation.history.plans
    plans = [first, *(plan for plan in later if plan.at <= at)]
    return replace(situation, history=replace(situation.history, plans=plans), now=moment(at))


def _panel_context(session: Session, campaign: Campaign, situation: Situation) -> dict[str, Any]:
    plan, timeline = (
        plan_version(session, campaign, len(situation.history.plans)),
        situation.timeline,
    )
    order = Order.read(session)
    broken = broken_promises(timeline)
    return {
        "campaign": campaign,
        "plan": plan,
        "timeline": timeline,
        "followers": [(m.id, m.name) for m in order.members.values() if m.after_id == campaign.id],
        "early": timeline.begun_too_early,
        "lulls": wasted_lulls(timeline),
        "can_lend": any(
            not order.members[key].ended_at for key in order.with_one_fleet(campaign.id)
        ),
        "done_ha": sum(stop.done_ha for stop in timeline.stops),
        "reported_ha": sum(stop.reported_ha for stop in timeline.stops),
        "tracked_ha": sum(stop.tracked_ha for stop in timeline.stops),
        "left_ha": sum(timeline.left_ha.values()),
        "badges": badges([schedule.machine for schedule in timeline.schedules.values()]),
        "on_duty": {
            schedule.machine.id for schedule in timeline.fleet if is_on_duty(timeline, schedule)
        },
        "hints": hints_for(session, campaign, situation),
        "finish_range": finish_range(timeline, campaign.rebalance),
        "late": list(late_fields(timeline).values()),
        "broken": list(broken.values()),
        "contacts": contacts(session, campaign) if broken else {},
        "drift_h": drift_h(session, campaign, plan, timeline),
        "campaign_warnings": campaign_warnings(session, campaign),
        "road_warnings": campaigns.road_warnings(campaign),
        "job": queue.latest_job(session, campaign.id, "schedule"),
        "awaits_approval": awaits_approval(session, campaign, plan),
        "log": _event_log(session, campaign, situation),
    }


def _event_log(session: Session, campaign: Campaign, situation: Situation) -> list[dict[str, Any]]:
    undone = {event.target_id for event in situation.history.events if isinstance(event, Void)}
    reports = select(Event).where(
        Event.campaign_id == campaign.id, Event.type != "void", Event.at <= situation.now
    )
    return [
        {
            "event": event,
            "words": event_sentence(events.event_data(event, situation.timeline)),
            "undone": event.public_id in undone,
        }
        for event in session.scalars(reports.order_by(Event.id.desc()).limit(EVENTS_SHOWN))
    ]
