"""A machine's positions are read from GPX files and from ISOXML time logs here."""

import math
import re
import struct
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import islice
from xml.etree.ElementTree import Element
from zoneinfo import ZoneInfo

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.snapshot import require_members
from app.core.db.base import find
from app.core.db.database import Database
from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import Upload, unpacked
from app.exchange.imports.formats.markup import Document, text_of
from app.exchange.imports.sandbox import sandboxed
from app.exchange.imports.wording import quoted
from app.tracking.positions.batches import take_batch
from app.tracking.positions.messages import instant_of, number_of
from app.tracking.positions.schemas import MAX_POSITIONS, Fix, PositionsReceipt

MOST_FIXES = 1_000_000
_TIME_LOG = re.compile(r"tlg\d+", re.IGNORECASE)
# These are a position's attributes, in the order and the form in which a record holds them.
_LOGGED = dict(zip("ABCDEFGHI", "iiiBHHBIH", strict=True))
_NO_FIX = 0


class TrackReceipt(PositionsReceipt):
    warnings: list[str]


def import_track(
    database: Database, campaign_id: int, machine_id: int, uploads: Sequence[Upload]
) -> TrackReceipt:
    """Each part of a long track has its own transaction. After a failure, send it all again."""
    with database.reading() as session:
        campaign = find(session, Campaign, campaign_id)
        require_members(
            campaign, campaigns.machine_ids(session, campaign), "machine_id", [machine_id]
        )
    fixes, warnings = sandboxed(read_track, uploads, campaign.timezone)
    total = TrackReceipt(job_id=None, kept=0, discarded=0, warnings=warnings)
    for first in range(0, len(fixes), MAX_POSITIONS):
        with database.writing() as session:
            part = {machine_id: fixes[first : first + MAX_POSITIONS]}
            receipt = take_batch(session, campaigns.lock(session, campaign_id), part)
        total.job_id = receipt.job_id or total.job_id
        total.kept, total.discarded = total.kept + receipt.kept, total.discarded + receipt.discarded
    return total


def read_track(uploads: Sequence[Upload], zone: str) -> tuple[list[Fix], list[str]]:
    """Return the fixes in the order of time, and warnings. A terminal's clock is in `zone`."""
    files = {str(file.path).lower(): file for file in unpacked(uploads, also=".bin")}
    fixes: list[Fix] = []
    warnings: list[str] = []
    for name, file in files.items():
        if not _TIME_LOG.fullmatch(file.path.stem):
            found = _from_gpx(file, warnings) if b"<gpx" in file.content[:4096] else iter(())
        elif not name.endswith(".xml"):
            continue
        elif records := files.get(name.removesuffix(".xml") + ".bin"):
            found = _from_time_log(file, records, ZoneInfo(zone), warnings)
        else:
            warnings.append(f"The .bin file of {quoted(file.path.name)} is missing.")
            continue
        fixes += islice(found, MOST_FIXES + 1 - len(fixes))
        if len(fixes) > MOST_FIXES:
            raise InvalidInput(
                f"There are more than {MOST_FIXES:,} positions. Send fewer days.", "file"
            )
    if not fixes:
        advice = "Send a GPX track, or a zipped TASKDATA folder with its time logs."
        raise InvalidInput(
            " ".join(["No position with a time was found.", *warnings[:3], advice]), "file"
        )
    return sorted(fixes, key=lambda fix: fix.at), warnings


def _from_gpx(file: Upload, warnings: list[str]) -> Iterator[Fix]:
    unusable = 0
    for point, _ in Document(file.name, text_of(file)[0]).elements("trkpt"):
        at = instant_of(point.findtext("time"))
        lat, lon = number_of(point.get("lat")), number_of(point.get("lon"))
        if at is None or lat is None or lon is None:
            unusable += 1
        else:
            yield Fix(at, lat, lon)
    if unusable:
        warnings.append(
            f"Points of {quoted(file.path.name)} without a time or place: {unusable:,}."
        )


def _from_time_log(
    header: Upload, records: Upload, zone: tzinfo, warnings: list[str]
) -> Iterator[Fix]:
    """In the header, an attribute that is empty is in each record, and a filled one is constant."""
    position: Element | None = Document(header.name, text_of(header)[0]).tree().find(".//PTN")
    if position is None or position.get("A") != "" or position.get("B") != "":
        warnings.append(f"{quoted(header.path.name)} logs no positions.")
        return
    names = [name for name in _LOGGED if position.get(name) == ""]
    layout = struct.Struct("<IH" + "".join(_LOGGED[name] for name in names) + "B")
    offset, content = 0, records.content
    while offset + layout.size <= len(content):
        milliseconds, days, *logged, value_count = layout.unpack_from(content, offset)
        offset += layout.size + 5 * value_count
        values = dict(zip(names, logged, strict=True))
        has_utc = 0 < values.get("I", 0) < 0xFFFF and values.get("H", math.inf) < 86_400_000
        if has_utc:
            milliseconds, days = values["H"], values["I"]
        at = datetime(1980, 1, 1, tzinfo=UTC if has_utc else zone)
        at += timedelta(days=days, milliseconds=milliseconds)
        if values.get("D") != _NO_FIX:
            yield Fix(at.timestamp(), values["A"] / 1e7, values["B"] / 1e7)
    if offset != len(content):
        warnings.append(
            f"{quoted(records.path.name)} is cut short, so its last record is left out."
        )
