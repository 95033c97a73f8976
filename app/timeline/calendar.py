"""This is the one place that converts between clock time and working hours."""

import math
import threading
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property, lru_cache
from itertools import count
from typing import NamedTuple
from zoneinfo import ZoneInfo

Instant = float  # seconds since 1970, UTC
Span = tuple[Instant, Instant]
HOUR = 3600.0
MINUTES_A_DAY = 1440
EVERY_DAY = (1, 2, 3, 4, 5, 6, 7)
_MINUTES_A_WEEK = 7 * MINUTES_A_DAY
_LEAST_MINUTES_A_WEEK = 60

# Rounding must not carry work that ends at closing time over to the next morning.
_SLACK_S = 1e-4
_growing = threading.Lock()  # a cached timeline's calendar is read by many threads


def moment(instant: Instant) -> datetime:
    return datetime.fromtimestamp(instant, UTC)


def day_span(day: date, zone: ZoneInfo) -> Span:
    midnight = datetime.combine(day, time(), zone)
    return midnight.timestamp(), (midnight + timedelta(days=1)).timestamp()


@dataclass(frozen=True, slots=True)
class OwnHours:
    """A machine's own hours are given like a campaign's `Shifts`."""

    opens: int = 0
    closes: int = MINUTES_A_DAY
    weekdays: tuple[int, ...] = EVERY_DAY
    days_off: tuple[date, ...] = ()
    returns_at_night: bool = False


class Night(NamedTuple):
    """A machine spends this gap between two shifts at its depot."""

    start: Instant
    end: Instant
    day_h: float  # the mean length of its shifts
    is_usual: bool  # its hours do not change again


class Shifts(NamedTuple):
    """`opens` and `closes` are minutes after midnight, and weekdays ISO numbers (Monday is 1).

    A shift that closes before it opens runs over midnight, and belongs to the day that it opens on.
    """

    opens: int = 0
    closes: int = MINUTES_A_DAY
    weekdays: Collection[int] = EVERY_DAY
    until: Instant = math.inf  # when other hours took their place
    own: OwnHours | None = None  # in a machine's calendar, work goes on only when both allow it


def share_of_shifts(shifts: Shifts, own: OwnHours | None) -> float:
    """Return in what share of the shifts a machine works. Under an hour a week counts as none."""
    if own is None:
        return 1.0
    minutes = (_week_of(shifts) & _week_of(own)).bit_count()
    return minutes / _week_of(shifts).bit_count() if minutes >= _LEAST_MINUTES_A_WEEK else 0.0


def _day_h(pattern: Shifts) -> float | None:
    """Return the mean length of a shift for a machine that returns at night, else None."""
    if not (pattern.own and pattern.own.returns_at_night):
        return None
    week = _week_of(pattern) & _week_of(pattern.own)
    begins = week & ~(week << 1 | week >> (_MINUTES_A_WEEK - 1))
    return week.bit_count() / 60 / max(1, begins.bit_count())


def _week_of(hours: Shifts | OwnHours) -> int:
    return _week(hours.opens, hours.closes, tuple(hours.weekdays))


@lru_cache(maxsize=1024)
def _week(opens: int, closes: int, weekdays: tuple[int, ...]) -> int:
    """Return a bit for each minute of the week."""
    shift = (1 << ((closes - opens) % MINUTES_A_DAY or MINUTES_A_DAY)) - 1
    bits = sum(shift << ((day - 1) * MINUTES_A_DAY + opens) for day in weekdays)
    return bits % (1 << _MINUTES_A_WEEK) | bits >> _MINUTES_A_WEEK


class Calendar:
    """A calendar has daily shifts in local time from the campaign's start on, less the `pauses`."""

    def __init__(
        self,
        start: Instant,
        zone: ZoneInfo,
        shifts: Sequence[Shifts] = (Shifts(),),
        pauses: Sequence[Span] = (),
    ) -> None:
        self._pauses = sorted(pause for pause in pauses if pause[0] < pause[1])
        self.start = start
        self.zone = zone
        self._patterns = shifts
        self._days_h = [_day_h(pattern) for pattern in shifts]
        self.has_nights = any(self._days_h)  # at some time, the machine returns at night
        self._coming = self._spans()
        self._shifts: list[tuple[Instant, Instant, float]] = []  # opens, closes, worked by then
        self._ends: list[Instant] = []
        self._worked_by_end: list[float] = []  # seconds
        self._add_shift()

    def without(self, pauses: Sequence[Span]) -> "Calendar":
        if not pauses:
            return self
        return Calendar(self.start, self.zone, self._patterns, [*self._pauses, *pauses])

    def within(self, own_hours: Sequence[tuple[OwnHours | None, Instant]]) -> "Calendar":
        """Return a machine's calendar. Each of its hours holds until an instant, the last for ever.

        Hours that never meet the shifts are passed over, since a calendar must go on. Such a
        machine gets no work, but reports may still speak of it.
        """
        if not any(own for own, _ in own_hours):
            return self
        patterns = []
        for until in sorted({p.until for p in self._patterns} | {until for _, until in own_hours}):
            shifts = next(pattern for pattern in self._patterns if pattern.until >= until)
            own = next(own for own, own_until in own_hours if own_until >= until)
            meets = share_of_shifts(shifts, own)
            patterns.append(shifts._replace(until=until, own=own if meets else None))
        return Calendar(self.start, self.zone, patterns, self._pauses)

    @cached_property
    def without_pauses(self) -> "Calendar":
        """Return the same shifts with no pauses."""
        return Calendar(self.start, self.zone, self._patterns) if self._pauses else self

    def as_known_at(self, instant: Instant) -> "Calendar":
        """Leave out later changes of the hours, so that an old plan keeps its times."""
        past = [pattern for pattern in self._patterns if pattern.until <= instant]
        if len(past) == len(self._patterns) - 1:
            return self
        then = self._patterns[len(past)]._replace(until=math.inf)
        return Calendar(self.start, self.zone, [*past, then], self._pauses)

    def agrees_with(self, other: "Calendar", until: Instant) -> bool:
        """Tell whether both have the same working hours before that instant."""
        if (self.has_nights or other.has_nights) and self._patterns != other._patterns:
            return False  # The way home begins before the day ends, so later hours bear on it.
        return self._definition(until) == other._definition(until)

    def _definition(self, until: Instant) -> object:
        pauses = [(start, min(end, until)) for start, end in self._pauses if start < until]
        ended = [pattern for pattern in self._patterns if pattern.until < until]
        last = self._patterns[len(ended)]._replace(until=until)
        return self.start, self.zone, ended, last, pauses

    def hours_between(self, earlier: Instant, later: Instant) -> float:
        return max(0.0, self._worked(later) - self._worked(earlier)) / HOUR

    def after(self, instant: Instant, hours: float) -> Instant:
        """Return when `hours` of work that begin at `instant` end."""
        if hours <= 0:
            return instant
        return max(instant, self._instant(self._worked(instant) + hours * HOUR, -_SLACK_S))

    def before(self, instant: Instant, hours: float) -> Instant:
        """Return when `hours` of work that end at `instant` began, but not before the start."""
        return min(instant, self._instant(self._worked(instant) - hours * HOUR, _SLACK_S))

    def next_working(self, instant: Instant) -> Instant:
        return max(instant, self._shifts[self._shift_at(instant + _SLACK_S)][0])

    def breaks(self, earlier: Instant, later: Instant) -> list[Span]:
        """Return the gaps between shifts that touch the span."""
        shifts = range(max(1, self._shift_at(earlier)), self._shift_at(later) + 1)
        gaps = [(self._ends[shift - 1], self._shifts[shift][0]) for shift in shifts]
        return [(start, end) for start, end in gaps if start < end]

    def nights(self, since: Instant) -> Iterator[Night]:
        """Yield the nights that are not over by then. A pause neither makes one nor moves one."""
        days, last = self.without_pauses, len(self._patterns) - 1
        for shift in count(max(1, days._shift_at(since))) if self.has_nights else ():
            while len(days._ends) <= shift:
                days._add_shift()
            start, end = days._ends[shift - 1], days._shifts[shift][0]
            if start > self._last_night:
                return
            index = next(i for i, pattern in enumerate(self._patterns) if pattern.until >= start)
            if since < end and start < end and (day_h := self._days_h[index]):
                yield Night(start, end, day_h, index == last)

    @cached_property
    def _last_night(self) -> Instant:
        """A machine that works round the clock has no nights but for its days off."""
        own, day_h = self._patterns[-1].own, self._days_h[-1]
        if day_h and day_h < _MINUTES_A_WEEK / 60:
            return math.inf
        days_off = own.days_off if own and day_h else ()
        changes = [pattern.until for pattern in self._patterns[:-1]]
        return max([self.start, *changes, *(self._local(day, MINUTES_A_DAY) for day in days_off)])

    def _worked(self, instant: Instant) -> float:
        opens, closes, worked = self._shifts[self._shift_at(instant)]
        return worked - (closes - (instant if instant > opens else opens))

    def _instant(self, worked: float, lean: float) -> Instant:
        """Invert `_worked`. Between two shifts, `lean` picks the evening or the morning."""
        while self._worked_by_end[-1] < worked + lean:
            self._add_shift()
        opens, closes, by_end = self._shifts[bisect_left(self._worked_by_end, worked + lean)]
        instant = closes - (by_end - worked)
        return opens if instant < opens else closes if instant > closes else instant

    def _shift_at(self, instant: Instant) -> int:
        """Return the shift under way, or else the next one."""
        while self._ends[-1] <= instant:
            self._add_shift()
        return bisect_right(self._ends, instant)

    def _add_shift(self) -> None:
        with _growing:
            opens, closes = next(self._coming)
            worked = (self._shifts[-1][2] if self._shifts else 0) + closes - opens
            self._shifts.append((opens, closes, worked))
            self._ends.append(closes)
            self._worked_by_end.append(worked)

    def _spans(self) -> Iterator[Span]:
        """Yield the shifts in order, without end."""
        earliest = self.start
        for pattern in self._patterns:
            for opens, closes in self._days(pattern, earliest):
                opens, closes = max(opens, earliest), min(closes, pattern.until)
                for begins, ends in [*self._pauses, (closes, closes)]:
                    if opens < min(begins, closes):
                        yield opens, min(begins, closes)
                    opens = max(opens, ends)
                earliest = max(earliest, closes)
            earliest = max(earliest, pattern.until)

    def _days(self, pattern: Shifts, since: Instant) -> Iterator[Span]:
        shifts = self._daily(pattern, (), since, pattern.until)
        if own := pattern.own:
            return _overlaps(shifts, self._daily(own, own.days_off, since, pattern.until))
        return shifts

    def _daily(
        self, hours: Shifts | OwnHours, days_off: Collection[date], since: Instant, until: Instant
    ) -> Iterator[Span]:
        closes = hours.closes + (MINUTES_A_DAY if hours.closes <= hours.opens else 0)
        day = datetime.fromtimestamp(since, self.zone).date() - timedelta(days=1)
        while (opens_at := self._local(day, hours.opens)) < until:
            if day.isoweekday() in hours.weekdays and day not in days_off:
                yield opens_at, self._local(day, closes)
            day += timedelta(days=1)

    def _local(self, day: date, minutes: int) -> Instant:
        # Adding to a zoned time is wall-clock arithmetic, which is what daylight saving needs.
        return (datetime.combine(day, time(), self.zone) + timedelta(minutes=minutes)).timestamp()


def _overlaps(firsts: Iterator[Span], seconds: Iterator[Span]) -> Iterator[Span]:
    first, second = next(firsts, None), next(seconds, None)
    while first and second:
        if (opens := max(first[0], second[0])) < (closes := min(first[1], second[1])):
            yield opens, closes
        if first[1] < second[1]:
            first = next(firsts, None)
        else:
            second = next(seconds, None)
