"""A client that has an answer already can ask whether it still holds."""

import hashlib
from typing import Annotated

from fastapi import Header, Response

# Like compression, this is a matter of HTTP, so a generated client's types need not know of it.
IfNoneMatch = Annotated[str, Header(alias="If-None-Match", include_in_schema=False)]


def etag_of(text: str) -> str:
    """The tag is weak, since an answer may be compressed on its way."""
    return f'W/"{hashlib.sha256(text.encode()).hexdigest()[:32]}"'


def unless_known(if_none_match: str, etag: str, json: str) -> Response:
    known = {tag.strip().removeprefix("W/") for tag in if_none_match.split(",")}
    headers = {"ETag": etag, "Cache-Control": "private, no-cache"}
    if known & {"*", etag.removeprefix("W/")}:
        return Response(status_code=304, headers=headers)
    return Response(json, headers=headers, media_type="application/json")
