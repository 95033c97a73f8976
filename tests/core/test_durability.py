import os
import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import event, text
from sqlalchemy.exc import OperationalError

from app.cli.database import opened_database
from app.core.db import database as databases
from app.core.db.backups import back_up
from app.core.db.outages import is_outage


def test_no_other_writer_begins_until_the_checkpoint_after_a_commit_is_over(
    installation, monkeypatch
):
    """Two `Database`s share no more than two processes would."""
    monkeypatch.setattr(databases, "_SQLITE_PATIENCE_S", 0.05)
    with (
        opened_database(installation.settings) as one,
        closing(databases.Database(one.url)) as other,
    ):
        refusals = []

        def write_meanwhile(_session):
            with closing(sqlite3.connect(one.url.database, timeout=0)) as bare:
                bare.execute("BEGIN IMMEDIATE")  # SQLite itself would let a writer in by now.
            with pytest.raises(OperationalError) as refusal, other.writing():
                pass
            refusals.append(refusal.value)

        with one.writing() as session:
            event.listen(session, "after_commit", write_meanwhile)
            session.execute(text("DELETE FROM heartbeats"))
        assert is_outage(*refusals)
        with other.writing() as session:
            assert session.scalar(text("PRAGMA fullfsync")) == 1


def test_a_backup_is_synced_and_then_its_folder(installation, monkeypatch):
    file, synced = installation.folder / "farm.backup", []
    monkeypatch.setattr(os, "fsync", lambda fd: synced.append((os.fstat(fd).st_ino, file.exists())))
    with opened_database(installation.settings) as database:
        back_up(database, file)
    assert synced == [(file.stat().st_ino, False), (file.parent.stat().st_ino, True)]
