"""The worker reads the change log for campaigns that are linked to others."""

import logging
from contextlib import suppress
from typing import NamedTuple

from sqlalchemy import select, true
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.changes import last_change
from app.core.db.database import Database
from app.core.db.outages import is_outage
from app.core.errors import NotFound
from app.planning.baselines import baseline_as_published, store_baseline
from app.planning.done_fields import unlogged
from app.planning.linked import following, settling
from app.planning.linked.neighbours import Neighbours
from app.planning.plans import plan_in_force
from app.planning.requests import replan
from app.planning.reviews import fallen_due, next_review
from app.planning.situation import load_neighbours, load_situation

log = logging.getLogger(__name__)

_LAST_CHANGE = select(last_change(true()))


class _News(NamedTuple):
    campaign_id: int
    change_id: int
    matters: bool


class Followers:
    def __init__(self, database: Database) -> None:
        self._database, self._caught_up_to = database, -1

    def catch_up(self) -> None:
        """A campaign waits until those before it have settled, so that it is re-planned once."""
        last = self._database.query(_LAST_CHANGE, {})[0][0]
        if last != self._caught_up_to:
            weighed = self._weighed()
            for news in weighed:
                with suppress(NotFound):
                    self._tell(news)
            if not any(news.matters for news in weighed):
                self._caught_up_to = last

    def _weighed(self) -> list[_News]:
        """Most news do not matter, and finding that out holds no lock."""
        found = []
        with self._database.reading() as session:
            neighbours, unsettled = load_neighbours(session), settling.searching(session)
            order = neighbours.order
            for key in sorted(order.members, key=order.rank):
                if settling.has_unread_changes(order, key) and not unsettled & {
                    key,
                    *order.upstream(key),
                }:
                    matters = _matters(session, neighbours, session.get_one(Campaign, key))
                    found.append(_News(key, order.last_change(key), matters))
                    if matters:
                        unsettled.add(key)
        return found

    def _tell(self, news: _News) -> None:
        with self._database.writing() as session:
            campaign = campaigns.lock(session, news.campaign_id)
            campaign.heard_change = max(campaign.heard_change, news.change_id)
            if news.matters and not campaign.ended_at:
                present = load_situation(session, campaign)
                causes = fallen_due(session, campaign, present.timeline)
                if cause := following.cause_to_search(campaign, present):
                    following.note_outlook(campaign, present)
                    causes.append(cause)
                    if campaign.lists_before is None:
                        plan = plan_in_force(session, campaign)
                        store_baseline(campaign, baseline_as_published(plan, present.timeline))
                replan(session, campaign, causes, present)


def _matters(session: Session, neighbours: Neighbours, campaign: Campaign) -> bool:
    """A fault in one campaign must not keep the others from their news."""
    try:
        situation = neighbours.situation(campaign)
        return bool(situation.history.plans) and (
            following.cause_to_search(campaign, situation) is not None
            or next_review(situation.timeline) != campaign.review_at
            or bool(unlogged(session, campaign, situation.timeline))
        )
    except Exception as error:
        if is_outage(error):
            raise
        log.exception("The news could not be weighed", extra={"campaign_id": campaign.id})
        return False
