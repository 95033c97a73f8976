"""The API reports errors as RFC 9457 problem details."""

import json
from typing import Any

from fastapi import Response
from pydantic import BaseModel, Field

from app.web.errors import HttpError

MEDIA_TYPE = "application/problem+json"


class WrongInput(BaseModel):
    input: str
    reason: str


class ProblemDetails(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: list[WrongInput] = Field(description="The inputs at fault, if any.")


PROBLEMS: dict[int | str, dict[str, Any]] = {
    status: {"model": ProblemDetails, "description": description}
    for status, description in {
        400: "The body cannot be read.",
        401: "The API key is missing or unknown.",
        403: "The key's role does not allow it.",
        404: "There is no such thing.",
        409: "The present state does not allow it.",
        413: "The body is too large.",
        422: "An input is wrong.",
        503: "The database cannot be used just now. See `Retry-After`.",
        507: "The server's disk is full. Nothing was stored.",
    }.items()
}


def problem_response(fault: HttpError) -> Response:
    body = {
        "type": "about:blank",
        "title": fault.title,
        "status": fault.status,
        "detail": fault.detail,
        "errors": [{"input": name, "reason": reason} for name, reason in fault.inputs],
    }
    # The body is escaped to ASCII, since a message may quote text that is not valid Unicode.
    return Response(json.dumps(body), fault.status, fault.headers, MEDIA_TYPE)


def label_problems(schema: dict[str, Any]) -> dict[str, Any]:
    """This corrects the media type of errors, to which FastAPI gives that of the usual answer."""
    for path in schema["paths"].values():
        for operation in path.values():
            for status, response in operation["responses"].items():
                if int(status) >= 400:
                    response["content"] = {MEDIA_TYPE: next(iter(response["content"].values()))}
    return schema
