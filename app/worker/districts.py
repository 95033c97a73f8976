"""The job that finds districts."""

from app.campaigns.districts import has_districts
from app.campaigns.snapshot import present_snapshot
from app.planning import choices
from app.planning.fronts import store_front
from app.planning.problems.districts import DistrictsProblem
from app.worker.claims import finish_together
from app.worker.search import Search


def find_districts(search: Search) -> None:
    with search.claim.locked() as (session, job, campaign):
        search.begin(session, job, campaign)
        snapshot = present_snapshot(session, campaign)
    problem = DistrictsProblem(snapshot, job.request["count"])
    seconds = search.effort.seconds(len(snapshot.fields), urgent=False)
    result = search.solve(problem.document(), seconds, search.look_up)
    options = [problem.option(found.routes, found.measures) for found in result.front]
    with search.claim.locked() as (session, job, campaign):
        front = store_front(
            session,
            campaign,
            snapshot,
            options,
            kind="districts",
            cause="Districts",
            recommended=result.recommended,
        )
        if not has_districts(session, campaign):
            choices.adopt(session, campaign, front, front.recommended)
        job.front_id = front.id
        finish_together(session, campaign, job, None)
