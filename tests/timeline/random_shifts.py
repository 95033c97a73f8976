"""The random histories, spread over the days around a change of daylight saving, with shifts."""

from dataclasses import replace
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from app.timeline.calendar import EVERY_DAY, Calendar, OwnHours, Shifts, share_of_shifts
from app.timeline.history import History
from app.timeline.stays import Tracks
from tests.timeline.farm import START
from tests.timeline.test_random_histories import random_history

ZONE = ZoneInfo("Europe/Berlin")
FRIDAYS = (date(2027, 3, 26), date(2027, 10, 29))
STRETCH = 6
CAMPAIGNS = [Shifts(), Shifts(7 * 60, 20 * 60), Shifts(18 * 60, 5 * 60, (1, 2, 3, 4, 5, 6))]
OWN = [(0, 1440), (8 * 60, 16 * 60), (17 * 60, 23 * 60), (22 * 60, 6 * 60), (9 * 60, 9 * 60)]
CROPS = ("Wheat", "wheat", "Rape", None)


def random_hours(rng, friday, nights):
    days_off = tuple(friday + timedelta(days) for days in range(5) if rng.random() < 0.15)
    weekdays = rng.choice([EVERY_DAY, EVERY_DAY, (1, 2, 3, 4, 5), (6, 7)])
    own = OwnHours(*rng.choice(OWN), weekdays, days_off, rng.random() < nights)
    return rng.choice([None, own, own, own])


def random_shifts(seed, tracking="assumed", changing_snapshot=False, nights=0.5):
    """Return a generator, a history and the campaign's shifts. Each plan may bring other hours."""
    rng, plans, events, _ = random_history(seed, changing_snapshot)
    friday, shifts = rng.choice(FRIDAYS), rng.choice(CAMPAIGNS)
    start = datetime(friday.year, friday.month, friday.day, 6, tzinfo=ZONE).timestamp()
    hours, crops = {}, {field_id: rng.choice(CROPS) for field_id in range(1, 10)}

    def moved(thing, *names):
        times = {name: at for name in names if (at := getattr(thing, name, None)) is not None}
        return replace(thing, **{n: start + STRETCH * (at - START) for n, at in times.items()})

    def with_hours(machine):
        if machine.id not in hours or rng.random() < 0.2:
            hours[machine.id] = random_hours(rng, friday, nights)
        own = hours[machine.id]
        return replace(machine, hours=own, duty_share=share_of_shifts(shifts, own))

    def with_crop(task):
        task = moved(task, "ready_at")
        return replace(task, crop=crops[task.field_id], area_ha=3 * task.area_ha)

    def dressed(farm):
        return replace(
            farm,
            tasks={key: with_crop(task) for key, task in farm.tasks.items()},
            machines={key: with_hours(machine) for key, machine in farm.machines.items()},
            crop_change_h=rng.choice([0, 0.75]),
            crop_rates=rng.choice([{}, {"rape": 0.8}, {"wheat": 1.25}]),
        )

    plans = [replace(moved(plan, "at"), snapshot=dressed(plan.snapshot)) for plan in plans]
    events = [moved(event, "at", "starts_at", "until", "expected_back") for event in events]
    return rng, History(plans, events, Calendar(start, ZONE, [shifts]), tracking), shifts


def stretched(tracks, start):
    """Return random tracks at the times that `random_shifts` gives the reports."""

    def moved(at):
        return start + STRETCH * (at - START)

    def span(row, **more):
        return row._replace(start=moved(row.start), end=moved(row.end), **more)

    stays = [
        span(s, hours=STRETCH * s.hours, progress=tuple((moved(at), x) for at, x in s.progress))
        for s in tracks.stays
    ]
    return Tracks(stays, [span(watch) for watch in tracks.signal_spans])
