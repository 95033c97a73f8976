"""Copies of the world part-way through a replay, so that the next replay need not start over.

A checkpoint is used only if all that led to it is still the same. So a late or voided report
needs no repair of anything: the replay merely starts from an earlier checkpoint.
"""

from collections.abc import Sequence
from typing import NamedTuple

from app.timeline.calendar import Calendar
from app.timeline.replay.world import World
from app.timeline.surroundings import Surroundings

# Two are kept of each spacing, so a report that is n steps late costs a replay of some 8 n steps.
_SPACINGS = (8, 64, 512, 4096)
_UNSETTLED = 2  # the last steps are often only tried out, or get company at the same instant


class _Checkpoint(NamedTuple):
    happenings: Sequence[object]
    premises: object
    world: World


class Checkpoints:
    """Threads may share these, since a checkpoint is only ever copied or replaced."""

    def __init__(self) -> None:
        self._kept: dict[tuple[int, int], _Checkpoint] = {}

    def resume(
        self,
        happenings: Sequence[object],
        premises: object,
        calendars: dict[int | None, Calendar],
        surroundings: Surroundings,
    ) -> tuple[int, World] | None:
        """Return how many of the happenings are dealt with already, and the world after them."""
        for checkpoint in sorted(self._kept.copy().values(), key=lambda c: -len(c.happenings)):
            count, then = len(checkpoint.happenings), checkpoint.world
            if (
                checkpoint.happenings == happenings[:count]
                and checkpoint.premises == premises
                and then.has_the_past_of(calendars)
                and surroundings.has_the_past_of(then.surroundings, then.clock, then.foreseen_ids)
            ):
                world = then.copy()
                world.change_calendars(calendars)
                return count, world
        return None

    def keep(self, happenings: Sequence[object], premises: object, world: World) -> None:
        checkpoint = _Checkpoint(happenings, premises, world.copy())
        for spacing in _SPACINGS:
            if len(happenings) % spacing == 0:
                self._kept[spacing, len(happenings) // spacing % 2] = checkpoint


def worth_keeping(total: int) -> set[int]:
    """Return after how many of so many happenings a checkpoint is taken."""
    last = total - _UNSETTLED
    return {(last // spacing - back) * spacing for spacing in _SPACINGS for back in (0, 1)}
