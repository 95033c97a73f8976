"""The timeline: replay plans and events up to now, then let the machines run on to the end."""

import math
from dataclasses import dataclass, replace

from app.timeline.calendar import Instant
from app.timeline.facts import EventFacts, History, PlanFacts
from app.timeline.motion import advance
from app.timeline.orders import apply_plan, apply_roster
from app.timeline.reports import apply_event, field_meant
from app.timeline.view import Position, Reading, Stop, StopStatus, Timeline, Track, Waiting
from app.timeline.world import Crew, Leg, Plot, World

# Events of one instant are taken in this order, never in the order of their arrival.
_RANK = {"progress": 0, "finished": 1, "started": 2, "breakdown": 3, "repaired": 4}


def timeline(history: History, now: Instant) -> Timeline:
    """A pure function. `history` needs at least one plan."""
    ended = history.ended_at is not None and history.ended_at <= now
    now = min(now, history.ended_at or now)
    world = _world(history)
    readings = {}
    for happening in _in_order(history, now):
        _run_to(world, history, happening.at)
        if isinstance(happening, PlanFacts):
            apply_plan(world, happening)
        elif happening.machine_id in world.crews:
            readings[happening.id] = _read(world, world.crews[happening.machine_id], happening)
    _run_to(world, history, now)
    if ended:
        _stop_all(world)
    presents = [_present(world, crew) for crew in world.crews.values()]
    left_ha = {i: plot.left_ha for i, plot in world.plots.items() if plot.needs_work}
    if not ended:
        _run_on(world)
    return Timeline(
        now=now,
        roster=world.roster,
        fields={i: plot.facts for i, plot in world.plots.items() if plot.in_campaign},
        left_ha=left_ha,
        tracks={present.crew.facts.id: _track(present) for present in presents},
        waiting=_waiting(world, ended),
        readings=readings,
    )


def _world(history: History) -> World:
    """Everything that any plan knows, since an event may be dated before its machine was added."""
    rosters = list({id(plan.roster): plan.roster for plan in history.plans}.values())[::-1]
    fields = {facts.id: facts for roster in rosters for facts in roster.fields}
    machines = {facts.id: facts for roster in rosters for facts in roster.machines}
    world = World(
        calendar=history.calendar,
        roster=history.plans[0].roster,
        plots={i: Plot(fields[i]) for i in sorted(fields)},
        crews={i: Crew(machines[i]) for i in sorted(machines)},
        assumes_work=history.tracking == "assumed",
    )
    apply_roster(world, world.roster)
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


def _read(world: World, crew: Crew, event: EventFacts) -> Reading:
    plot = field_meant(world, crew, event)
    upsets_plan = event.type in ("breakdown", "repaired")
    if event.type == "started" and crew.breakdown:
        upsets_plan = True
    elif event.type == "started" and plot:
        others = [other for other in world.crews.values() if other is not crew]
        was_anothers = any(
            other.holds(plot) or any(v.crew is other and v.assumed_complete for v in plot.visits)
            for other in others
        )
        upsets_plan = was_anothers and not crew.holds(plot)
    apply_event(world, crew, plot, event)
    return Reading(plot.facts.id if plot else None, upsets_plan)


def _stop_all(world: World) -> None:
    for crew in world.crews.values():
        world.halt(crew)
        crew.queue.clear()


def _run_on(world: World) -> None:
    world.assumes_work = True
    advance(world, math.inf, expect_repairs=True)
    # Even where work waits, the plan's driving includes the way home.
    for crew in world.crews.values():
        crew.sent_home = True
    advance(world, math.inf)


@dataclass
class _Present:
    """What must be noted of a machine before the world runs on into the future."""

    crew: Crew
    position: Position
    done_ha: list[float]  # for each visit so far
    legs_behind: int
    driven_part: Leg | None


def _present(world: World, crew: Crew) -> _Present:
    now = world.clock
    listed = [plot.facts.id for plot in crew.queue if plot.needs_work and not plot.occupant]
    position = Position("idle", crew.spot, listed, crew.spot, now)
    driven_part = None
    if visit := crew.visit:
        world.count_work(visit.plot)
        position.status = "working"
        position.field_ids.insert(0, visit.plot.facts.id)
        position.set_up_until, position.field_done_at = visit.counted_to, max(now, visit.end)
    elif crew.leg:
        driven_part = world.driven_part(crew.leg)
        position.status, position.spot, position.free_at = "driving", driven_part.goal, crew.leg.end
    elif breakdown := crew.breakdown:
        back = breakdown.expected_back
        position.status, position.breakdown = "broken", breakdown
        position.overdue = back is not None and back <= now
        position.free_at = back if back is not None and back > now else math.inf
    done_ha = [visit.area_ha for visit in crew.visits]
    return _Present(crew, position, done_ha, len(crew.legs) - bool(crew.leg), driven_part)


def _track(present: _Present) -> Track:
    crew = present.crew
    driven, to_drive = crew.legs[: present.legs_behind], crew.legs[present.legs_behind :]
    if part := present.driven_part:
        whole = to_drive[0]
        driven.append(part)
        to_drive[0] = replace(whole, origin=part.goal, start=part.end, km=whole.km - part.km)
    stops = _stops(present)
    return Track(
        crew.facts, crew.in_campaign, present.position, stops, driven, to_drive, crew.breakdowns
    )


def _stops(present: _Present) -> list[Stop]:
    """Visits in which nothing was harvested are no stops; their driving counts to the next."""
    begun, legs = len(present.done_ha), present.crew.legs[::-1]
    stops = []
    for index, visit in enumerate(present.crew.visits):
        if visit.area_ha <= 0:
            continue
        travel_km = 0.0
        while legs and legs[-1].end <= visit.start:
            travel_km += legs.pop().km
        status: StopStatus = "done" if index < begun else "planned"
        if index == begun - 1 and present.position.status == "working":
            status = "working"
        stops.append(
            Stop(
                field=visit.plot.facts,
                start=visit.start,
                end=visit.end,
                status=status,
                area_ha=visit.area_ha,
                done_ha=present.done_ha[index] if index < begun else 0.0,
                reported_ha=visit.reported_ha,
                witnessed=visit.witnessed,
                assumed_complete=visit.assumed_complete,
                travel_km=travel_km,
                fuel_l=visit.area_ha * visit.fuel_l_ha,
            )
        )
    return stops


def _waiting(world: World, ended: bool) -> list[Waiting]:
    holders = {plot: crew for crew in world.crews.values() for plot in crew.queue}
    any_working = any(crew.in_campaign and not crew.breakdown for crew in world.crews.values())

    def reason(plot: Plot) -> str:
        if ended:
            return "The campaign has ended."
        if not any_working:
            return "No machine is working."
        if plot in holders:
            return f"{holders[plot].facts.name} has broken down."
        return "No machine has this field yet."

    plots = [plot for plot in world.plots.values() if plot.needs_work]
    return [Waiting(plot.facts, plot.left_ha, reason(plot)) for plot in plots]
