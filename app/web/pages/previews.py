"""The options pages show one option at a time: its map, and what it would change."""

from collections.abc import Sequence
from typing import Annotated
from zoneinfo import ZoneInfo

from fastapi import Path, Response
from fastapi.responses import JSONResponse
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.districts import DistrictDraft, gap_h, list_districts
from app.campaigns.models import Campaign
from app.campaigns.schemas import DistrictOut, FieldMove
from app.campaigns.snapshot import read_snapshot
from app.core.db.base import find
from app.core.inputs import validated
from app.farm.roads.paths import courses_of
from app.planning import choices
from app.planning.baselines import baseline_of, stored_baseline
from app.planning.borders import fields_left, strays, with_work_left
from app.planning.campaign_edits import move_field
from app.planning.effects import account_of
from app.planning.models import Front
from app.planning.options import DistrictsOption, ScheduleOption
from app.planning.plans import latest_plan
from app.planning.problems.availability import available
from app.planning.situation import load_situation
from app.timeline.timeline import Timeline
from app.web.charts.scenes import districts_scene, harvest_scene
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Posted
from app.web.pages.rendering import fragment, page_router

router = page_router()
Districts = Sequence[DistrictDraft | DistrictOut]


@router.get("/fronts/{id}/options/{index}")
def preview(db: Db, id: PathId, index: Annotated[int, Path(ge=0)]) -> Response:
    with db.reading() as session:
        front = find(session, Front, id)
        choices.require_option(front, index)
        make = _districts_option if front.kind == "districts" else _schedule_option
        return make(session, find(session, Campaign, front.campaign_id), front, index)


def _schedule_option(session: Session, campaign: Campaign, front: Front, index: int) -> Response:
    option = ScheduleOption.model_validate(front.options[index])
    plan = latest_plan(session, campaign)
    present = load_situation(session, campaign) if plan else None
    in_force = plan is not None and (plan.front_id, plan.option) == (front.id, index)
    outcome = present if present and in_force else choices.retimed(session, campaign, option)
    baseline = stored_baseline(front)
    if baseline is None and present and not in_force:
        baseline = baseline_of(present)
    panel = fragment(
        "planning/options/schedule_preview.html",
        campaign=campaign,
        front=front,
        index=index,
        timeline=outcome.timeline,
        in_force=in_force,
        outdated=_is_outdated(option, outcome.timeline),
        version=plan.version if plan else 0,
        account=baseline and account_of(outcome.timeline, baseline),
    )
    scene = harvest_scene(
        outcome.timeline, ZoneInfo(campaign.timezone), courses_of(session, outcome.timeline)
    )
    return JSONResponse({"scene": scene, "panel": panel})


def _is_outdated(option: ScheduleOption, timeline: Timeline) -> bool:
    """Tell whether the figures that the search found for it are no longer what it comes to."""
    if option.finish is None or timeline.finish is None:
        return False
    has_shifted = abs(option.finish.timestamp() - timeline.finish) >= 60
    return has_shifted or abs(option.travel_km - timeline.travel_km) >= 0.1


def _same(first: Districts, second: Districts) -> bool:
    def members(districts: Districts) -> list[tuple[list[int], list[int]]]:
        return [(sorted(district.field_ids), district.machine_ids) for district in districts]

    return members(first) == members(second)


def _districts_option(session: Session, campaign: Campaign, front: Front, index: int) -> Response:
    options = [DistrictsOption.model_validate(option) for option in front.options]
    option, present = options[index], list_districts(session, campaign)
    present_km = next((o.measures["travel"] for o in options if _same(o.districts, present)), None)
    return _districts(
        session,
        campaign,
        option.districts,
        present,
        title=f"Option {index + 1}",
        choice=None if _same(option.districts, present) else (front.id, index),
        more_km=present_km and option.measures["travel"] - present_km,
    )


def _districts(
    session: Session, campaign: Campaign, shown: Districts, earlier: Districts, **context: object
) -> Response:
    """While work goes on, the figures are those of what is left."""
    snapshot, situation = read_snapshot(session, campaign), load_situation(session, campaign)
    timeline, fields, field_ids = situation.timeline, snapshot.fields, snapshot.field_ids
    shown = [
        district.model_copy(
            update={
                "field_ids": [key for key in district.field_ids if key in field_ids],
                "machine_ids": [key for key in district.machine_ids if key in snapshot.machines],
            }
        )
        for district in shown
    ]
    scene, differs = districts_scene(snapshot, shown), earlier and not _same(shown, earlier)
    is_running = bool(situation.history.plans and timeline.left_ha and not campaign.ended_at)
    is_short = len(available(timeline)) < len(timeline.fleet)
    if is_begun := is_running and (is_short or any(s.status == "done" for s in timeline.stops)):
        shown, earlier = with_work_left(shown, timeline), with_work_left(earlier, timeline)
        fields = fields_left(timeline)
    placed = {key for district in shown for key in district.field_ids}
    is_comparable = differs and all(d.hours is not None for d in (*shown, *earlier))
    panel = fragment(
        "planning/options/districts_preview.html",
        campaign=campaign,
        districts=shown,
        earlier={district.name: district for district in earlier},
        gap=gap_h(shown),
        earlier_gap=gap_h(earlier) if is_comparable else None,
        is_begun=is_begun,
        loose_fields=[field for field in fields if field.id not in placed],
        loose_machines=[m for m in snapshot.fleet if all(m.id not in d.machine_ids for d in shown)],
        strays=strays(timeline) if is_running else [],
        machines=snapshot.machines,
        depots={machine.depot.id: machine.depot for machine in snapshot.fleet},
        **{"title": "Districts", "choice": None, "more_km": None} | context,
    )
    return JSONResponse({"scene": scene, "panel": panel})


@router.get("/campaigns/{id}/districts.json")
def districts_in_force(db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        return _districts(session, campaign, list_districts(session, campaign), [])


@router.post("/campaigns/{id}/districts/move")
def move(db: Db, id: PathId, posted: Posted) -> Response:
    wanted = validated(FieldMove, dict(posted))
    with db.writing() as session:
        campaign = campaigns.lock(session, id)
        before = list_districts(session, campaign)
        move_field(session, campaign, wanted)
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        return _districts(session, campaign, list_districts(session, campaign), before)
