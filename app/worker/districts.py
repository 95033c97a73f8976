"""This job finds districts."""

from app.campaigns.districts import gap_h, has_districts
from app.core.changes import Change
from app.planning import choices
from app.planning.options import DistrictsOption
from app.planning.plans import store_front
from app.planning.problems.districts import DistrictsProblem
from app.planning.requests import to_share_out
from app.planning.schemas import DistrictsRequest
from app.worker.claims import finish_together
from app.worker.search import Search

_WORTH_OF_EVENNESS = 0.02  # the share of driving that is given for more even districts


def most_even_nearby(options: list[DistrictsOption], index: int) -> int:
    """The search weighs its own measures, but nobody takes hours of unevenness to save a mile."""
    most_km = options[index].measures["travel"] * (1 + _WORTH_OF_EVENNESS)
    nearby = [key for key, option in enumerate(options) if option.measures["travel"] <= most_km]
    return min(nearby, key=lambda key: (gap_h(options[key].districts), key != index))


def find_districts(search: Search) -> None:
    with search.claim.with_campaign() as (session, job, campaign):
        snapshot_id = search.begin(session, campaign)
        snapshot = to_share_out(session, campaign, DistrictsRequest.model_validate(job.request))
    problem = DistrictsProblem(snapshot, job.request["count"])
    seconds = search.effort.seconds(len(snapshot.fields), urgent=False)

    def find() -> tuple[list[DistrictsOption], int]:
        result = search.solve(problem.document(), seconds, search.look_up)
        options = [problem.option(o.routes, o.measures) for o in result.front]
        return options, most_even_nearby(options, result.recommended)

    options, recommended = search.with_each_algorithm(find)
    with search.claim.with_campaign() as (session, job, campaign):
        front = store_front(
            session,
            campaign,
            snapshot_id,
            options,
            kind="districts",
            causes=[Change(type="districts.searched", data=job.request)],
            recommended=recommended,
        )
        if not has_districts(session, campaign):
            choices.adopt(session, campaign, front, front.recommended)
        job.front_id = front.id
        finish_together(session, job, None)
