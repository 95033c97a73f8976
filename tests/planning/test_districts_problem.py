import random

import pytest

from app.planning.problems.districts import DistrictsProblem
from app.timeline.facts import DepotFacts, MachineFacts, Snapshot, TaskFacts
from app.timeline.grid import Grid

SOUTH, NORTH = DepotFacts(1, "South", 50.02, 10), DepotFacts(2, "North", 50.08, 10.02)


def problem(areas, machines):
    """The fields run from south to north, and each machine is a district's team."""
    rng = random.Random(1)
    fields = [
        TaskFacts(n, n, f"F{n}", 50 + n / len(areas) / 10, 10 + rng.uniform(0, 0.02), area)
        for n, area in enumerate(areas, 1)
    ]
    fleet = [MachineFacts(n, f"M{n}", *machine, 20, 20, 1) for n, machine in enumerate(machines)]
    snapshot = Snapshot({f.id: f for f in fields}, {m.id: m for m in fleet}, 0.25, Grid(50, 10))
    return DistrictsProblem(snapshot, len(fleet))


def allowed(problem):
    return [field.get("allowed") for field in problem.document()["fields"]]


def test_each_depot_keeps_to_its_side_with_room_for_its_share():
    limits = allowed(problem([50] * 100, [(SOUTH, 1), (NORTH, 3)]))
    assert limits[:5] == [["District 1", "District 2"]] * 5
    assert limits[45:] == [["District 2"]] * 55
    assert sum("District 1" in names for names in limits) == 36

    limits = allowed(problem([5] * 100, [(SOUTH, 2), (NORTH, 2)]))
    assert limits[:20] + limits[80:] == [["District 1"]] * 20 + [["District 2"]] * 20
    assert limits[40:60] == [["District 1", "District 2"]] * 20


@pytest.mark.parametrize(
    ("areas", "machines"),
    [
        ([5] * 100, [(SOUTH, 2), (SOUTH, 2)]),
        ([5] * 4, [(SOUTH, 2), (NORTH, 2)]),
        ([30] + [1] * 50, [(SOUTH, 2), (NORTH, 2)]),
        ([5] * 24, [(SOUTH, 2)] * 10 + [(NORTH, 2)] * 10),
    ],
    ids=["one depot", "few fields", "a huge field", "many districts"],
)
def test_no_limit_is_set_where_it_could_harm(areas, machines):
    assert not any(allowed(problem(areas, machines)))


def test_the_search_balances_the_hours_that_the_pages_show():
    unlike = problem([1] * 20, [(SOUTH, 4), (NORTH, 1)])
    document = unlike.document()
    names = [field["id"] for field in document["fields"]]
    option = unlike.option({"District 1": names[:14], "District 2": names[14:]}, {})
    work = document["fields"][0]["work"]
    for shown, district in zip(option.districts, document["districts"], strict=True):
        assert len(shown.field_ids) * work / district["capacity"] == pytest.approx(shown.hours)
