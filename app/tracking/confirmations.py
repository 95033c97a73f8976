"""The office confirms here, many at once, the fields that are probably done."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal
from uuid import uuid4

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.errors import Conflict
from app.planning.models import Event
from app.planning.situation import Situation, load_situation
from app.timeline.calendar import Instant
from app.timeline.facts import MachineFacts, TaskFacts
from app.tracking.events import event_data
from app.tracking.forgotten_taps import passed_tasks


@dataclass(frozen=True)
class ProbablyDone:
    task: TaskFacts
    machine: MachineFacts
    area_ha: float  # No report stands behind this much of it.
    at: Instant  # It was done by this time, if at all.
    reason: Literal["assumed", "started", "planned"]
    is_likely: bool = True

    @property
    def key(self) -> str:
        return f"{self.machine.id}-{self.task.id}"


def probably_done(situation: Situation) -> list[ProbablyDone]:
    """Return them by machine, and then in the order of time."""
    timeline = situation.timeline
    found = {
        stop.task.id: ProbablyDone(
            stop.task, schedule.machine, stop.assumed_ha, stop.end, "assumed"
        )
        for schedule in timeline.schedules.values()
        for stop in schedule.stops
        if stop.status == "done" and stop.assumed_complete
        if stop.task.id in timeline.tasks and stop.task.id not in timeline.left_ha
    }
    if situation.history.tracking == "reported":
        for task_id, passed in passed_tasks(situation).items():
            found[task_id] = ProbablyDone(
                timeline.tasks[task_id],
                timeline.schedules[passed.machine_id].machine,
                timeline.left_ha[task_id],
                passed.at,
                "started" if passed.was_started else "planned",
                passed.had_time,
            )
    return sorted(found.values(), key=lambda entry: (entry.machine.id, entry.at))


def confirm(session: Session, campaign: Campaign, keys: Collection[str]) -> None:
    """Store a `finished` report for each. A field that was reported meanwhile is left alone.

    The caller holds the campaign's lock. These reports move no machine and open no field, so they
    need no new plan, and none of the replays that `events.record` makes for each report.
    """
    situation, batch = load_situation(session, campaign), uuid4()
    entries = [entry for entry in probably_done(situation) if entry.key in keys]
    if not entries:
        raise Conflict("None of the ticked fields needs confirming any more.")
    for number, entry in enumerate(entries):
        report = Event(
            campaign_id=campaign.id,
            # Reports of one instant count in the order of their ids.
            public_id=f"{batch}-{number:05}",
            body_hash="",
            type="finished",
            earlier=True,
            at=campaign.ended_at or situation.now,
            machine_id=entry.machine.id,
            field_id=entry.task.field_id,
            part=entry.task.part if entry.task.parts > 1 else None,
        )
        session.add(report)
        data = event_data(report, situation.timeline) | {"field": entry.task.label}
        log_change(session, campaign.id, "event.recorded", **data)
