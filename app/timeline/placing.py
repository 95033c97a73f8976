"""A report places a machine in a field, and withdraws whatever was assumed against that."""

from collections.abc import Iterable

from app.timeline.calendar import Instant
from app.timeline.world import Crew, Plot, Visit, World


def place(world: World, crew: Crew, plot: Plot, *, has_worked_ha: float | None) -> Visit:
    """Put the machine in the field now.

    With `has_worked_ha` None it is only starting there. Otherwise it has been there for a while,
    and if no visit was assumed, one is dated back far enough for that many hectares.
    """
    visit = crew.visit if plot.occupant is crew else None
    if visit is None and (behind := still_in(crew, plot)):
        visit = _rewind_to(world, behind)
    if visit is None or (has_worked_ha is None and visit.only_assumed):
        visit = _jump_to(world, crew, plot, has_worked_ha)
    visit.witnessed, crew.sent_home = True, False
    while plot in crew.queue:
        crew.queue.remove(plot)
    return visit


def last_visit(crew: Crew, plot: Plot) -> Visit | None:
    return next((visit for visit in reversed(plot.visits) if visit.crew is crew), None)


def still_in(crew: Crew, plot: Plot) -> Visit | None:
    """The machine's visit to the field, if nothing but assumptions say that it has left since."""
    visit = last_visit(crew, plot)
    if visit is None or not visit.assumed_complete or crew.repaired_at >= visit.end:
        return None
    since = _after(crew.visits, visit) + _after(plot.visits, visit)
    return visit if all(later.only_assumed for later in since) else None


def keep_listed(crew: Crew, plots: Iterable[Plot], world: World) -> None:
    """Put reopened fields first on the machine's list, unless a working machine has them."""
    reopened = [plot for plot in dict.fromkeys(plots) if plot.needs_work and not plot.occupant]
    if reopened and crew.in_campaign:
        working = [other for other in world.crews.values() if other is crew or not other.breakdown]
        crew.queue[:0] = [plot for plot in reopened if not any(plot in c.queue for c in working)]


def hours_for(world: World, crew: Crew, area_ha: float) -> float:
    return world.roster.setup_h + area_ha / crew.facts.rate_ha_h if area_ha > 0 else 0.0


def _after(visits: list[Visit], visit: Visit) -> list[Visit]:
    return visits[visits.index(visit) + 1 :]


def _last_stood(crew: Crew) -> Instant:
    """When the machine's last visit or breakdown ended."""
    return max([crew.repaired_at, *(visit.end for visit in crew.visits[-1:])])


def _erase(world: World, visit: Visit) -> None:
    visit.crew.visits.remove(visit)
    visit.plot.visits.remove(visit)
    if visit.crew.visit is visit:
        visit.crew.visit = None
    world.recount(visit.plot)


def _withdraw_assumed_work(world: World, visit: Visit) -> None:
    visit.area_ha, visit.assumed_complete = visit.reported_ha, False
    world.recount(visit.plot)


def _rewind_to(world: World, visit: Visit) -> Visit:
    """The machine is behind: it never left this field."""
    crew, never_made = visit.crew, _after(visit.crew.visits, visit)
    for later in never_made + _after(visit.plot.visits, visit):
        _erase(world, later)
    while crew.legs and crew.legs[-1].start >= visit.end:
        crew.legs.pop()
    crew.leg, crew.visit = None, visit
    visit.counted_to = world.clock
    _withdraw_assumed_work(world, visit)
    keep_listed(crew, [later.plot for later in never_made], world)
    return visit


def _jump_to(world: World, crew: Crew, plot: Plot, has_worked_ha: float | None) -> Visit:
    """The machine is somewhere else than assumed."""
    _take_out(world, crew)
    _clear(world, plot)
    skipped = crew.queue[: crew.queue.index(plot)] if plot in crew.queue else crew.queue[:1]
    free = max([_last_stood(crew), *(leg.end for leg in crew.legs[-1:])])
    drive_h = world.drive_hours(crew, plot.facts.spot)
    start = world.clock
    if has_worked_ha is not None:
        still_to_credit = has_worked_ha - (plot.facts.area_ha - plot.left_ha)
        start = crew.calendar.before(start, hours_for(world, crew, still_to_credit))
        start = _not_before(
            world, start, crew.calendar.after(max(free, world.calendar.start), drive_h), plot
        )
    if crew.spot.field_id != plot.facts.id:
        world.add_leg(crew, plot.facts.spot, max(free, crew.calendar.before(start, drive_h)), start)
    visit = world.enter(crew, plot, start)
    visit.skipped = tuple(skipped)
    return visit


def _not_before(world: World, start: Instant, arrival: Instant, plot: Plot) -> Instant:
    """A visit that is dated back cannot begin before both the machine and the field were free."""
    return min(world.clock, max([start, arrival, *(visit.end for visit in plot.visits[-1:])]))


def _take_out(world: World, crew: Crew) -> None:
    """End what the machine is doing. If that was only assumed, it never happened."""
    visit = crew.visit
    if crew.leg:
        crew.legs.pop()
        crew.leg = None
    elif visit and visit.only_assumed:
        _erase(world, visit)
        keep_listed(crew, [visit.plot], world)
        if crew.legs and crew.legs[-1].start >= _last_stood(crew):
            crew.legs.pop()
    else:
        world.leave(crew)


def _clear(world: World, plot: Plot) -> None:
    """Make room for a reported machine: nobody else is in the field, and it is not assumed done."""
    if occupant := plot.occupant:
        _take_out(world, occupant)
    for visit in [visit for visit in plot.visits if visit.assumed_complete]:
        if visit.only_assumed:
            _erase(world, visit)
        else:
            _withdraw_assumed_work(world, visit)
