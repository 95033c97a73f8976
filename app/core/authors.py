"""Who is acting, for the records that say who made them."""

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
