"""A worker's settings decide how many threads and how much time its searches get."""

import math
import os
from dataclasses import dataclass
from typing import Self

from app.core.settings import ProcessSettings

_FEW_FIELDS = 50
_BRIEF_S, _GENERATIONS_PER_S = 0.3, 100
_MOST_USEFUL_THREADS = 4


@dataclass(frozen=True)
class Effort:
    threads: int
    generations: int | None  # in place of a time, for results that do not depend on the computer
    osrm_url: str
    position_days: int

    @classmethod
    def of(cls, settings: ProcessSettings) -> Self:
        threads = settings.worker_threads or min(_MOST_USEFUL_THREADS, _usable_cores())
        return cls(threads, settings.search_generations, settings.osrm_url, settings.position_days)

    @property
    def jobs_at_once(self) -> int:
        """This counts for each queue. With two, a large campaign does not hold up a small one."""
        return min(2, self.threads)

    def seconds(self, fields: int, *, urgent: bool) -> float | None:
        """Drivers wait for a re-plan; for districts and first plans there is twice the time."""
        if self.generations:
            return None
        # With less than this, a small farm's re-plan moves needless fields on a busy computer.
        least = min(max(0.3, fields / _FEW_FIELDS), 1)
        return min(max(least, fields / 200), 20) * (1 if urgent else 2)

    def limits(self, fields: int, seconds: float | None) -> tuple[float | None, int | None]:
        """Return a search's seconds or its generations.

        A brief search is counted, since one wait for the database could use up all its time.
        """
        if seconds and seconds < _BRIEF_S and fields < _FEW_FIELDS:
            return None, math.ceil(seconds * _GENERATIONS_PER_S)
        return seconds, self.generations

    def seconds_for_one_of(self, searches: int, fields: int) -> float | None:
        """Many searches together get twenty times a re-plan's time, and each a tenth at least."""
        alone = self.seconds(fields, urgent=True)
        return alone and alone * min(1, max(0.1, 20 / searches))


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
