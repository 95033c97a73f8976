import json

import pytest

from app.errors import InvalidInput
from app.imports.reading import ImportOptions, read_fields


@pytest.fixture(scope="session")
def read():
    """Reads bytes, text or a JSON document as an uploaded file."""

    def read_file(content, filename="fields", **options):
        if not isinstance(content, str | bytes):
            content = json.dumps(content)
        if isinstance(content, str):
            content = content.encode()
        return read_fields(content, filename, ImportOptions(**options))

    return read_file


@pytest.fixture(scope="session")
def refusal(read):
    def refusal_of(*file, **options):
        with pytest.raises(InvalidInput) as raised:
            read(*file, **options)
        return raised.value

    return refusal_of
