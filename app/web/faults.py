"""What went wrong with a request, in terms that both the API and the pages can show."""

from dataclasses import dataclass, field
from http import HTTPStatus

from fastapi.exceptions import RequestValidationError
from sqlalchemy.exc import OperationalError
from starlette.exceptions import HTTPException

from app.errors import Conflict, InvalidInput, NotFound, Refusal
from app.inputs import reason

_STATUS_OF = {InvalidInput: 422, NotFound: 404, Conflict: 409}
MAX_LISTED = 20


@dataclass
class Fault:
    status: int
    detail: str
    inputs: list[tuple[str, str]] = field(default_factory=list)  # name and reason
    headers: dict[str, str] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return HTTPStatus(self.status).phrase


def fault_of(error: Exception) -> Fault:
    if isinstance(error, Refusal):
        inputs = [(error.input_name, error.message)] if error.input_name else []
        return Fault(_STATUS_OF[type(error)], error.message, inputs)
    if isinstance(error, RequestValidationError):
        return _invalid_request(error)
    if isinstance(error, HTTPException):
        return Fault(error.status_code, error.detail, headers=dict(error.headers or {}))
    if isinstance(error, OperationalError):
        detail = "The database cannot be used just now. Try again shortly."
        return Fault(503, detail, headers={"Retry-After": "2"})
    return Fault(500, "Something failed unexpectedly. The server's log has the details.")


def _invalid_request(invalid: RequestValidationError) -> Fault:
    inputs = []
    for error in invalid.errors()[:MAX_LISTED]:
        if error["type"] == "json_invalid":
            where = f"{error['ctx']['error']}, at character {error['loc'][-1]}"
            inputs.append(("body", f"is not valid JSON: {where}"))
        else:
            inputs.append((".".join(map(str, error["loc"][1:])) or "body", reason(error)))
    return Fault(422, "; ".join(f"{name}: {why}" for name, why in inputs) + ".", inputs)
