"""The change feed is the public part of the change log. What it names here is a promise."""

from datetime import datetime
from typing import Any

from pydantic import Field
from sqlalchemy import select
from sqlalchemy.orm import aliased

from app.campaigns.models import Campaign
from app.core.changes import RESTORED, LoggedChange
from app.core.inputs import Output

# By type, these are the keys of the logged data that are passed on.
TYPES: dict[str, tuple[str, ...]] = {
    "plan.published": ("version",),
    "plan.proposed": ("front_id",),
    "event.recorded": ("event_id", "type", "machine_id", "field_id"),
    "field.done": ("field_id", "basis", "done_at"),
    "field.reopened": ("field_id",),
    **{
        f"{noun}.{verb}": (f"{noun}_id", *more)
        for noun in ("field", "machine", "depot", "customer")
        for verb, more in (("added", ()), ("changed", ()), ("removed", ("external_id",)))
    },
    "customer.merged": ("customer_id", "external_id", "into_id"),
    "campaign.added": (),
    "campaign.ended": (),
    "campaign.removed": (),
    RESTORED: (),
}

_copying = aliased(LoggedChange)
# The log remembers a deleted what-if copy, and the table one that release 0.1.0 made.
_COPIES = (
    select(_copying.campaign_id)
    .where(_copying.type == "campaign.copied")
    .union(select(Campaign.id).where(Campaign.copied_at.is_not(None)))
)
IS_REAL = LoggedChange.campaign_id.is_(None) | LoggedChange.campaign_id.not_in(_COPIES)
IN_FEED = LoggedChange.type.in_(TYPES) & IS_REAL


class FeedItem(Output):
    id: int
    type: str = Field(description=f"One of {', '.join(TYPES)}. Later releases may add more.")
    at: datetime = Field(description="When it was stored, whatever the campaign's clock says.")
    data: dict[str, Any] = Field(description="The ids of what it is about, such as `campaign_id`.")


def feed_item(change: LoggedChange) -> FeedItem:
    data = {"campaign_id": change.campaign_id} if change.campaign_id else {}
    data |= {key: change.data.get(key) for key in TYPES[change.type]}  # type: ignore[misc]
    return FeedItem(id=change.id, type=change.type, at=change.at, data=data)
