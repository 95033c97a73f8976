"""A replay goes through the history up to now, and then lets the machines run on to the end."""

import math
from collections.abc import Mapping
from functools import cache
from itertools import pairwise

from app.timeline.calendar import Calendar, Instant, OwnHours
from app.timeline.facts import MachineFacts, Snapshot, TaskFacts
from app.timeline.history import Edit, Happening, History, PlanFacts, Step
from app.timeline.replay.checkpoints import Checkpoints, worth_keeping
from app.timeline.replay.motion import advance
from app.timeline.replay.outcome import timeline_of
from app.timeline.replay.overruns import end_overruns, hold_overruns
from app.timeline.replay.plans import apply_edit, apply_plan, apply_snapshot
from app.timeline.replay.reports import apply_event
from app.timeline.replay.sightings import apply_sighting
from app.timeline.replay.transfers import apply_transfer, note_engagements, set_surroundings
from app.timeline.replay.world import World
from app.timeline.sightings import Sighting
from app.timeline.stoppages import Stopped, forecasts, spans, stoppages
from app.timeline.surroundings import Arrival, Departure
from app.timeline.timeline import Timeline

_HoursOverTime = tuple[tuple[OwnHours | None, Instant], ...]  # each with the time until it held


def replay(
    history: History, now: Instant, checkpoints: Checkpoints | None = None, runs_on: bool = True
) -> Timeline:
    """Return the timeline at `now`. The history must have a plan or an edit.

    Checkpoints only save time. Without `runs_on` the timeline has no planned stops, and takes
    a fraction of the time.
    """
    ended = history.ended_at is not None and history.ended_at <= now
    now = min(now, history.ended_at or now)
    happenings = history.in_order(now)
    stopped = stoppages(happenings)
    world = _world_after(history, happenings, stopped, now, checkpoints)
    _run_to(world, history, now)
    hold_overruns(world, world.machines.values())
    if ended:
        end_overruns(world)
    note_engagements(world, now)
    return timeline_of(world, stopped, forecasts(happenings), history.labels, ended, runs_on)


def _world_after(
    history: History,
    happenings: list[Happening],
    stopped: Stopped,
    now: Instant,
    checkpoints: Checkpoints | None,
) -> World:
    steps = history.steps
    tasks, machines = _first_facts([step.snapshot for step in steps])
    calendars = _calendars(history, _own_hours(steps, machines, now), stopped, now)
    premises = history.tracking, history.assumed_from, steps[0].snapshot, tasks, machines
    resumed = checkpoints and checkpoints.resume(
        happenings, premises, calendars, history.surroundings
    )
    if resumed:
        done, world = resumed
    else:
        done, world = 0, World.of(steps[0].snapshot, tasks, machines, calendars)
        world.assumes_work = history.tracking == "assumed"
        apply_snapshot(world, world.snapshot)
    set_surroundings(world, history.surroundings)
    wanted = worth_keeping(len(happenings))
    for count, happening in enumerate(happenings[done:], done + 1):
        _run_to(world, history, happening.at)
        if isinstance(happening, PlanFacts):
            apply_plan(world, happening)
        elif isinstance(happening, Edit):
            apply_edit(world, happening)
        elif isinstance(happening, (Arrival, Departure)):
            apply_transfer(world, happening)
        elif isinstance(happening, Sighting):
            apply_sighting(world, happening)
        else:
            apply_event(world, happening)
        note_engagements(world, happening.at)
        if checkpoints and count in wanted:
            checkpoints.keep(happenings[:count], premises, world)
    return world


def _first_facts(snapshots: list[Snapshot]) -> tuple[dict[int, TaskFacts], dict[int, MachineFacts]]:
    """Return every task and machine as it first appears. An event may be dated before that."""
    tasks: dict[int, TaskFacts] = {}
    machines: dict[int, MachineFacts] = {}
    for snapshot in {id(snapshot): snapshot for snapshot in snapshots}.values():
        # Most snapshots add nothing, and that is quicker to check than to merge.
        if not snapshot.tasks.keys() <= tasks.keys():
            tasks = {**snapshot.tasks, **tasks}
        machines = {**snapshot.machines, **machines}
    return tasks, machines


def _own_hours(
    steps: list[Step], machines: Mapping[int, MachineFacts], now: Instant
) -> dict[int, _HoursOverTime]:
    """Return each machine's hours over time. New ones hold from the step that brought them."""
    latest = {key: machine.hours for key, machine in machines.items()}
    earlier: dict[int, _HoursOverTime] = dict.fromkeys(machines, ())
    for before, step in pairwise(steps):
        if step.at <= now and step.snapshot is not before.snapshot:
            for key, machine in step.snapshot.machines.items():
                if machine.hours != latest[key]:
                    earlier[key] += ((latest[key], step.at),)
                    latest[key] = machine.hours
    return {key: (*earlier[key], (latest[key], math.inf)) for key in machines}


def _calendars(
    history: History, own_hours: Mapping[int, _HoursOverTime], stopped: Stopped, now: Instant
) -> dict[int | None, Calendar]:
    """Return each machine's by its id, and the campaign's under None."""
    calendar = history.calendar.as_known_at(now).without(spans(stopped[None], now))
    within, absences_of = cache(calendar.within), history.surroundings.absences_of
    return {None: calendar} | {
        key: within(hours).without(
            spans(stopped[key], now) + [(away.start, away.end) for away in absences_of(key)]
        )
        for key, hours in own_hours.items()
    }


def _run_to(world: World, history: History, instant: Instant) -> None:
    switch = history.assumed_from
    if switch is not None and switch < instant and not world.assumes_work:
        _run_to(world, history, switch)
        world.assumes_work = True
    if world.clock > -math.inf:
        since = world.clock
        advance(world, instant)
        note_engagements(world, since)
    world.clock = instant
