"""XML is parsed incrementally, and entities are refused."""

import io
import re
from collections.abc import Collection, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml import ElementTree as guarded

from app.core.errors import InvalidInput
from app.exchange.imports.files.decoding import decode
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.wording import quoted

MAX_DEPTH = 100
MAX_TAGS = 5_000_000
_DECLARATION = re.compile(r"\A\s*(?:<\?xml\s[^>]*>)?")
_BARE_AMPERSAND = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!#?\w{1,40};)", re.DOTALL)
_USUAL_PREFIXES = ("xsi", "gx", "atom")
_FIRST_TAG = re.compile(r"<\w[\w:.-]*")
_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]{1,40})")


def text_of(file: Upload) -> tuple[str, list[str]]:
    """Any file's text is decoded, with warnings. An XML declaration may state the encoding."""
    declared = match[1].decode() if (match := _ENCODING.match(file.content[:200])) else None
    return decode(file.content, file.encoding or declared)


class Document:
    def __init__(self, name: str, text: str) -> None:
        self.name = name
        if text.count("<") > MAX_TAGS:
            message = f"The XML has more than {MAX_TAGS:,} tags. Export the fields alone."
            raise InvalidInput(message, "file")
        # The text is decoded already, so the declared encoding no longer applies.
        text = _DECLARATION.sub(lambda old: "\n" * old[0].count("\n"), text)
        self.content = _repaired(text).encode()
        # Entities can be declared only before the root, so the fast parser is safe from there on.
        try:
            _, root = next(guarded.iterparse(io.BytesIO(self.content), ["start"]))
        except DefusedXmlException as error:
            raise InvalidInput(
                f"{quoted(name)} declares XML entities, which are not accepted.", "file"
            ) from error
        except (SyntaxError, ValueError, LookupError) as error:
            raise self._broken(error) from error
        self.root = _local_name(root.tag)

    def elements(self, *tags: str) -> Iterator[tuple[Element, list[Element]]]:
        """Each complete element with one of the tags comes with its ancestors, without namespaces.

        An element is emptied once it has been used, so that a large file needs little memory.
        """
        for element, ancestors in self._parsed(tags):
            yield element, ancestors
            element.clear()

    def tree(self) -> Element:
        """Unlike `elements`, this keeps the whole document in memory."""
        *_, (root, _) = self._parsed([self.root])  # The root is complete last.
        return root

    def _parsed(self, tags: Collection[str]) -> Iterator[tuple[Element, list[Element]]]:
        ancestors: list[Element] = []
        try:
            for event, element in ElementTree.iterparse(io.BytesIO(self.content), ("start", "end")):
                if event == "start":
                    element.tag = _local_name(element.tag)
                    ancestors.append(element)
                    if len(ancestors) > MAX_DEPTH:
                        raise InvalidInput(f"The XML is nested more than {MAX_DEPTH} deep.", "file")
                elif ancestors.pop().tag in tags:
                    yield element, ancestors
        except SyntaxError as error:
            raise self._broken(error) from error

    def _broken(self, error: Exception) -> InvalidInput:
        return InvalidInput(
            f"The XML in {quoted(self.name)} is broken or cut short ({error}). Export it again.",
            "file",
        )


def _repaired(text: str) -> str:
    """Programs that write XML by hand leave "&" bare in names, and prefixes undeclared."""
    if "&" in text:
        text = _BARE_AMPERSAND.sub(lambda found: "&amp;" if found[0] == "&" else found[0], text)
    missing = [
        prefix
        for prefix in _USUAL_PREFIXES
        if f"{prefix}:" in text and f"xmlns:{prefix}" not in text
    ]
    declarations = "".join(f' xmlns:{prefix}="{prefix}"' for prefix in missing)
    return _FIRST_TAG.sub(rf"\g<0>{declarations}", text, count=1) if missing else text


def _local_name(tag: str) -> str:
    return tag.rpartition("}")[2]
