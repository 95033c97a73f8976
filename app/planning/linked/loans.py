"""The dispatcher lends a machine to a campaign for some days, whichever other comes first."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from pydantic import Field
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, Loan
from app.campaigns.order import Order
from app.core.changes import log_change
from app.core.db.base import find
from app.core.db.locks import lock_farm
from app.core.errors import Conflict, InvalidInput, NotFound
from app.core.formatting import when
from app.core.inputs import Id, Input, Moment, Output
from app.farm.models import Machine
from app.planning.linked.kept import keep_absences
from app.planning.reconcile import reconcile
from app.planning.situation import load_neighbours, load_situation
from app.timeline.surroundings import Absence

_LONGEST = timedelta(days=366)


class NewLoan(Input):
    machine_id: Id = Field(
        description="If it is only in another running campaign, it joins this one."
    )
    starts_at: Moment | None = Field(None, description="By default, and at the earliest, now.")
    until: Moment


class LoanOut(Output):
    id: int
    campaign_id: int
    machine_id: int
    starts_at: datetime
    until: datetime


def lend(session: Session, campaign_id: int, new: NewLoan) -> Loan:
    """This takes the locks itself. The campaigns concerned hear of it through the log."""
    lock_farm(session)
    campaign = campaigns.lock(session, campaign_id)
    campaigns.require_not_ended(campaign)
    machine = find(session, Machine, new.machine_id, "machine_id")
    now = load_situation(session, campaign).now
    starts_at = max(now, new.starts_at or now)
    if not starts_at < new.until <= starts_at + _LONGEST:
        message = "until must lie after the start and the present, and within a year."
        raise InvalidInput(message, "until")
    loan = Loan(
        campaign_id=campaign.id, machine_id=machine.id, starts_at=starts_at, until=new.until
    )
    _require_free(session, campaign, machine, loan)
    if is_new := machine.id not in campaigns.machine_ids(session, campaign):
        _take_in(session, campaign, machine, loan, now)
    session.add(loan)
    session.flush()
    _log(session, campaign, "loan.added", loan)
    if is_new:
        reconcile(session, campaign)
    return loan


def partners(session: Session, campaign: Campaign) -> list[Campaign]:
    """Return the running campaigns that it can lend to, in the order in which they are served."""
    order = Order.read(session)
    ids = sorted(order.with_one_fleet(campaign.id), key=order.rank)
    return [session.get_one(Campaign, key) for key in ids if not order.members[key].ended_at]


def _take_in(
    session: Session, campaign: Campaign, machine: Machine, loan: Loan, now: datetime
) -> None:
    """Outside the loan it goes on serving its own campaigns first, also those that start later."""
    neighbours = load_neighbours(session)
    rank, others = neighbours.order.rank, partners(session, campaign)
    lenders = [other for other in others if machine.id in campaigns.machine_ids(session, other)]
    if not lenders:
        message = f"machine_id: {machine.name} is not in {campaign.name}, nor in a campaign that "
        raise InvalidInput(f"{message}could lend it. Add it there instead.", "machine_id")
    length_s, reserved = (loan.until - loan.starts_at).total_seconds(), []
    for lender in (other for other in lenders if rank(other.id) > rank(campaign.id)):
        schedule = neighbours.situation(lender).timeline.schedules.get(machine.id)
        ends = [stop.end + length_s for stop in schedule.stops] if schedule else []
        end = max([loan.until.timestamp(), *ends])
        reserved.append(Absence(now.timestamp(), end, machine.id, lender.id, lender.name))
    keep_absences(campaign, reserved)
    fleet = [*campaigns.machine_ids(session, campaign), machine.id]
    campaigns.set_up(session, campaign, {"machine_ids": fleet})


def _require_free(session: Session, campaign: Campaign, machine: Machine, loan: Loan) -> None:
    ids = [campaign.id, *Order.read(session).with_one_fleet(campaign.id)]
    clashes = (
        select(Loan, Campaign.name)
        .join(Campaign)
        .where(Campaign.id.in_(ids), Campaign.ended_at.is_(None), Loan.machine_id == machine.id)
        .where(Loan.starts_at < loan.until, Loan.until > loan.starts_at)
    )
    for other, name in session.execute(clashes.limit(1)):
        start, end = (
            when(at, ZoneInfo(campaign.timezone)) for at in (other.starts_at, other.until)
        )
        raise Conflict(f"{machine.name} is lent to {name} from {start} until {end} already.")


def take_back(session: Session, campaign: Campaign, loan_id: int) -> None:
    """A loan that has begun ends now, so that the work done under it stays."""
    campaigns.require_not_ended(campaign)
    loan, now = session.get(Loan, loan_id), load_situation(session, campaign).now
    if loan is None or loan.campaign_id != campaign.id:
        raise NotFound(f"Campaign {campaign.name} has no loan with id {loan_id}.")
    if loan.until <= now:
        raise Conflict("The loan is over already.")
    if loan.starts_at < now:
        loan.until = now
    else:
        session.delete(loan)
    _log(session, campaign, "loan.removed", loan)


def _log(session: Session, campaign: Campaign, code: str, loan: Loan) -> None:
    machine, zone = session.get(Machine, loan.machine_id), ZoneInfo(campaign.timezone)
    times = {
        name: getattr(loan, name).astimezone(zone).isoformat() for name in ("starts_at", "until")
    }
    name = machine.name if machine else None
    log_change(session, campaign.id, code, machine_id=loan.machine_id, machine=name, **times)
