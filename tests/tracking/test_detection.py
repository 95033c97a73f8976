"""Stays are found in simulated tracks. Machines are 6 m wide, and work at 5 km/h."""

import csv
import json
from datetime import datetime

import numpy as np
import pytest
from shapely.geometry import shape

from app.exchange.imports.fields.reading import read_fields
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.options import ImportOptions
from app.timeline.stays import counted
from app.tracking.detection.fields import FieldIndex, MachineProfile, Plot
from app.tracking.detection.fixes import Fixes
from app.tracking.detection.runs import period_of, runs_in
from app.tracking.detection.stays import stays_in
from tests.support.driving import Drive, boundary, degrees, lanes, rounds

START = 1_800_000_000
# Field 2 shares its west edge with field 1, and field 3 its south edge. Field 4 is a narrow strip.
BOXES = {1: (0, 0, 180, 300), 2: (180, 0, 300, 300), 3: (0, 300, 180, 500), 4: (900, 0, 912, 400)}
FIELD, AWAY = BOXES[1], (-900, -600)
DONE = pytest.approx(1, abs=0.03)


def find_stays(fixes, fields, profiles):
    """Return all that these machines' fixes show. Both mappings are by machine id."""
    runs = {}
    for machine_id, its_fixes in fixes.items():
        for period in sorted(set(map(period_of, its_fixes.at.tolist()))):
            for run in runs_in(period, its_fixes, fields, machine_id, profiles[machine_id]):
                runs.setdefault(run.field_id, []).append(run)
    stays = [stay for key in runs for stay in stays_in(fields.plots[key], runs[key], profiles)]
    return sorted(stays, key=lambda stay: (stay.start, stay.machine_id, stay.field_id))


def land(bounded=True):
    return FieldIndex(
        Plot(
            key,
            *degrees((w + 10, s + 10)),
            (e - w) * (n - s) / 1e4,
            boundary(w, s, e, n) if bounded else None,
        )
        for key, (w, s, e, n) in BOXES.items()
        if bounded or key in (1, 4)
    )


def stays_of(*drives, width=6, rate_ha_h=2.5, bounded=True, wild_share=0.0):
    fixes = {key: Fixes.of(drive.fixes(wild_share)) for key, drive in enumerate(drives, 1)}
    found = counted(
        find_stays(fixes, land(bounded), dict.fromkeys(fixes, MachineProfile.of(rate_ha_h, width)))
    )
    return [stay for own in found.values() for stay in own]


def about(*times, minutes=3):
    return pytest.approx(times, abs=minutes * 60, rel=0)


@pytest.fixture(params=[1, 10, 30])
def drive(request):
    return Drive(START, every_s=request.param, seed=request.param)


@pytest.mark.parametrize("pattern", [lanes, rounds])
@pytest.mark.parametrize("width", [6, None])
def test_a_stay_lasts_from_the_arrival_to_the_last_work(drive, pattern, width):
    times = drive.work(pattern(*FIELD), setup_minutes=20)
    drive.stand(40).go((5, 5), kmh=10).go(AWAY)
    (stay,) = stays_of(drive, width=width, wild_share=0.01)
    assert (stay.field_id, stay.share, stay.field_share) == (1, DONE, DONE)
    assert (stay.start, stay.end) == about(*times)
    assert (stay.progress[0][0],) == about(times[0] + 1200)


@pytest.mark.parametrize("share", [0.25, 0.5, 0.8])
def test_a_field_that_is_left_has_the_share_that_was_covered(drive, share):
    drive.work(lanes(*FIELD, part=(0, share)))
    (stay,) = stays_of(drive.go((170, 150), kmh=12).go((170, -20), AWAY))
    assert stay.field_share == pytest.approx(share, abs=0.06)


def test_every_other_lane_is_half_of_the_field(drive):
    drive.work(lanes(*FIELD, every=2))
    assert stays_of(drive)[0].field_share == pytest.approx(0.55, abs=0.1)


def test_a_fast_machine_covers_a_small_field_though_its_turns_are_cut_off():
    drive = Drive(START, every_s=30)
    drive.work(lanes(*BOXES[3], width=9), kmh=12)
    assert stays_of(drive, width=9, rate_ha_h=8)[0].field_share > 0.92


def test_the_same_half_twice_is_still_half(drive):
    drive.work(lanes(*FIELD, part=(0, 0.5)) + lanes(*FIELD, part=(0, 0.5))[::-1])
    assert stays_of(drive)[0].field_share == pytest.approx(0.5, abs=0.06)


@pytest.mark.parametrize("kmh", [8, 14, 30])
@pytest.mark.parametrize(
    "road", [[(-50, 150), (400, 150)], [(181, -50), (181, 600)], [(897, -50), (897, 450)]]
)
def test_a_road_across_or_beside_a_field_is_no_work(drive, road, kmh):
    for _ in range(6):
        drive.go(road[0]).go(road[1], kmh=kmh).stand(4).go(road[0], kmh=kmh).stand(15)
    assert stays_of(drive) == []


@pytest.mark.parametrize("noise_m", [3, 6])
def test_a_machine_that_is_parked_in_a_field_does_no_work(drive, noise_m):
    drive.noise_m = noise_m
    assert stays_of(drive.go((60, 60), kmh=12).stand(300).go(AWAY), wild_share=0.01) == []


def test_turning_on_a_neighbours_headland_is_no_work_there(drive):
    first = drive.work(lanes(0, 0, 180, 312))
    second = drive.work(lanes(*BOXES[3]), setup_minutes=10)
    stays = stays_of(drive)
    assert [(stay.field_id, stay.field_share) for stay in stays] == [(1, DONE), (3, DONE)]
    assert [(stay.start, stay.end) for stay in stays] == [about(*first), about(*second)]


def test_crossing_a_finished_field_belongs_to_the_next_one(drive):
    first = drive.work(lanes(*FIELD))
    way = [(175, 295), (20, 280), (170, 230), (20, 250), *lanes(*BOXES[3])]
    second = drive.work(way, setup_minutes=15)
    stays = stays_of(drive)
    assert [(stay.start, stay.end) for stay in stays] == [about(*first), about(*second)]


def test_patching_up_after_a_break_is_still_work(drive):
    start, _ = drive.work(lanes(*FIELD, part=(0, 0.45)) + lanes(*FIELD, part=(0.6, 1)))
    _, end = drive.stand(20).work(lanes(*FIELD, part=(0.45, 0.6)))
    (stay,) = stays_of(drive.go(AWAY))
    assert (stay.start, stay.end) == about(start, end)


def test_a_few_lanes_that_reach_far_into_the_next_field_are_no_visit_there(drive):
    way = lanes(*FIELD)
    way[20:36] = [(x, 480 if y > 0 else y) for x, y in way[20:36]]
    times = drive.work(way)
    (stay,) = stays_of(drive)
    assert (stay.field_id, (stay.start, stay.end)) == (1, about(*times))


def test_two_fields_that_are_worked_as_one_share_the_time(drive):
    start, end = drive.work(lanes(0, 0, 180, 500))
    first, second = stays_of(drive)
    assert (first.field_share, second.field_share) == (pytest.approx(1, abs=0.08),) * 2
    assert (first.start, first.end, second.end) == about(
        start, start + 0.6 * (end - start), end, minutes=8
    )


def test_a_narrow_strip_takes_two_lanes(drive):
    drive.work(lanes(*BOXES[4]))
    (stay,) = stays_of(drive.go(AWAY))
    assert stay.field_id == 4 and stay.share > 0.9


@pytest.mark.parametrize("silent", [False, True])
def test_a_lunch_break_is_part_of_the_stay_and_covers_nothing(drive, silent):
    start, _ = drive.work(lanes(*FIELD, part=(0, 0.4)))
    _, end = drive.stand(45, silent).work(lanes(*FIELD, part=(0.4, 0.6)))
    (stay,) = stays_of(drive)
    assert (stay.start, stay.end) == about(start, end)
    assert stay.share == pytest.approx(0.6, abs=0.06)
    assert stay.hours == pytest.approx((end - start) / 3600 - 0.75, abs=0.05)


@pytest.mark.parametrize("spent", ["in the field", "at the yard"])
def test_a_night_adds_no_hours(drive, spent):
    evening = drive.work(lanes(*FIELD, part=(0, 0.6)))
    drive.stand(600, True) if spent == "in the field" else drive.go((90, -30), AWAY).stand(600)
    morning = drive.work(lanes(*FIELD, part=(0.6, 1)))
    stays = stays_of(drive)
    assert [(stay.start, stay.end) for stay in stays] == [about(*evening), about(*morning)]
    assert [stay.field_share for stay in stays] == [pytest.approx(0.6, abs=0.06), DONE]


def test_a_tanker_that_takes_one_lane_a_trip_covers_the_field(drive):
    way = lanes(*FIELD)
    for lane in zip(way[::2], way[1::2], strict=True):
        drive.go((lane[0][0], -40)).work(sorted(lane, key=lambda point: point[1]), kmh=6)
        drive.go((-60, 303), AWAY, kmh=30).stand(12)
    stays = stays_of(drive)
    assert {stay.field_id for stay in stays} == {1}
    assert sum(stay.share for stay in stays) == pytest.approx(1, abs=0.08)


@pytest.mark.parametrize("share", [0.6, 1])
def test_half_an_hour_without_signal_is_bridged(drive, share):
    start, end = drive.work(lanes(*FIELD, part=(0, share)))
    drive.silence(start + 900, 30)
    (stay,) = stays_of(drive)
    assert (stay.start, stay.end) == about(start, end)
    assert stay.share == pytest.approx(share, abs=0.06)


def test_machines_in_one_field_share_it_by_what_each_covered(drive):
    other = Drive(START, seed=5)
    drive.work(lanes(*FIELD, part=(0, 0.7)))
    other.work(lanes(*FIELD, part=(0.7, 1)))
    first, second = stays_of(drive, other)
    assert (first.share, second.share) == pytest.approx((0.7, 0.3), abs=0.05)
    assert first.field_share == DONE


@pytest.mark.parametrize("share", [0.5, 1])
def test_without_a_boundary_the_covered_area_is_measured_around_the_point(drive, share):
    times = drive.work(lanes(*FIELD, part=(0, share)))
    (stay,) = stays_of(drive.go(AWAY), bounded=False)
    assert (stay.field_id, stay.share) == (1, pytest.approx(share, abs=0.06))
    assert (stay.start, stay.end) == about(*times)


@pytest.mark.parametrize("every_s", [120, 300])
def test_sparse_fixes_give_times_but_no_measured_share(every_s):
    drive = Drive(START, every_s=every_s)
    times = drive.work(lanes(*FIELD))
    (stay,) = stays_of(drive.go(AWAY))
    assert stay.is_rough
    assert (stay.start, stay.end) == about(*times, minutes=10)


def test_order_and_repeats_do_not_matter(drive):
    drive.work(lanes(*FIELD))
    rows, profiles = drive.fixes(), {1: MachineProfile.of(2.5, 6)}
    mixed = np.random.default_rng(1).permutation(np.vstack([rows, rows[::3]]))
    stays = find_stays({1: Fixes.of(rows)}, land(), profiles)
    assert stays and stays == find_stays({1: Fixes.of(mixed)}, land(), profiles)


@pytest.mark.parametrize(("every_s", "first"), [(1, 0), (10, 0), (10, 8), (30, 0), (30, 15)])
def test_a_real_machine_is_found_in_its_eight_fields(public_fields, every_s, first):
    tracks, file = public_fields.parent / "tracks", "isoxml_v4_cci_farm_TASKDATA.XML"
    upload = Upload(file, (public_fields / file).read_bytes())
    fields = read_fields([upload], ImportOptions(), ()).fields
    plots = (Plot(n, f.lon, f.lat, f.area_ha, shape(f.geometry)) for n, f in enumerate(fields, 1))
    with (tracks / "positions.csv").open() as table:
        rows = [(_seconds(row["at"]), row["lon"], row["lat"]) for row in csv.DictReader(table)]
    stays = find_stays(
        {1: Fixes.of(rows[first::every_s])}, FieldIndex(plots), {1: MachineProfile.of(2.5, 9)}
    )
    visits = json.loads((tracks / "visits.json").read_text())
    assert [fields[stay.field_id - 1].name for stay in stays] == [v["field"] for v in visits]
    for stay, visit in zip(stays, visits, strict=True):
        times = _seconds(visit["start"]), _seconds(visit["end"])
        assert (stay.start, stay.end) == about(*times, minutes=5)
        assert stay.field_share == DONE


def _seconds(text):
    return datetime.fromisoformat(text).timestamp()
