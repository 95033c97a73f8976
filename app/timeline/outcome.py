"""From a replayed world to what its readers see."""

import math
from dataclasses import dataclass, replace

from app.timeline.calendar import Instant
from app.timeline.stoppages import Stopped, coming
from app.timeline.timeline import MachineSchedule, Position, Stop, StopStatus, Waiting
from app.timeline.world import FieldState, Leg, MachineState, World


@dataclass
class Present:
    """What must be noted of a machine before the world runs on into the future."""

    machine: MachineState
    position: Position
    done_ha: list[float]  # for each visit so far
    legs_behind: int
    driven_part: Leg | None


def present_of(world: World, machine: MachineState) -> Present:
    now = world.clock
    listed = [field.facts.id for field in machine.queue if field.needs_work and not field.occupant]
    position = Position("idle", machine.spot, listed, machine.spot, now)
    driven_part = None
    if visit := machine.visit:
        world.count_work(visit.field)
        position.status = "working"
        position.field_ids.insert(0, visit.field.facts.id)
        position.set_up_until, position.field_done_at = visit.counted_to, max(now, visit.end)
    elif machine.leg:
        driven_part = world.driven_part(machine, machine.leg)
        position.status, position.spot, position.free_at = (
            "driving",
            driven_part.goal,
            machine.leg.end,
        )
    elif breakdown := machine.breakdown:
        back = breakdown.expected_back
        position.status, position.breakdown = "broken", breakdown
        position.overdue = back is not None and back <= now
        position.free_at = back if back is not None and back > now else math.inf
    done_ha = [visit.area_ha for visit in machine.visits]
    return Present(machine, position, done_ha, len(machine.legs) - bool(machine.leg), driven_part)


def schedule_of(present: Present, stopped: Stopped, now: Instant) -> MachineSchedule:
    machine = present.machine
    services = stopped[machine.facts.id]
    present.position.service = coming(services, now)
    driven, to_drive = machine.legs[: present.legs_behind], machine.legs[present.legs_behind :]
    if part := present.driven_part:
        whole = to_drive[0]
        driven.append(part)
        to_drive[0] = replace(whole, origin=part.goal, start=part.end, km=whole.km - part.km)
    stops = _stops(present)
    return MachineSchedule(
        machine.facts,
        machine.in_campaign,
        present.position,
        stops,
        driven,
        to_drive,
        machine.breakdowns,
        services,
        machine.calendar,
    )


def _stops(present: Present) -> list[Stop]:
    """Visits in which nothing was harvested are no stops; their driving counts to the next."""
    begun, legs = len(present.done_ha), present.machine.legs[::-1]
    stops = []
    for index, visit in enumerate(present.machine.visits):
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
                field=visit.field.facts,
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
    holders = {field: machine for machine in world.machines.values() for field in machine.queue}
    working = {
        i for i, machine in world.machines.items() if machine.in_campaign and not machine.breakdown
    }

    def reason(field: FieldState) -> str:
        if ended:
            return "The campaign has ended."
        if not working:
            return "No machine is working."
        if working <= set(field.facts.barred):
            return "Every working machine is barred from it."
        if field in holders:
            return f"{holders[field].facts.name} has broken down."
        return "No machine has this field yet."

    fields = [field for field in world.fields.values() if field.needs_work]
    return [Waiting(field.facts, field.left_ha, reason(field)) for field in fields]
