"""What each type of event does."""

from dataclasses import replace

from app.timeline.facts import EventFacts
from app.timeline.placing import hours_for, keep_listed, last_visit, place, still_in
from app.timeline.world import NO_AREA_HA, Breakdown, Crew, Plot, Visit, World


def field_meant(world: World, crew: Crew, event: EventFacts) -> Plot | None:
    """The field that a report is about. Most reports need not name it."""
    if event.field_id is not None:
        return _part_meant(world.parts_of(event.field_id), crew, event.part)
    if crew.visit and (event.type in ("started", "finished") or event.done_share is not None):
        return crew.visit.plot
    if event.type == "started":
        return _next_listed(crew)
    if event.type != "finished" and event.done_share is None:
        return None
    if crew.visits:
        last = crew.visits[-1]
        stands_there = crew.spot.field_id == last.plot.facts.id
        if last.assumed_complete or (stands_there and crew.holds(last.plot)) or crew.breakdown:
            return last.plot
    return _next_listed(crew)


def _part_meant(parts: list[Plot], crew: Crew, number: int | None) -> Plot | None:
    """Unless one is named: where the machine is or was last taken to be, else where it goes."""
    if len(parts) <= 1 or (number and number <= len(parts)):
        return parts[min(number or 1, len(parts)) - 1] if parts else None
    unconfirmed = [v.plot for v in crew.visits if v is crew.visit or v.assumed_complete]
    free = [plot for plot in parts if plot.needs_work and not plot.occupant]
    been_to = [visit.plot for visit in crew.visits]
    likeliest = [*unconfirmed[::-1], *crew.queue, *been_to[::-1], *free, *parts]
    return next(plot for plot in likeliest if plot in parts)


def make_wet(world: World, event: EventFacts) -> None:
    """Machines leave these fields, and put them at the end of their lists."""
    plots = {plot for one in event.field_ids or () for plot in world.parts_of(one)}
    for plot in plots:
        plot.wet_until = event.until or 0.0
    for crew in world.crews.values():
        if crew.visit and crew.visit.plot in plots:
            world.leave(crew)
        crew.queue.sort(key=lambda plot: plot in plots)


def _next_listed(crew: Crew) -> Plot | None:
    return next((plot for plot in crew.queue if plot.needs_work), None)


def apply_event(world: World, crew: Crew, plot: Plot | None, event: EventFacts) -> None:
    if plot and (sender_parts := max(event.parts or 1, event.part or 1)) > plot.facts.parts:
        # The sender's list is out of date, and the part in it was smaller than this one.
        share = 1.0 if event.type == "finished" else event.done_share
        kind = "progress" if event.type == "finished" else event.type
        event = replace(
            event, type=kind, done_share=share and share * plot.facts.parts / sender_parts
        )
    match event.type:
        case "breakdown":
            _break_down(world, crew, plot, event)
        case "repaired":
            _repair(world, crew)
        case "started":
            _repair(world, crew)
            if plot:
                place(world, crew, plot, has_worked_ha=None)
            if plot and event.done_share is not None:
                _report_share(world, crew, plot, event.done_share)
        case "progress" if plot and event.done_share is not None:
            _report_share(world, crew, plot, event.done_share)
        case "finished" if plot:
            _report_share(world, crew, plot, 1.0)
    if crew.visit and not crew.visit.plot.needs_work:
        world.leave(crew)


def _break_down(world: World, crew: Crew, plot: Plot | None, event: EventFacts) -> None:
    if plot and event.done_share is not None:
        _report_share(world, crew, plot, event.done_share)
    elif plot and not crew.breakdown:
        place(world, crew, plot, has_worked_ha=0.0)
    if not crew.breakdown:
        world.halt(crew)
        crew.breakdown = Breakdown(world.clock)
        crew.breakdowns.append(crew.breakdown)
    crew.breakdown.expected_back = event.expected_back or crew.breakdown.expected_back
    crew.breakdown.note = event.note or crew.breakdown.note


def _repair(world: World, crew: Crew) -> None:
    if crew.breakdown:
        crew.breakdown.end, crew.breakdown = world.clock, None
        crew.sent_home = False


def _report_share(world: World, crew: Crew, plot: Plot, share: float) -> None:
    done_ha = share * plot.facts.area_ha
    if crew.breakdown or (share == 1 and _has_moved_on(crew, plot)):
        visit = _visit_to_credit(world, crew, plot, done_ha)
    else:
        visit = place(world, crew, plot, has_worked_ha=done_ha)
    _set_done(world, plot, done_ha, visit)
    if (occupant := plot.occupant) and not plot.needs_work:
        world.leave(occupant)
    last_there = plot.visits[-1].crew
    keep_listed(last_there if last_there.in_campaign else crew, [plot], world)


def _has_moved_on(crew: Crew, plot: Plot) -> bool:
    """Whether "finished" only catches up on a field that the machine is known to have left."""
    if plot.occupant is crew or still_in(crew, plot):
        return False
    if sum(visit.reported_ha for visit in plot.visits) > plot.facts.area_ha - NO_AREA_HA:
        return bool(plot.visits)
    own = last_visit(crew, plot)
    return bool(own and own.assumed_complete) or bool(crew.visit and plot in crew.visit.skipped)


def _visit_to_credit(world: World, crew: Crew, plot: Plot, done_ha: float) -> Visit:
    """For a report that does not move the machine: the field's last visit, or one in a gap."""
    if plot.visits:
        return last_visit(crew, plot) or plot.visits[-1]
    earlier = [visit for visit in crew.visits if visit is not crew.visit]
    under_way = crew.visit or crew.breakdown
    end = under_way.start if under_way else world.clock
    start = crew.calendar.before(end, hours_for(world, crew, done_ha))
    start = max([start, crew.repaired_at, *(visit.end for visit in earlier[-1:])])
    visit = Visit(crew, plot, start, end, end, crew.facts.fuel_l_ha, witnessed=True)
    crew.visits.insert(len(earlier), visit)
    plot.visits.append(visit)
    return visit


def _set_done(world: World, plot: Plot, done_ha: float, credited: Visit) -> None:
    """More than was thought goes to `credited`; less is taken off the latest visits."""
    world.count_work(plot)
    excess = sum(visit.area_ha for visit in plot.visits) - done_ha
    credited.area_ha += max(0.0, -excess)
    for visit in reversed(plot.visits):
        taken = min(visit.area_ha, max(0.0, excess))
        visit.area_ha, excess = visit.area_ha - taken, excess - taken
        visit.reported_ha, visit.assumed_complete = visit.area_ha, False
    if plot.occupant:
        present = plot.visits[-1]
        set_up_is_over = present.area_ha > 0
        present.counted_to = world.clock if set_up_is_over else max(present.counted_to, world.clock)
    world.recount(plot)
