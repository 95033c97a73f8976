"""These pages follow a campaign with the next, lend machines, and copy a season."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import IS_LISTED, Campaign, Loan, Task
from app.campaigns.order import Order
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import counted
from app.core.inputs import Day, Input, validated
from app.farm.models import Customer, Field, Machine
from app.planning import campaign_edits, requests
from app.planning.linked import loans
from app.planning.seasons import SAME_WEEKDAY_NEXT_YEAR, SeasonCopy, copy_season, next_in_chain
from app.timeline.pace import crop_key
from app.web.dependencies import Db, PathId
from app.web.live.views import shown_situation
from app.web.pages.campaign_form import GAPS, machine_choices, take_after
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_SEASON_DAYS = 300
_FIELD_CHOICES = [
    ("true", "Those that now have each campaign's crops and customers"),
    ("false", "The same fields as last season"),
]


def _follow_form(session: Session, campaign: Campaign) -> Form:
    """The machines of the first kind that the chain does not have yet are ticked, and on top."""
    chain = Order.read(session).chain(campaign.id)
    used = {m for key in chain for m in session.get_one(Campaign, key).served_by}
    machines = session.execute(select(Machine.id, Machine.kind).order_by(Machine.id)).all()
    kinds = {kind for key, kind in machines if key in used}
    kind = next((kind for _, kind in machines if kind not in kinds), None)
    ticked = [key for key, its_kind in machines if its_kind == kind]
    choices = sorted(machine_choices(session, None), key=lambda choice: choice[0] not in ticked)
    controls = [
        Control("name", "Name", hint="Such as “Baling”.", wide=True),
        *GAPS,
        Control("machine_ids", "Machines", "checkboxes", choices=choices),
    ]
    groups = {name: sorted(fields) for name, fields in _field_groups(session, campaign).items()}
    controls += [
        Control(name, name.capitalize(), "checkboxes", choices=[(c, c) for c in labels])
        for name, labels in groups.items()
        if labels[1:]
    ]
    return Form(controls, {"machine_ids": ticked, **groups})


def _field_groups(session: Session, campaign: Campaign) -> dict[str, dict[str, list[int]]]:
    """Return the ids of its fields by crop and by customer."""
    query = select(Task.field_id, Task.crop, Customer.name).outerjoin(Customer)
    query = query.where(Task.campaign_id == campaign.id, IS_LISTED).order_by(Task.field_id)
    crops, customers, spellings = defaultdict(list), defaultdict(list), dict[str | None, str]()
    for field_id, crop, customer in session.execute(query):
        crops[spellings.setdefault(crop_key(crop), crop or "No crop")].append(field_id)
        customers[customer or "No customer"].append(field_id)
    return {"crops": crops, "customers": customers}


@router.get("/campaigns/{id}/follow")
def ask_follower(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = _follow_form(session, campaign)
    return page(request, "campaigns/follow.html", campaign=campaign, form=form)


@router.post("/campaigns/{id}/follow")
def follow(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = _follow_form(session, campaign)
    try:
        typed = take_after(form.read(posted) | {"after": id})
        with db.writing() as session:
            left_out: set[int] = set()
            for name, groups in _field_groups(session, campaign).items():
                ticked = typed.pop(name, groups)
                left_out.update(*(ids for label, ids in groups.items() if label not in ticked))
            new = next_in_chain(session, id, typed, left_out)
            follower = campaign_edits.create_campaign(session, new)
            requests.request_plan(session, follower)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return page(request, "campaigns/follow.html", form.status, campaign=campaign, form=form)
    return go_to(f"/campaigns/{follower.id}")


class _LoanDays(Input):
    starts_at: Day
    until: Day


def _show_loans(request: Request, session: Session, campaign: Campaign, form: Form) -> Response:
    ids = [campaign.id, *Order.read(session).with_one_fleet(campaign.id)]
    query = (
        select(Loan, Machine.name, Campaign.name)
        .join(Machine, Machine.id == Loan.machine_id)
        .join(Campaign, Campaign.id == Loan.campaign_id)
        .where(Campaign.id.in_(ids), Campaign.ended_at.is_(None), Loan.until > campaign.now)
    )
    found = [
        (loan, machine, borrower, _fields_during(session, loan))
        for loan, machine, borrower in session.execute(query.order_by(Loan.starts_at)).all()
    ]
    return page(
        request, "campaigns/loans.html", form.status, campaign=campaign, form=form, loans=found
    )


def _fields_during(session: Session, loan: Loan) -> int:
    timeline = shown_situation(session, session.get_one(Campaign, loan.campaign_id)).timeline
    schedule = timeline.schedules.get(loan.machine_id)
    since, until = loan.starts_at.timestamp(), loan.until.timestamp()
    stops = schedule.stops if schedule else []
    return len({stop.task.field_id for stop in stops if stop.start < until and stop.end > since})


def _loan_form(session: Session, campaign: Campaign) -> Form:
    """It offers this campaign's machines first, and then those that it could borrow."""
    others = loans.partners(session, campaign)
    names = dict(session.execute(select(Machine.id, Machine.name)).all())
    fleets = [campaigns.machine_ids(session, member) for member in (campaign, *others) if others]
    machines = {key: names[key] for fleet in fleets for key in fleet}
    controls = [
        Control("machine_id", "Machine", "select", choices=list(machines.items())),
        Control(
            "to", "Lend it to", "select", choices=[(c.id, c.name) for c in (*others, campaign)]
        ),
        Control("starts_at", "First day", "date"),
        Control("until", "Last day", "date"),
    ]
    tomorrow = campaign.now.astimezone(ZoneInfo(campaign.timezone)).date() + timedelta(days=1)
    rank = Order.read(session).rank
    to = next((other for other in others if rank(other.id) > rank(campaign.id)), campaign)
    return Form(controls, {"starts_at": tomorrow, "until": tomorrow, "to": to.id})


@router.get("/campaigns/{id}/loans")
def list_loans(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        return _show_loans(request, session, campaign, _loan_form(session, campaign))


@router.post("/campaigns/{id}/loans")
def lend(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = _loan_form(session, campaign)
        try:
            typed = form.read(posted)
            if typed["to"] not in (str(key) for key, _ in form.controls[1].choices):
                raise InvalidInput("to must be one of the campaigns on offer.", "to")
            with db.writing() as writer:
                loans.lend(writer, int(typed["to"]), _as_loan(typed, ZoneInfo(campaign.timezone)))
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
            return _show_loans(request, session, campaign, form)
    return go_to(f"/campaigns/{id}/loans")


def _as_loan(typed: dict[str, Any], zone: ZoneInfo) -> loans.NewLoan:
    def midnight(day: date) -> datetime:
        return datetime.combine(day, time(), zone)

    days = validated(_LoanDays, {name: typed[name] for name in _LoanDays.model_fields})
    times = {"starts_at": midnight(days.starts_at), "until": midnight(days.until + timedelta(1))}
    return validated(loans.NewLoan, {"machine_id": typed["machine_id"], **times})


@router.post("/campaigns/{id}/loans/{loan_id}/end")
def end_loan(db: Db, id: PathId, loan_id: PathId) -> Response:
    with db.writing() as session:
        borrower = campaigns.lock(session, find(session, Loan, loan_id).campaign_id)
        loans.take_back(session, borrower, loan_id)
    return go_to(f"/campaigns/{id}/loans")


def _copy_form(session: Session) -> Form:
    """The real campaigns that began within ten months of the latest are ticked."""
    query = select(Campaign).where(Campaign.copied_at.is_(None))
    found = session.scalars(query.order_by(Campaign.starts_at.desc())).all()
    real = [campaign for campaign in found if campaign.clock == "live"] or found
    recent = [c.id for c in real if (real[0].starts_at - c.starts_at).days < _SEASON_DAYS]
    choices = [(c.id, f"{c.name}, {c.starts_at:%b %Y}") for c in found]
    hint = f"{SAME_WEEKDAY_NEXT_YEAR} days keep the days of the week."
    controls = [
        Control("campaign_ids", "Campaigns", "checkboxes", choices=choices),
        Control("days", "Days later", "number", hint=hint),
    ]
    if rotated := _count_rotated(session, recent):
        hint = f"The crop has changed in {counted(rotated, 'field')} since last season."
        controls.append(Control("by_crop", "Fields", "select", True, hint, _FIELD_CHOICES, True))
    values = {"campaign_ids": recent, "days": SAME_WEEKDAY_NEXT_YEAR, "by_crop": "true"}
    return Form(controls, values)


def _count_rotated(session: Session, campaign_ids: list[int]) -> int:
    query = select(Field.id, Field.crop, Task.crop).join(Task, Task.field_id == Field.id)
    rows = session.execute(query.where(Task.campaign_id.in_(campaign_ids), IS_LISTED))
    return len({key for key, now, then in rows if then and crop_key(now) != crop_key(then)})


@router.get("/campaigns/copy")
def ask_season(request: Request, db: Db) -> Response:
    with db.reading() as session:
        return page(request, "campaigns/copy.html", form=_copy_form(session))


@router.post("/campaigns/copy")
def copy(request: Request, db: Db, posted: Posted) -> Response:
    with db.reading() as session:
        form = _copy_form(session)
    try:
        wanted = validated(SeasonCopy, form.read(posted))
        with db.writing() as session:
            copies = copy_season(session, wanted)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return page(request, "campaigns/copy.html", form.status, form=form)
    return go_to(
        "/", f"{counted(len(copies), 'campaign')} copied. Make their plans when the season nears."
    )
