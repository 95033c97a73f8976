"""Machines are shared out to districts here, with capacities as even as their depots allow."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, product

from app.timeline.facts import DepotFacts, MachineFacts
from app.timeline.grid import Grid

Team = list[MachineFacts]


def _output(machine: MachineFacts) -> float:
    return machine.rate_ha_h * machine.duty_share


def capacity(team: Team) -> float:
    return sum(map(_output, team))


def main_depot(team: Team) -> DepotFacts:
    return max(_by_depot(team), key=capacity)[0].depot


def form_teams(machines: Sequence[MachineFacts], count: int, grid: Grid) -> list[Team]:
    """Return `count` teams, none empty. Depots are mixed only if they outnumber the teams."""
    groups = _by_depot(machines)
    while len(groups) > count:
        smallest = groups.pop(groups.index(min(groups, key=capacity)))
        _nearest(groups, main_depot(smallest), grid).extend(smallest)
    shares = [1] * len(groups)
    for _ in range(count - len(groups)):
        can_split = [i for i, group in enumerate(groups) if shares[i] < len(group)]
        shares[max(can_split, key=lambda i: _gain_of_split(groups[i], shares[i]))] += 1
    return [team for group, n in zip(groups, shares, strict=True) for team in _split(group, n)]


def _by_depot(machines: Sequence[MachineFacts]) -> list[Team]:
    groups: dict[int, Team] = defaultdict(list)
    for machine in machines:
        groups[machine.depot.id].append(machine)
    return [groups[depot_id] for depot_id in sorted(groups)]


def _nearest(groups: list[Team], depot: DepotFacts, grid: Grid) -> Team:
    return min(groups, key=lambda group: grid.km(depot.spot, main_depot(group).spot))


def _gain_of_split(group: Team, teams: int) -> float:
    """Return how much one more team lowers the sum of squared capacities."""
    return capacity(group) ** 2 / (teams * (teams + 1))


def _split(group: Team, count: int) -> list[Team]:
    teams: list[Team] = [[] for _ in range(count)]
    for machine in sorted(group, key=_output, reverse=True):
        min(teams, key=capacity).append(machine)
    while any(_swap_to_even_out(*pair) for pair in combinations(teams, 2)):
        pass
    return [sorted(team, key=lambda machine: machine.id) for team in teams]


def _swap_to_even_out(first: Team, second: Team) -> bool:
    gap = capacity(first) - capacity(second)
    for i, j in product(range(len(first)), range(len(second))):
        if abs(gap - 2 * (_output(first[i]) - _output(second[j]))) < abs(gap) - 1e-9:
            first[i], second[j] = second[j], first[i]
            return True
    return False
