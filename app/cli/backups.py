"""These are `headland backup` and `restore`."""

from pathlib import Path
from typing import Annotated

import typer

from app.cli.console import fail, say


def backup(
    file: Annotated[Path, typer.Argument(help="The file to write. It must be new.")],
) -> None:
    """Copy the whole database to one file. It is safe while Headland is serving."""
    from app.cli.database import opened_database
    from app.core.db.backups import back_up
    from app.core.settings import Settings

    if file.exists():
        fail(f"{file} exists already. Choose another name.")
    # Without migrating, so that a new release can back up before it upgrades.
    with opened_database(Settings(), migrating=False) as database:
        if database.is_sqlite and not Path(database.url.database or "").exists():
            fail(f"there is no database at {database.url.database}.")
        try:
            back_up(database, file)
        except OSError as error:
            fail(f"cannot write {file}: {error.strerror}.")
    say(f"Backed up to {file}.")


def restore(
    file: Annotated[Path, typer.Argument(help="From `headland backup`, of either database.")],
    replace: Annotated[
        bool, typer.Option("--replace", help="Overwrite the farm that the database has.")
    ] = False,
) -> None:
    """Make the database a copy of a backup, accounts and keys included. All or nothing."""
    from app.cli.database import opened_database
    from app.core.db import backups
    from app.core.settings import Settings

    with opened_database(Settings()) as database:
        try:
            backups.restore(database, file, replace)
        except OSError as error:
            fail(f"cannot restore {file}: {error.strerror}.")
    say(f"Restored {file}.")
