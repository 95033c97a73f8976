"""`python -m tests.languages.catalogues` brings the catalogues up to date with the sources.

Python, templates and scripts mark text alike, so one pattern finds it in all. Babel's own reader
of JavaScript loses its way in nested template strings.
"""

import re
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from app.core.languages import CATALOGUES, ENGLISH, LANGUAGES

ROOT = Path(__file__).parents[2]
TRANSLATED = [language for language in LANGUAGES if language != ENGLISH]
_SOURCES = ("app/**/*.py", "templates/**/*.html", "static/**/*.js")
_CALL = re.compile(r"(?<![\w.])(?<!def )(_|ngettext)\(")
_TEXT = r'\s*"([^"\\]+)"\s*[,)]'
_ARGUMENTS = {"_": re.compile(_TEXT), "ngettext": re.compile(_TEXT * 2)}


def marked_in(source):
    for call in _CALL.finditer(source):
        texts = _ARGUMENTS[call[1]].match(source, call.end())
        assert texts, f"This needs one text in double quotes: {source[call.start() :][:60]}"
        yield texts[1] if call[1] == "_" else texts.groups()


def extracted():
    template = Catalog()
    for path in sorted(path for pattern in _SOURCES for path in ROOT.glob(pattern)):
        for message in marked_in(path.read_text("utf-8")):
            template.add(message, locations=[(path.relative_to(ROOT).as_posix(), None)])
    return template


def updated(language, template):
    """Return what the catalogue's file should hold."""
    path, written = CATALOGUES / f"{language}.po", BytesIO()
    new = Catalog(language, project="Headland", header_comment="# Say who made it.", fuzzy=False)
    catalogue = read_po(BytesIO(path.read_bytes())) if path.exists() else new
    catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
    write_po(written, catalogue, width=0, ignore_obsolete=True, include_lineno=False)
    return written.getvalue()


if __name__ == "__main__":
    for language in TRANSLATED:
        (CATALOGUES / f"{language}.po").write_bytes(updated(language, extracted()))
