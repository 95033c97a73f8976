"""A replay from checkpoints gives the timeline that a replay from the start gives."""

from dataclasses import is_dataclass, replace

import pytest

from app.timeline.history import History
from app.timeline.replay import Checkpoints, loop, replay
from tests.timeline.farm import changed, edit, event, instant
from tests.timeline.test_random_histories import FIELDS, random_event, random_history


def values(thing):
    """Yield every plain value in a timeline, in a fixed order."""
    if is_dataclass(thing):
        names = (name for name in thing.__dataclass_fields__ if name != "calendar")
        thing = [getattr(thing, name) for name in names]
    elif isinstance(thing, dict):
        thing = sorted(thing.items())
    elif isinstance(thing, set):
        thing = sorted(thing)
    if isinstance(thing, list | tuple):
        yield len(thing)
        for part in thing:
            yield from values(part)
    else:
        yield thing


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
@pytest.mark.parametrize("changing_snapshot", [False, True])
def test_the_timeline_is_the_same_as_reports_come_late_and_are_undone(tracking, changing_snapshot):
    for seed in range(12):
        rng, plans, events, calendar = random_history(seed, changing_snapshot)
        history, checkpoints, now = History(plans, events, calendar, tracking), Checkpoints(), 2
        for _ in range(30):
            now += rng.choice([0, 0.5, rng.random()])
            events = [*events, random_event(rng, events)]
            history = replace(history, events=events)
            if rng.random() < 0.1:
                at = max(now, (plans[-1].at - instant(0)) / 3600)
                farm = changed(plans[-1].snapshot, rng.choice(FIELDS), ready_at=instant(at + 1))
                history = replace(history, edits=[*history.edits, edit(at, farm, len(plans))])
            resumed, whole = (replay(history, instant(now), kept) for kept in (checkpoints, None))
            for got, wanted in zip(values(resumed), values(whole), strict=True):
                assert got == wanted or abs(got - wanted) < 1e-2, seed


def test_a_new_report_replays_only_the_last_few(monkeypatch):
    _, plans, _, calendar = random_history(0)
    events = [event(1 + n / 100, "progress", field=1, share=n / 1000) for n in range(900)]
    checkpoints, applied = Checkpoints(), []
    replay(History(plans[:1], events[:-1], calendar), instant(10), checkpoints)
    monkeypatch.setattr(loop, "apply_event", lambda _, event: applied.append(event))
    replay(History(plans[:1], events, calendar), instant(10), checkpoints)
    assert 1 <= len(applied) <= 10
