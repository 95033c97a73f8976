"""Records say who made them, and this knows who is acting."""

from contextlib import AbstractContextManager
from contextvars import ContextVar

from app.core.context import holding

_author = ContextVar("author", default="Headland")


def present_author() -> str:
    return _author.get()


def acting_as(author: str) -> AbstractContextManager[None]:
    return holding(_author, author)
