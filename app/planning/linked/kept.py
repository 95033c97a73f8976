"""What other campaigns mean for one is derived on reading, but some of it has to be kept.

Otherwise its past would change when a link is cut, or another campaign is deleted or goes on
after this one has ended.
"""

from collections.abc import Collection, Sequence
from dataclasses import asdict
from datetime import datetime

from pydantic import BaseModel

from app.campaigns.models import Campaign
from app.core.db.base import Json
from app.timeline.calendar import Instant
from app.timeline.events import EVENT_TYPES, Event
from app.timeline.succession import Gaps
from app.timeline.surroundings import Absence, Onward, Release, Surroundings
from app.timeline.timeline import Timeline
from app.timeline.whereabouts import campaign_of


class Kept(BaseModel):
    """This is a stored format. A new key needs a default."""

    shares_from: Instant = 0.0  # before that, it ran on a release that knew no shared fleet
    releases: dict[int, Release] = {}  # by field id; no field is ready earlier
    gaps: dict[int, Gaps] = {}  # by field id, those with which it was begun
    absences: list[Absence] = []
    onward: list[Onward] = []
    events: list[Json] = []

    @property
    def typed_events(self) -> list[Event]:
        return [EVENT_TYPES[event["type"]](**event["inputs"]) for event in self.events]


def kept_by(campaign: Campaign) -> Kept:
    return Kept.model_validate(campaign.kept or {})


def _store(campaign: Campaign, kept: Kept) -> None:
    campaign.kept = kept.model_dump(mode="json", exclude_defaults=True) or None


def sources(surroundings: Surroundings) -> set[int]:
    """Return the ids of the campaigns with which machines are shared."""
    ids = {away.campaign_id for away in surroundings.absences}
    ids |= {onward.campaign_id for onward in surroundings.onward}
    return ids | set(map(campaign_of, surroundings.events))


def keep_shared(
    campaign: Campaign, surroundings: Surroundings, ids: Collection[int], until: datetime | None
) -> None:
    """Keep what these campaigns have done with its machines, up to that time."""
    kept, end = kept_by(campaign), until.timestamp() if until else None
    kept.absences = [away for away in kept.absences if away.campaign_id not in ids] + [
        away._replace(end=end, spot=None) if end and away.end > end else away
        for away in surroundings.absences
        if away.campaign_id in ids and not (end and away.start >= end)
    ]
    kept.onward = [onward for onward in kept.onward if onward.campaign_id not in ids] + [
        onward._replace(until=onward.until or end)
        for onward in surroundings.onward
        if onward.campaign_id in ids and not (end and onward.since >= end)
    ]
    events = [event for event in kept.typed_events if campaign_of(event) not in ids]
    events += [event for event in surroundings.events if campaign_of(event) in ids]
    kept.events = [{"type": event.type, "inputs": asdict(event)} for event in events]
    _store(campaign, kept)


def keep_releases(campaign: Campaign, timeline: Timeline, *, keeps_gaps: bool) -> None:
    """No field becomes ready in the past. Begun ones may go on with the gaps that they had."""
    kept = kept_by(campaign)
    kept.releases = {
        field_id: Release(min(release.ready_at, timeline.now))
        for field_id, release in timeline.surroundings.releases.items()
    }
    begun = dict.fromkeys(timeline.begun_field_ids, Gaps(campaign.min_gap_h, campaign.max_gap_h))
    kept.gaps = begun | kept.gaps if keeps_gaps else {}
    _store(campaign, kept)


def keep_all(campaign: Campaign, surroundings: Surroundings, now: datetime) -> None:
    """The books of a campaign that has ended no longer hang on others."""
    keep_shared(campaign, surroundings, sources(surroundings), now)
    _store(campaign, kept_by(campaign).model_copy(update={"releases": surroundings.releases}))


def keep_absences(campaign: Campaign, absences: Sequence[Absence]) -> None:
    """These hang on the timeline of a later campaign, so they cannot be derived."""
    if absences:
        kept = kept_by(campaign)
        kept.absences += absences
        _store(campaign, kept)
