"""Records say who made them, and this knows who is acting."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_author = ContextVar("author", default="Headland")


def present_author() -> str:
    return _author.get()


@contextmanager
def acting_as(author: str) -> Iterator[None]:
    token = _author.set(author)
    try:
        yield
    finally:
        _author.reset(token)
