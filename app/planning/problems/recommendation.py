"""A list is a promise, so a re-plan recommends its calmest option unless another gains enough."""

from collections.abc import Sequence
from typing import NamedTuple

from app.planning.options import Changes, ScheduleOption

MARGIN = 0.03  # a plan this share behind the earliest, or the least late, is as good
WORTH_A_CALL_H, WORTH_LEAVING_H = 1.0, 3.0  # beyond that margin
# Each change must save this much driving.
DRIVER_KM, OTHER_MACHINE_KM, OTHER_DAY_KM = 5.0, 25.0, 5.0


class Candidate(NamedTuple):
    option: ScheduleOption
    work_h: float  # working hours until the last field is done
    standing_h: float  # how long ripe work stands on average, where the finish does not tell
    extra_km: float  # what its changeovers and its standing work count for
    changes: Changes  # against the lists that stand
    broken_promises: int  # drivers whose present or next field is another
    sent_away: int  # those of them who must leave a field unfinished


def calmest(candidates: Sequence[Candidate], *, is_asked_for: bool) -> Candidate:
    """Due dates come first, then a gain of hours, then promises, then the finish, then calm.

    Lists that need no change at all may end later than others, unless somebody asked for a plan.
    """
    least_late_h = min(candidate.option.measures["late"] for candidate in candidates)
    punctual = [
        candidate
        for candidate in candidates
        if candidate.option.measures["late"] <= (1 + MARGIN) * least_late_h + 1e-6
    ]
    home_h = (1 + MARGIN) * min(candidate.option.measures["finish"] for candidate in punctual)
    work_h = (1 + MARGIN) * min(candidate.work_h for candidate in punctual)
    standing_h = (1 + MARGIN) * min(candidate.standing_h for candidate in punctual)

    def rank(candidate: Candidate) -> tuple[float, ...]:
        option, changes = candidate.option, candidate.changes
        lag_h = max(
            0.0,
            option.measures["finish"] - home_h,
            candidate.work_h - work_h,
            2 * (candidate.standing_h - standing_h),  # Work that ends 2 h later stands 1 h longer.
        )
        return (
            max(0.0, lag_h - WORTH_LEAVING_H),
            candidate.sent_away,
            max(0.0, lag_h - WORTH_A_CALL_H),
            candidate.broken_promises,
            lag_h if changes.drivers or is_asked_for else 0.0,
            option.travel_km
            + candidate.extra_km
            + DRIVER_KM * changes.drivers
            + OTHER_MACHINE_KM * changes.other_machine
            + OTHER_DAY_KM * changes.other_day,
        )

    return min(punctual, key=rank)
