"""The planner finds the options for a campaign as it stands, and recommends one.

A re-plan searches twice. The first search leaves the promised fields out of the problem and keeps
to the lists that stand. The second is free, so the front still holds the earliest finish.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from app.planning.baselines import Baseline, Comparison
from app.planning.options import ScheduleOption
from app.planning.problems.availability import Lists, fixed_starts
from app.planning.problems.blocks import Changeovers
from app.planning.problems.fronts import Options, front_of
from app.planning.problems.lists import ListRepair
from app.planning.problems.recommendation import WORTH_A_CALL_H, Candidate, calmest
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.problems.schedule import ScheduleProblem
from app.planning.problems.standing import STANDING_KM
from app.planning.recall import Recall
from app.planning.situation import Situation

# A re-plan's two searches end at these shares of its time. The rest goes on weighing the options.
CALM_UNTIL, FREE_UNTIL = 0.5, 0.85
CALM_MOVE_KM = 3
PAPER_OBJECTIVES = ("travel", "spread")
# By the optimizer's key, these measures count the changes that a campaign puts a price on.
_CHANGE_MEASURES = {"crop": "crop_changes", "customer": "customer_changes"}


class Answer(NamedTuple):
    routes: Sequence[Mapping[str, Sequence[str]]]  # of each plan on the optimizer's front
    recommended: int


# It takes a problem file, and the shares of the time at which its search begins and ends.
Solver = Callable[[dict[str, Any], float, float], Answer]


class Planner:
    def __init__(
        self, situation: Situation, baseline: Baseline | None, *, as_in_paper: bool = False
    ) -> None:
        """`as_in_paper` is for its two objectives, of which one needs districts."""
        self._situation, self._timeline = situation, situation.timeline
        self._baseline, self._evaluation = baseline, RouteEvaluation(situation.timeline)
        self._fixed = fixed_starts(situation)
        whole = ScheduleProblem(self._timeline, self._fixed, {})
        self.size, self._at_stake = whole.size, whole.work_at_stake()
        self._changeovers = Changeovers(self._timeline)
        districts = {self._timeline.tasks[key].district for key in self._timeline.left_ha}
        self._as_in_paper = as_in_paper and len(districts - {None}) > 1

    def plan_afresh(self, solve: Solver, *, keeps_borders: bool) -> Options:
        """This ignores who has which field."""
        problem = ScheduleProblem(self._timeline, self._fixed, {}, keeps_borders=keeps_borders)
        options = self._search(solve, problem, 0, 1)
        return self._front(options, self._keeping_days(options)[0])

    def replan(
        self,
        solve: Solver,
        recall: Recall | None = None,
        *,
        is_asked_for: bool = False,
        releases_moved: bool = False,
    ) -> Options:
        repair = ListRepair(self._situation, self._evaluation, releases_moved=releases_moved)
        in_force = repair.in_force()
        lists = self._recalled(repair, in_force, recall) if recall else in_force
        promised = repair.promised(lists)
        calm = ScheduleProblem(self._timeline, promised, lists)
        free = ScheduleProblem(self._timeline, self._fixed, lists)
        unchanged = [self._option(routes) for routes in (lists, in_force) if free.is_met_by(routes)]
        options = self._search(solve, calm, 0, CALM_UNTIL, [in_force], keep_order=True)
        earliest = min(options, key=lambda option: option.measures["finish"])
        # Where a due date may cost a promise, the plan that keeps it must be calm as well.
        is_late = all(option.measures["late"] > 0 for option in options)
        first = [earliest.routes, options[0].routes, in_force]
        options += self._search(solve, free, CALM_UNTIL, FREE_UNTIL, first, keep_order=is_late)
        options = unchanged + options
        keeping = self._keeping_days(options)
        if recall and recall.is_undoing and free.is_met_by(lists) and keeping[0] is options[0]:
            return self._front(options, options[0])
        comparison = Comparison(self._evaluation.dated(lists), self._timeline)
        candidates = [self._candidate(option, comparison, promised) for option in keeping]
        return self._front(options, calmest(candidates, is_asked_for=is_asked_for).option)

    def _keeping_days(self, options: list[ScheduleOption]) -> list[ScheduleOption]:
        """Only one that misses the fewest days promised to customers is recommended."""
        missed = [self._evaluation.missed_days(option.routes) for option in options]
        return [option for option, days in zip(options, missed, strict=True) if days == min(missed)]

    def _recalled(self, repair: ListRepair, in_force: Lists, recall: Recall) -> Lists:
        """Return the lists to go back to. After a repair, drivers keep their next fields."""
        repaired_ids = recall.repaired_machine_ids
        next_fields = {
            machine_id: start
            for machine_id, start in repair.promised(in_force, within_h=0).items()
            if repaired_ids and machine_id not in repaired_ids
        }
        recalled = repair.repaired(recall.plan, next_fields)
        # After a long breakdown, the lists in force are nearer to a good plan than the old ones.
        recalled_h = self._option(recalled).measures["finish"]
        is_stale = recalled_h > self._option(in_force).measures["finish"] + WORTH_A_CALL_H
        return in_force if is_stale and not recall.is_undoing else recalled

    def _search(
        self,
        solve: Solver,
        problem: ScheduleProblem,
        since: float,
        until: float,
        earlier_plans: Sequence[Lists] = (),
        keep_order: bool = False,
    ) -> list[ScheduleOption]:
        """The optimizer's own recommendation comes first."""
        if not problem.size:
            return [self._option(problem.routes({}))]
        document = problem.document()
        if self._as_in_paper:
            document |= {"objectives": list(PAPER_OBJECTIVES), "slack": None, "changeover_km": {}}
        elif self._at_stake:
            document["standing_km"] = STANDING_KM
        document["earlier_plans"] = [problem.named(routes) for routes in earlier_plans]
        if keep_order:
            document |= {"keep_order": True, "move_km": CALM_MOVE_KM}
        answer = solve(document, since, until)
        options = [self._option(problem.routes(found)) for found in answer.routes]
        return [options.pop(answer.recommended), *options]

    def _option(self, routes: Lists) -> ScheduleOption:
        fuel_before_l = self._baseline.road_fuel_l if self._baseline else None
        option = self._evaluation.option(routes, fuel_before_l)
        if self._at_stake:
            option.measures["standing"] = self._evaluation.standing(routes, self._at_stake)
        for key in self._changeovers.prices_km:
            option.measures[_CHANGE_MEASURES[key]] = self._changeovers.count(routes, key)
        return option

    def _candidate(
        self, option: ScheduleOption, comparison: Comparison, promised: Lists
    ) -> Candidate:
        finish = option.finish.timestamp() if option.finish else self._timeline.now
        prices = {_CHANGE_MEASURES[key]: km for key, km in self._changeovers.prices_km.items()}
        prices["standing"] = STANDING_KM
        return Candidate(
            option,
            work_h=self._evaluation.campaign_hours(finish),
            standing_h=option.measures.get("standing", 0) / (sum(self._at_stake.values()) or 1),
            extra_km=sum(km * option.measures.get(name, 0) for name, km in prices.items()),
            changes=comparison.changes(self._evaluation.dated(option.routes)),
            broken_promises=sum(
                option.routes[key][: len(ids)] != ids for key, ids in promised.items()
            ),
            sent_away=len(option.leaves.keys() & promised.keys()),
        )

    def _front(self, options: list[ScheduleOption], recommended: ScheduleOption) -> Options:
        objectives = PAPER_OBJECTIVES if self._as_in_paper else tuple(recommended.measures)
        front = front_of(options, recommended, objectives)
        if self._baseline:
            comparison = Comparison(self._baseline.lists, self._timeline)
            for option in front.offered:
                option.changes = comparison.changes(self._evaluation.dated(option.routes))
        return front
