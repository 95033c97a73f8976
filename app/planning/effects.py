"""This works out what a plan changed: how things stood before it, and who took which fields."""

from dataclasses import dataclass, replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.cache import cached
from app.core.formatting import counted
from app.planning.baselines import (
    Baseline,
    Comparison,
    baseline_as_published,
    baseline_before,
    dated_lists,
    holders,
    stored_baseline,
)
from app.planning.models import Event, Front, Plan
from app.planning.options import Changes
from app.planning.plans import plan_version
from app.planning.problems.availability import planned_finish
from app.planning.problems.route_evaluation import robustness
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import Instant
from app.timeline.facts import MachineFacts, TaskFacts
from app.timeline.timeline import Timeline


@dataclass
class Handover:
    taker: MachineFacts
    tasks: list[TaskFacts]
    givers: list[MachineFacts]

    @property
    def across_borders(self) -> list[TaskFacts]:
        own = self.taker.district
        return [task for task in self.tasks if own and task.district not in (own, None)]


@dataclass
class Account:
    """An account says how a plan differs from a baseline."""

    baseline: Baseline
    changes: Changes
    handovers: list[Handover]
    finish: Instant | None
    fuel_change: float | None  # as a share of the baseline's road fuel

    @property
    def words(self) -> str:
        return changes_in_words(self.changes)


def changes_in_words(changes: Changes) -> str:
    def fields_change(count: int, what: str) -> str:
        number = counted(count, "field") if count else "no field"
        return f"{number} {'change' if count > 1 else 'changes'} {what}"

    drivers = counted(changes.drivers, "driver") if changes.drivers else "No driver"
    machine, day = (
        fields_change(changes.other_machine, "machine"),
        fields_change(changes.other_day, "day"),
    )
    return f"{drivers} affected, {machine}, {day}"


def account_of(timeline: Timeline, baseline: Baseline) -> Account:
    changes = Comparison(baseline.lists, timeline).changes(dated_lists(timeline))
    finish = None if timeline.held else planned_finish(timeline)
    fuel_change = robustness(timeline.road_fuel_l, baseline.road_fuel_l) if finish else None
    return Account(baseline, changes, _handovers(timeline, baseline), finish, fuel_change)


def _handovers(timeline: Timeline, baseline: Baseline) -> list[Handover]:
    had, found = holders(baseline.lists), []
    for schedule in timeline.fleet:
        taker, task_ids = schedule.machine, schedule.position.task_ids
        if taken := [key for key in task_ids if taker.id not in had.get(key, {taker.id})]:
            giver_ids = sorted({giver_id for task_id in taken for giver_id in had[task_id]})
            givers = [timeline.schedules[giver_id].machine for giver_id in giver_ids]
            found.append(Handover(taker, [timeline.tasks[task_id] for task_id in taken], givers))
    return found


def plan_account(session: Session, campaign: Campaign, plan: Plan) -> Account | None:
    """Return what a plan changed when it was published. The first has no account.

    Its times are the stored ones, since a replay would follow other campaigns as they are today.
    """
    before, after = before_and_after(session, campaign, plan)
    if before is None:
        return None
    front = session.get_one(Front, plan.front_id)
    baseline, timeline = stored_baseline(front) or baseline_before(before), after.timeline
    replayed = account_of(timeline, baseline)
    as_published = baseline_as_published(plan, timeline).lists
    finish = plan.finish.timestamp() if plan.finish else replayed.finish
    return replace(
        replayed,
        changes=Comparison(baseline.lists, timeline).changes(as_published),
        finish=finish,
        fuel_change=robustness(plan.road_fuel_l, baseline.road_fuel_l) if finish else None,
    )


def cached_account(session: Session, campaign: Campaign, plan: Plan) -> Account | None:
    """Return the same from the cache. Its figures never change, but its names may be old."""
    key, version = ("account", campaign.id), (plan.id, plan.published_at)
    return cached(session, key, version, lambda _: plan_account(session, campaign, plan))


def before_and_after(
    session: Session, campaign: Campaign, plan: Plan
) -> tuple[Situation | None, Situation]:
    """Return the plan's own moment, without the plan and what led to it, and with them."""
    present = load_situation(session, campaign)
    arrivals = session.execute(
        select(Event.public_id, Event.received_at, Event.job_id).filter_by(campaign_id=campaign.id)
    ).all()

    def situation(plans: int, event_ids: set[str]) -> Situation:
        return replace(present, history=present.history.up_to(plans, event_ids), now=plan.at)

    known = {row.public_id for row in arrivals if row.received_at <= plan.published_at}
    if plan.version == 1:
        return None, situation(1, known)
    previous = plan_version(session, campaign, plan.version - 1)
    causes = {r.public_id for r in arrivals if r.job_id and r.received_at > previous.published_at}
    return situation(previous.version, known - causes), situation(plan.version, known)
