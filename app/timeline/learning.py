"""Rates and the set-up time are fitted to observed visits here.

A visit takes the set-up plus its expected hours of work times the machine's `slowness`. Both are
shrunk towards what was entered, and a visit that is far from its fellows counts for little.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean, median
from typing import NamedTuple

# These are standard deviations, as shares: of one field's hours, of a crop's, of one machine's
# slowness within its fleet, and of a whole fleet's.
USUAL_SCATTER, _CROP_SD, MACHINE_SD, FLEET_SD = 0.15, 0.15, 0.15, 0.15
_SET_UP_SD_H, _TAP_SD_H = 0.1, 0.08
_USUAL_SCATTER_COUNTS = 3  # as so many fields
_OUTLIER_SDS = 2.5
_LEAST_FLEET = 3  # so many machines must have been observed before they speak for the others
_LATEST = 40  # observations of a machine; crops ripen and drivers change


class Observation(NamedTuple):
    """This is the time that evidence shows a visit to have taken."""

    area_ha: float
    expected_h: float  # of work, at the entered rate
    hours: float
    crop: str | None
    has_set_up: bool  # within `hours`
    set_up_h: float | None = None  # where positions showed it apart
    weight: float = 1.0  # less where a forgotten tap was bridged


class Fit(NamedTuple):
    """These are one machine's weighted sums. `e` is the expected hours and `h` the observed."""

    fields: int
    scatter: float
    ee: float
    eh: float
    # These are only of observations that include a set-up.
    w: float
    e: float
    h: float
    set_ups_h: tuple[float, ...]
    crops: Mapping[str | None, float]  # the slowness in each, relative to the machine's

    def slowness(self, setup_h: float, prior: float = 1.0, precision: float = 0.0) -> float:
        return max(0.1, (self.eh - setup_h * self.e + precision * prior) / (self.ee + precision))


class FleetFit(NamedTuple):
    """This is what all machines' observations say together."""

    fields: int = 0
    slowness: float = 1.0
    slowness_sd: float = FLEET_SD
    scatter: float = USUAL_SCATTER
    extra_set_up_h: float = 0.0


class Learnt(NamedTuple):
    """This is what is believed of one machine. Its rate is the entered one over `slowness`."""

    slowness: float = 1.0
    slowness_sd: float = math.hypot(MACHINE_SD, FLEET_SD)  # as a share of it
    crops: Mapping[str | None, float] = {}
    fields: int = 0
    measured: float | None = None  # the slowness by its own observations alone


def fit(observations: Sequence[Observation], setup_h: float, prior: float, fleet: FleetFit) -> Fit:
    """Fit one machine by weighted least squares. Outliers get little weight."""
    usual, setup_h = max(USUAL_SCATTER, fleet.scatter), setup_h + fleet.extra_set_up_h
    observations = observations[-_LATEST:]
    works = [max(0.02, seen.hours - setup_h * seen.has_set_up) for seen in observations]
    logs = [
        math.log(work / seen.expected_h) for seen, work in zip(observations, works, strict=True)
    ]
    # With the prior as one more sample, a lone wild observation is not its own measure.
    samples = sorted([*logs, math.log(prior)])
    middle = min(
        samples[(len(samples) - 1) // 2 : len(samples) // 2 + 1],
        key=lambda log: abs(log - math.log(prior)),
    )
    trusts = [
        seen.weight * _trust(log - middle, _sd(seen, usual, len(logs)))
        for seen, log in zip(observations, logs, strict=True)
    ]
    scatter, crops = _by_crop(observations, logs, trusts, usual)
    sums = dict.fromkeys(("ee", "eh", "w", "e", "h"), 0.0)
    for seen, trust in zip(observations, trusts, strict=True):
        expected_h = seen.expected_h * crops.get(seen.crop, 1.0)
        weight = trust / ((scatter * math.exp(middle) * expected_h) ** 2 + _TAP_SD_H**2)
        sums["ee"] += weight * expected_h**2
        sums["eh"] += weight * expected_h * seen.hours
        for name, value in (("w", 1), ("e", expected_h), ("h", seen.hours)):
            sums[name] += weight * value * seen.has_set_up
    set_ups_h = tuple(seen.set_up_h for seen in observations if seen.set_up_h is not None)
    count = sum(trust > seen.weight / 4 for seen, trust in zip(observations, trusts, strict=True))
    return Fit(count, scatter, set_ups_h=set_ups_h, crops=crops, **sums)


def _sd(seen: Observation, scatter: float, fellows: int) -> float:
    """Return how far an observation may lie from the median, which is unsure while they are few."""
    return math.hypot(scatter, _TAP_SD_H / seen.expected_h, 1.5 * MACHINE_SD / fellows)


def _trust(deviation: float, sd: float) -> float:
    return 1 / (1 + (deviation / (_OUTLIER_SDS * sd)) ** 8)


def _by_crop(
    observations: Sequence[Observation], logs: list[float], trusts: list[float], usual: float
) -> tuple[float, dict[str | None, float]]:
    """Return the scatter of fields, and the factors of the crops that were observed twice."""
    groups: dict[str | None, list[tuple[float, float]]] = defaultdict(list)
    for seen, log, trust in zip(observations, logs, trusts, strict=True):
        groups[seen.crop].append((log, trust + 1e-12))
    whole = _mean(pair for group in groups.values() for pair in group)
    means = {crop: _mean(group) for crop, group in groups.items() if len(group) > 1}
    squares = sum(
        w * (log - means.get(crop, whole)) ** 2 for crop in groups for log, w in groups[crop]
    )
    freedom = max(0.0, sum(trusts) - max(1, len(means)))
    variance = (squares + _USUAL_SCATTER_COUNTS * usual**2) / (freedom + _USUAL_SCATTER_COUNTS)
    counts = {crop: sum(trust for _, trust in groups[crop]) for crop in means if len(means) > 1}
    return math.sqrt(variance), {
        crop: math.exp((means[crop] - whole) * count / (count + variance / _CROP_SD**2))
        for crop, count in counts.items()
    }


def _mean(pairs: Iterable[tuple[float, float]]) -> float:
    values, weights = zip(*pairs, strict=True)
    return fmean(values, weights)


def pool(fits: Sequence[Fit], setup_h: float) -> FleetFit:
    """Combine the machines' fits into the fleet's. `setup_h` is the entered set-up time."""
    count, learnt_h = sum(fit.fields for fit in fits), _set_up_h(fits, setup_h)
    fleet = FleetFit(count, extra_set_up_h=learnt_h - setup_h)
    if not (fits := [fit for fit in fits if fit.fields]):
        return fleet
    fleet = fleet._replace(
        scatter=fmean([fit.scatter for fit in fits], [fit.fields for fit in fits])
    )
    if len(fits) < _LEAST_FLEET:
        return fleet
    samples = [(fit.slowness(learnt_h), 1 / (MACHINE_SD**2 + 1 / fit.ee)) for fit in fits]
    samples.append((1.0, FLEET_SD**-2))
    return fleet._replace(slowness=_mean(samples), slowness_sd=sum(w for _, w in samples) ** -0.5)


def _set_up_h(fits: Sequence[Fit], entered_h: float) -> float:
    """Estimate the set-up time. Taps show it only as the time by which small fields overrun."""
    precision = _SET_UP_SD_H**-2
    total = precision * entered_h
    if seen := [hours for fit in fits for hours in fit.set_ups_h]:
        weight = len(seen) * _SET_UP_SD_H**-2
        precision, total = precision + weight, total + weight * median(seen)
    for fit in fits:
        # The machine's slowness is left nearly free, so that a wrong rate is not taken for set-up.
        free = fit.ee + 1
        precision += fit.w - fit.e**2 / free
        total += fit.h - fit.e * (fit.eh + 1) / free
    return max(0.0, total / precision)


def estimate(own: Fit | None, fleet: FleetFit, setup_h: float, earlier: float | None) -> Learnt:
    """Shrink a machine's fit towards the fleet's, or towards its `earlier` campaign's slowness."""
    prior, sd = earlier or fleet.slowness, math.hypot(MACHINE_SD, fleet.slowness_sd)
    if earlier:
        sd = MACHINE_SD
    if own is None:
        return Learnt(prior, sd)
    setup_h += fleet.extra_set_up_h
    # Twice as slow is no less likely than twice as fast.
    precision = sd**-2 / (prior * min(max(own.slowness(setup_h), prior / 2), 2 * prior))
    slowness = own.slowness(setup_h, prior, precision)
    measured = own.slowness(setup_h) if own.fields else None
    return Learnt(
        slowness, (own.ee + precision) ** -0.5 / slowness, own.crops, own.fields, measured
    )
