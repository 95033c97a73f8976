"""This module reads machines from a table."""

import re
from collections.abc import Iterable, Mapping, Sequence

from pydantic import BaseModel

from app.core import units
from app.core.errors import BadRecord, InvalidInput
from app.core.inputs import validated
from app.exchange.imports.columns import vocabulary
from app.exchange.imports.columns.roles import chosen_headings
from app.exchange.imports.columns.vocabulary import UNIT_OF_WORD, word_set, words_of
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.detection import read_layers
from app.exchange.imports.formats.tables.headers import HEADER_SEARCH_ROWS, Header, Row
from app.exchange.imports.layers import choose_records
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.records import Record, headings_of
from app.exchange.imports.report import Report, Skipped
from app.exchange.imports.values import numerals
from app.exchange.imports.values.names import new_name
from app.exchange.imports.wording import clean_text, is_blank, labelled, quoted, warnings_for
from app.farm.presets import DEFAULT_KIND, PRESETS, Preset
from app.farm.schemas import NewMachine

MACHINE = word_set(
    "machine machines maschine maschinen máquina macchina maszyna stroj машина vehicle "
    "equipment implement asset fahrzeug gerät matériel véhicule voertuig pojazd"
)
_KIND = word_set("kind type art typ tipo soort rodzaj druh тип category")
_RATE = word_set(
    "rate capacity leistung flächenleistung débit rendimiento capacità capaciteit wydajność"
)
_SPEED = word_set(
    "speed kmh kph mph geschwindigkeit tempo vitesse velocidad velocità snelheid prędkość"
)
_LITRES = word_set("l litre litres liter liters litros litri л")
_GALLONS = word_set("gal gallon gallons mpg")
_GALLON_OF_WORD = {"us": "US gal", "imp": "imp gal", "imperial": "imp gal", "uk": "imp gal"}
_HOUR = word_set("h hr hrs hour hours std stunde stunden heure heures hora ora uur ч")
_MILES = word_set("mph mpg mi mile miles")
_KILOMETRES = dict.fromkeys(_MILES, units.UNITS["mi"].size)
_KILOMETRES |= dict.fromkeys(word_set("km kmh kph kmph kilometres kilometers stundenkilometer"), 1)
_HECTARES = {word: vocabulary.HECTARES_PER_UNIT[unit] for word, unit in UNIT_OF_WORD.items()}
_METRES = dict.fromkeys(word_set("m metre metres meter meters metros metri"), 1.0) | {"cm": 0.01}
_METRES |= {"ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "yd": 0.9144, "yards": 0.9144}
_UNIT_WORDS = {*_KILOMETRES, *_HECTARES, *_METRES}
_NUMBERS = (*Preset._fields, "width_m")
_WORDS = dict(zip(Preset._fields, ("rate", "road speed", "field fuel", "road fuel"), strict=True))
_MOST_HA_H = 20  # A higher number is taken for a work rate only with its unit.
# These are searched for in a heading's words, also within compounds.
_PLAIN = re.compile(r"road|transport|stra[sd]|route|carretera|fuel|diesel|\b(?:ha|ac\w*) .*?\b[hs]")
_AT_WORK = re.compile(
    r"w[oe]rk|(?<!between )field|operat|harvest|arbeit|feld|travail|chantier|trabajo|lavoro|robocz"
    r"|(?:mow|plough|plow|spray|spread|drill|sow|seed|plant|cutt|bal|thresh)ing|drum|\brpm"
    r"|(?:dresch|mah|pflug|spritz|saa?t?)gesch"
)
_WIDTH = re.compile(r"width|breite|largeur|ancho|larghezza|breedte|szerokosc")
_SPRAYED = re.compile(r"rate|appl|volume|water|wasser|aufwand|spray|spritz|dos[ei]")
_MONEY = re.compile(r"[€$£]|\b(?:eur|usd|gbp|price|preis|prix|cost|kosten)\b", re.IGNORECASE)
_INVERSE = re.compile(
    r"mpg|\b(?:h|std|hours?|km|mi|miles?) ?(?:/|per|pro) ?(?:ha|ac|mu|l|(?:\w+ )?gal)",
    re.IGNORECASE,
)
_HOURS = re.compile(r"(\d+(?:[.,]\d+)?)[ _-]?(?:h|hrs?|hours?|std|stunden|heures)(?![a-z])", re.I)
_DAY = word_set("day daily shift tag tagesleistung schicht jour día giorno dag dzień")
_FILLER_WORDS = word_set("harvester batteuse seed field crop self propelled")
_KINDS = {
    word: kind
    for kind, spellings in {
        "combine": "combine mähdrescher moissonneuse cosechadora mietitrebbia maaidorser kombajn",
        "plough": "plough plow pflug charrue arado aratro ploeg pług",
        "drill": "drill seeder drillmaschine sämaschine semoir sembradora seminatrice siewnik",
        "sprayer": "sprayer spritze feldspritze pulvérisateur pulverizador irroratrice opryskiwacz",
        "forager": "forager forage häcksler feldhäcksler ensileuse picadora hakselaar sieczkarnia",
        "baler": "baler ballenpresse presse empacadora imballatrice balenpers prasa",
        "mower": "mower mähwerk faucheuse segadora falciatrice maaier kosiarka",
        "spreader": "spreader streuer düngerstreuer épandeur abonadora spandiconcime rozsiewacz",
    }.items()
    for word in words_of(spellings)
}


def example_row() -> dict[str, str]:
    """Its headings name the farm's units, so the file is read alike wherever it is imported."""
    row = {"name": "Combine 1", "kind": DEFAULT_KIND, "depot": "Main yard"}
    for name, value in PRESETS[DEFAULT_KIND]._asdict().items():
        unit = units.unit(units.ATTRIBUTES[name])
        words = words_of(unit.symbol.replace("km/h", "kmh"))
        row["_".join([name.partition("_")[0], *words])] = f"{unit.figure(value):g}"
    return row


class ImportedMachine(BaseModel):
    name: str
    kind: str
    depot_id: int
    rate_ha_h: float
    speed_kmh: float
    fuel_l_ha: float
    fuel_l_km: float
    width_m: float | None = None


class MachineReport(Report):
    machines: list[ImportedMachine]


def read_machines(
    uploads: Sequence[Upload],
    options: ImportOptions,
    depots: Mapping[int, str],
    known: Sequence[ImportedMachine] = (),
) -> MachineReport:
    """What a row leaves out is taken from the known machine of its name, or else estimated."""
    layers = read_layers(uploads, options, _find_header)
    records, source = choose_records(layers, options.layer, MACHINE)
    reader = _MachineReader(records, options, depots, known)
    for record in records:
        try:
            reader.read(record)
        except BadRecord as error:
            label = labelled(record, reader.text(record, "name"))
            source.skipped.append(Skipped(record=label, reason=str(error)))
    if not reader.machines:
        raise source.nothing_read("machine")
    cases = {"Missing values are estimates for the kind of machine": reader.estimated}
    source.warnings += dict.fromkeys(reader.warnings + warnings_for(cases))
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
        self.warnings: list[str] = []
        chosen = chosen_headings(headings := headings_of(records), options)
        found = _meanings_of(heading for heading in headings if heading not in chosen.values())
        self.headings = {use: heading for use, heading in (found | chosen).items() if heading}
        if "rate_ha_h" in found.keys() - chosen.keys():
            self._doubt_rate(records, found["rate_ha_h"])
        self._depots = depots
        self._known = {machine.name.casefold(): machine for machine in reversed(known)}
        numeric = [self.headings[name] for name in _NUMBERS if name in self.headings]
        self._mark = options.mark or numerals.decimal_mark(
            numerals.split_unit(record.values.get(heading, ""))[0]
            for record in records
            for heading in numeric
        )

    def _doubt_rate(self, records: Sequence[Record], heading: str) -> None:
        """With no unit, "Leistung" may be the engine's power, and "Rate" a price."""
        cells = [numerals.split_unit(record.values.get(heading, "")) for record in records]
        if any(_HOUR.intersection(_words(text)) for text in (heading, *(u for _, u in cells))):
            return
        rates = (min(numerals.readings(digits).values(), default=0) for digits, _ in cells)
        unit = units.unit("ha/h")
        is_price = any(_MONEY.search(f"{digits} {rest}") for digits, rest in cells)
        if is_other := is_price or unit.to_metric(max(rates)) > _MOST_HA_H:
            del self.headings["rate_ha_h"]
        self.warnings.append(
            f"{quoted(heading)} has no unit, and was {'not ' * is_other}read as the work rate "
            f"in {unit.symbol}. Choose the column if that is wrong."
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
        if missing := [_WORDS.get(key, key) for key in estimates if key not in stated]:
            self.estimated.append(f"{quoted(name)} ({', '.join(missing)})")
        self.machines[name.casefold()] = ImportedMachine(**dict(machine))

    def _stated(self, record: Record) -> dict[str, object]:
        stated: dict[str, object] = {
            name: self._number(record, name) for name in _NUMBERS if self.text(record, name)
        }
        return stated | ({"kind": _kind_named(kind)} if (kind := self.text(record, "kind")) else {})

    def _number(self, record: Record, meaning: str) -> float:
        heading = self.headings[meaning]
        value = record.values[heading]
        digits, unit = numerals.split_unit(value)
        unit = f"width {unit}" if meaning == "width_m" and unit in _METRES else unit
        number = numerals.number_in(digits, self._mark, record.place, heading)
        if number is None or (unit and _meaning(unit) != meaning):
            raise BadRecord(f"{quoted(heading)} holds {quoted(value)}, which is not a number.")
        own = units.unit(units.ATTRIBUTES[meaning])
        if own.size != 1 and meaning != "rate_ha_h" and not _words(unit or heading) & _UNIT_WORDS:
            self.warnings.append(f"{quoted(heading)} has no known unit, so it is in {own.symbol}.")
        return _converted(number, meaning, unit or heading)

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


def _kind_named(text: str) -> str:
    words = [word for word in words_of(text[:100]) if word not in _FILLER_WORDS]
    return _KINDS.get(" ".join(words), text)


def _find_header(rows: Sequence[Row]) -> Header | None:
    lack = 'The table needs a column with the names of the machines, headed "name".'
    headers = [
        Header(index, len(meanings), "name" in meanings, lack)
        for index, row in enumerate(rows[:HEADER_SEARCH_ROWS])
        if len(meanings := _meanings_of(row.cells)) > 1
    ]
    return max(headers, key=lambda header: header.score, default=None)


def _meanings_of(headings: Iterable[str]) -> dict[str, str]:
    """Return for each attribute of a machine the heading that names it most plainly."""
    found: dict[str, str] = {}
    for heading in sorted(headings, key=lambda heading: not _PLAIN.search(_spelt(heading))):
        if meaning := _meaning(heading):
            found.setdefault(meaning, heading)
    return found


def _spelt(heading: str) -> str:
    return " ".join(word for word in words_of(heading[:100]) if word not in vocabulary.LINKS)


def _words(heading: str) -> set[str]:
    """A number is set apart from its unit, as in "l/100km" and "ha/10h"."""
    return set(re.sub(r"(?<=\d)(?=[a-z])", " ", _spelt(heading)).split())


def _meaning(heading: str) -> str | None:
    words = _words(heading)
    has_area, has_distance = bool(words & UNIT_OF_WORD.keys()), bool(words & {"km", *_MILES})
    if _MONEY.search(heading):
        return None
    if _WIDTH.search(_spelt(heading)):
        return None if _PLAIN.search(_spelt(heading)) else "width_m"
    if words & (_LITRES | _GALLONS):
        is_fuel = not _SPRAYED.search(_spelt(heading)) or "fuel" in words
        return "fuel_l_ha" if has_area and is_fuel else "fuel_l_km" if has_distance else None
    if (has_area and words & _HOUR) or (words & _RATE and words <= _RATE | {"work"}):
        return "rate_ha_h"
    if any(word.endswith(tuple(_SPEED)) for word in words) or (has_distance and words & _HOUR):
        return None if _AT_WORK.search(_spelt(heading)) else "speed_kmh"
    if words & vocabulary.DEPOT and words <= vocabulary.DEPOT | vocabulary.NAME:
        return "depot"
    if words & _KIND and words <= _KIND | MACHINE:
        return "kind"
    return "name" if words and words <= vocabulary.NAME | MACHINE else None


def _converted(number: float, meaning: str, heading: str) -> float:
    """Return the number in metric units. Any unit that the heading leaves out is the farm's."""
    words = _words(heading)

    def size(known: Mapping[str, float], metric: units.Metric) -> float:
        return next((known[word] for word in sorted(words & known.keys())), units.unit(metric).size)

    if meaning == "width_m":
        factor = size(_METRES, "m")
    else:
        factor = size(_HECTARES, "ha") if "_ha" in meaning else size(_KILOMETRES, "km")
        factor *= 100 if "100" in words else 1
    if meaning == "rate_ha_h" and (hours := _HOURS.search(heading)):
        factor /= float(hours[1].replace(",", ".")) or 1
    elif meaning == "rate_ha_h" and words & _DAY:
        raise BadRecord(f'{quoted(heading)} is for a day. Add its hours to it, such as "(10 h)".')
    if meaning.startswith("fuel"):
        factor = _litres(words, heading) / factor
    number = 1 / number if number and _INVERSE.search(heading) else number
    return float(f"{number * factor:.12g}")


def _litres(words: set[str], heading: str) -> float:
    own = units.unit("L")
    if not words & _GALLONS:
        return 1 if words & _LITRES else own.size
    if named := sorted(words & _GALLON_OF_WORD.keys()):
        return units.UNITS[_GALLON_OF_WORD[named[0]]].size
    if own.symbol not in _GALLON_OF_WORD.values():
        advice = 'Write "US gal" or "imp gal", or give it in litres.'
        raise InvalidInput(
            f"{quoted(heading)} is in gallons, of which there are two. {advice}", "file"
        )
    return own.size
