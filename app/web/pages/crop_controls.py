"""A campaign's form has these controls for crops, customers and the search, where they apply."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.farm.models import Field
from app.web.pages.forms import Control

_MOST_CROPS = 20  # A subsidy file can name a hundred. The commonest are offered.
_RATE = "crop_rates."
_ALGORITHMS = [
    ("nnitsa", "Headland's own"),
    ("nnitsa-paper", "NNITSA as published"),
    ("both", "Both, side by side (twice as slow)"),
]
_OBJECTIVES = [
    ("all", "Finish, driving, dates and few changes"),
    ("paper", "The paper's two: driving and spread"),
]
SEARCH_CONTROLS = (
    Control("algorithm", "Algorithm", "select", False, "The others are for research.", _ALGORITHMS),
    Control(
        "objectives",
        "What schedules weigh",
        "select",
        False,
        "The paper's objectives need two districts, and may leave machines idle.",
        _OBJECTIVES,
    ),
)
STARTING_VALUES = {"crop_change_minutes": 0, "keep_customers_together": True}


def crop_controls(session: Session, campaign_id: int | None) -> list[Control]:
    campaign = session.get(Campaign, campaign_id) if campaign_id else None
    query = select(Field.crop).where(Field.crop.is_not(None), ~Field.retired).group_by(Field.crop)
    grown = session.scalars(query.order_by(func.count().desc(), Field.crop).limit(_MOST_CROPS))
    crops = _each_once([*(campaign.crop_rates if campaign else ()), *filter(None, grown)])
    controls = []
    if crops[1:] or (campaign and (campaign.crop_rates or campaign.crop_change_minutes)):
        hint = "Such as for changing the header. Plans then keep each crop together."
        controls += [
            Control(
                "crop_change_minutes", "Minutes to change crop", "number", False, hint, wide=True
            ),
            *(
                Control(_RATE + crop, f"Rate in {crop}", "number", False, "0.8 is a fifth slower.")
                for crop in crops
            ),
        ]
    if session.scalar(select(Field.id).where(Field.customer_id.is_not(None)).limit(1)):
        label = "Do each customer's neighbouring fields in one visit"
        controls.append(Control("keep_customers_together", label, "checkbox", False))
    return controls


def _each_once(crops: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for crop in crops:
        first.setdefault(crop.casefold(), crop)
    return sorted(first.values(), key=str.casefold)


def typed_rates(campaign: Campaign) -> dict[str, float]:
    return {_RATE + crop: factor for crop, factor in campaign.crop_rates.items()}


def gather_crops(typed: dict[str, Any]) -> None:
    """Put these inputs into the shape that the API takes."""
    rates = {name: typed.pop(name) for name in list(typed) if name.startswith(_RATE)}
    if "crop_change_minutes" in typed:
        typed["crop_change_minutes"] = typed["crop_change_minutes"] or 0
        typed["crop_rates"] = {name.removeprefix(_RATE): v for name, v in rates.items() if v}
    for control in SEARCH_CONTROLS:
        if not typed.get(control.name):
            typed.pop(control.name, None)
