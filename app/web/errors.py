"""A fault describes a failed request in terms that both the API and the pages can show."""

from dataclasses import dataclass, field
from http import HTTPStatus

from fastapi.exceptions import RequestValidationError
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm.exc import StaleDataError
from starlette.exceptions import HTTPException

from app.core.db.outages import is_full_disk, is_outage
from app.core.errors import Conflict, InvalidInput, NotFound, RateLimited, Refusal, TooLarge
from app.core.inputs import reason

_STATUS_OF = {InvalidInput: 422, NotFound: 404, Conflict: 409, TooLarge: 413}
MAX_LISTED = 20


@dataclass
class HttpError:
    status: int
    detail: str
    # Each pair is an input's name and the reason.
    inputs: list[tuple[str, str]] = field(default_factory=list)
    headers: dict[str, str] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return HTTPStatus(self.status).phrase


def http_error_of(error: Exception) -> HttpError:
    if isinstance(error, RateLimited):
        return HttpError(429, error.message, headers={"Retry-After": str(error.wait_s)})
    if isinstance(error, Refusal):
        inputs = [(error.input_name, error.message)] if error.input_name else []
        status = next(status for kind, status in _STATUS_OF.items() if isinstance(error, kind))
        return HttpError(status, error.message, inputs)
    if isinstance(error, RequestValidationError):
        return _invalid_request(error)
    if is_full_disk(error) or is_full_disk(error.__cause__ or error):
        detail = "The server's disk is full, so this was not stored. Make room, then try again."
        return HttpError(507, detail, headers={"Retry-After": "30"})
    if isinstance(error, HTTPException):
        return HttpError(error.status_code, error.detail, headers=dict(error.headers or {}))
    if isinstance(error, IntegrityError | StaleDataError):
        return HttpError(
            409, "Somebody changed the same thing at the same moment. Look, then retry."
        )
    if is_outage(error):
        detail = "The database cannot be used just now. Try again shortly."
        return HttpError(503, detail, headers={"Retry-After": "2"})
    return HttpError(500, "Something failed unexpectedly. The server's log has the details.")


def _invalid_request(invalid: RequestValidationError) -> HttpError:
    inputs = []
    for error in invalid.errors()[:MAX_LISTED]:
        if error["type"] == "json_invalid":
            where = f"{error['ctx']['error']}, at character {error['loc'][-1]}"
            inputs.append(("body", f"is not valid JSON: {where}"))
        else:
            inputs.append((".".join(map(str, error["loc"][1:])) or "body", reason(error)))
    return HttpError(422, "; ".join(f"{name}: {why}" for name, why in inputs) + ".", inputs)
