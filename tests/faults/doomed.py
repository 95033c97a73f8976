"""`headland`, which sends itself a signal at a chosen moment of its work with the database.

    doomed.py SIGNAL PATTERN STEPS ARGUMENT...

The moment comes STEPS steps after the first statement that matches PATTERN, in the same thread.
A step is the end of a statement, the start of a commit, or the end of a transaction.
If the thread has fewer steps left, the moment is its end.
A search counts as the statement SEARCH.
"""

import os
import re
import signal
import sys
import threading

from sqlalchemy import Engine, Pool, event

import optimizer
from app.cli.main import cli

name, pattern, steps, *arguments = sys.argv[1:]
counting = {}  # by thread, the steps to go
of_thread = threading.local()


class LastStep:
    """A thread drops its locals as it ends."""

    def __del__(self):
        if counting[threading.get_ident()] >= 0:
            os.kill(os.getpid(), signal.Signals[name])


def step(*_):
    if threading.get_ident() in counting:
        counting[threading.get_ident()] -= 1
        if counting[threading.get_ident()] == -1:
            os.kill(os.getpid(), signal.Signals[name])


@event.listens_for(Engine, "after_cursor_execute")
def watch(_connection, _cursor, statement, parameters, *_):
    if not counting and re.search(pattern, f"{statement} {parameters}", re.DOTALL):
        counting[threading.get_ident()] = int(steps)
        of_thread.last_step = LastStep()
    step()


def watched_solve(*problem, solve=optimizer.solve, **options):
    watch(None, None, "SEARCH", ())
    return solve(*problem, **options)


optimizer.solve = watched_solve
event.listen(Engine, "commit", step)
event.listen(Pool, "checkin", step)
cli(arguments)
