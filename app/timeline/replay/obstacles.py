"""A task with a mistyped date, area or place is set aside, so that it cannot block the rest."""

from app.timeline.calendar import HOUR, moment
from app.timeline.facts import TaskFacts
from app.timeline.replay.world import World

_YEAR_H = 366 * 24
_FARTHEST_KM = 2000


def obstacle_to(world: World, task: TaskFacts) -> str | None:
    fleet, grid = world.snapshot.machines.values(), world.snapshot.grid
    if task.ready_at and task.ready_at > max(world.clock, world.calendar.start) + _YEAR_H * HOUR:
        year = moment(task.ready_at).astimezone(world.calendar.zone).year
        return f"{task.name} is not ready until {year}. Check its date."
    if fleet and all(task.area_ha > _YEAR_H * world.pace.rate(m, task) for m in fleet):
        return f"{task.name} would take over a year. Check its area and the machines' rates."
    if fleet and all(grid.km(machine.depot.spot, task.spot) > _FARTHEST_KM for machine in fleet):
        return f"{task.name} is impossibly far from every depot. Check its place."
    return None
