"""This module reads machines from a table."""

from collections.abc import Mapping, Sequence

from pydantic import BaseModel

from app.core.errors import InvalidInput
from app.core.inputs import validated
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.detection import read_layers
from app.exchange.imports.layers import choose_records
from app.exchange.imports.machines.columns import (
    MACHINE,
    factor_of,
    find_header,
    kind_named,
    meanings_of,
)
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.records import BadRecord, Record
from app.exchange.imports.report import Report, Skipped, nothing_read
from app.exchange.imports.values import numerals
from app.exchange.imports.values.names import new_name
from app.exchange.imports.wording import clean_text, is_blank, labelled, quoted, warnings_for
from app.farm.presets import DEFAULT_KIND, PRESETS, Preset
from app.farm.schemas import NewMachine

EXAMPLE = {
    **{"name": "Combine 1", "kind": DEFAULT_KIND, "depot": "Main yard"},
    **{name: str(value) for name, value in PRESETS[DEFAULT_KIND]._asdict().items()},
}


class ImportedMachine(BaseModel):
    name: str
    kind: str
    depot_id: int
    rate_ha_h: float
    speed_kmh: float
    fuel_l_ha: float
    fuel_l_km: float


class MachineReport(Report):
    """The counts say what was stored or, in a dry run, what would be."""

    machines: list[ImportedMachine]


def read_machines(
    uploads: Sequence[Upload],
    options: ImportOptions,
    depots: Mapping[int, str],
    known: Sequence[ImportedMachine] = (),
) -> MachineReport:
    """What a row leaves out is taken from the known machine of its name, or else estimated."""
    layers = read_layers(uploads, options.encoding, find_header)
    records, source = choose_records(layers, options.layer, MACHINE)
    reader = _MachineReader(records, options, depots, known)
    for record in records:
        try:
            reader.read(record)
        except BadRecord as error:
            label = labelled(record, reader.text(record, "name"))
            source.skipped.append(Skipped(record=label, reason=str(error)))
    if not reader.machines:
        raise nothing_read("machine", source.skipped, source.warnings)
    source.warnings += warnings_for(
        {"Missing values are estimates for the kind of machine": reader.estimated}
    )
    source.columns = {meaning: clean_text(heading) for meaning, heading in reader.headings.items()}
    return MachineReport(**dict(source), machines=list(reader.machines.values()))


class _MachineReader:
    def __init__(
        self,
        records: Sequence[Record],
        options: ImportOptions,
        depots: Mapping[int, str],
        known: Sequence[ImportedMachine],
    ) -> None:
        self.machines: dict[str, ImportedMachine] = {}
        self.estimated: list[str] = []
        self.headings = meanings_of(heading for record in records for heading in record.values)
        self._depots = depots
        self._known = {machine.name.casefold(): machine for machine in reversed(known)}
        numeric = [self.headings[name] for name in Preset._fields if name in self.headings]
        self._mark = options.mark or numerals.decimal_mark(
            numerals.split_unit(record.values.get(heading, ""))[0]
            for record in records
            for heading in numeric
        )

    def text(self, record: Record, meaning: str) -> str:
        text = clean_text(record.values.get(self.headings.get(meaning, ""), ""))
        return "" if is_blank(text) or meaning not in self.headings else text

    def read(self, record: Record) -> None:
        if record.problem:
            raise BadRecord(record.problem)
        name = new_name(self.text(record, "name"), self.machines)
        old = self._known.get(name.casefold())
        stated = (dict(old) if old else {}) | self._stated(record) | {"name": name}
        kind = str(stated.get("kind", DEFAULT_KIND))
        if kind not in PRESETS and "rate_ha_h" not in stated:
            raise BadRecord(f"It has no work rate, and there is no estimate for {quoted(kind)}.")
        estimates = {"kind": kind, **PRESETS.get(kind, PRESETS[DEFAULT_KIND])._asdict()}
        depot_id = self._depot_id(self.text(record, "depot"), old)
        try:
            machine = validated(NewMachine, estimates | stated | {"depot_id": depot_id})
        except InvalidInput as error:
            raise BadRecord(f"{error.message}.") from error
        if missing := [key for key in estimates if key not in stated]:
            self.estimated.append(f"{quoted(name)} ({', '.join(missing)})")
        self.machines[name.casefold()] = ImportedMachine(**dict(machine))

    def _stated(self, record: Record) -> dict[str, object]:
        stated: dict[str, object] = {
            name: self._number(record, name) for name in Preset._fields if self.text(record, name)
        }
        return stated | ({"kind": kind_named(kind)} if (kind := self.text(record, "kind")) else {})

    def _number(self, record: Record, meaning: str) -> float:
        heading = self.headings[meaning]
        value = record.values[heading]
        digits, unit = numerals.split_unit(value)
        found = numerals.readings(digits)
        if not found or (unit and meaning not in meanings_of([unit])):
            raise BadRecord(f"{quoted(heading)} holds {quoted(value)}, which is not a number.")
        number = numerals.choose_reading(found, self._mark)
        if number is None:
            raise numerals.decimal_mark_question(record.place, heading, digits)
        return number * factor_of(unit or heading)

    def _depot_id(self, name: str, old: ImportedMachine | None) -> int:
        if old and (not name or self._depots[old.depot_id].casefold() == name.casefold()):
            return old.depot_id
        fitting = [
            id for id, depot in self._depots.items() if name.casefold() in ("", depot.casefold())
        ]
        if len(fitting) == 1:
            return fitting[0]
        if not fitting:
            wanted = f"no depot {quoted(name)}" if name else "no depot yet"
            raise BadRecord(f"The farm has {wanted}. Add or import the depots first.")
        raise BadRecord(
            f"The farm has several depots named {quoted(name)}."
            if name
            else 'It names no depot, and the farm has several. Add a column "depot".'
        )
