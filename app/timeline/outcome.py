"""From a replayed world to what its readers see."""

import math
from dataclasses import dataclass, replace

from app.timeline.calendar import Instant
from app.timeline.stoppages import Stopped, coming
from app.timeline.view import Position, Stop, StopStatus, Track, Waiting
from app.timeline.world import Crew, Leg, Plot, World


@dataclass
class Present:
    """What must be noted of a machine before the world runs on into the future."""

    crew: Crew
    position: Position
    done_ha: list[float]  # for each visit so far
    legs_behind: int
    driven_part: Leg | None


def present_of(world: World, crew: Crew) -> Present:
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
        driven_part = world.driven_part(crew, crew.leg)
        position.status, position.spot, position.free_at = "driving", driven_part.goal, crew.leg.end
    elif breakdown := crew.breakdown:
        back = breakdown.expected_back
        position.status, position.breakdown = "broken", breakdown
        position.overdue = back is not None and back <= now
        position.free_at = back if back is not None and back > now else math.inf
    done_ha = [visit.area_ha for visit in crew.visits]
    return Present(crew, position, done_ha, len(crew.legs) - bool(crew.leg), driven_part)


def track_of(present: Present, stopped: Stopped, now: Instant) -> Track:
    crew = present.crew
    services = stopped[crew.facts.id]
    present.position.service = coming(services, now)
    driven, to_drive = crew.legs[: present.legs_behind], crew.legs[present.legs_behind :]
    if part := present.driven_part:
        whole = to_drive[0]
        driven.append(part)
        to_drive[0] = replace(whole, origin=part.goal, start=part.end, km=whole.km - part.km)
    stops = _stops(present)
    return Track(
        crew.facts,
        crew.in_campaign,
        present.position,
        stops,
        driven,
        to_drive,
        crew.breakdowns,
        services,
        crew.calendar,
    )


def _stops(present: Present) -> list[Stop]:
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


def waiting_in(world: World, ended: bool) -> list[Waiting]:
    holders = {plot: crew for crew in world.crews.values() for plot in crew.queue}
    working = {i for i, crew in world.crews.items() if crew.in_campaign and not crew.breakdown}

    def reason(plot: Plot) -> str:
        if ended:
            return "The campaign has ended."
        if not working:
            return "No machine is working."
        if working <= set(plot.facts.barred):
            return "Every working machine is barred from it."
        if plot in holders:
            return f"{holders[plot].facts.name} has broken down."
        return "No machine has this field yet."

    plots = [plot for plot in world.plots.values() if plot.needs_work]
    return [Waiting(plot.facts, plot.left_ha, reason(plot)) for plot in plots]
