"""A snapshot becomes the optimizer's districts problem here, and its answers become options."""

from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Any

import numpy as np

from app.campaigns.districts import DistrictDraft, hours_of_work
from app.core.errors import InvalidInput
from app.planning.options import DistrictsOption
from app.planning.problems.catchments import catchments
from app.planning.problems.points import geometry, ids_in, point
from app.planning.problems.teams import form_teams, main_depot
from app.timeline.facts import MachineFacts, Snapshot
from app.timeline.pace import Pace


def _working(snapshot: Snapshot) -> list[MachineFacts]:
    return [machine for machine in snapshot.fleet if machine.duty_share]


def check_count(snapshot: Snapshot, count: int) -> None:
    working = _working(snapshot)
    kind = "machines" if working == snapshot.fleet else "machines whose hours meet the campaign's"
    for noun, members in (("fields", snapshot.fields), (kind, working)):
        if count > len(members):
            raise InvalidInput(
                f"count: {count} districts need at least {count} {noun}, "
                f"and the campaign has {len(members)}.",
                "count",
            )


class DistrictsProblem:
    def __init__(self, snapshot: Snapshot, count: int) -> None:
        check_count(snapshot, count)
        self._snapshot, self._fields = snapshot, {field.id: field for field in snapshot.fields}
        teams = form_teams(_working(snapshot), count, snapshot.grid)
        self._teams = {f"District {number}": team for number, team in enumerate(teams, 1)}

    def document(self) -> dict[str, Any]:
        """Work is in hectares and capacity in hectares an hour, so loads are hours."""
        snapshot, fields = self._snapshot, list(self._fields.values())
        setup_ha = snapshot.setup_h * fmean(machine.rate_ha_h for machine in snapshot.fleet)
        rate, machine = Pace(snapshot).rate, snapshot.fleet[0]
        work = [f.area_ha * rate(machine) / rate(machine, f) + setup_ha for f in fields]
        # Set-up costs a fast machine more hectares than a slow one, and capacities allow for that.
        paces = {
            name: sum(work) / (hours_of_work(fields, team, snapshot) or 1)
            for name, team in self._teams.items()
        }
        depots = {machine.depot.id: machine.depot for machine in snapshot.fleet}
        spots = [depot.spot for depot in depots.values()] + [field.spot for field in fields]
        return {
            "kind": "districts",
            **geometry(spots, snapshot.grid),
            "depots": [
                point(f"D{depot.id}", depot.spot, snapshot.grid) for depot in depots.values()
            ],
            "districts": [
                {"id": name, "depot": f"D{main_depot(team).id}", "capacity": paces[name]}
                for name, team in self._teams.items()
            ],
            "fields": [
                point(f"F{field.id}", field.spot, snapshot.grid) | {"work": hectares} | limit
                for field, hectares, limit in zip(
                    fields, work, self._limits(work, paces), strict=True
                )
            ],
        }

    def _limits(self, work: list[float], paces: dict[str, float]) -> list[dict[str, list[str]]]:
        """Return for each field the districts that may take it."""
        fields, grid, teams = self._snapshot.fields, self._snapshot.grid, self._teams
        homes = {name: main_depot(team).spot for name, team in teams.items()}
        spots = list(dict.fromkeys(homes.values()))
        unlimited: list[dict[str, list[str]]] = [{}] * len(fields)
        if len(spots) == 1:
            return unlimited
        km = [[grid.km(spot, field.spot) for spot in spots] for field in fields]
        rates = [sum(paces[n] for n in teams if homes[n] == spot) for spot in spots]
        within = catchments(np.array(km), np.array(work), np.array(rates))
        # With too few fields in a catchment, a district could be left with none.
        if within.all() or within.sum(axis=0).min() < len(teams):
            return unlimited
        columns = {name: spots.index(spot) for name, spot in homes.items()}
        return [{"allowed": [name for name in teams if row[columns[name]]]} for row in within]

    def option(
        self, found: Mapping[str, Sequence[str]], measures: Mapping[str, float]
    ) -> DistrictsOption:
        drafts = [self._draft(name, ids_in(found[name])) for name in self._teams]
        return DistrictsOption(districts=drafts, measures=dict(measures))

    def _draft(self, name: str, ids: list[int]) -> DistrictDraft:
        team, fields = self._teams[name], [self._fields[field_id] for field_id in ids]
        return DistrictDraft(
            name=name,
            depot_id=main_depot(team).id,
            machine_ids=[machine.id for machine in team],
            field_ids=ids,
            area_ha=sum(field.area_ha for field in fields),
            hours=hours_of_work(fields, team, self._snapshot),
        )
