"""The timeline: replay plans and events up to now, then let the machines run on to the end."""

import math

from app.timeline.calendar import Instant
from app.timeline.facts import EventFacts, History, PlanFacts
from app.timeline.motion import advance
from app.timeline.outcome import present_of, schedule_of, waiting_in
from app.timeline.plans import apply_plan, apply_snapshot
from app.timeline.reports import apply_event, field_meant, make_wet
from app.timeline.stoppages import Stopped, spans, stoppages
from app.timeline.timeline import InterpretedEvent, Timeline
from app.timeline.world import FieldState, MachineState, World

# Events of one instant are taken in this order, never in the order of their arrival.
_ORDER = (
    *("progress", "finished", "started", "breakdown", "repaired"),
    *("wet", "paused", "service", "resumed"),
)
_RANK = {kind: rank for rank, kind in enumerate(_ORDER)}


def replay(history: History, now: Instant) -> Timeline:
    """A pure function. `history` needs at least one plan."""
    ended = history.ended_at is not None and history.ended_at <= now
    now = min(now, history.ended_at or now)
    happenings = _in_order(history, now)
    stopped = stoppages(one for one in happenings if isinstance(one, EventFacts))
    world, interpreted = _world(history, stopped, now), {}
    for happening in happenings:
        _run_to(world, history, happening.at)
        if isinstance(happening, PlanFacts):
            apply_plan(world, happening)
        elif happening.machine_id is None:
            interpreted[happening.id] = _read_weather(world, happening)
        elif happening.machine_id in world.machines:
            interpreted[happening.id] = _read(
                world, world.machines[happening.machine_id], happening
            )
    _run_to(world, history, now)
    if ended:
        _stop_all(world)
    presents = [present_of(world, machine) for machine in world.machines.values()]
    left_ha = {i: field.left_ha for i, field in world.fields.items() if field.needs_work}
    if not ended:
        _run_on(world)
    return Timeline(
        now=now,
        snapshot=world.snapshot,
        fields={i: field.facts for i, field in world.fields.items() if field.in_campaign},
        left_ha=left_ha,
        schedules={
            present.machine.facts.id: schedule_of(present, stopped, now) for present in presents
        },
        waiting=waiting_in(world, ended),
        interpreted=interpreted,
        pauses=stopped[None],
        wet_until={i: field.wet_until for i, field in world.fields.items() if field.wet_until},
        calendar=world.calendar,
    )


def _world(history: History, stopped: Stopped, now: Instant) -> World:
    """Everything that any plan knows, since an event may be dated before its machine was added."""
    snapshots = list({id(plan.snapshot): plan.snapshot for plan in history.plans}.values())[::-1]
    calendar = history.calendar.as_known_at(now).without(spans(stopped[None], now))
    fields = {
        part.id: part for one in snapshots for whole in one.fields for part in whole.divided()
    }
    machines = {facts.id: facts for snapshot in snapshots for facts in snapshot.machines}
    world = World(
        calendar=calendar,
        snapshot=history.plans[0].snapshot,
        fields={i: FieldState(fields[i]) for i in sorted(fields)},
        machines={
            i: MachineState(machines[i], calendar.without(spans(stopped[i], now)))
            for i in sorted(machines)
        },
        assumes_work=history.tracking == "assumed",
    )
    apply_snapshot(world, world.snapshot)
    return world


def _in_order(history: History, now: Instant) -> list[PlanFacts | EventFacts]:
    voided = {event.target_id for event in history.events if event.type == "void"}
    comes_before = {
        event_id: version
        for version, plan in reversed(list(enumerate(history.plans)))
        for event_id in plan.follows
    }
    keyed: list[tuple[tuple[float, float, int, str], PlanFacts | EventFacts]] = [
        ((plan.at, version, len(_RANK), ""), plan) for version, plan in enumerate(history.plans)
    ]
    keyed += [
        ((event.at, comes_before.get(event.id, math.inf), _RANK[event.type], event.id), event)
        for event in history.events
        if event.type != "void" and event.id not in voided
    ]
    keyed.sort(key=lambda entry: entry[0])
    return [happening for _, happening in keyed if happening.at <= now]


def _run_to(world: World, history: History, instant: Instant) -> None:
    switch = history.assumed_from
    if switch is not None and switch < instant and not world.assumes_work:
        _run_to(world, history, switch)
        world.assumes_work = True
    if world.clock > -math.inf:
        advance(world, instant)
    world.clock = instant


def _read_weather(world: World, event: EventFacts) -> InterpretedEvent:
    """A pause shifts all times alike, which upsets a plan only if it hangs on dates."""
    if event.type == "wet":
        make_wet(world, event)
        return InterpretedEvent(None, upsets_plan=True)
    end_is_known = event.type == "resumed" or event.until is not None
    has_dates = any(field.ready_at > event.at or field.facts.due_at for field in world.unfinished)
    awaits_machine = any(
        one.breakdown and one.breakdown.expected_back for one in world.machines.values()
    )
    return InterpretedEvent(None, end_is_known and (has_dates or awaits_machine))


def _read(world: World, machine: MachineState, event: EventFacts) -> InterpretedEvent:
    field = field_meant(world, machine, event)
    upsets_plan = event.type in ("breakdown", "repaired", "service", "resumed")
    if event.type == "started" and machine.breakdown:
        upsets_plan = True
    elif event.type == "started" and field:
        others = [other for other in world.machines.values() if other is not machine]
        was_anothers = any(
            other.holds(field)
            or any(v.machine is other and v.assumed_complete for v in field.visits)
            for other in others
        )
        upsets_plan = was_anothers and not machine.holds(field)
    apply_event(world, machine, field, event)
    return InterpretedEvent(field.facts.id if field else None, upsets_plan)


def _stop_all(world: World) -> None:
    for machine in world.machines.values():
        world.halt(machine)
        machine.queue.clear()


def _run_on(world: World) -> None:
    world.assumes_work = True
    advance(world, math.inf, expect_repairs=True)
    # Even where work waits, the plan's driving includes the way home.
    for machine in world.machines.values():
        machine.sent_home = True
    advance(world, math.inf)
