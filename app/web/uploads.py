"""The REST routes and the pages receive uploaded files through this module."""

from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import Depends, Request
from starlette.datastructures import FormData, UploadFile
from starlette.types import Message

from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import MAX_UPLOAD_BYTES, Upload, too_large

_MAX_BODY_BYTES = MAX_UPLOAD_BYTES + 2**20  # The form around the files needs room too.
_MAX_ANSWERS = 20_000  # The import page sends one for each question, and each field to retire.


async def _limited_form(request: Request) -> AsyncIterator[FormData]:
    """An oversized upload is refused as it arrives, before it has filled the disk."""
    received = 0

    async def receive() -> Message:
        nonlocal received
        message = await request.receive()
        received += len(message.get("body", b""))
        if max(received, int(request.headers.get("content-length", 0))) > _MAX_BODY_BYTES:
            raise too_large()
        return message

    async with Request(request.scope, receive).form(max_fields=_MAX_ANSWERS) as form:
        yield form


UploadForm = Annotated[FormData, Depends(_limited_form)]


def uploads_in(form: FormData) -> list[Upload]:
    files = [file for file in form.getlist("file") if isinstance(file, UploadFile)]
    if not files:
        raise InvalidInput("file is required: send it as multipart/form-data.", "file")
    return [Upload(file.filename or "file", file.file.read()) for file in files]
