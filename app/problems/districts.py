"""From a roster to the optimizer's districts problem, and from its answers to options."""

from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Any

from app.campaigns.districts import DistrictDraft, hours_of_work
from app.campaigns.teams import capacity, form_teams, main_depot
from app.errors import InvalidInput
from app.problems.options import DistrictsOption
from app.problems.points import field_ids, geometry, point
from app.timeline.facts import Roster


def check_count(roster: Roster, count: int) -> None:
    for noun, members in (("fields", roster.fields), ("machines", roster.machines)):
        if count > len(members):
            raise InvalidInput(
                f"count: {count} districts need at least {count} {noun}, "
                f"and the campaign has {len(members)}.",
                "count",
            )


class DistrictsProblem:
    def __init__(self, roster: Roster, count: int) -> None:
        check_count(roster, count)
        self._roster, self._fields = roster, {field.id: field for field in roster.fields}
        teams = form_teams(roster.machines, count, roster.grid)
        self._teams = {f"District {number}": team for number, team in enumerate(teams, 1)}

    def document(self) -> dict[str, Any]:
        """Work is in hectares and capacity in hectares an hour, so loads are hours."""
        roster = self._roster
        setup_ha = roster.setup_h * fmean(machine.rate_ha_h for machine in roster.machines)
        depots = {machine.depot.id: machine.depot for machine in roster.machines}
        spots = [depot.spot for depot in depots.values()] + [field.spot for field in roster.fields]
        return {
            "kind": "districts",
            **geometry(spots, roster.grid),
            "depots": [point(f"D{depot.id}", depot.spot, roster.grid) for depot in depots.values()],
            "districts": [
                {"id": name, "depot": f"D{main_depot(team).id}", "capacity": capacity(team)}
                for name, team in self._teams.items()
            ],
            "fields": [
                point(f"F{field.id}", field.spot, roster.grid) | {"work": field.area_ha + setup_ha}
                for field in roster.fields
            ],
        }

    def option(
        self, found: Mapping[str, Sequence[str]], measures: Mapping[str, float]
    ) -> DistrictsOption:
        drafts = [self._draft(name, field_ids(found[name])) for name in self._teams]
        return DistrictsOption(districts=drafts, measures=dict(measures))

    def _draft(self, name: str, ids: list[int]) -> DistrictDraft:
        team, fields = self._teams[name], [self._fields[one] for one in ids]
        return DistrictDraft(
            name=name,
            depot_id=main_depot(team).id,
            machine_ids=[machine.id for machine in team],
            field_ids=ids,
            area_ha=sum(field.area_ha for field in fields),
            hours=hours_of_work(fields, team, self._roster.setup_h),
        )
