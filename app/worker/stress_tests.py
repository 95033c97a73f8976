"""This job runs a stress test."""

from itertools import count

from app.planning.problems.schedule import Options, ScheduleProblem
from app.planning.situation import load_situation
from app.planning.stress_tests import StressRequest, StressTest
from app.worker.claims import finish_together
from app.worker.search import Search


def run_stress_test(search: Search) -> None:
    with search.claim.with_campaign() as (session, job, campaign):
        search.begin(session, campaign)
        present = load_situation(session, campaign)
    test, begun = StressTest(present, StressRequest.model_validate(job.request)), count()

    def solve(problem: ScheduleProblem, fuel_l: float | None) -> Options:
        before, seconds = next(begun), search.effort.seconds_for_one_of(test.searches, problem.size)
        return search.schedule(
            problem, seconds, lambda share: search.look_up((before + share) / test.searches), fuel_l
        )

    result = test.run(solve)
    with search.claim.with_campaign() as (session, job, campaign):
        job.result = result.model_dump(mode="json")
        finish_together(session, job, None)
