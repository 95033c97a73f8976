"""Seeded random histories: plans and reports that need not make any sense together."""

import random
from collections import Counter
from dataclasses import replace
from zoneinfo import ZoneInfo

import pytest

from app.timeline.calendar import Calendar, Shifts
from app.timeline.history import History
from app.timeline.replay import Checkpoints, replay
from app.timeline.stays import Tracks
from tests.timeline.farm import (
    START,
    changed,
    divided,
    event,
    instant,
    notice,
    plan,
    snapshot,
    stay,
    timeline_at,
    void,
    watch,
)

FIELDS, MACHINES, BIG = range(1, 10), (1, 2, 3), 9
KINDS = ["breakdown", "repaired", "started", "progress", "finished", "void"]
NOTICES = ["paused", "resumed", "wet", "service"]
SEEDS_A_CASE = 150


def random_time(rng):
    # A coarse grid makes events, plans and assumed steps fall on the same instant.
    return rng.choice([rng.uniform(-1, 14), rng.randrange(28) / 2, rng.randrange(60) / 10])


def random_plan(rng, at, farm, events):
    machines = list(farm.machines)
    fields = list(farm.tasks)
    if at > 0:
        machines = rng.sample(machines, rng.randint(1, len(machines)))
        fields = rng.sample(fields, rng.randint(0, len(fields)))
    routes = {machine: [] for machine in machines}
    for field in fields:
        routes[rng.choice(machines)].append(field)
    leaves = {machine: rng.choice(FIELDS) for machine in machines}
    follows = [e for e in events if e.at == instant(at) and rng.random() < 0.5]
    return plan(at, routes, farm, leaves, follows)


def random_notice(rng):
    kind, at = rng.choice(NOTICES), random_time(rng)
    until = at + rng.choice([0.5, 2, rng.uniform(0, 6)])
    ahead = rng.choice([None, rng.uniform(at, until)])
    if kind == "wet":
        return notice(at, kind, fields=rng.sample(FIELDS, 2), starts=ahead, until=until)
    if kind == "service":
        return notice(at, kind, rng.choice(MACHINES), starts=rng.uniform(at, until), until=until)
    if kind == "paused":
        return notice(at, kind, starts=ahead, until=rng.choice([until, until, None]))
    return notice(at, kind, rng.choice([None, *MACHINES]))


def random_event(rng, earlier):
    if rng.random() < 0.2:
        return random_notice(rng)
    kind, at = rng.choice(KINDS), random_time(rng)
    targets = [e for e in earlier if e.type != "void"]
    if kind == "void" and targets:
        return void(at, rng.choice(targets))
    kind = kind.replace("void", "breakdown")
    field = rng.choice(FIELDS) if rng.random() < 0.7 else None
    with_share = kind == "progress" or (kind == "breakdown" and rng.random() < 0.5)
    share = rng.choice([0, 1, rng.random()]) if with_share else None
    back = at + rng.uniform(0.1, 8) if kind == "breakdown" and rng.random() < 0.5 else None
    details = {"earlier": True} if kind == "finished" and rng.random() < 0.3 else {}
    if share is not None and rng.random() < 0.3:
        share, details = None, {"own_share": share}
    if not details and rng.random() < 0.2:  # as release 0.1.0 stored it
        details = {"settled": False, "field_is_inferred": False}
    report = event(at, kind, rng.choice(MACHINES), field, share, back, **details)
    part = rng.choice([None, 1, 2, 3])
    return report if kind == "repaired" else replace(report, part=part)


def random_history(seed, changing_snapshot=False):
    rng = random.Random(seed)
    farm = snapshot(FIELDS, MACHINES, setup_h=rng.choice([0, 0.25]))
    ripening = {
        n: replace(t, ready_at=instant(rng.choice([0, 0, 5]))) for n, t in farm.tasks.items()
    }
    farm, events = divided(replace(farm, tasks=ripening), BIG, rng.choice([1, 3])), []
    for _ in range(rng.randint(0, 25)):
        events.append(random_event(rng, events))
    plans = [random_plan(rng, 0, farm, events)]
    for at in sorted(max(0.1, random_time(rng)) for _ in range(rng.randint(0, 4))):
        if changing_snapshot:
            fields, machines = rng.sample(FIELDS, 7), rng.sample(MACHINES, rng.randint(1, 3))
            farm = snapshot(fields, machines, 0.1, rng.uniform(1, 6), rng.uniform(1, 3))
            farm = changed(divided(farm, BIG, rng.randint(1, 3)), 1, barred=tuple(machines[:1]))
        plans.append(random_plan(rng, at, farm, events))
    shift = rng.choice([(0, 1440), (6 * 60, 10 * 60)])
    return rng, plans, events, Calendar(START, ZoneInfo("UTC"), [Shifts(*shift)])


def seeds(case):
    return range(case * SEEDS_A_CASE, (case + 1) * SEEDS_A_CASE)


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
@pytest.mark.parametrize("changing_snapshot", [False, True])
@pytest.mark.parametrize("case", range(3))
def test_the_rules_hold_at_any_time(case, changing_snapshot, tracking):
    for seed in seeds(case):
        rng, plans, events, calendar = random_history(seed, changing_snapshot)
        for now in (max(0, random_time(rng)), 15, 200):
            timeline = timeline_at(now, events, plans, calendar, tracking=tracking)
            assert all(stop.area_ha > 0 for stop in timeline.stops), seed
            parts = [part for part in timeline.tasks.values() if part.field_id == BIG]
            assert {(part.parts, part.area_ha) for part in parts} <= {
                (len(parts), part.area_ha) for part in parts[:1]
            }, seed


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_no_field_is_dropped_while_every_machine_works(tracking):
    for seed in seeds(3):
        _, plans, events, calendar = random_history(seed)
        repairs = [event(15, "repaired", machine) for machine in MACHINES]
        assert not timeline_at(15, events + repairs, plans, calendar, tracking=tracking).waiting, (
            seed
        )


def test_the_order_of_arrival_does_not_matter():
    for seed in seeds(4):
        rng, plans, events, calendar = random_history(seed)
        shuffled = rng.sample(events, len(events))
        assert timeline_at(15, shuffled, plans, calendar) == timeline_at(
            15, events, plans, calendar
        ), seed


def test_a_voided_event_never_happened():
    for seed in seeds(5):
        rng, plans, events, calendar = random_history(seed)
        mistake = random_event(rng, [])
        undone = timeline_at(15, [*events, mistake, void(15, mistake)], plans, calendar)
        assert undone == timeline_at(15, events, plans, calendar), seed


def test_with_reported_tracking_all_work_done_was_reported():
    for seed in seeds(6):
        _, plans, events, calendar = random_history(seed)
        for stop in timeline_at(40, events, plans, calendar, tracking="reported").stops:
            assert stop.done_ha == stop.reported_ha, seed


def work_done(timeline, machine=None, evident=False):
    """Return hectares by machine and task, without `machine`'s. `evident` needs a report."""
    done = Counter()
    for machine_id, schedule in timeline.schedules.items():
        for stop in schedule.stops:
            if machine_id != machine and (not evident or stop.witnessed or stop.reported_ha):
                done[machine_id, stop.task.id] += stop.done_ha
    return done


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_a_share_is_the_share_done_unless_others_were_seen_to_do_more(tracking):
    for seed in seeds(7):
        rng, plans, events, calendar = random_history(seed)
        field, share, machine = rng.choice(FIELDS[:-1]), rng.random(), rng.choice(MACHINES)
        report = event(15, "progress", machine, field, share)
        timeline = timeline_at(15, [*events, report], plans, calendar, tracking=tracking)
        others = work_done(timeline, machine, evident=True)
        theirs = sum(area for (_, task), area in others.items() if task == field)
        assert 4 - timeline.left_ha.get(field, 0) == pytest.approx(max(4 * share, theirs)), seed


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_a_drivers_own_share_takes_no_work_from_another_machine(tracking):
    for seed in seeds(9):
        rng, plans, events, calendar = random_history(seed)
        field, machine = rng.choice(FIELDS[:-1]), rng.choice(MACHINES)
        report = event(15, "progress", machine, field, own_share=rng.choice([0, rng.random()]))
        before, after = (
            timeline_at(15, reports, plans, calendar, tracking=tracking)
            for reports in (events, [*events, report])
        )
        for timeline in (before, after):
            for stop in timeline.stops:
                stop.done_ha = stop.reported_ha
        lost = work_done(before, machine) - work_done(after, machine)
        assert sum(lost.values()) == pytest.approx(0), seed


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_confirming_one_field_erases_no_work_in_another(tracking):
    for seed in seeds(10):
        rng, plans, events, calendar = random_history(seed)
        field, machine = rng.choice(FIELDS[:-1]), rng.choice(MACHINES)
        report = event(15, "finished", machine, field, earlier=True)
        before, after = (
            timeline_at(15, reports, plans, calendar, tracking=tracking)
            for reports in (events, [*events, report])
        )
        assert field not in after.left_ha, seed
        lost = work_done(before) - work_done(after)
        assert not [key for key, area in lost.items() if key[1] != field and area > 1e-6], seed


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_no_work_that_is_reported_now_bills_no_hours(tracking):
    for seed in seeds(11):
        _, plans, events, calendar = random_history(seed)
        events = [replace(e, settled=True) if hasattr(e, "settled") else e for e in events]
        for stop in timeline_at(15, events, plans, calendar, tracking=tracking).stops:
            assert stop.hours > 0 or stop.reported_ha < 1e-6, seed


def test_without_news_the_future_comes_as_it_was_shown():
    """No machine is seen in a field here, since one that is would overrun there."""
    for seed in seeds(8):
        _, plans, events, calendar = random_history(seed)
        events = [
            replace(e, expected_back=None) if e.type == "breakdown" else e for e in events
        ] + [notice(14.5, "resumed")]
        events = [replace(e, settled=False) if hasattr(e, "settled") else e for e in events]
        shown, later = (timeline_at(now, events, plans, calendar).stops for now in (15, 15.7))
        assert [stop.task for stop in later] == [stop.task for stop in shown], seed
        assert [s.end for s in later] == pytest.approx([s.end for s in shown], abs=0.01), seed


def learning(plans):
    return [replace(p, snapshot=replace(p.snapshot, learn_rates=True)) for p in plans]


def random_tracks(rng):
    stays, watches = [], []
    for _ in range(rng.randint(1, 12)):
        start, machine, field = random_time(rng), rng.choice(MACHINES), rng.choice(FIELDS)
        end, share = start + rng.choice([0.5, rng.uniform(0.05, 3)]), rng.choice([1, rng.random()])
        flags = {name: rng.random() < 0.15 for name in ("is_rough", "is_faint", "is_undone")}
        stays.append(stay(start, end, field, share, machine, rng.uniform(share, 1), **flags))
        if rng.random() < 0.7:
            before, after = (rng.choice([0, rng.uniform(0, 2)]) for _ in range(2))
            watches.append(watch(start - before, end + after, machine, rng.choice([field, None])))
    return Tracks(stays, watches)


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
@pytest.mark.parametrize("changing_snapshot", [False, True])
def test_the_rules_hold_with_trackers(changing_snapshot, tracking):
    for seed in seeds(12):
        rng, plans, events, calendar = random_history(seed, changing_snapshot)
        options, plans = {"tracking": tracking, "tracks": random_tracks(rng)}, learning(plans)
        for now in (max(0, random_time(rng)), 15, 200):
            timeline = timeline_at(now, events, plans, calendar, **options)
            assert tracking == "assumed" or all(s.assumed_ha < 1e-6 for s in timeline.stops), seed


def test_with_trackers_no_field_is_dropped_and_checkpoints_change_nothing():
    for seed in seeds(13):
        rng, plans, events, calendar = random_history(seed)
        events += [event(15, "repaired", machine) for machine in MACHINES]
        tracks, checkpoints, plans = random_tracks(rng), Checkpoints(), learning(plans)
        for now in (4, 9, 20):
            history = History(plans, events, calendar, tracks=tracks)
            resumed = replay(history, instant(now), checkpoints)
            tracks = Tracks(*(rng.sample(rows, len(rows)) for rows in tracks))
            assert resumed == timeline_at(now, events, plans, calendar, tracks=tracks), seed
        assert not resumed.waiting, seed


def test_a_report_on_a_tracked_field_leaves_no_tracked_work_there():
    for seed in seeds(14):
        rng, plans, events, calendar = random_history(seed)
        field, tracks = rng.choice(FIELDS[:-1]), random_tracks(rng)
        report = event(20, "finished", rng.choice(MACHINES), field)
        timeline = timeline_at(20, [*events, report], plans, calendar, tracks=tracks)
        reported_ha = sum(stop.reported_ha for stop in timeline.stops if stop.task.id == field)
        assert reported_ha == pytest.approx(4), seed
