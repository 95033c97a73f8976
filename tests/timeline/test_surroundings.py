"""What other campaigns mean for a timeline, on the farm whose times can be worked out by hand."""

from dataclasses import replace
from zoneinfo import ZoneInfo

from app.timeline import sharing, whereabouts
from app.timeline.calendar import Calendar, Shifts
from app.timeline.history import History
from app.timeline.replay import Checkpoints, replay
from app.timeline.stays import Stay, Tracks
from app.timeline.succession import progress_of
from app.timeline.surroundings import Absence, Onward, Release, Surroundings
from tests.timeline.farm import (
    DEPOT,
    FIRST,
    SNAPSHOT,
    START,
    event,
    hours,
    instant,
    notice,
    plan,
    stay,
    stops,
    timeline_at,
    void,
    waiting,
)

CALENDAR = Calendar(START, ZoneInfo("UTC"))
HELD = Release(instant(900), held="It waits.")


def away(start, end, field=None, **details):
    spot = SNAPSHOT.tasks[field].spot._replace(task_id=None) if field else None
    return Absence(instant(start), instant(end), 1, 9, "Barley", spot, **details)


def among(now, events=(), plans=(FIRST,), **surroundings):
    return timeline_at(now, events, plans, surroundings=Surroundings("Wheat", **surroundings))


def spans(found):
    return [(hours(span.start), hours(span.end)) for span in found]


def test_a_machine_waits_for_its_field_to_be_handed_down():
    timeline = among(4, releases={2: Release(instant(5), instant(6))})
    assert stops(timeline)[1:] == [(2, 5, 7, 4, "planned"), (3, 7.1, 9.1, 4, "planned")]
    assert timeline.awaited_fields == {2} and timeline.tasks[2].due_at == instant(6)


def test_a_machine_sets_out_just_in_time_for_a_field_that_is_handed_down_days_later():
    schedule = among(4, releases={1: Release(instant(50))}).schedules[1]
    assert schedule.position.spot == DEPOT.spot and spans(schedule.to_drive[:1]) == [(49.9, 50)]


def test_a_field_that_was_begun_while_wet_does_not_overrun_once_it_is_dry():
    reports = [notice(0, "wet", fields=[1], until=3), event(0.1, "started", field=1)]
    assert stops(among(2.5, reports))[0] == stops(among(3.5, reports))[0]


def test_a_field_that_overran_is_handed_down_when_its_tap_is_given_up():
    history = History([FIRST], [event(0.1, "started", field=1)], CALENDAR)
    done = [progress_of(history, replay(history, instant(now))).done_at[1] for now in (5, 6, 30)]
    assert list(map(hours, done)) == [5.2, 5.1, 5.1]


def test_a_loan_from_midnight_ends_a_stop_at_closing_time():
    calendar = Calendar(START, ZoneInfo("UTC"), [Shifts(6 * 60, 7 * 60)])
    timeline = timeline_at(0, calendar=calendar, surroundings=Surroundings(absences=[away(18, 42)]))
    assert stops(timeline)[0][:3] == (1, 0.1, 1)


def test_a_held_field_blocks_its_list_only_until_a_plan_leaves_it_out():
    blocked = among(4, releases={2: HELD})
    assert waiting(blocked) == {2: 4} and blocked.blocking == {2}
    assert stops(blocked)[1] == (3, 4.2, 6.2, 4, "planned")
    plans = FIRST, plan(4, {1: [3], 2: [5, 6]})
    for release in (HELD, Release(instant(4.5))):  # a time that is known later changes no past
        timeline = among(7, plans=plans, releases={2: release})
        assert stops(timeline)[1] == (3, 4.2, 6.2, 4, "done") and not timeline.blocking


def test_a_finish_is_not_dated_back_past_the_handing_down():
    timeline = among(
        6, [event(6, "finished", field=3)], releases={n: Release(instant(5)) for n in (1, 3)}
    )
    assert [stop[:3] for stop in stops(timeline) if stop[0] == 3] == [(3, 5, 6)]


def test_an_absence_splits_a_stop_and_the_machine_comes_back_from_where_it_was():
    for now in (0, 2, 9):
        found = [stop[:4] for stop in stops(among(now, absences=[away(1.1, 4, field=6)]))]
        assert found[:2] == [(1, 0.1, 1.1, 2), (1, 4.5, 5.5, 2)]
    position = among(2, absences=[away(1.1, 4, field=6)]).schedules[1].position
    assert position.away and position.free_at == instant(4)
    assert position.free_spot.lat == SNAPSHOT.tasks[6].lat


def test_a_machine_that_is_seen_elsewhere_has_finished_a_field_that_was_nearly_done():
    assert stops(among(3, absences=[away(1.9, 4, is_seen=True)]))[0] == (1, 0.1, 1.9, 4, "done")
    assert stops(among(3, absences=[away(0.6, 4, is_seen=True)]))[0] == (1, 0.1, 0.6, 1, "done")


def test_no_report_stretches_a_visit_over_an_absence():
    reports = [event(0.1, "started", field=1), event(3, "finished", field=1)]
    reports.append(event(3.5, "finished", field=3, earlier=True))
    timeline = among(4.5, reports, absences=[away(2.15, 4)])
    assert all(end <= 2.15 or start >= 4 for _, start, end, *_ in stops(timeline))
    assert timeline.left_ha.keys() & {1, 3} == set()


def test_a_machine_that_goes_on_is_engaged_until_its_last_field_and_does_not_drive_home():
    for now in (1, 20):
        schedule = among(now, onward=[Onward(1, 9, START, None)]).schedules[1]
        (engagement,) = sharing.engagements_of(schedule)
        assert spans([engagement]) == [(0, 6.3)] and engagement.spot.lat == SNAPSHOT.tasks[3].lat
    later = among(20, onward=[Onward(1, 9, instant(15), None)]).schedules[1]
    assert [engagement.is_way_home for engagement in sharing.engagements_of(later)] == [False, True]


def test_a_machine_that_is_called_back_was_free_in_between():
    plans = plan(0, {1: [1], 2: [2, 3, 4, 5, 6]}), plan(5, {1: [6], 2: [4, 5]})
    schedule = among(20, plans=plans, onward=[Onward(1, 9, START, None)]).schedules[1]
    assert spans(sharing.engagements_of(schedule)) == [(0, 2.1), (5, 7.5)]


def test_a_stay_lasts_until_the_next_report_or_the_expected_end_and_a_void_ends_it():
    def stays(first, second):
        histories = {
            key: History([FIRST], found, CALENDAR) for key, found in ((1, first), (2, second))
        }
        found = whereabouts.presences(histories, {1: "Barley", 2: "Wheat"}).get(1, [])
        return [(stay.campaign_id, *spans([stay])[0]) for stay in found]

    started = event(1, "started", field=2)
    assert stays([], [started]) == [(2, 1, 3)]
    assert stays([], [started, event(4, "finished", field=2)]) == [(2, 1, 4)]
    assert stays([event(2, "started", field=1)], [started]) == [(2, 1, 2), (1, 2, 4)]
    assert stays([event(2, "finished", field=1)], [started]) == [(2, 1, 3)]
    assert stays([], [started, void(2, started)]) == []


def test_positions_hold_a_machine_too_and_count_for_the_earlier_of_two_campaigns():
    def tracked(*spans):
        found = [Stay(1, 2, instant(a), instant(b), b - a, ((instant(b), 1),), 1) for a, b in spans]
        return History([FIRST], [], CALENDAR, tracks=Tracks(found))

    histories = {1: tracked((1, 3)), 2: tracked((1, 3), (6, 8))}
    found = whereabouts.presences(histories, {1: "Barley", 2: "Wheat"})[1]
    assert spans(found) == [(1, 3), (6, 8)] and [stay.campaign_id for stay in found] == [1, 2]
    later = replace(histories[2], surroundings=Surroundings(absences=[away(0, 4)]))
    assert all(start >= 4 for _, start, *_ in stops(replay(later, instant(9))))


def test_a_start_elsewhere_repairs_a_machine_here():
    broken = [event(1, "breakdown")]
    histories = {1: History([FIRST], broken, CALENDAR)}
    histories[2] = History(
        [FIRST], [event(0.5, "started", field=5), event(3, "started", field=5)], CALENDAR
    )
    told = whereabouts.machine_events(histories, 1, [])
    assert [(entry.type, hours(entry.at)) for entry in told] == [("repaired", 3)]
    timeline = timeline_at(4, broken, surroundings=Surroundings(events=told))
    assert timeline.schedules[1].position.status == "working"


def test_checkpoints_notice_when_the_surroundings_change_the_past():
    reports = [event(0.5 + n / 4, "progress", 2, 4, n / 40) for n in range(30)]
    history, checkpoints = History([FIRST], reports, CALENDAR), Checkpoints()
    for surroundings in (
        Surroundings(),
        Surroundings(releases={2: Release(instant(3))}),
        Surroundings(releases={2: Release(instant(20))}),
        Surroundings(releases={2: Release(instant(9))}),
        Surroundings(releases={1: Release(instant(30))}),
        Surroundings(releases={1: Release(instant(7.8))}),
        Surroundings(absences=[away(1, 12)]),
        Surroundings(absences=[away(1, 9, field=5)]),
        Surroundings(absences=[away(1, 2, field=5)]),
    ):
        changed = replace(history, surroundings=surroundings)
        assert replay(changed, instant(10), checkpoints) == replay(changed, instant(10))


def test_a_machine_is_with_the_campaign_in_which_it_makes_a_first_pass():
    """It mows field 1, rakes it, and mows field 2. The mowing has the raking as a second pass."""

    def campaigns_at(times, mown, events=()):
        histories = {
            key: History([plan(0, {1: [1, 2]})], reports, CALENDAR, tracks=Tracks(stays))
            for key, stays, reports in ((7, mown, events), (8, [stay(1.5, 2, 1)], ()))
        }
        found = whereabouts.presences(histories, {7: "Mowing", 8: "Raking"})[1]
        return [[p.campaign for p in found if p.start <= instant(at) < p.end] for at in times]

    mown = [stay(0, 1, 1), stay(1.5, 2, 1), stay(2.5, 3, 2)]
    assert campaigns_at([0.5, 1.75, 2.75], mown) == [["Mowing"], ["Raking"], ["Mowing"]]
    assert campaigns_at([1.75], mown[1:], [event(1, "finished", 1, 1)]) == [["Raking"]]
    assert campaigns_at([1.75], mown[::2]) == [["Raking"]]
    assert campaigns_at([1.75], mown[1:]) == [["Mowing"]]
