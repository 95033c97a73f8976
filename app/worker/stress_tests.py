"""The job that runs a stress test."""

from itertools import count

from app.campaigns.roster import present_roster
from app.history.situation import load_situation
from app.problems.options import ScheduleOption
from app.problems.schedule import ScheduleProblem
from app.problems.stress import StressTest
from app.problems.stress_schemas import StressRequest
from app.worker.claims import finish_together
from app.worker.search import Search


def run_stress_test(search: Search) -> None:
    with search.claim.locked() as (session, job, campaign):
        search.begin(session, job, campaign)
        roster, present = present_roster(session, campaign), load_situation(session, campaign)
    test, begun = StressTest(present, roster, StressRequest.model_validate(job.request)), count()

    def solve(problem: ScheduleProblem, fuel_l: float | None) -> list[ScheduleOption]:
        before = next(begun)
        if not problem.size:
            return [problem.only_option(fuel_l)]
        result = search.solve(
            problem.document(),
            search.effort.seconds_for_one_of(test.searches, problem.size),
            lambda share: search.look_up((before + share) / test.searches),
        )
        wanted = [result.front[result.recommended], *result.front]
        return [problem.option(found.routes, found.measures, fuel_l) for found in wanted]

    result = test.run(solve)
    with search.claim.locked() as (session, job, campaign):
        job.result = result.model_dump(mode="json")
        finish_together(session, campaign, job, None)
