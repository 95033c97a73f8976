import json

import pytest

from app.core.errors import InvalidInput
from app.exchange.imports.fields.reading import read_fields
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.options import ImportOptions


@pytest.fixture(scope="session")
def read():
    """The fixture reads bytes, text or a JSON document as an uploaded file."""

    def read_file(content, filename="fields", farm=(), **options):
        if not isinstance(content, str | bytes):
            content = json.dumps(content)
        if isinstance(content, str):
            content = content.encode()
        return read_fields([Upload(filename, content)], ImportOptions(**options), farm)

    return read_file


@pytest.fixture(scope="session")
def refusal(read):
    def refusal_of(*file, **options):
        with pytest.raises(InvalidInput) as raised:
            read(*file, **options)
        return raised.value

    return refusal_of
