"""The public names outside REST, as lines that a later release may only add to."""

import dataclasses
import inspect

import typer

import optimizer
from app.cli.main import cli
from app.core.settings import ProcessSettings, Settings


def public_names():
    settings = [*Settings.model_fields, *ProcessSettings.model_fields]
    return sorted(
        [
            *_commands(typer.main.get_command(cli), "headland"),
            *(f"HEADLAND_{name.upper()}" for name in settings),
            *(line for name in optimizer.__all__ for line in _python(name)),
        ]
    )


def _commands(command, called):
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{called} {name}")
    # On one line, so that a further one that is required is a change too.
    yield " ".join([called, *(one.name.upper() for one in command.params if one.required)])
    for option in (one for one in command.params if not one.required):
        yield from (f"{called} {flag}, by default {option.default!r}" for flag in option.opts)


def _python(name):
    thing, called = getattr(optimizer, name), f"optimizer.{name}"
    if inspect.isfunction(thing):
        parameters = inspect.signature(thing).parameters.values()
        yield f"{called}({', '.join(p.name for p in parameters if p.default is p.empty)})"
        for place, one in enumerate(parameters):
            position = "" if one.kind is one.KEYWORD_ONLY else f" at {place}"
            if one.default is not one.empty:
                yield f"{called}({one.name}={one.default!r}){position}"
    else:
        yield called
        # A problem is only passed on, and what it holds is private.
        if dataclasses.is_dataclass(thing) and name != "Problem":
            yield from (f"{called}.{field.name}" for field in dataclasses.fields(thing))
