"""Campaigns are linked by `after` and by the machines that they share.

One order serves both: a campaign comes after its predecessor, and otherwise by its start. Each
depends only on the timelines of earlier ones, so there can be no cycle.
"""

from collections.abc import Callable, Iterable
from datetime import datetime
from itertools import takewhile
from typing import NamedTuple, Self

from sqlalchemy import func, or_, select
from sqlalchemy.orm import Session, aliased

from app.campaigns.models import Campaign, Clock
from app.campaigns.schemas import After
from app.core.changes import LoggedChange, last_change
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput

MAX_CHAIN = 20


class Member(NamedTuple):
    id: int
    name: str
    clock: Clock
    after_id: int | None
    min_gap_h: float
    starts_at: datetime
    ended_at: datetime | None
    served_by: list[int]
    heard_change: int
    last_change: int


_follower = aliased(Campaign)
_MEMBERS = select(
    *(getattr(Campaign, name) for name in Member._fields[:-1]),
    last_change(LoggedChange.campaign_id == Campaign.id),
).where(
    or_(
        Campaign.clock == "live",
        Campaign.heard_change > 0,
        Campaign.after_id.is_not(None),
        Campaign.id.in_(select(_follower.after_id).where(_follower.after_id.is_not(None))),
    )
)


class Order:
    """It leaves out the rehearsals that were never in a chain."""

    def __init__(self, members: Iterable[Member]) -> None:
        self.members = {member.id: member for member in members}
        self._lines = {key: self._line_to(member) for key, member in self.members.items()}
        self._sharers: dict[int, list[int]] = {}
        # The worker asks about every campaign after each change, and seasons add up.
        self._chains: dict[int, list[int]] = {}
        self._followers: dict[int, list[int]] = {}
        for key, line in self._lines.items():
            self._chains.setdefault(self._head(key), []).append(key)
            for before in line[1:]:
                self._followers.setdefault(before.id, []).append(key)

    @classmethod
    def read(cls, session: Session) -> Self:
        return cls(Member._make(row) for row in session.execute(_MEMBERS))

    def _line_to(self, member: Member) -> list[Member]:
        """Return the campaign, its predecessor, and so on."""
        line = [member]
        while (before := self.members.get(line[-1].after_id or 0)) and before not in line:
            line.append(before)
        return line

    def rank(self, campaign_id: int) -> tuple[datetime, int, int]:
        line = self._lines[campaign_id]
        return max(member.starts_at for member in line), len(line), campaign_id

    def _head(self, campaign_id: int) -> int:
        line = self._lines[campaign_id]
        return [member for member in line if member.clock == line[0].clock][-1].id

    def chain(self, campaign_id: int) -> list[int]:
        """Return the ids of all that `after` links it to on its kind of clock, with its own."""
        if campaign_id not in self.members:
            return [campaign_id]
        return sorted(self._chains[self._head(campaign_id)])

    def followers(self, campaign_id: int) -> list[int]:
        """These include the followers of followers."""
        return list(self._followers.get(campaign_id, ()))

    def depth(self, campaign_id: int) -> int:
        return len(self._lines.get(campaign_id, [None]))

    def with_one_fleet(self, campaign_id: int) -> list[int]:
        """Return the others. Live campaigns share one fleet, and rehearsals only within a chain."""
        own = self.members.get(campaign_id)
        live = (key for key, member in self.members.items() if member.clock == "live")
        ids = live if own and own.clock == "live" else self.chain(campaign_id)
        return sorted(key for key in ids if key != campaign_id)

    def sharing_machines(self, campaign_id: int) -> list[int]:
        if campaign_id not in self._sharers:
            self._sharers[campaign_id] = [
                key
                for key in self.with_one_fleet(campaign_id)
                if set(self.members[key].served_by) & set(self.members[campaign_id].served_by)
            ]
        return self._sharers[campaign_id]

    def _heeded(self, campaign_id: int) -> list[int]:
        """Return those that bear on it directly. Nothing does once it has ended."""
        member = self.members.get(campaign_id)
        if member is None or member.ended_at:
            return []
        predecessor = [before.id for before in self._lines[campaign_id][1:2]]
        return predecessor + self.sharing_machines(campaign_id) + list(self.waiting_h(campaign_id))

    def waiting_h(self, campaign_id: int) -> dict[int, float]:
        """Return its running followers on its kind of clock, each with the gaps up to there."""
        found = {}
        for key in self.followers(campaign_id):
            line = list(takewhile(lambda member: member.id != campaign_id, self._lines[key]))
            if line[0].clock == self.members[campaign_id].clock and not line[0].ended_at:
                found[key] = sum(member.min_gap_h for member in line)
        return found

    def upstream(self, campaign_id: int) -> set[int]:
        """Return all whose timelines its own is built on."""
        return _reached(
            campaign_id, lambda key: (k for k in self._heeded(key) if self.rank(k) < self.rank(key))
        )

    def last_change(self, campaign_id: int) -> int:
        """Return the last to itself or to any that can bear on it, or 0 if none ever could."""
        linked, member = _reached(campaign_id, self._heeded), self.members.get(campaign_id)
        if member is None or not (linked or member.heard_change):
            return 0
        return max(self.members[key].last_change for key in {campaign_id, *linked})


def _reached(start: int, following: Callable[[int], Iterable[int]]) -> set[int]:
    found, open_ids = {start}, [start]
    while open_ids:
        new = set(following(open_ids.pop())) - found
        found |= new
        open_ids += new
    return found - {start}


def after_of(campaign: Campaign) -> After | None:
    if campaign.after_id is None:
        return None
    gaps = {"min_gap_h": campaign.min_gap_h, "max_gap_h": campaign.max_gap_h}
    return After.model_validate({"campaign_id": campaign.after_id, **gaps})


def set_predecessor(campaign: Campaign, after: After | None) -> None:
    campaign.after_id = after.campaign_id if after else None
    campaign.min_gap_h = after.min_gap_h if after else 0.0
    campaign.max_gap_h = after.max_gap_h if after else None


def require_sound_links(session: Session, campaign: Campaign) -> None:
    """Refuse a cycle, and a real campaign that would hang on a rehearsal."""
    line = [campaign]
    while line[-1].after_id is not None:
        line.append(find(session, Campaign, line[-1].after_id or 0, "after"))
        if line[-1] is campaign:
            names = ", which comes after ".join(member.name for member in line[1:])
            raise Conflict(
                f"after would make a cycle: {campaign.name} comes after {names}.", "after"
            )
    if campaign.clock == "live" and line[1:] and line[1].clock != "live":
        message = f"after: {line[1].name} is a rehearsal, so a real campaign cannot come after it."
        raise InvalidInput(message, "after")
    real = select(func.min(Campaign.name)).filter_by(after_id=campaign.id, clock="live")
    if campaign.clock != "live" and (name := session.scalar(real)):
        raise Conflict(f"clock must stay live, since {name} comes after this campaign.", "clock")
    order = Order.read(session) if line[1:] else Order([])
    if max(map(order.depth, [campaign.id, *order.followers(campaign.id)])) > MAX_CHAIN:
        raise InvalidInput(f"after: a chain takes up to {MAX_CHAIN} campaigns.", "after")
