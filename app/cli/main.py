import atexit
import gc

import typer

from app.cli import access, backups, imports, serve, solve

cli = typer.Typer(
    help="Farm machinery dispatch: districts, schedules, and a new plan after a breakdown.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
cli.command()(serve.demo)
cli.command()(serve.serve)
cli.command()(serve.worker)
cli.command("import")(imports.import_file)
cli.command()(solve.solve)
cli.command()(backups.backup)
cli.command()(backups.restore)
cli.add_typer(access.key_commands, name="key")
cli.add_typer(access.person_commands, name="person")


@cli.callback()
def _tune_garbage_collector() -> None:
    """By default, the collector scans the imported modules repeatedly, and again at exit."""
    gc.set_threshold(50_000, 20, 20)
    atexit.register(gc.freeze)
