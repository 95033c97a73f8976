"""A front as a scatter plot, with names for the options that people look for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict, TypeVar
from zoneinfo import ZoneInfo

from app.charts.words import counted, duration, local, when
from app.planning.schemas import DistrictsOption, FrontOut, ScheduleOption

Option = TypeVar("Option", ScheduleOption, DistrictsOption)


class Dot(TypedDict):
    x: float
    y: float | str
    lines: list[str]


@dataclass
class FrontChart:
    x_title: str
    y_title: str
    dots: list[Dot]
    named: dict[int, list[str]]  # by option
    recommended: int
    chosen: int | None


def front_chart(front: FrontOut, zone: ZoneInfo) -> FrontChart:
    schedules = [option for option in front.options if isinstance(option, ScheduleOption)]
    if schedules:
        axes = "Driving in all (km)", "Last field done"
        dots = [_schedule_dot(option, zone) for option in schedules]
        best = {
            "Earliest finish": _least(schedules, lambda o: (o.finish or 0, o.road_km)),
            "Least driving": _least(schedules, lambda o: o.road_km),
        }
        if any(option.measures["moved"] for option in schedules):
            best["Fewest changes"] = _least(schedules, lambda o: (o.measures["moved"], o.finish))
    else:
        districts = [option for option in front.options if isinstance(option, DistrictsOption)]
        axes = "One tour of each district (km)", "Unevenness (hours of work)"
        dots = [_districts_dot(option) for option in districts]
        best = {
            "Most even": _least(districts, lambda o: o.measures["imbalance"]),
            "Least driving": _least(districts, lambda o: o.measures["travel"]),
        }
    named = {front.recommended: ["Recommended"]}
    for name, index in best.items():
        named.setdefault(index, []).append(name)
    return FrontChart(*axes, dots, named, front.recommended, front.chosen)


def _least(options: Sequence[Option], key: Callable[[Option], Any]) -> int:
    return min(range(len(options)), key=lambda index: key(options[index]))


def _schedule_dot(option: ScheduleOption, zone: ZoneInfo) -> Dot:
    if option.finish is None:
        return {"x": option.road_km, "y": "", "lines": ["No machine is working"]}
    lines = [f"Done {when(option.finish, zone)}", f"{option.road_km:,.1f} km of driving"]
    if moved := int(option.measures["moved"]):
        lines.append(f"{counted(moved, 'field')} taken from working machines")
    # Plotly shows a time without an offset as it is, whatever zone the browser is in.
    return {
        "x": option.road_km,
        "y": f"{local(option.finish, zone):%Y-%m-%d %H:%M:%S}",
        "lines": lines,
    }


def _districts_dot(option: DistrictsOption) -> Dot:
    travel, imbalance = option.measures["travel"], option.measures["imbalance"]
    lines = [f"Work differs by about {duration(imbalance)}", f"{travel:,.1f} km of driving"]
    return {"x": travel, "y": imbalance, "lines": lines}
