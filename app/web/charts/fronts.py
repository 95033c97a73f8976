"""A front becomes measures to plot, with names for the options that people look for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

from app.campaigns.districts import gap_h
from app.core import units
from app.core.formatting import counted, duration, local, when
from app.planning.effects import changes_in_words
from app.planning.options import Changes, DistrictsOption, ScheduleOption
from app.planning.schemas import FrontOut

_A_MINUTE_H = 1 / 60
_SPREAD = "Spread of the districts' finishes (hours)"
_ALGORITHMS = {"nnitsa": "Headland", "nnitsa-paper": "NNITSA as published"}


@dataclass
class Measure:
    title: str
    values: list[float] | list[str]  # by option; text for times
    texts: list[str]


@dataclass
class FrontChart:
    measures: list[Measure]  # the first two are the axes to begin with
    summaries: list[list[str]]
    named: dict[int, list[str]]
    recommended: int
    fronts: dict[str, list[int]]  # the options by algorithm
    reason: str  # why the recommended option is not the one with the least driving


def front_chart(front: FrontOut, zone: ZoneInfo, as_in_paper: bool) -> FrontChart | None:
    """Return None where there was nothing to choose, since no machine was working."""
    districts = [option for option in front.options if isinstance(option, DistrictsOption)]
    schedules = [o for o in front.options if isinstance(o, ScheduleOption) and o.finish]
    if not districts and not schedules:
        return None
    measures, summaries, best = (
        _of_districts(districts) if districts else _of_schedules(schedules, zone)
    )
    if as_in_paper:  # The plot begins with the objectives that were searched for.
        measures[1:] = sorted(measures[1:], key=lambda measure: measure.title != _SPREAD)
    named = {front.recommended: ["Recommended"]}
    for name, keys in best.items():
        named.setdefault(keys.index(min(keys)), []).append(name)
    fronts: dict[str, list[int]] = {}
    for index, algorithm in enumerate([option.algorithm for option in front.options]):
        fronts.setdefault(_ALGORITHMS.get(algorithm or "", ""), []).append(index)
    for name, indices in fronts.items() if len(fronts) > 1 else ():
        for index in indices:
            summaries[index].append(f"Found by {name}")
    km = [o.measures["travel"] for o in districts] or [o.travel_km for o in schedules]
    reason = _why_not_shortest([*districts, *schedules], front.recommended, km)
    return FrontChart(measures, summaries, named, front.recommended, fronts, reason)


def _why_not_shortest(
    options: Sequence[DistrictsOption | ScheduleOption], recommended: int, km: list[float]
) -> str:
    chosen, shortest = options[recommended], options[km.index(min(km))]
    costs = []
    if isinstance(chosen, DistrictsOption) and isinstance(shortest, DistrictsOption):
        gaps = (duration(gap_h(option.districts)) for option in (shortest, chosen))
        costs.append("its districts differ by {} of work instead of {}".format(*gaps))
    elif isinstance(chosen, ScheduleOption) and isinstance(shortest, ScheduleOption):
        more = {
            name: shortest.measures[name] - chosen.measures[name] for name in ("late", "finish")
        }
        if more["late"] > _A_MINUTE_H:
            costs.append(f"its fields are {duration(more['late'])} more overdue")
        if more["finish"] > _A_MINUTE_H:
            costs.append(f"it takes {duration(more['finish'])} longer")
        if shortest.measures.get("standing", 0) > chosen.measures.get("standing", 0):
            costs.append("ripe fields stand for longer")
        for name, what in (("crop_changes", "crop"), ("customer_changes", "customer")):
            if (count := int(shortest.measures.get(name, 0) - chosen.measures.get(name, 0))) > 0:
                costs.append(f"it needs {counted(count, 'more change')} of {what}")
        if (
            shortest.changes
            and chosen.changes
            and _moves(shortest.changes) > _moves(chosen.changes)
        ):
            costs.append("it changes more of the drivers' lists")
    if (saved_km := km[recommended] - min(km)) < 0.05 or not costs:
        return ""
    return f"The least driving would save {units.distance(saved_km)}, but {', and '.join(costs)}."


def _moves(changes: Changes) -> int:
    return changes.drivers + changes.other_machine + changes.other_day


_Parts = tuple[list[Measure], list[list[str]], dict[str, list[Any]]]


def _measure(title: str, values: Sequence[float], text: Callable[[float], str]) -> Measure:
    return Measure(title, list(values), [text(value) for value in values])


def _driving(km: Sequence[float]) -> Measure:
    unit = units.unit("km")
    return _measure(f"Driving ({unit.symbol})", list(map(unit.from_metric, km)), "{:,.1f}".format)


def _of_districts(options: Sequence[DistrictsOption]) -> _Parts:
    km = _driving([option.measures["travel"] for option in options])
    gap = _measure("Unevenness (hours)", [gap_h(o.districts) for o in options], duration)
    summaries = [
        [f"Work differs by {hours}", f"{driving} {units.unit('km').symbol} of driving"]
        for hours, driving in zip(gap.texts, km.texts, strict=True)
    ]
    return [km, gap], summaries, {"Most even": gap.values, "Least driving": km.values}


def _of_schedules(options: Sequence[ScheduleOption], zone: ZoneInfo) -> _Parts:
    ends = [option.finish for option in options if option.finish]
    km = _driving([option.travel_km for option in options])
    # Plotly shows a time without an offset as it is, whatever zone the browser is in.
    times = [f"{local(end, zone):%Y-%m-%d %H:%M:%S}" for end in ends]
    finish = Measure("Last field done", times, [when(end, zone) for end in ends])
    unit = units.unit("L")
    burnt = [unit.from_metric(option.road_fuel_l) for option in options]
    fuel = _measure(f"Road fuel ({unit.name})", burnt, "{:,.0f}".format)
    late, spread = ([option.measures[name] for option in options] for name in ("late", "spread"))
    changes = [option.changes for option in options if option.changes]
    drivers = [change.drivers for change in changes]
    other_machine = [change.other_machine for change in changes]
    other_day = [change.other_day for change in changes]
    crop_changes, customer_changes = (
        [option.measures.get(name, 0) for option in options]
        for name in ("crop_changes", "customer_changes")
    )
    sometimes = [
        _measure("Drivers affected", drivers, "{:.0f}".format),
        _measure("Fields that change machine", other_machine, "{:.0f}".format),
        _measure("Fields that change day", other_day, "{:.0f}".format),
        _measure("Changes of crop", crop_changes, "{:.0f}".format),
        _measure("Changes of customer", customer_changes, "{:.0f}".format),
        _measure("Lateness in all (hours)", late, duration),
        _measure(_SPREAD, spread, duration),
    ]
    summaries = [
        [f"Done {finish.texts[index]}", f"{units.distance(option.travel_km)} of driving"]
        + ([changes_in_words(option.changes)] if option.changes else [])
        + [f"{counted(int(crop_changes[index]), 'change')} of crop"] * any(crop_changes)
        + [f"{counted(int(customer_changes[index]), 'change')} of customer"] * any(customer_changes)
        + [f"{duration(late[index])} late"] * (late[index] > 0)
        for index, option in enumerate(options)
    ]
    best: dict[str, list[Any]] = {
        "Earliest finish": list(zip(ends, km.values, strict=True)),
        "Least driving": km.values,
    }
    if any(drivers):
        best["Fewest changes"] = [
            (change.other_machine + change.other_day, change.drivers, end)
            for change, end in zip(changes, ends, strict=True)
        ]
    shown = [measure for measure in sometimes if any(measure.values)]
    return [km, finish, fuel, *shown], summaries, best
