"""These functions price set-ups and commutes, and convert between clock and duty hours."""

from optimizer.kernels.jit import inline
from optimizer.kernels.state import ANY, Array, Instance, Record

ROUNDING = 1e-9  # hours; work that ends so soon after a pause begins has ended before it


@inline
def changeover(instance: Instance, prices: tuple[float, float], before: int, field: int) -> float:
    """The change from a node's crop and customer to a field's costs these hours or kilometres."""
    if not instance.has_changeovers:
        return 0.0
    old, new = instance.sites[before], instance.sites[field]
    price = prices[0] * ((old.crop != new.crop) & (old.crop != ANY))
    price += prices[1] * ((old.customer != new.customer) & (old.customer != ANY))
    return float(price)


@inline
def carries_on(instance: Instance, route: int, before: int, field: int) -> bool:
    """A machine needs no set-up if its route starts with the field where it is working."""
    return bool(before >= instance.fields and field == instance.vehicles[route].working_in)


@inline
def extra_setup(instance: Instance, route: int, before: int, node: int) -> float:
    """The node before adds these hours to a node's own set-up. Carrying on makes them negative."""
    if carries_on(instance, route, before, node):
        return float(-instance.sites[node].setup)
    if instance.has_changeovers and node < instance.fields:
        return changeover(instance, instance.changeover_h, before, node)
    return 0.0


@inline
def extra_km(instance: Instance, route: int, before: int, node: int) -> float:
    """The changeover between two nodes of a route counts for these kilometres."""
    if not instance.has_changeovers or node >= instance.fields:
        return 0.0
    if carries_on(instance, route, before, node):
        return 0.0
    return changeover(instance, instance.changeover_km, before, node)


@inline
def commute(instance: Instance, route: int, field: int) -> float:
    """A field's share of a machine's drives home for the night, and back, is so many kilometres."""
    return float(instance.commutes[field, route]) if instance.has_commutes else 0.0


@inline
def time_window(instance: Instance, route: int, field: int) -> Record:
    return instance.windows[instance.vehicles[route].calendar, field]


@inline
def leaving_hour(instance: Instance, route: int, before: int, field: int, arrives: float) -> float:
    site = instance.sites[field]
    begins = max(arrives, time_window(instance, route, field).ready)
    work = site.work * instance.vehicles[route].per_work
    if instance.has_commutes:
        work += commute(instance, route, field) * instance.vehicles[route].per_km
    return float(begins + (site.setup + extra_setup(instance, route, before, field) + work))


@inline
def lateness(instance: Instance, route: int, field: int, leaves: float) -> float:
    """A field that is left at a duty hour is late by so many clock hours."""
    if not instance.has_pauses:
        return float(max(0.0, leaves - instance.sites[field].due))
    if leaves <= time_window(instance, route, field).due:
        return 0.0
    return float(max(0.0, clock_hour(instance, route, leaves) - instance.sites[field].due))


@inline
def standing(instance: Instance, route: int, field: int, leaves: float) -> float:
    """A field's work stands from its ready hour to its end. This counts only if it has a cost."""
    if not instance.standing_km:
        return 0.0
    site = instance.sites[field]
    return float(site.at_stake * (clock_hour(instance, route, leaves) - max(0.0, site.ready)))


@inline
def clock_hour(instance: Instance, route: int, duty: float) -> float:
    """The result is the earliest clock hour at which a machine has done so many duty hours."""
    if not instance.has_pauses:
        return duty
    return _clock_hour(instance.pauses, instance.vehicles[route], duty)


@inline
def _clock_hour(pauses: Array, vehicle: Record, duty: float) -> float:
    low, high = vehicle.first_pause, vehicle.stop_pause
    while low < high:
        middle = (low + high) // 2
        if pauses[middle].duty < duty - ROUNDING:
            low = middle + 1
        else:
            high = middle
    if low == vehicle.first_pause:
        return duty
    return float(pauses[low - 1].ends + duty - pauses[low - 1].duty)


@inline
def duty_hour(pauses: Array, vehicle: Record, clock: float) -> float:
    duty = clock
    for index in range(vehicle.first_pause, vehicle.stop_pause):
        if pauses[index].begins >= clock:
            break
        duty = pauses[index].duty + max(0.0, clock - pauses[index].ends)
    return duty


@inline
def clock_after(pauses: Array, vehicle: Record, clock: float, hours: float) -> float:
    """Driving or work that begins at a clock hour, and takes so long, ends at this clock hour."""
    for index in range(vehicle.first_pause, vehicle.stop_pause):
        pause = pauses[index]
        if hours <= 0 or clock + hours <= pause.begins:
            break
        if clock < pause.ends:
            hours, clock = hours - max(0.0, pause.begins - clock), pause.ends
    return clock + hours
