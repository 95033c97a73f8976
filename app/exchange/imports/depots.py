"""This module reads depots from a table of names and positions."""

from collections.abc import Sequence

from pydantic import BaseModel

from app.core.errors import BadRecord
from app.exchange.imports.columns import roles
from app.exchange.imports.columns.roles import Column, Role
from app.exchange.imports.columns.vocabulary import DEPOT, NAME, word_set
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.detection import read_layers
from app.exchange.imports.layers import choose_records
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.places.distances import LonLat
from app.exchange.imports.places.positions import position_reader
from app.exchange.imports.records import headings_of
from app.exchange.imports.report import Report, Skipped
from app.exchange.imports.values.names import NameReader, new_name

EXAMPLE = {"name": "Main yard", "latitude": "52.1204", "longitude": "9.6518"}


class ImportedDepot(BaseModel):
    name: str
    lat: float
    lon: float


class DepotReport(Report):
    depots: list[ImportedDepot]


def read_depots(
    uploads: Sequence[Upload], options: ImportOptions, farm: Sequence[LonLat] = ()
) -> DepotReport:
    layers = read_layers(uploads, options)
    records, source = choose_records(layers, options.layer, DEPOT)
    columns = roles.choose_columns(headings := headings_of(records), options)
    own = (text for text in headings if DEPOT & (words := word_set(text)) and words <= DEPOT | NAME)
    columns[Role.NAME] += [Column(text, Role.NAME) for text in own]
    names = NameReader(records, columns)
    positions = position_reader(records, columns, options, farm)
    depots: dict[str, ImportedDepot] = {}
    for record in records:
        try:
            lon, lat, *_ = positions.read(record)
            name = new_name(names.name(record) or names.number(record), depots)
            depots[name.casefold()] = ImportedDepot(name=name, lat=lat, lon=lon)
        except BadRecord as error:
            source.skipped.append(Skipped(record=names.label(record), reason=str(error)))
    if not depots:
        raise source.nothing_read("depot")
    source.warnings += dict.fromkeys(positions.warnings)
    used = {"name": names.name_columns[:1], "position": roles.position_columns(columns)}
    source.columns = roles.headings_by_use(used)
    return DepotReport(**dict(source), depots=list(depots.values()))
