"""This is what push messages say, and to whom."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

from sqlalchemy.orm import Session

from app.accounts.models import BrowserSession, Person
from app.campaigns.models import Campaign
from app.core.changes import LoggedChange
from app.core.db.base import utc_now
from app.core.errors import some_of
from app.exchange.feed import IS_REAL
from app.exchange.outbox.models import Delivery, Subscription
from app.exchange.outbox.push import LIFETIME
from app.planning.list_changes import LIST_CHANGED, ListChange
from app.planning.wording import event_sentence
from app.tracking.links import url_of
from app.tracking.models import DriverLink

_WITHDRAWN, _PROPOSED, _EVENT = "machines.withdrawn", "plan.proposed", "event.recorded"
_IS_BREAKDOWN = (LoggedChange.type == _EVENT) & (
    LoggedChange.data["type"].as_string() == "breakdown"
)
IS_NEWS = IS_REAL & (LoggedChange.type.in_([LIST_CHANGED, _WITHDRAWN, _PROPOSED]) | _IS_BREAKDOWN)
_MOST_CHARACTERS = 300  # Even in four-byte characters, a message stays within push's 3,993 bytes.


class _Message(NamedTuple):
    title: str
    details: str
    url: str
    tag: str  # A message takes the place of an earlier one with its tag.


def push_deliveries(
    session: Session, subscription: Subscription, changes: Sequence[LoggedChange]
) -> Iterator[Delivery]:
    """Of messages with one tag, only the last is sent."""
    compose = _for_driver if subscription.machine_id else _for_office
    latest = {
        message.tag: (change, message)
        for change in changes
        if utc_now() - change.at < LIFETIME and (message := compose(session, subscription, change))
    }
    for change, message in latest.values():
        if campaign := session.get(Campaign, change.campaign_id):
            name = campaign.name + (" (rehearsal)" if campaign.clock == "manual" else "")
            shown = {
                "title": message.title[:_MOST_CHARACTERS],
                "body": f"{message.details}\n{name}".strip()[:_MOST_CHARACTERS],
            }
            body = json.dumps(shown | {"url": message.url, "tag": message.tag}, ensure_ascii=False)
            yield Delivery(subscription_id=subscription.id, type=change.type, body=body)


def _for_driver(
    session: Session, subscription: Subscription, change: LoggedChange
) -> _Message | None:
    machine_id = subscription.machine_id
    if change.type == LIST_CHANGED and change.data["machine_id"] == machine_id:
        title, details = "Your list has changed", _list_words(cast(ListChange, change.data))
    elif change.type == _WITHDRAWN and machine_id in change.data["machine_ids"]:
        title, details = "Your machine was taken out of the campaign", ""
    else:
        return None
    link = session.get_one(DriverLink, machine_id)
    return _Message(title, details, url_of(link, ""), f"list-{change.campaign_id}")


def _list_words(change: ListChange) -> str:
    had, has = ({e["task_id"]: e for e in side} for side in (change["before"], change["after"]))
    parts = {
        "Leave": [change["leaves"]["name"]] if change["leaves"] else [],
        "New": [entry["name"] for key, entry in has.items() if key not in had],
        "Taken off": [entry["name"] for key, entry in had.items() if key not in has],
    }
    told = [f"{label}: {some_of(names, 3)}." for label, names in parts.items() if names]
    return " ".join(told) or "The order or the days are different."


def _for_office(
    session: Session, subscription: Subscription, change: LoggedChange
) -> _Message | None:
    signed_in = session.get_one(BrowserSession, subscription.session_id)
    person, home = session.get_one(Person, signed_in.person_id), f"/campaigns/{change.campaign_id}"
    if signed_in.expires_at < utc_now() or person.role == "viewer":
        return None
    if change.type == _PROPOSED:
        title = "A new plan waits for your approval"
        return _Message(title, "", f"{home}/schedules", f"plan-{change.campaign_id}")
    if change.type == _EVENT and change.author != person.name:
        place = f"At {change.data['field']}." if change.data["field"] else ""
        tag = f"breakdown-{change.data['machine_id']}"
        return _Message(event_sentence(change.data), place, home, tag)
    return None
