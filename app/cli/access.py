"""The commands `headland key` and `headland person` give access to the server."""

from typing import Annotated, Literal

import typer

from app.cli.console import fail

key_commands = typer.Typer(no_args_is_help=True, help="API keys.")
person_commands = typer.Typer(no_args_is_help=True, help="People's accounts.")

Role = Annotated[
    Literal["admin", "dispatcher", "viewer"], typer.Option(help="A viewer may only read.")
]
Port = Annotated[int, typer.Option(help="The server's, if HEADLAND_PUBLIC_URL is unset.")]


def _printable(name: str) -> str:
    if not name.strip() or not name.isprintable() or len(name) > 200:
        fail("NAME must be printable text of 1 to 200 characters.")
    return name.strip()


@key_commands.command()
def create(
    name: Annotated[str, typer.Argument(help="Who or what will use the key.")],
    role: Role = "dispatcher",
) -> None:
    """Print a new API key. It cannot be shown again."""
    from app.accounts.callers import create_key
    from app.cli.database import opened_database
    from app.core.settings import Settings

    name = _printable(name)
    with opened_database(Settings()) as database, database.writing() as session:
        key = create_key(session, name, role)
    typer.echo(key)


@person_commands.command("create")
def create_person(name: str, role: Role = "dispatcher", port: Port = 8000) -> None:
    """Make an account, and print the link at which its owner chooses a password."""
    from app.accounts import people
    from app.cli.database import opened_database
    from app.core.settings import Settings

    settings, new = Settings(), people.NameAndRole(name=_printable(name), role=role)
    with opened_database(settings) as database, database.writing() as session:
        address = settings.public_url or f"http://127.0.0.1:{port}"
        link = people.create_link(session, address, people.add_person(session, new))
    typer.echo(link)


@person_commands.command()
def reset(name: str, port: Port = 8000) -> None:
    """Withdraw a password, sign its owner out, and print a link for choosing a new one."""
    from app.accounts import people
    from app.cli.database import opened_database
    from app.core.settings import Settings

    settings, name = Settings(), _printable(name)
    with opened_database(settings) as database, database.writing() as session:
        person = people.person_named(session, name)
        if person is None:
            known = ", ".join(people.all_names(session)) or "none"
            fail(f"there is no account called {name}. The accounts are: {known}.")
        address = settings.public_url or f"http://127.0.0.1:{port}"
        link = people.reset_password(session, address, person)
    typer.echo(link)
