"""These routes lend machines between campaigns, and copy a season."""

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, Loan
from app.campaigns.schemas import CampaignOut
from app.core.db.base import find
from app.planning.linked import loans
from app.planning.linked.loans import LoanOut, NewLoan
from app.planning.seasons import SeasonCopy, copy_season
from app.web.api.routing import Page, Paging, api_router
from app.web.dependencies import Db, PathId

router = api_router("Season")


@router.get("/campaigns/{id}/loans")
def list_loans(db: Db, id: PathId, paging: Paging) -> Page[LoanOut]:
    with db.reading() as session:
        mine = Loan.campaign_id == find(session, Campaign, id).id
        return paging.page(session, Loan, LoanOut.model_validate, mine)


@router.post("/campaigns/{id}/loans", status_code=201)
def lend_machine(db: Db, id: PathId, body: NewLoan) -> LoanOut:
    """For this time the machine serves this campaign, whichever other would come first."""
    with db.writing() as session:
        return LoanOut.model_validate(loans.lend(session, id, body))


@router.delete("/campaigns/{id}/loans/{loan_id}", status_code=204)
def end_loan(db: Db, id: PathId, loan_id: PathId) -> None:
    """A loan that has begun ends now. One that has not is deleted."""
    with db.writing() as session:
        loans.take_back(session, campaigns.lock(session, id), loan_id)


@router.post("/season-copies", status_code=201)
def copy_campaigns(db: Db, body: SeasonCopy) -> Page[CampaignOut]:
    """Set up the same campaigns for a later season: settings, districts, dates, pins and bans."""
    with db.writing() as session:
        copies = [campaigns.describe(session, copy) for copy in copy_season(session, body)]
        return Page(items=copies, next=None)
