"""What a file leaves open, and only the user can settle."""

from collections.abc import Sequence
from typing import NamedTuple

from app.core.errors import InvalidInput


class Choice(NamedTuple):
    value: str
    label: str
    point: tuple[float, float] | None = None  # longitude and latitude that the choice leads to


class Question(InvalidInput):
    """`input_name` is the import option that answers it."""

    def __init__(self, message: str, input_name: str = "", choices: Sequence[Choice] = ()) -> None:
        super().__init__(message, input_name)
        self.choices = choices

    def asking_for(self, option: str) -> InvalidInput:
        """As a plain refusal, with the option spelt as a flag or as a parameter."""
        answers = "; ".join(f"{choice.value} ({choice.label})" for choice in self.choices)
        advice = f"Answer with {option}, such as: {answers}." if answers else f"Give {option}."
        return InvalidInput(f"{self.message} {advice}", self.input_name)
