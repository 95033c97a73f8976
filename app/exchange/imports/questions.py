"""An import asks a question about what the file leaves open and only the user can settle."""

from collections.abc import Sequence
from typing import NamedTuple

from app.core.errors import InvalidInput


class Choice(NamedTuple):
    value: str
    label: str
    point: tuple[float, float] | None = None  # The choice leads to this longitude and latitude.


class Question(InvalidInput):
    """`input_name` is the import option that answers the question."""

    def __init__(self, message: str, input_name: str = "", choices: Sequence[Choice] = ()) -> None:
        super().__init__(message, input_name)
        self.choices = choices

    def asking_for(self, option: str) -> InvalidInput:
        """The question becomes a plain refusal. `option` is spelt as a flag or a parameter."""
        answers = "; ".join(f"{choice.value} ({choice.label})" for choice in self.choices)
        advice = f"Answer with {option}, such as: {answers}." if answers else f"Give {option}."
        return InvalidInput(f"{self.message} {advice}", self.input_name)
