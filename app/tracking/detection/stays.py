"""A field's runs are joined into stays here. Each stay is judged, and given its share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, groupby

import numpy as np

from app.timeline.calendar import HOUR, Instant
from app.timeline.stays import ALL_COVERED, Stay
from app.tracking.detection.coverage import Raster
from app.tracking.detection.fields import MachineProfile, Plot
from app.tracking.detection.fixes import Mask
from app.tracking.detection.runs import PACKING_UP_S, Run, period_of

_LONGEST_ABSENCE_S = 600
_STEADY_S = 300  # of moving well inside a field. Nobody takes so long to cross one.
_BRIEF_S = 180
_LEAST_S = 45
_SETTING_UP_S = 600  # a longer stand may be the set-up for the next field
_LEAST_BREAK_S = 1200  # a shorter stand, such as for a trailer, is part of the work
_LEAST_LANE_M = 8.0  # noise makes any lane that is used often look this wide
# The length of the runs times the width bounds the share. Cut corners make it a little short.
_SWEPT_ALLOWANCE = 1.1
# A machine that leaves after this share of a field's expected hours has probably finished it.
_PROBABLY_DONE = 2 / 3


@dataclass(eq=False)
class _Draft:
    """These are the runs of one machine between its coming and its going."""

    runs: list[Run]
    profile: MachineProfile
    raster: Raster
    is_faint: bool = False
    is_undone: bool = False
    gains: dict[Run, float] = field(default_factory=dict)
    field_share: float = 0.0

    @cached_property
    def clear(self) -> list[Run]:
        return [run for run in self.runs if not run.is_blind]

    @cached_property
    def trace(self) -> Mask:
        return self.raster.trace(run.line for run in self.clear)

    @property
    def is_rough(self) -> bool:
        """Tell whether its fixes are sparse throughout, and not only in a gap of the signal."""
        blind = [run for run in self.runs if run.is_blind]
        return _steps(blind) >= 2 and _steps(blind) > _steps(self.clear) / 4

    @property
    def speed_m_s(self) -> float:
        return sum(run.length_m for run in self.clear) / max(1, _seconds(self.clear))

    def swept_m2(self, run: Run) -> float:
        """In a gap of the signal, the machine is taken to have kept its pace."""
        length_m = (run.end - run.start) * self.speed_m_s if run.is_blind else run.length_m
        return length_m * self.profile.width_m


def stays_in(
    plot: Plot,
    runs: Iterable[Run],
    profiles: Mapping[int, MachineProfile],
    undone: Sequence[Stay] = (),
) -> list[Stay]:
    """Return the stays in one field. One that overlaps an `undone` one is undone too."""
    groups = [group for group in _grouped(runs) if _seconds(group) >= _LEAST_S]
    if not groups:
        return []
    raster, drafts = Raster(plot), []
    for machine_id, its_groups in groupby(groups, lambda group: group[0].machine_id):
        profile = profiles[machine_id]
        its_drafts = [
            _Draft(_trimmed(group, raster, profile), profile, raster) for group in its_groups
        ]
        drafts += _work_among(its_drafts, plot)
    for draft in drafts:
        draft.is_undone = any(_stay(draft).overlaps(stay) for stay in undone)
    counted = sorted((d for d in drafts if not d.is_undone), key=lambda d: d.runs[-1].end)
    _share_out([draft for draft in counted if not draft.is_rough], plot)
    for draft in counted:
        if draft.is_rough:
            _estimate(draft, plot)
    return [
        _stay(draft)
        for draft in drafts
        if not draft.is_faint or draft.is_undone or sum(draft.gains.values()) > 0
    ]


def _seconds(runs: Iterable[Run]) -> float:
    return sum(run.end - run.start for run in runs)


def _steps(runs: Iterable[Run]) -> int:
    return sum(len(run.line) - 1 for run in runs)


def _grouped(runs: Iterable[Run]) -> Iterator[list[Run]]:
    group: list[Run] = []
    for run in sorted(runs, key=lambda run: (run.machine_id, run.start)):
        last = group[-1] if group else run
        if last.machine_id != run.machine_id or run.arrived - last.end > _LONGEST_ABSENCE_S:
            yield group
            group = []
        group.append(run)
    yield group


def _trimmed(runs: list[Run], raster: Raster, profile: MachineProfile) -> list[Run]:
    """Drop the last runs if they follow a long wait and cover nothing new. They only lead out."""

    def covered(some: list[Run]) -> Mask:
        return raster.covered(raster.trace(run.line for run in some), profile.width_m)

    cuts = [n for n in range(1, len(runs)) if runs[n].start - runs[n - 1].end > _BRIEF_S / 2]
    for cut in reversed(cuts):
        head, tail = runs[:cut], runs[cut:]
        if _seconds(tail) <= _BRIEF_S and tail[-1].end - head[-1].end > PACKING_UP_S:
            way = raster.trace(run.line for run in tail)
            if _seconds(tail) >= _LEAST_S and (way & ~covered(head)).sum() > way.sum() / 2:
                break
            runs = head
        elif tail[0].start - head[-1].end > _SETTING_UP_S and _seconds(tail) < _seconds(head) / 2:
            if raster.share(covered(head)) < ALL_COVERED:
                break
            runs = head
    return runs


def _work_among(drafts: list[_Draft], plot: Plot) -> list[_Draft]:
    """Return those of one machine's stays that are work, and not a way through or a turn.

    A stay that proves nothing by itself is faint. It counts if it resembles those that do.
    """
    sure = [draft for draft in drafts if _is_work(draft, plot)]
    models = sure or (drafts if _covers_lanes(drafts, plot) else [])
    fastest_m_s = 1.5 * float(np.median([draft.speed_m_s for draft in models] or [0]))
    for draft in drafts:
        draft.is_faint = draft not in sure
    return [draft for draft in drafts if draft in sure or 0 < draft.speed_m_s <= fastest_m_s]


def _is_work(draft: _Draft, plot: Plot) -> bool:
    inner_s = sum(run.inner_s for run in draft.runs)
    if draft.is_rough:
        return inner_s >= 1.5 * _STEADY_S
    if not draft.clear:
        return False
    share = draft.raster.share(draft.raster.covered(draft.trace, draft.profile.width_m))
    swept_m2 = sum(map(draft.swept_m2, draft.clear))
    if min(share, swept_m2 / plot.area_m2) >= 0.5 and inner_s >= _seconds(draft.runs) / 3:
        return True
    has_turned = swept_m2 / draft.profile.width_m > 1.7 * _extent_m([draft], plot)
    # Turns on a neighbour's headland add up too, but only to a small part of the time.
    is_steady = sum(run.inner_s for run in draft.clear) >= _STEADY_S and any(
        run.inner_s >= _STEADY_S / 4 for run in draft.clear
    )
    gets_on = share * plot.area_m2 > min(swept_m2 / 3, 300 * draft.profile.width_m)
    return is_steady and gets_on and (has_turned or _is_slow(draft))


def _is_slow(draft: _Draft) -> bool:
    return draft.speed_m_s <= 2 * draft.profile.usual_m_s


def _covers_lanes(drafts: list[_Draft], plot: Plot) -> bool:
    """Tell whether short stays add up to work, as a tanker's do with another lane each time."""
    if sum(run.inner_s for draft in drafts for run in draft.clear) < _STEADY_S:
        return False
    raster, width_m = drafts[0].raster, drafts[0].profile.width_m
    trace = np.logical_or.reduce([draft.trace for draft in drafts])
    covered_m2 = raster.share(raster.covered(trace, width_m)) * plot.area_m2
    return covered_m2 >= 3.5 * max(width_m, _LEAST_LANE_M) * _extent_m(drafts, plot)


def _extent_m(drafts: list[_Draft], plot: Plot) -> float:
    points = plot.local(np.vstack([run.line for draft in drafts for run in draft.clear]))
    return float(np.hypot(*np.ptp(points, axis=0)))


def _share_out(drafts: list[_Draft], plot: Plot) -> None:
    """At the end of each stay, newly covered ground goes to the runs since the last."""
    waiting = sorted(((run, d) for d in drafts for run in d.runs), key=lambda pair: pair[0].end)
    done: list[tuple[Run, _Draft]] = []
    share = 0.0
    for draft in drafts:
        count = sum(run.end <= draft.runs[-1].end for run, _ in waiting)
        new, waiting = waiting[:count], waiting[count:]
        if new and share >= ALL_COVERED:  # the field is gone over a second time
            done, share = [], 0.0
        done += new
        gain = max(0.0, _share_covered(done, draft.raster, plot) - share)
        weights = [owner.swept_m2(run) for run, owner in new]
        for (run, owner), weight in zip(new, weights, strict=True):
            owner.gains[run] = gain * weight / sum(weights)
        draft.field_share = share = share + gain


def _share_covered(runs: list[tuple[Run, _Draft]], raster: Raster, plot: Plot) -> float:
    clear = [run for run, _ in runs if not run.is_blind]
    width_m = max(draft.profile.width_m for _, draft in runs)
    covered = raster.covered(raster.trace(run.line for run in clear), width_m)
    share = raster.share(covered)
    # Work without signal can only have filled ground that lies between what was seen.
    if unseen_m2 := sum(draft.swept_m2(run) for run, draft in runs if run.is_blind):
        share = min(share + unseen_m2 / plot.area_m2, raster.share(raster.enclosed(covered)))
    swept_m2 = _SWEPT_ALLOWANCE * sum(draft.swept_m2(run) for run, draft in runs)
    # With no boundary, only the machine's leaving shows that nothing is left.
    return min(share, swept_m2 / plot.area_m2, 1.0 if plot.boundary else ALL_COVERED - 0.01)


def _estimate(draft: _Draft, plot: Plot) -> None:
    """Guess the share from the hours, where fixes are too sparse to show the ground covered."""
    seconds, raster = _seconds(draft.runs), draft.raster
    share = min(ALL_COVERED - 0.01, seconds / HOUR * draft.profile.rate_ha_h / plot.area_ha)
    reached = raster.share(raster.enclosed(raster.trace(run.line for run in draft.runs)))
    is_telling = _steps(draft.runs) >= 20
    if is_telling and reached < 0.6:
        share = min(share, reached)
    is_done = share >= (0.5 if is_telling and reached > 0.9 else _PROBABLY_DONE)
    draft.gains = {run: share * (run.end - run.start) / seconds for run in draft.runs}
    draft.field_share = ALL_COVERED - 0.01 if is_done else share


def _stay(draft: _Draft) -> Stay:
    first, last = draft.runs[0], draft.runs[-1]
    shares = accumulate(draft.gains.get(run, 0.0) for run in draft.runs)
    points: dict[int, tuple[Instant, float]] = {}
    for run, share in zip(draft.runs, shares, strict=True):
        points[period_of(run.end)] = run.end, round(share, 6)
    # Work begins after the longest of the early stands, since a machine first drives in.
    early = [run for n, run in enumerate(draft.runs) if _seconds(draft.runs[:n]) <= _BRIEF_S]
    begins = max(early, key=lambda run: run.start - run.arrived).start
    waits_s = (run.start - run.arrived for run in draft.runs if run.start > begins)
    breaks_s = (wait_s for wait_s in waits_s if wait_s > _LEAST_BREAK_S)
    return Stay(
        machine_id=first.machine_id,
        field_id=first.field_id,
        start=first.arrived,
        end=last.end,
        hours=(sum(run.end - run.arrived for run in draft.runs) - sum(breaks_s)) / HOUR,
        progress=((begins, 0.0), *(point for point in points.values() if point[0] > begins)),
        field_share=round(draft.field_share, 6),
        is_rough=draft.is_rough,
        is_faint=draft.is_faint,
        is_undone=draft.is_undone,
    )
