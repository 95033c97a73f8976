"""The log goes to standard error, as JSON lines or, on a terminal, as plain text."""

import logging
import sys

import structlog
from structlog.typing import Processor


def start_logging(level: str) -> None:
    """Lines carry the ids that are bound as context, whichever library writes them."""
    rendering: list[Processor] = [
        structlog.processors.format_exc_info,  # It omits local variables, which can hold secrets.
        structlog.dev.ConsoleRenderer(
            colors=False, exception_formatter=structlog.dev.plain_traceback
        )
        if sys.stderr.isatty()
        else structlog.processors.JSONRenderer(),
    ]
    handler = logging.StreamHandler()
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            foreign_pre_chain=[
                structlog.contextvars.merge_contextvars,
                structlog.stdlib.ExtraAdder(),
                structlog.stdlib.add_log_level,
                structlog.processors.TimeStamper("iso"),
            ],
            processors=[structlog.stdlib.ProcessorFormatter.remove_processors_meta, *rendering],
        )
    )
    logging.basicConfig(level=max(logging.WARNING, _level_number(level)), handlers=[handler])
    logging.getLogger("app").setLevel(_level_number(level))


def _level_number(level: str) -> int:
    return logging.getLevelNamesMapping()[level.upper()]
