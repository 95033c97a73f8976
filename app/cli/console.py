"""Messages go to standard error, so that standard output carries results alone."""

from typing import NoReturn

import typer


def say(message: str) -> None:
    typer.echo(message, err=True)


def fail(message: str) -> NoReturn:
    say(f"Error: {message}")
    raise typer.Exit(1)
