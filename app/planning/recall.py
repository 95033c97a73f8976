"""When a disturbance has gone away, the plan from before it is found here."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile
from typing import Any, NamedTuple

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import Change
from app.planning.models import Event, Plan
from app.planning.situation import Situation
from app.timeline.history import PlanFacts

# These causes only follow from a report, or are a person's own choice. None needs a search.
_SETTLED = (
    *("pins.released", "machine.overdue", "machine.left", "service.begun"),
    *("option.chosen", "plan.edited"),
)


class Recall(NamedTuple):
    plan: PlanFacts
    version: int
    repaired_machine_ids: frozenset[int]  # with none, the disturbances were reports that are void
    is_undoing: bool  # nothing has asked for a plan since but reports that are void


class _Spell(NamedTuple):
    """A disturbance lasted from one report until another undid it, or said when it is over."""

    first: Any
    last: Any

    def covers(self, plan: Any) -> bool:
        """A plan that waited for approval can be published after the spell that it answers."""
        answered = _event_ids(plan.causes)
        return bool(self.first.received_at <= plan.published_at < self.last.received_at) or (
            self.first.public_id in answered and self.last.public_id not in answered
        )


def recall_plan(
    session: Session, campaign: Campaign, situation: Situation, causes: Sequence[Change]
) -> Recall | None:
    """Return the newest plan that was not made for a disturbance that is over.

    The answer is None if that is the plan in force, unless the `causes` only undo a report.
    """
    spells = list(_spells(session, campaign))
    if not spells:
        return None
    query = select(Plan.version, Plan.published_at, Plan.causes).filter_by(campaign_id=campaign.id)
    plans = session.execute(query.order_by(Plan.version.desc())).all()
    passed_over = list(takewhile(lambda plan: any(spell.covers(plan) for spell in spells), plans))
    if len(passed_over) == len(plans):
        return None
    causes = [*causes, *(cause for plan in passed_over for cause in plan.causes)]
    void = [spell for spell in spells if spell.last.type == "void"]
    undone = {report.public_id for spell in void for report in spell}
    reasons = [cause for cause in causes if cause["type"] not in _SETTLED]
    is_undoing = bool(reasons) and all(cause["data"].get("event_id") in undone for cause in reasons)
    if not passed_over and not is_undoing:
        return None
    repaired = {
        spell.first.machine_id for spell in spells if spell not in void and spell.covers(plans[0])
    }
    edited = {plan.version for plan in passed_over if _is_by_hand(plan.causes)}
    version = len(plans) - len(passed_over)
    recalled = _less_hand_edits(situation.history.plans, version, edited)
    return Recall(recalled, version, frozenset(repaired), is_undoing)


def _is_by_hand(causes: Sequence[Change]) -> bool:
    return any(cause["type"] == "plan.edited" for cause in causes)


def _event_ids(causes: Sequence[Change]) -> set[str]:
    return {cause["data"]["event_id"] for cause in causes if "event_id" in cause["data"]}


def _spells(session: Session, campaign: Campaign) -> Iterator[_Spell]:
    """Only reports that led to a search can have disturbed a plan."""
    columns = Event.public_id, Event.type, Event.machine_id, Event.target_id, Event.received_at
    query = (
        select(*columns, Event.expected_back)
        .filter_by(campaign_id=campaign.id)
        .order_by(Event.at, Event.id)
    )
    rows = session.execute(query.where(or_(Event.job_id.is_not(None), Event.type == "void"))).all()
    voids = {row.target_id: row for row in reversed(rows) if row.type == "void"}
    breakdowns: dict[int, list[Any]] = {}
    for row in rows:
        if row.public_id in voids:
            yield _Spell(row, voids[row.public_id])
        elif row.type == "breakdown":
            earlier = breakdowns.setdefault(row.machine_id, [])
            yield from (_Spell(first, row) for first in earlier if row.expected_back)
            earlier.append(row)
        elif row.type in ("repaired", "started"):
            yield from (_Spell(first, row) for first in breakdowns.pop(row.machine_id, []))


def _less_hand_edits(plans: Sequence[PlanFacts], version: int, edited: set[int]) -> PlanFacts:
    """A field that a dispatcher has since taken from its machine in that plan does not go back."""
    routes = dict(plans[version - 1].routes)
    for number, (before, after) in enumerate(pairwise(plans), 2):
        for machine_id, route in routes.items() if number in edited else ():
            taken = {*before.routes.get(machine_id, ())} - {*after.routes.get(machine_id, ())}
            routes[machine_id] = [task_id for task_id in route if task_id not in taken]
    return replace(plans[version - 1], routes=routes)
