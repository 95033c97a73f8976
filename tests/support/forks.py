"""Tests fork their `headland` processes from one that has imported everything.

Each is still a process of its own, but it is spared the four seconds that a start takes.
Forks share one hash seed, and skip Python's own exit. The tests of installing and of the docs'
commands start theirs afresh, and so does one worker of Compose.
"""

import multiprocessing
import os
import runpy
import signal
import subprocess
import sys

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["tests.support.warm_start"])


class Fork:
    """It runs a Python script, and stands in for `subprocess.Popen`."""

    def __init__(self, arguments, env, cwd, stdout, stderr):
        self.args = list(map(str, arguments))
        inputs = self.args, env, cwd, stdout.name, stderr.name
        self._process = _FORKS.Process(target=_run, args=inputs, daemon=True)
        self._process.start()
        self.pid, self.terminate = self._process.pid, self._process.terminate

    def poll(self):
        return self._process.exitcode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.poll() is None:
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.poll()

    def send_signal(self, number):
        if self.poll() is None:
            os.kill(self.pid, number)

    def kill(self):
        self.send_signal(signal.SIGKILL)


def _run(arguments, env, cwd, *outputs):
    for descriptor, file in enumerate(outputs, 1):
        os.dup2(os.open(file, os.O_WRONLY | os.O_APPEND), descriptor)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    sys.argv = arguments
    runpy.run_path(arguments[0], run_name="__main__")
