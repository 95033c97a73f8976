"""A worker goes round the campaigns for several chores, and no campaign may hold up the rest."""

import logging
from collections.abc import Callable, Iterable

from app.core.db.outages import is_outage
from app.core.errors import NotFound

log = logging.getLogger(__name__)


def for_each_campaign(campaign_ids: Iterable[int], chore: Callable[[int], None]) -> None:
    """A fault is logged, and the round goes on. Only an outage ends it."""
    for campaign_id in campaign_ids:
        try:
            chore(campaign_id)
        except NotFound:
            pass  # It has been deleted meanwhile.
        except Exception as error:
            if is_outage(error):
                raise
            log.exception("A chore failed for one campaign", extra={"campaign_id": campaign_id})
