import json

import pytest
from sqlalchemy import select

from app.core.db.database import Database, database_url
from app.core.db.migrate import migrate
from app.core.errors import InvalidInput
from app.core.settings import Settings
from app.exchange.imports import service
from app.exchange.imports.fields.reading import read_fields
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.options import ImportOptions
from app.farm.models import Depot, Field, Machine
from app.farm.service import correct_field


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


class Farm:
    def __init__(self, database):
        self.database = database

    def load(self, content, kind="fields", dry_run=False, **options):
        upload = Upload("file", content.encode() if isinstance(content, str) else content)
        return service.IMPORTERS[kind](self.database, [upload], ImportOptions(**options), dry_run)

    def counts(self, *arguments, **options):
        report = self.load(*arguments, **options)
        return report.added, report.updated, report.unchanged

    def rows(self, *columns):
        with self.database.reading() as session:
            return [*map(tuple, session.execute(select(*columns).order_by(columns[0].class_.id)))]

    def correct(self, called, **values):
        with self.database.writing() as session:
            correct_field(session, session.query(Field).filter_by(name=called).one(), values)

    def clear(self):
        with self.database.writing() as session:
            for table in (Field, Machine, Depot):
                session.query(table).delete()


@pytest.fixture(scope="module")
def database(tmp_path_factory, new_database):
    settings = Settings(data_dir=tmp_path_factory.mktemp("farm"), database_url=new_database())
    database = Database(database_url(settings))
    migrate(database)
    yield database
    database.close()


@pytest.fixture
def farm(database, monkeypatch):
    # Skipping the sandbox saves starting a process for each file. The routes' tests use it.
    monkeypatch.setattr(service, "sandboxed", lambda read, *inputs: read(*inputs))
    yield (farm := Farm(database))
    farm.clear()
