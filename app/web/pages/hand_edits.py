"""On this page the machines' lists are edited by hand."""

from fastapi import Request, Response
from fastapi.responses import JSONResponse

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.planning import hand_edits
from app.planning.edit_schemas import Edit
from app.planning.plans import plan_in_force
from app.planning.situation import load_situation
from app.timeline.timeline import Timeline
from app.web.dependencies import Db, PathId
from app.web.pages.rendering import fragment, page, page_router

router = page_router()


def _lists(
    campaign: Campaign, present: Timeline, timeline: Timeline, edit: Edit | None
) -> dict[str, str]:
    context = {
        "campaign": campaign,
        "timeline": timeline,
        "before": hand_edits.figures_of(present),
        "after": hand_edits.figures_of(timeline),
        "moved": {(move.field_id, move.part) for move in edit.moves} if edit else set(),
    }
    return {name: fragment(f"planning/edit/{name}.html", **context) for name in ("lists", "effect")}


@router.get("/campaigns/{id}/edit")
def edit_page(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        plan = plan_in_force(session, campaign)
        timeline = load_situation(session, campaign).timeline
    parts = _lists(campaign, timeline, timeline, None)
    return page(request, "planning/edit/page.html", campaign=campaign, plan=plan, parts=parts)


@router.post("/campaigns/{id}/edit")
def try_or_publish(db: Db, id: PathId, edit: Edit) -> Response:
    if not edit.dry_run:
        with db.writing() as session:
            hand_edits.edit(session, campaigns.lock(session, id), edit)
        return JSONResponse({})
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        present, _, outcome = hand_edits.tried(session, campaign, edit.moves)
    return JSONResponse(_lists(campaign, present, outcome.timeline, edit))
