import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.planning.problems.teams import capacity, form_teams
from app.timeline.facts import DepotFacts, MachineFacts
from app.timeline.grid import Grid

GRID = Grid(50, 10)


def fleet(*rates_by_depot):
    """Depot n lies n² hundredths of a degree north, so neighbours are never equally near."""
    placed = [(depot, rate) for depot, rates in enumerate(rates_by_depot) for rate in rates]
    return [
        MachineFacts(
            n, f"M{n}", DepotFacts(depot, "Yard", 50 + depot**2 / 100, 10), rate, 20, 20, 1
        )
        for n, (depot, rate) in enumerate(placed)
    ]


@pytest.mark.parametrize(
    ("machines", "count", "capacities"),
    [
        (fleet([3, 3, 2, 2, 2]), 2, [6, 6]),
        (fleet([2, 2], [2, 2, 2, 2]), 3, [4, 4, 4]),
        (fleet([1], [2, 2], [5]), 2, [5, 5]),
        (fleet([9], [1, 1]), 3, [9, 1, 1]),
    ],
)
def test_capacities_are_as_even_as_the_depots_allow(machines, count, capacities):
    assert [capacity(team) for team in form_teams(machines, count, GRID)] == capacities


@given(
    st.lists(st.lists(st.floats(0.5, 9), min_size=1, max_size=6), min_size=1, max_size=5), st.data()
)
def test_every_machine_is_in_one_team(rates, data):
    machines = fleet(*rates)
    count = data.draw(st.integers(1, len(machines)))
    teams = form_teams(machines, count, GRID)
    assert len(teams) == count and all(teams)
    assert sorted(machine.id for team in teams for machine in team) == list(range(len(machines)))
    if count >= len(rates):
        assert all(len({machine.depot for machine in team}) == 1 for team in teams)
