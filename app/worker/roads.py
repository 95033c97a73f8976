"""Road distances and routes are fetched ahead of need, so that a re-plan never waits for them."""

import logging
import threading
from contextlib import closing, suppress
from datetime import timedelta

from sqlalchemy import select, update

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.snapshot import read_snapshot
from app.core.changes import log_change
from app.core.db.base import find, utc_now
from app.core.db.database import Database
from app.core.errors import NotFound
from app.farm.roads import paths, tables
from app.farm.roads.models import StoredTable
from app.farm.roads.osrm import Osrm, RoadsUnavailable
from app.planning.models import StoredSnapshot
from app.planning.plans import latest_front
from app.planning.reconcile import reconcile
from app.planning.situation import load_situation

log = logging.getLogger(__name__)

# Also how long other workers leave a campaign to the one that is fetching for it.
RETRY_AFTER = timedelta(minutes=1)
_SWEEP_EVERY = timedelta(hours=6)


class RoadFetcher:
    def __init__(self, database: Database, osrm_url: str, stopping: threading.Event) -> None:
        self._database, self._url, self._stopping = database, osrm_url, stopping
        self._sweep_at = utc_now()

    def run_once(self) -> None:
        if self._sweep_at <= utc_now():
            self._sweep_at = utc_now() + _SWEEP_EVERY
            delete_unused_tables(self._database)
        is_due = (Campaign.roads_due_at <= utc_now()) & Campaign.ended_at.is_(None)
        for (campaign_id,) in self._database.query(select(Campaign.id).where(is_due), {}):
            this, retry_at = update(Campaign).filter_by(id=campaign_id), utc_now() + RETRY_AFTER
            with self._database.writing() as session:
                taken = this.where(is_due).values(roads_due_at=retry_at).returning(Campaign.id)
                is_ours = session.scalar(taken)
            if is_ours and self.fetch(campaign_id, with_paths=True):
                with self._database.writing() as session:  # unless more was asked for meanwhile
                    session.execute(this.filter_by(roads_due_at=retry_at).values(roads_due_at=None))

    def fetch(self, campaign_id: int, with_paths: bool = False) -> bool:
        """Tell whether nothing is missing any more. A failure is noted on the campaign."""
        gaps = trouble = None
        with suppress(NotFound), closing(Osrm(self._url)) as osrm:
            try:
                gaps = self._complete_table(osrm, campaign_id)
                if with_paths:
                    self._complete_paths(osrm, campaign_id)
            except RoadsUnavailable as error:
                log.warning("Roads could not be fetched", extra={"cause": str(error)})
                trouble = f"Roads could not be fetched: {error}. What is missing is estimated."
            with self._database.writing() as session:
                campaign = campaigns.lock(session, campaign_id)
                warnings = [warning for warning in (trouble, gaps) if warning]
                if campaign.road_warnings != warnings:
                    campaign.road_warnings = warnings
                    log_change(session, campaign_id, "roads.fetched", warnings=len(warnings))
        return trouble is None

    def _go_on(self) -> None:
        if self._stopping.is_set():
            raise RoadsUnavailable("the worker was stopped")

    def _complete_table(self, osrm: Osrm, campaign_id: int) -> str | None:
        """Return the warning about places that no road reaches, if there are any."""
        with self._database.reading() as session:
            campaign = find(session, Campaign, campaign_id)
            if campaign.distances != "roads":
                return None
            snapshot, key = read_snapshot(session, campaign), campaign.road_table
            source = key or tables.newest_key(session)
            stored = tables.load(session, source) if source else None
            known = None if tables.is_outdated(session, source) else stored
        if known and not key:
            known = tables.without_gaps(known)
        names = {(field.lat, field.lon): field.name for field in snapshot.fields}
        names |= {machine.depot.spot[:2]: machine.depot.name for machine in snapshot.fleet}
        if not names:
            return None
        if key and known and names.keys() <= known.index.keys():
            return tables.gaps(known, names)
        # Machines may still stand at a gate that has moved, or in a field that was withdrawn.
        former = list(stored.index) if key and stored else []
        table = tables.completed(osrm, known, {*former, *names}, self._go_on)
        with self._database.writing() as session:
            campaign = campaigns.lock(session, campaign_id)
            # If the map has changed meanwhile, the roads are due again.
            if campaign.road_table == key and not (known and tables.is_outdated(session, source)):
                campaign.road_table = tables.store(session, table)
                # A first search that waits for the roads is about to use them.
                is_first = latest_front(session, campaign, "schedule") is None
                reconcile(session, campaign, is_explained=is_first)
        return tables.gaps(table, names)

    def _complete_paths(self, osrm: Osrm, campaign_id: int) -> None:
        with self._database.reading() as session:
            situation = load_situation(session, find(session, Campaign, campaign_id))
            if not situation.history.plans:
                return
            missing = (
                paths.ways_in(situation.timeline)
                - paths.courses_of(session, situation.timeline, only_current=True).keys()
            )
        courses = {}
        try:
            for way in missing:
                self._go_on()
                courses[way] = paths.fetched(osrm, way)
        finally:  # or a server that fails now and then would never get through a large plan
            if courses:
                with self._database.writing() as session:
                    paths.store(session, courses)
                    log_change(session, campaign_id, "roads.fetched", courses=len(courses))


def delete_unused_tables(database: Database) -> None:
    """Delete those that no campaign has, and that no plan or option was made with."""
    with database.reading() as session:
        unused = set(session.scalars(select(StoredTable.key)))
        for key in (Campaign.road_table, StoredSnapshot.road_table):
            unused -= set(session.scalars(select(key).distinct()))
    with database.writing() as session:
        tables.delete_unused(session, unused)
