from functools import partial

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.schemas import CampaignOut, NewCampaign
from app.core.db.base import find
from app.core.inputs import Input, Moment, given, patch_schema
from app.planning import campaign_edits
from app.planning.rehearsals import copy_campaign
from app.planning.roads import fetch_roads_again
from app.tracking import events
from app.tracking.schemas import NewRehearsal
from app.web.api.routing import Page, Paging, Replanned, api_router
from app.web.dependencies import Db, PathId

router = api_router("Campaigns")
CampaignChanges = patch_schema(NewCampaign, "CampaignChanges")


class NewTime(Input):
    now: Moment


@router.get("/campaigns")
def list_campaigns(db: Db, paging: Paging) -> Page[CampaignOut]:
    with db.reading() as session:
        return paging.page(session, Campaign, partial(campaigns.describe, session))


@router.post("/campaigns", status_code=201)
def create_campaign(db: Db, body: NewCampaign) -> CampaignOut:
    with db.writing() as session:
        return campaigns.describe(session, campaign_edits.create_campaign(session, body))


@router.get("/campaigns/{id}")
def read_campaign(db: Db, id: PathId) -> CampaignOut:
    with db.reading() as session:
        return campaigns.describe(session, find(session, Campaign, id))


@router.patch("/campaigns/{id}")
def change_campaign(db: Db, id: PathId, body: CampaignChanges) -> CampaignOut:  # type: ignore[valid-type]
    """Once there is a plan, `starts_at`, `timezone`, `clock` and `tracking` are fixed.

    A change of fields, machines or hours then holds from now on, and leads to a new plan.
    """
    with db.writing() as session:
        return campaigns.describe(session, campaign_edits.change_campaign(session, id, given(body)))


@router.delete("/campaigns/{id}", status_code=204)
def delete_campaign(db: Db, id: PathId) -> None:
    """Its plans and events go with it. To keep them, end the campaign instead.

    The answer is 409 while another comes after it. A what-if goes with the copies of its chain.
    """
    with db.writing() as session:
        campaign_edits.delete_campaign(session, id)


@router.put("/campaigns/{id}/clock")
def set_clock(db: Db, id: PathId, body: NewTime) -> Replanned:
    """Set a manual clock. Passing an expected return or the start of a service re-plans."""
    with db.writing() as session:
        job = campaign_edits.set_clock(session, campaigns.lock(session, id), body.now)
        return Replanned(job_id=job.id if job else None)


@router.post("/campaigns/{id}/rehearsals", status_code=201)
def rehearse_campaign(db: Db, id: PathId, body: NewRehearsal) -> CampaignOut:
    """Copy the campaign, with its past and its chain, onto a manual clock. No original changes."""
    with db.writing() as session:
        copy = copy_campaign(session, id, body.name)
        for event in body.events:
            events.record(session, copy, event)
        return campaigns.describe(session, copy)


@router.post("/roads/refresh", status_code=204)
def refresh_roads(db: Db) -> None:
    """Have all road distances fetched again. A campaign whose distances then differ re-plans."""
    with db.writing() as session:
        fetch_roads_again(session)


@router.post("/campaigns/{id}/end")
def end_campaign(db: Db, id: PathId) -> CampaignOut:
    """No more work is assumed, and the machines are free for other campaigns."""
    with db.writing() as session:
        campaign = campaigns.lock(session, id)
        campaign_edits.end_campaign(session, campaign)
        return campaigns.describe(session, campaign)
