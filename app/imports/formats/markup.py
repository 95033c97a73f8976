"""XML, read piece by piece and with no entities."""

import io
import re
from collections.abc import Collection, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml import ElementTree as guarded

from app.errors import InvalidInput
from app.imports.decoding import decode
from app.imports.uploads import Upload
from app.imports.wording import quoted

MAX_DEPTH = 100
_DECLARATION = re.compile(r"\A\s*(?:<\?xml\s[^>]*>)?")
_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]{1,40})")


def text_of(file: Upload) -> tuple[str, list[str]]:
    """Any file's text and the warnings about it, minding an XML declaration if it has one."""
    declared = match[1].decode() if (match := _ENCODING.match(file.content[:200])) else None
    return decode(file.content, file.encoding or declared)


class Document:
    def __init__(self, name: str, text: str) -> None:
        self.name = name
        # The text is decoded already, so what the declaration says of its encoding is past.
        self.content = _DECLARATION.sub(lambda old: "\n" * old[0].count("\n"), text).encode()
        # Entities can be declared only before the root, so the fast parser is safe from there on.
        try:
            _, root = next(guarded.iterparse(io.BytesIO(self.content), ["start"]))
        except DefusedXmlException as error:
            raise InvalidInput(
                f"{quoted(name)} declares XML entities, which are not accepted.", "file"
            ) from error
        except (SyntaxError, ValueError, LookupError) as error:
            raise self._broken(error) from error
        self.root = _local(root.tag)

    def elements(self, *tags: str) -> Iterator[tuple[Element, list[Element]]]:
        """Each complete element with one of the tags, and its ancestors. Tags lose their namespace.

        An element is emptied once it has been used, so that a large file needs little memory.
        """
        try:
            yield from self._elements(tags)
        except SyntaxError as error:
            raise self._broken(error) from error

    def _elements(self, tags: Collection[str]) -> Iterator[tuple[Element, list[Element]]]:
        ancestors: list[Element] = []
        for event, element in ElementTree.iterparse(io.BytesIO(self.content), ("start", "end")):
            if event == "start":
                element.tag = _local(element.tag)
                ancestors.append(element)
                if len(ancestors) > MAX_DEPTH:
                    raise InvalidInput(f"The XML is nested more than {MAX_DEPTH} deep.", "file")
                continue
            ancestors.pop()
            if element.tag in tags:
                yield element, ancestors
                element.clear()

    def _broken(self, error: Exception) -> InvalidInput:
        return InvalidInput(
            f"The XML in {quoted(self.name)} is broken or cut short ({error}). Export it again.",
            "file",
        )


def _local(tag: str) -> str:
    return tag.rpartition("}")[2]
