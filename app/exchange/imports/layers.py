"""This module chooses which of an upload's layers to read."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import shapely

from app.core.formatting import counted
from app.exchange.imports.columns.roles import Role, find_columns
from app.exchange.imports.columns.vocabulary import FIELD, FIELDS, NOT_FIELDS, words_of
from app.exchange.imports.options import Choice, Question
from app.exchange.imports.records import (
    MAX_HEADINGS,
    Layer,
    Record,
    Unreadable,
    headings_of,
    within_limit,
)
from app.exchange.imports.report import LayerSummary, Report
from app.exchange.imports.wording import clean_text, first_few, quoted, shortened

_MOST_PARTS = 3  # A field's own file has no more records than this.


def choose_records(
    layers: Sequence[Layer], wanted: Sequence[str], subject: frozenset[str] = FIELDS
) -> tuple[list[Record], Report]:
    """The records come with a report that says where they are from and what was left out."""
    _make_names_unique(layers)
    filled = [layer for layer in layers if layer.records]
    refused = [(layer.name, layer.refusal) for layer in layers if layer.refusal]
    if refused and not filled:
        reasons = [f"{name}: {refusal.message}" for name, refusal in refused[:3]]
        offered = (text for _, refusal in refused for text in getattr(refusal, "headings", ()))
        raise refused[0][1] if len(layers) == 1 else Unreadable(" ".join(reasons), "file", offered)
    chosen = _named(filled, wanted) if wanted else _likeliest(filled, subject)
    names = {layer.name for layer in chosen}
    summaries = [
        LayerSummary(name=layer.name, records=len(layer.records), used=layer.name in names)
        for layer in filled
    ]
    warnings = [
        *([_describe_choice(summaries)] if len(filled) > 1 and not wanted else []),
        *(f"{quoted(name)} was not read. {refusal.message}" for name, refusal in refused),
        *dict.fromkeys(warning for layer in chosen for warning in layer.warnings),
    ]
    records = within_limit(
        _placed_in(layer, record) if len(chosen) > 1 else record
        for layer in chosen
        for record in layer.records
    )
    headings = [clean_text(heading) for heading in headings_of(records)[:MAX_HEADINGS]]
    return records, Report(layers=summaries, warnings=warnings, headings=headings)


def _placed_in(layer: Layer, record: Record) -> Record:
    titles = [part for part in layer.name.split("/") if not _is_generic_name(part, FIELDS)]
    title = titles[-1] if titles and len(layer.records) == 1 else None
    return replace(record, place=f"{layer.name}, {record.place}", title=title)


def _is_generic_name(name: str, subject: frozenset[str]) -> bool:
    """This is true of "Field boundaries 2027", and not of "River fields" or "Field 7"."""
    words = {word for word in words_of(name) if not word.isdigit()}
    return bool(words & subject) and words <= subject | FIELD


def _make_names_unique(layers: Sequence[Layer]) -> None:
    uses: Counter[str] = Counter()
    for layer in layers:
        name = shortened(clean_text(layer.name), 200) or "unnamed"
        uses[name] += 1
        layer.name = name if uses[name] == 1 else f"{name} ({uses[name]})"


def _named(layers: Sequence[Layer], wanted: Sequence[str]) -> list[Layer]:
    if missing := set(wanted) - {layer.name for layer in layers}:
        raise Question(
            f"The file has no layer {quoted(min(missing))} with records in it.",
            "layer",
            [Choice(layer.name, counted(len(layer.records), "record")) for layer in layers[:50]],
        )
    return [layer for layer in layers if layer.name in wanted]


def _likeliest(layers: Sequence[Layer], subject: frozenset[str]) -> list[Layer]:
    """The best layer is chosen, with the others of its family that are as likely."""
    if len(layers) < 2:
        return list(layers)
    rated = [(_likelihood(layer, subject), layer) for layer in layers]
    top, best = max(rated, key=lambda entry: (entry[0], len(entry[1].records)))
    # Beside "River fields", a layer "North" holds fields too. Beside "Fields" it does not.
    compared = len(top) if _is_generic_name(best.name.rpartition("/")[2], subject) else len(top) - 1
    kin = [(rating, layer) for rating, layer in rated if layer.family == best.family]
    sure = {layer.name: layer for rating, layer in kin if rating[:compared] == top[:compared]}
    land = shapely.STRtree([r.shape for layer in sure.values() for r in layer.records if r.shape])
    return [
        layer
        for rating, layer in kin
        if layer.name in sure or (compared < len(top) and rating[2] and _is_one_field(layer, land))
    ]


def _is_one_field(layer: Layer, land: shapely.STRtree) -> bool:
    """A file "Track Field" holds a field, unless it lies on another. "Tracks" does not."""
    words = words_of(layer.name.rpartition("/")[2])
    if len(layer.records) > _MOST_PARTS or any(w in NOT_FIELDS and w[-1] == "s" for w in words):
        return False
    points = shapely.point_on_surface([record.shape for record in layer.records])
    return not land.query(points, "intersects").size


def _likelihood(layer: Layer, subject: frozenset[str]) -> tuple[bool, bool, bool, bool]:
    shapes = {record.shape.geom_type for record in layer.records if record.shape is not None}
    has_boundaries = any("Polygon" in kind or "Collection" in kind for kind in shapes)
    has_areas = shapes <= {"Point"} and bool(
        find_columns(headings_of(layer.records[:100]))[Role.AREA]
    )
    words = set(words_of(layer.name.rpartition("/")[2]))
    says_so = bool(words & subject) or words <= FIELD
    return has_boundaries or has_areas, not words & NOT_FIELDS, has_boundaries, says_so


def _describe_choice(layers: Sequence[LayerSummary]) -> str:
    listed: dict[bool, list[str]] = {True: [], False: []}
    for layer in layers:
        listed[layer.used].append(f"{quoted(layer.name)} ({counted(layer.records, 'record')})")
    left_out = f" Not read: {first_few(listed[False])}." if listed[False] else ""
    return (
        f"The file has {len(layers):,} layers or sheets. Read: {first_few(listed[True])}."
        f"{left_out} Choose the layer if that is wrong."
    )
