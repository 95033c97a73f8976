"""A refusal is an error that the user can act on. The API, pages and commands each render it."""

from collections.abc import Sequence


class Refusal(Exception):
    """The message names the input and the cause; `input_name` lets a form mark the input."""

    others: Sequence["Refusal"] = ()  # These are further faults, which a form shows at once.

    def __init__(self, message: str, input_name: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.input_name = input_name


class InvalidInput(Refusal):
    """The input is wrong in itself, or names something that does not exist."""


class BadRecord(InvalidInput):
    """One record or geometry is faulty. If it is from a file, the rest is still read."""


class NotFound(Refusal):
    """The address names something that does not exist."""


class Conflict(Refusal):
    """The input is sound, but the present state does not allow it."""


class TooLarge(Refusal):
    """The input is past a stated limit of size."""


class RateLimited(Refusal):
    def __init__(self, message: str, wait_s: int) -> None:
        super().__init__(message)
        self.wait_s = wait_s


def some_of(names: Sequence[str], most: int = 5) -> str:
    """The list is cut short, so that a message stays brief however many names there are."""
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
