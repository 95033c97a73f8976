"""This is what push messages say, and to whom."""

import json
from collections.abc import Sequence
from typing import NamedTuple, cast

from sqlalchemy.orm import Session

from app.accounts.models import BrowserSession, Person
from app.campaigns.models import Campaign
from app.core.changes import LoggedChange
from app.core.db.base import utc_now
from app.core.languages import _, ngettext, speaking
from app.exchange.feed import IS_REAL
from app.exchange.outbox.models import Delivery, Subscription
from app.exchange.outbox.push import LIFETIME
from app.farm.models import Field
from app.planning.list_changes import LIST_CHANGED, ListChange, ListEntry
from app.tracking.links import url_of
from app.tracking.models import DriverLink
from app.tracking.wording import campaign_name, entry_name

_WITHDRAWN, _PROPOSED, _EVENT = "machines.withdrawn", "plan.proposed", "event.recorded"
_IS_BREAKDOWN = (LoggedChange.type == _EVENT) & (
    LoggedChange.data["type"].as_string() == "breakdown"
)
IS_NEWS = IS_REAL & (LoggedChange.type.in_([LIST_CHANGED, _WITHDRAWN, _PROPOSED]) | _IS_BREAKDOWN)
_MOST_NAMED = 3
_MOST_CHARACTERS = 300  # Even in four-byte characters, a message stays within push's 3,993 bytes.


class _Message(NamedTuple):
    title: str
    details: str
    url: str
    tag: str  # A message takes the place of an earlier one with its tag.


def push_deliveries(
    session: Session, subscription: Subscription, changes: Sequence[LoggedChange]
) -> list[Delivery]:
    """Of messages with one tag, only the last is sent."""
    compose = _for_driver if subscription.machine_id else _for_office
    fresh = (change for change in changes if utc_now() - change.at < LIFETIME)
    with speaking(subscription.language):
        latest = {
            message.tag: (change, message)
            for change in fresh
            if (message := compose(session, subscription, change))
        }
        return [
            Delivery(
                subscription_id=subscription.id, type=change.type, body=_body(message, campaign)
            )
            for change, message in latest.values()
            if (campaign := session.get(Campaign, change.campaign_id))
        ]


def _body(message: _Message, campaign: Campaign) -> str:
    text = f"{message.details}\n{campaign_name(campaign.name, campaign.clock)}".strip()
    shown = {"title": message.title[:_MOST_CHARACTERS], "body": text[:_MOST_CHARACTERS]}
    return json.dumps(shown | {"url": message.url, "tag": message.tag}, ensure_ascii=False)


def _for_driver(
    session: Session, subscription: Subscription, change: LoggedChange
) -> _Message | None:
    machine_id = subscription.machine_id
    if change.type == LIST_CHANGED and change.data["machine_id"] == machine_id:
        title, details = _("Your list has changed"), _list_words(cast(ListChange, change.data))
    elif change.type == _WITHDRAWN and machine_id in change.data["machine_ids"]:
        title, details = _("Your machine was taken out of the campaign"), ""
    else:
        return None
    link = session.get_one(DriverLink, machine_id)
    return _Message(title, details, url_of(link, ""), f"list-{change.campaign_id}")


def _list_words(change: ListChange) -> str:
    had, has = ({e["task_id"]: e for e in side} for side in (change["before"], change["after"]))
    told = []
    if change["leaves"]:
        told.append(_("Leave: {field}.", field=entry_name(change["leaves"])))
    if added := [entry for key, entry in has.items() if key not in had]:
        told.append(_("New: {fields}.", fields=_some_of(added)))
    if removed := [entry for key, entry in had.items() if key not in has]:
        told.append(_("Taken off: {fields}.", fields=_some_of(removed)))
    return " ".join(told) or _("The order or the days are different.")


def _some_of(entries: Sequence[ListEntry]) -> str:
    named, more = ", ".join(map(entry_name, entries[:_MOST_NAMED])), len(entries) - _MOST_NAMED
    if more <= 0:
        return named
    return ngettext("{fields} and {count} more", "{fields} and {count} more", more, fields=named)


def _for_office(
    session: Session, subscription: Subscription, change: LoggedChange
) -> _Message | None:
    signed_in = session.get_one(BrowserSession, subscription.session_id)
    person, home = session.get_one(Person, signed_in.person_id), f"/campaigns/{change.campaign_id}"
    if signed_in.expires_at < utc_now() or person.role == "viewer":
        return None
    if change.type == _PROPOSED:
        title = _("A new plan waits for your approval")
        return _Message(title, "", f"{home}/schedules", f"plan-{change.campaign_id}")
    if change.type == _EVENT and change.author != person.name and not change.data.get("is_update"):
        field = session.get(Field, change.data["field_id"] or 0)
        place = _("At {field}.", field=field.name) if field else ""
        tag = f"breakdown-{change.data['machine_id']}"
        return _Message(_("{machine} broke down", machine=change.data["machine"]), place, home, tag)
    return None
