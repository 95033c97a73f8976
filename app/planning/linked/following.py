"""A campaign's times follow those of the others at once. Its lists change only when that pays.

A search starts when its outlook has moved enough since the last one, and what that finds is
published if it gains enough over the lists in force.
"""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import Change
from app.planning.baselines import store_baseline
from app.planning.models import Plan
from app.planning.plans import awaits_approval, latest_plan
from app.planning.problems.availability import available, can_be_worked
from app.planning.problems.recommendation import MARGIN, WORTH_A_CALL_H
from app.planning.promises import broken_promises
from app.planning.recall import Recall
from app.planning.situation import Situation
from app.timeline.calendar import Instant, Span
from app.timeline.events import Void
from app.timeline.sharing import joined, less
from app.timeline.timeline import MachineSchedule, Timeline

UPSTREAM = "upstream.changed"
_MOVED_H = 0.5  # of working time; less cannot gain what a new plan must
_MOST_REMEMBERED = 6


class Outlook(BaseModel):
    """This is what other campaigns leave a search to work with. It is a stored format."""

    ready_at: dict[int, Instant | None] = {}  # by field id; None while nobody knows
    gaps: dict[int, list[Span] | None] = {}  # by machine id; None if it is not expected back
    unlisted: set[int] = set()  # the tasks that a machine could take, and none has
    missed: set[int] = set()  # the fields that are done too late for a follower's promise


class _Noted(Outlook):
    """The last search had this outlook. The `earlier` ones come with the plan then in force."""

    earlier: list[tuple[int, Outlook]] = []
    is_weighed: bool = True  # Its search has ended, so the plan in force suits it.


def outlook_of(timeline: Timeline) -> Outlook:
    """Recalls are left out: they follow from a plan, so they must not call for the next."""
    surroundings, fleet = timeline.surroundings, available(timeline)
    open_ids = {timeline.tasks[task_id].field_id for task_id in timeline.left_ha}
    gaps: dict[int, list[Span] | None] = {s.machine.id: None for s in timeline.fleet}
    for schedule in fleet:
        position = schedule.position
        spans = [(gap.start, gap.end) for gap in schedule.absences if not gap.is_recall]
        spans += [(gap.start, gap.end) for gap in schedule.services]
        spans += [(timeline.now, position.free_at)] if position.breakdown else []
        gaps[schedule.machine.id] = [span for span in joined(spans) if span[1] > timeline.now]
    return Outlook(
        ready_at={
            field_id: None if release.held else release.ready_at
            for field_id, release in surroundings.releases.items()
            if field_id in open_ids
        },
        gaps=gaps,
        missed=_missed(timeline),
        unlisted={w.task.id for w in timeline.waiting if can_be_worked(timeline, w.task.id, fleet)},
    )


def _missed(timeline: Timeline) -> set[int]:
    needs = timeline.surroundings.needs
    return {
        stop.task.field_id
        for stop in (timeline.stops if needs else ())
        if (need := needs.get(stop.task.field_id)) and stop.end > need.due_at
    }


def note_outlook(campaign: Campaign, situation: Situation) -> None:
    noted, new = _Noted.model_validate(campaign.outlook or {}), outlook_of(situation.timeline)
    earlier, version = noted.earlier, len(situation.history.plans)
    has_moved = bool(version and _difference(noted, new, situation.timeline))
    if has_moved and noted.is_weighed:
        earlier = [*earlier, (version, Outlook(**dict(noted)))][-_MOST_REMEMBERED:]
    renewed = _Noted(**dict(new), earlier=earlier, is_weighed=noted.is_weighed and not has_moved)
    campaign.outlook = renewed.model_dump(mode="json")


def note_weighed(campaign: Campaign) -> None:
    """Only an outlook that a search has answered can later bring the plan of that time back."""
    campaign.outlook = (campaign.outlook or {}) | {"is_weighed": True}


def cause_to_search(campaign: Campaign, present: Situation) -> Change | None:
    """Say what has moved since the last search, unless the plan was weighed like this before."""
    timeline = present.timeline
    if not timeline.left_ha:
        return None
    noted, new = _Noted.model_validate(campaign.outlook or {}), outlook_of(timeline)
    weighed = (old for version, old in noted.earlier if version == len(present.history.plans))
    is_new = all(_difference(old, new, timeline) for old in weighed)
    return _difference(noted, new, timeline) if is_new else None


def recall_for_outlook(session: Session, campaign: Campaign, present: Situation) -> Recall | None:
    """Return the plan from before a disturbance, once all is again as it was then."""
    noted, plans = _Noted.model_validate(campaign.outlook or {}), present.history.plans
    timeline, causes = present.timeline, select(Plan.causes).filter_by(campaign_id=campaign.id)
    voids = [event for event in present.history.events if isinstance(event, Void)]
    undone = {key for void in voids for key in (void.id, void.target_id)}

    def is_over(causes: Sequence[Change]) -> bool:
        return is_only_upstream([c for c in causes if c["data"].get("event_id") not in undone])

    for version, outlook in noted.earlier:
        if (
            version < len(plans)
            and not _difference(outlook, noted, timeline)
            and all(map(is_over, session.scalars(causes.where(Plan.version > version))))
        ):
            back = _back_since(timeline, plans[version].at)
            return Recall(plans[version - 1], version, back, is_undoing=not back)
    return None


def in_present_outlook(recall: Recall | None, campaign: Campaign, now: Timeline) -> Recall | None:
    """An undone report simply brings a plan back only if nothing else has moved since."""
    if recall is None or not recall.is_undoing:
        return recall
    noted = _Noted.model_validate(campaign.outlook or {})
    since = [entry for entry in noted.earlier if entry[0] >= recall.version]
    then = [outlook for version, outlook in since if version == since[0][0]] or [noted]
    return recall._replace(is_undoing=not all(_difference(old, noted, now) for old in then))


def _back_since(timeline: Timeline, since: Instant) -> frozenset[int]:
    """Return the machines that have lost time to a breakdown or a loan, and work again."""
    return frozenset(
        schedule.machine.id
        for schedule in timeline.fleet
        for end in [*(b.end for b in schedule.breakdowns), *(a.end for a in schedule.absences)]
        if end is not None and since < end <= timeline.now
    )


def _difference(old: Outlook, new: Outlook, timeline: Timeline) -> Change | None:
    now, hours = timeline.now, timeline.calendar.hours_between

    def has_moved(was: Instant | None, will_be: Instant | None) -> bool:
        if was is None or will_be is None:
            return was != will_be
        return hours(*sorted((max(now, was), max(now, will_be)))) > _MOVED_H

    def differ(were: list[Span] | None, will_be: list[Span] | None) -> bool:
        if were is None or will_be is None:
            return were != will_be
        pairs = (were, will_be), (will_be, were)
        apart = [piece for spans, others in pairs for span in spans for piece in less(span, others)]
        return sum(hours(max(now, start), end) for start, end in apart if end > now) > _MOVED_H

    fields_moved = any(
        has_moved(old.ready_at.get(field_id, now), new.ready_at.get(field_id, now))
        for field_id in {timeline.tasks[task_id].field_id for task_id in timeline.left_ha}
    )
    machines = [
        {"name": schedule.machine.name, "is_broken": bool(schedule.position.breakdown)}
        | {"was_broken": old.gaps.get(schedule.machine.id, []) is None}
        | {"needed_in": _needed_in(schedule, old.gaps.get(schedule.machine.id) or [], now)}
        for schedule in timeline.fleet
        if differ(old.gaps.get(schedule.machine.id, []), new.gaps[schedule.machine.id])
    ]
    needs = timeline.surroundings.needs
    promisers = sorted({needs[key].campaign for key in new.missed - old.missed if key in needs})
    if not (fields_moved or machines or promisers or new.unlisted - old.unlisted):
        return None
    predecessor = timeline.surroundings.predecessor if fields_moved else None
    return Change(
        type=UPSTREAM,
        data={"predecessor": predecessor, "machines": machines, "promisers": promisers},
    )


def _needed_in(schedule: MachineSchedule, known_gaps: list[Span], now: Instant) -> str | None:
    """Return the campaign that takes the machine away at a time when it was free."""
    coming = (away for away in schedule.absences if away.end > now and not away.is_recall)
    new = (away for away in coming if any(less((max(now, away.start), away.end), known_gaps)))
    return next((away.campaign for away in new), None)


def is_only_upstream(causes: Sequence[Change]) -> bool:
    return all(cause["type"] in (UPSTREAM, "machine.left") for cause in causes)


def has_moved_releases(causes: Sequence[Change]) -> bool:
    return any(
        cause["type"] == "after.changed"
        or (cause["type"] == UPSTREAM and cause["data"]["predecessor"])
        for cause in causes
    )


class _Figures(NamedTuple):
    """Each is in working hours."""

    finish_h: float
    mean_h: float  # until a field is done, since later campaigns and customers wait for each
    late_h: float


def _figures(timeline: Timeline) -> _Figures:
    hours = timeline.calendar.hours_between
    ends = {stop.task: stop.end for stop in timeline.stops if stop.status != "done"}
    ends_h = [hours(timeline.now, end) for end in ends.values()] or [0.0]
    late_h = math.fsum(hours(task.due_at, end) for task, end in ends.items() if task.due_at)
    return _Figures(max(ends_h), fmean(ends_h), late_h)


def _lists(timeline: Timeline) -> list[list[int]]:
    return [schedule.position.task_ids for schedule in timeline.fleet]


def pays(old: Timeline, new: Timeline, *, goes_back: bool) -> bool:
    """A plan must list a waiting field, get past a held one, keep a promise or gain hours.

    To go back to the lists from before a disturbance costs nothing.
    """
    if goes_back and _lists(old) != _lists(new):
        return True
    if old.blocking or len(new.waiting) < len(old.waiting):
        return True
    broken = [len(broken_promises(timeline)) + len(_missed(timeline)) for timeline in (old, new)]
    if broken[0] != broken[1]:
        return broken[1] < broken[0]
    before, after = _figures(old), _figures(new)
    if abs(after.late_h - before.late_h) > max(WORTH_A_CALL_H, MARGIN * before.late_h):
        return after.late_h < before.late_h
    if abs(after.finish_h - before.finish_h) > WORTH_A_CALL_H + MARGIN * after.finish_h:
        return after.finish_h < before.finish_h
    return before.mean_h - after.mean_h > WORTH_A_CALL_H + MARGIN * after.mean_h


def keep_plan(session: Session, campaign: Campaign) -> None:
    """The plan in force has answered the disturbance, so the next is measured from here."""
    in_force = latest_plan(session, campaign)
    if in_force and not awaits_approval(session, campaign, in_force):
        store_baseline(campaign, None)
