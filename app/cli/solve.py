"""`headland solve` turns a problem file into a result file."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from app.cli.console import fail, say

if TYPE_CHECKING:
    from optimizer import Result


def solve(
    problem: Annotated[Path, typer.Argument(metavar="PROBLEM", help="A problem file (JSON).")],
    seconds: Annotated[
        float | None, typer.Option(help="How long to search. Default: 1 for every 150 fields.")
    ] = None,
    generations: Annotated[
        int | None, typer.Option(help="Search for so many generations instead, repeatably.")
    ] = None,
    seed: Annotated[int, typer.Option(help="Seed of the random numbers.")] = 0,
    threads: Annotated[int, typer.Option(help="Threads to search with.")] = 1,
    algorithm: Annotated[str, typer.Option(help="nnitsa, nnitsa-paper or nnia.")] = "nnitsa",
    out: Annotated[
        Path | None, typer.Option(help="The result file. Default: standard output.")
    ] = None,
) -> None:
    """Find the Pareto front of a districts or schedule problem. Needs no database."""
    import optimizer
    from optimizer.solver import check_settings

    try:
        check_settings(seconds, generations, seed, threads, algorithm)
    except ValueError as error:
        fail(str(error))
    try:
        parsed = optimizer.parse_problem(_read_json(problem))
    except optimizer.ProblemError as error:
        fail(f"{problem}: {error}")
    if out:
        _check_target(out, problem)
    optimizer.warm_up(lambda: say("Compiling the search. This takes a minute or two, once."))
    result = optimizer.solve(
        parsed,
        seconds=seconds,
        generations=generations,
        seed=seed,
        threads=threads,
        algorithm=algorithm,
    )
    _write(_result_text(result), out)


def _read_json(path: Path) -> Any:
    """Given bytes, `json` itself recognises UTF-8, UTF-16, UTF-32 and byte-order marks."""
    try:
        content = path.read_bytes()
        if not content.strip():
            fail(f"{path}: the file is empty")
        return json.loads(content, object_pairs_hook=_without_repeated_keys)
    except OSError as error:
        fail(f"{path}: cannot be read: {error.strerror}")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        fail(f"{path}: line {line} is not {error.encoding.upper()} text; save the file as UTF-8")
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        near = " ".join(error.doc[max(0, error.pos - 20) : error.pos + 20].split())
        fail(f"{path}: not valid JSON at {where}, near {near!r}: {error.msg}")
    except (ValueError, RecursionError) as error:
        fail(f"{path}: not valid JSON: {error}")


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in pairs:
        if key in values:
            where = f' with the id "{values["id"]}"' if "id" in values else ""
            raise ValueError(f'the key "{key}" appears twice in an object{where}')
        values[key] = value
    return values


def _check_target(out: Path, problem: Path) -> None:
    """A bad target fails before the search, not after it."""
    if out.is_dir():
        fail(f"{out}: is a folder; --out needs a file name")
    if not out.parent.is_dir():
        fail(f"{out}: the folder {out.parent} does not exist")
    if out.exists() and out.samefile(problem):
        fail(f"{out}: is the problem file; --out needs another name")


def _result_text(result: "Result") -> str:
    front = [{"routes": option.routes, **option.measures} for option in result.front]
    seconds = round(result.seconds, 3)
    return json.dumps({"front": front, "recommended": result.recommended, "seconds": seconds})


def _write(text: str, out: Path | None) -> None:
    if out is None:
        typer.echo(text)
        return
    try:
        out.write_text(text + "\n", encoding="utf-8")
    except OSError as error:
        fail(f"{out}: cannot be written: {error.strerror}")
