"""This module recognizes the headings of a table of machines."""

from collections.abc import Iterable, Sequence

from app.core.errors import InvalidInput
from app.exchange.imports.columns.vocabulary import (
    DEPOT,
    HECTARES_PER_UNIT,
    LINKS,
    NAME,
    UNIT_OF_WORD,
    words_of,
)
from app.exchange.imports.formats.tables.headers import HEADER_SEARCH_ROWS, Header, Row
from app.exchange.imports.wording import quoted

MACHINE = frozenset(
    words_of("machine machines maschine maschinen máquina macchina maszyna stroj машина vehicle")
)
_KIND = frozenset(words_of("kind type art typ tipo soort rodzaj druh тип category"))
_RATE = frozenset(
    words_of(
        "rate capacity leistung flächenleistung débit rendimiento capacità capaciteit wydajność"
    )
)
_SPEED = frozenset(
    words_of("speed kmh kph mph geschwindigkeit tempo vitesse velocidad velocità snelheid prędkość")
)
_LITRES = frozenset(words_of("l litre litres liter liters litros litri л"))
_GALLONS = frozenset(words_of("gal gallon gallons"))
_HOUR = frozenset(words_of("h hr hour std stunde heure hora ora uur ч"))
_MILES = frozenset(words_of("mph mi mile miles"))
_KM_PER_MILE = 1.609344
_FILLER_WORDS = frozenset(words_of("harvester batteuse seed field crop self propelled"))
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


def kind_named(text: str) -> str:
    words = [word for word in words_of(text[:100]) if word not in _FILLER_WORDS]
    return _KINDS.get(" ".join(words), text)


def find_header(rows: Sequence[Row]) -> Header | None:
    headers = [
        Header(index, len(meanings), is_complete=True)
        for index, row in enumerate(rows[:HEADER_SEARCH_ROWS])
        if "name" in (meanings := meanings_of(row.cells)) and len(meanings) > 1
    ]
    return max(headers, key=lambda header: header.score, default=None)


def meanings_of(headings: Iterable[str]) -> dict[str, str]:
    """The result maps each attribute of a machine to the first heading that names it."""
    found: dict[str, str] = {}
    for heading in dict.fromkeys(headings):
        if meaning := _meaning(_words(heading)):
            found.setdefault(meaning, heading)
    return found


def factor_of(heading: str) -> float:
    """The factor converts the column's numbers to hectares, kilometres and litres."""
    words = _words(heading)
    if words & _GALLONS:
        message = f"{quoted(heading)} is in gallons, of which there are two. Give it in litres."
        raise InvalidInput(message, "file")
    units = [HECTARES_PER_UNIT[UNIT_OF_WORD[word]] for word in words if word in UNIT_OF_WORD]
    size = _KM_PER_MILE if words & _MILES else units[0] if units else 1.0
    return 1 / size if words & _LITRES else size


def _words(heading: str) -> set[str]:
    return set(words_of(heading[:100])) - LINKS


def _meaning(words: set[str]) -> str | None:
    has_area, has_distance = bool(words & UNIT_OF_WORD.keys()), bool(words & {"km", *_MILES})
    if words & (_LITRES | _GALLONS):
        return "fuel_l_ha" if has_area else "fuel_l_km" if has_distance else None
    if (has_area and words & _HOUR) or (words & _RATE and words <= _RATE | {"work"}):
        return "rate_ha_h"
    if words & _SPEED or (has_distance and words & _HOUR):
        return None if words & {"work", "working", "field"} else "speed_kmh"
    if words & DEPOT and words <= DEPOT | NAME:
        return "depot"
    if words & _KIND and words <= _KIND | MACHINE:
        return "kind"
    return "name" if words and words <= NAME | MACHINE else None
