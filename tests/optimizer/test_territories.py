"""One first plan is shared out by the map."""

import numpy as np
import pytest

from benchmarks.optimizer.cases import Farm, with_dates, with_roads, within_districts
from benchmarks.optimizer.checker import Checker
from optimizer import parse_problem
from optimizer.model import Model
from optimizer.population import Population
from optimizer.tuned import construction
from optimizer.tuned.clone import Clone
from tests.optimizer.problems import districts, field, machine, random_problem, schedule

# Other tests' sockets can be collected meanwhile.
pytestmark = pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
FLEET = Farm(600, 30, districts=4, depots=4, mean_ha=3).schedule_problem()
ROW = [field(f"F{x}", x, 0) for x in range(1, 13)]
PAIR = [machine("A"), machine("B")]


def shared_out(document):
    """The plan's routes, or None if there is none. The checker refuses an invalid one."""
    model = Model(parse_problem(document))
    clone = Clone(Population(model, by_crowding_alone=False), np.random.default_rng(0))
    if not construction.construct_from_territories(clone):
        return None
    routes = model.named_routes(clone.tour)
    Checker(document).measures(routes)
    return routes


@pytest.mark.parametrize("document", [FLEET, with_roads(FLEET)], ids=["plain", "one-way"])
def test_unlike_machines_from_several_depots_end_at_about_the_same_hour(document):
    checker, routes = Checker(document), shared_out(document)
    ends = [checker.visits(vehicle, routes[vehicle["id"]])[-1].ends for vehicle in checker.vehicles]
    assert max(ends) < 1.12 * np.mean(ends)


def test_a_surplus_is_carried_past_the_nearest_depot():
    depots = [{"id": "Y", "x": 0, "y": 0}, {"id": "far", "x": 30, "y": 0}]
    machines = [machine("A", speed=1e3), machine("B", depot="far", speed=1e3)]
    routes = shared_out(schedule(ROW, machines, depots=depots))
    assert set(routes["B"]) == {f"F{x}" for x in range(7, 13)}


def test_districts_get_work_by_their_capacity():
    document = districts(ROW, 2)
    document["districts"][0]["capacity"] = 3
    assert [len(route) for route in shared_out(document).values()] == [9, 3]


def test_a_machine_that_is_free_after_the_end_gets_no_territory():
    assert shared_out(schedule(ROW, [*PAIR, machine("late", free_h=500)]))["late"] == []


@pytest.mark.parametrize(
    "document",
    [
        schedule(ROW, PAIR[:1]),
        schedule([field(f"F{number}", 0, 0, work=0) for number in range(9)], PAIR),
        schedule([field(f"F{number}", 1, 1) for number in range(9)], PAIR),
        schedule([{**item, "allowed": ["B"]} for item in ROW], PAIR),
        schedule([*ROW, field("huge", 1e6, 0, work=1e6)], PAIR),
        with_dates(within_districts(Farm(60, 6).schedule_problem())),
        random_problem(1, "districts", 40, 5, asymmetric=True),
    ],
    ids=["one machine", "no work", "one spot", "barred machine", "outlier", "dates", "districts"],
)
def test_odd_problems_get_a_valid_plan(document):
    assert shared_out(document) is not None


@pytest.mark.parametrize(
    "document",
    [
        schedule(ROW[:1], PAIR),
        schedule([{**item, "machine": "A"} for item in ROW], PAIR),
        districts([*ROW, field("huge", 1, 1, work=1e6)], 4),
    ],
    ids=["more machines than fields", "re-plan", "a district would be empty"],
)
def test_unsuitable_problems_get_none(document):
    assert shared_out(document) is None
