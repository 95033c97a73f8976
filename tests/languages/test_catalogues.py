"""The catalogues fit the sources, and give each language its own plurals, numbers and dates."""

import re
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from babel.messages.plurals import get_plural

from app.core import formatting, units
from app.core.languages import CATALOGUES, catalogue, ngettext, preferred, speaking
from app.web.pages.rendering import templates
from tests.languages.catalogues import ROOT, TRANSLATED, extracted

TEMPLATES = (
    *("tracking/phone/*", "customers/private.html", "language_switch.html", "sheets.html"),
    *(
        "exchange/exports/sheets.html",
        "exchange/exports/sketch.html",
        "tracking/visits/sheets.html",
    ),
)


@pytest.fixture(scope="module")
def sources():
    return extracted()


def places(messages):
    return {message.id: sorted(message.locations) for message in messages if message.id}


def marks(text):
    """Translations go into HTML as they are, so they must have just the tags of the original."""
    return sorted(re.findall(r'{\w+}|</?b>|[{}<>&"]', text))


def test_each_catalogue_is_offered():
    assert sorted(path.stem for path in CATALOGUES.iterdir()) == sorted(TRANSLATED)


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_translation_is_missing_fuzzy_obsolete_or_mismatched(sources, language):
    translated, plural = catalogue(language), get_plural(language)
    assert places(translated) == places(sources), "Run python -m tests.languages.catalogues"
    assert not translated.obsolete and not translated.fuzzy
    assert translated.plural_expr == plural.plural_expr
    for message in list(translated)[1:]:
        original, forms = message.id, [message.string]
        if message.pluralizable:
            original, forms = message.id[1], message.string
            assert len(forms) == plural.num_plurals, message.id
        assert all(forms) and not message.fuzzy, message.id
        assert all(marks(form) == marks(original) for form in forms), message.id


@pytest.mark.parametrize("pattern", TEMPLATES)
def test_no_branch_of_a_template_has_unmarked_words(pattern):
    paths = list((ROOT / "templates").glob(pattern))
    assert paths
    for path in paths:
        tokens = templates.lex(path.read_text("utf-8"))
        markup = "".join(text for _, kind, text in tokens if kind == "data")
        labels = re.findall(r'(?:aria-label|title|placeholder|data-on|data-off)="(.*?)"', markup)
        text = " ".join([re.sub(r"<[^>]*>", " ", markup), *labels])
        assert set(re.findall("[A-Za-z]+", text)) <= {"Headland"}, path


def test_no_script_has_unmarked_sentences():
    unseen = {
        "Content",
        "This link is no longer valid",
        "Sign in again",
    }  # the last is the office's
    for path in [*ROOT.glob("static/phone/*.js"), *ROOT.glob("static/push/*.js")]:
        code = re.sub(r'(?s:/\*.*?\*/)|(?<!:)//.*|\b_\("[^"]*"', "", path.read_text("utf-8"))
        assert set(re.findall(r"""["'`>]([A-Z][a-z]+\b[a-z ]*)""", code)) <= unseen, path


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("de-AT", "de"),
        ("zh-Hans-CN,zh;q=0.9", "zh"),
        ("nl-NL, nl;q=0.9, PL;q=0.8, en;q=0.7", "pl"),
        ("en;q=0.3, fr-CA ; q=0.4", "fr"),
        ("uk, ro", "uk"),
        ("en-US,de;q=0.9", "en"),
        ("es;q=0", "en"),
        ("de;q=nan, ro;q=0.1, ;;, *", "ro"),
        ("", "en"),
    ],
)
def test_the_browsers_wishes_are_weighed(header, language):
    assert preferred(header) == language


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", "1 field|2 fields|12 fields|21 fields|22 fields"),
        ("pl", "1 pole|2 pola|12 pól|21 pól|22 pola"),
        ("ro", "1 parcelă|2 parcele|12 parcele|21 de parcele|22 de parcele"),
        ("uk", "1 поле|2 поля|12 полів|21 поле|22 поля"),
    ],
)
def test_plurals(language, expected):
    one, many = "{count} field, {area}", "{count} fields, {area}"
    with speaking(language):
        said = [ngettext(one, many, count, area="") for count in (1, 2, 12, 21, 22)]
    assert [text.removesuffix(", ") for text in said] == expected.split("|")


@pytest.mark.parametrize(
    ("language", "area_unit", "expected"),
    [
        ("en", "ha", "Fri 24 Dec|Fri 24 Dec 15:05|5.0 ha|1,200 ha"),
        ("de", "ha", "Fr., 24. Dezember|Fr., 24. Dez. 15:05|5,0 ha|1.200 ha"),
        ("uk", "ac", "пт, 24 грудня|пт, 24 груд. 15:05|12,4 акра|2 965 акрів"),
        ("zh", "mu", "12月24日周五|12月24日周五 15:05|75.0亩|18,000亩"),
    ],
)
def test_dates_and_areas(language, area_unit, expected):
    zone = ZoneInfo("Europe/Berlin")
    time = datetime(2027, 12, 24, 15, 5, tzinfo=zone)
    with speaking(language), units.using(units.Units(area=area_unit)):
        dates = [formatting.day(time, zone), formatting.when(time, zone)]
        areas = [units.area(area_ha).replace("\u00a0", " ") for area_ha in (5, 1200)]
    assert dates + areas == expected.split("|")
