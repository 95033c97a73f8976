"""The schedule as CSV: a row for each stop and for each waiting field."""

import csv
import io
from collections.abc import Iterator
from datetime import datetime
from zoneinfo import ZoneInfo

from app.timeline.facts import FieldFacts
from app.timeline.view import Timeline

COLUMNS = (
    *("machine", "sequence", "field", "district", "status", "start", "end", "timezone"),
    *("area_ha", "done_ha", "reported_ha", "travel_km", "lat", "lon", "reason"),
    *("machine_id", "field_id"),
)
_FORMULA_MARKS = ("=", "+", "-", "@", "\t", "\r")
Row = dict[str, str | int]


def schedule_csv(view: Timeline, zone: ZoneInfo) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS)
    writer.writeheader()
    writer.writerows({**row, "timezone": zone.key} for row in _rows(view, zone))
    return text.getvalue().encode("utf-8-sig")


def _as_text(words: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{words}" if words.startswith(_FORMULA_MARKS) else words


def _field_columns(field: FieldFacts, area_ha: float) -> Row:
    return {
        "field": _as_text(field.name),
        "field_id": field.id,
        "district": _as_text(field.district or ""),
        "area_ha": f"{area_ha:.4f}",
        "lat": f"{field.lat:.6f}",
        "lon": f"{field.lon:.6f}",
    }


def _rows(view: Timeline, zone: ZoneInfo) -> Iterator[Row]:
    for track in view.tracks.values():
        for sequence, stop in enumerate(track.stops, 1):
            yield _field_columns(stop.field, stop.area_ha) | {
                "machine": _as_text(track.machine.name),
                "machine_id": track.machine.id,
                "sequence": sequence,
                "status": stop.status,
                "start": f"{datetime.fromtimestamp(stop.start, zone):%Y-%m-%d %H:%M}",
                "end": f"{datetime.fromtimestamp(stop.end, zone):%Y-%m-%d %H:%M}",
                "done_ha": f"{stop.done_ha:.4f}",
                "reported_ha": f"{stop.reported_ha:.4f}",
                "travel_km": f"{stop.travel_km:.3f}",
            }
    for waiting in view.waiting:
        reason: Row = {"status": "waiting", "reason": _as_text(waiting.reason)}
        yield _field_columns(waiting.field, waiting.area_ha) | reason
