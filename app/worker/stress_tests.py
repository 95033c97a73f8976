"""This job runs a stress test."""

from itertools import count

from app.planning.problems.planner import Solver
from app.planning.situation import load_situation
from app.planning.stress_tests import StressRequest, StressTest
from app.worker.claims import finish_together
from app.worker.search import Search


def run_stress_test(search: Search) -> None:
    with search.claim.with_campaign() as (session, job, campaign):
        search.begin(session, campaign)
        present = load_situation(session, campaign)
    test, begun = StressTest(present, StressRequest.model_validate(job.request)), count()

    def next_solver(fields: int) -> Solver:
        before, seconds = next(begun), search.effort.seconds_for_one_of(test.searches, fields)
        return search.solver(
            seconds, lambda share: search.look_up((before + share) / test.searches)
        )

    result = test.run(next_solver)
    with search.claim.with_campaign() as (session, job, campaign):
        job.result = result.model_dump(mode="json")
        finish_together(session, job, None)
