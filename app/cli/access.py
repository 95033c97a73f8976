"""`headland key create` and `headland link`."""

from typing import Annotated, Literal

import typer

from app.cli.console import fail

keys = typer.Typer(no_args_is_help=True, help="API keys.")


@keys.command()
def create(
    name: Annotated[str, typer.Argument(help="Who or what will use the key.")],
    role: Annotated[
        Literal["admin", "dispatcher", "viewer"], typer.Option(help="A viewer may only read.")
    ] = "dispatcher",
) -> None:
    """Print a new API key. It cannot be shown again."""
    from app.access.service import create_key
    from app.cli.database import opened_database
    from app.settings import Settings

    if not name.strip() or not name.isprintable():
        fail("NAME must be printable text, and not empty.")
    with opened_database(Settings()) as database, database.writing() as session:
        key = create_key(session, name.strip(), role)
    typer.echo(key)


def link(
    port: Annotated[
        int, typer.Option(help="The server's, if HEADLAND_PUBLIC_URL is unset.")
    ] = 8000,
) -> None:
    """Print a link that signs one more browser in."""
    from app.access.service import create_link
    from app.cli.database import opened_database
    from app.settings import Settings

    settings = Settings()
    with opened_database(settings) as database, database.writing() as session:
        url = create_link(session, settings.public_url or f"http://127.0.0.1:{port}")
    typer.echo(url)
