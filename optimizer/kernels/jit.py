"""These decorators compile the kernels and cache their machine code."""

import hashlib
import tempfile
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event, types

Function = TypeVar("Function", bound=Callable[..., Any])

_config: Any = numba.config
# Without numba's runtime, passing arrays between functions costs no reference counting.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def _cache_folder() -> Path | None:
    """The folder is for exactly these sources, since numba misses edits in a kernel's helpers."""
    digest = hashlib.sha256(f"{numba.__version__} {_config.BOUNDSCHECK}".encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    root = Path(_config.CACHE_DIR or platformdirs.user_cache_dir("headland"))
    folder = root / "kernels" / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


CACHE_FOLDER = _cache_folder()


def kernel(function: Function) -> Function:
    """A kernel is a compiled function that Python calls. It releases the GIL."""
    # numba reads its setting while decorating, so other users of numba keep theirs.
    theirs, _config.CACHE_DIR = _config.CACHE_DIR, str(CACHE_FOLDER or "")
    try:
        compiler = numba.njit(cache=CACHE_FOLDER is not None, nogil=True, **_OPTIONS)
        return cast(Function, compiler(function))
    finally:
        _config.CACHE_DIR = theirs


def helper(function: Function) -> Function:
    """A helper can be called only by kernels. A call copies every array's header."""
    return _inner(function, forceinline=False)


def inline(function: Function) -> Function:
    """A hot helper is compiled into its callers."""
    return _inner(function, forceinline=True)


def _inner(function: Function, forceinline: bool) -> Function:
    options = {"no_cpython_wrapper": True, "forceinline": forceinline, **_OPTIONS}
    dispatcher: Any = numba.njit(**options)(function)
    resolve = dispatcher.get_call_template

    # numba would compile again for each width of integer and each constant that is passed.
    def resolve_widened(arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        widened = (types.int64 if isinstance(a, types.Integer) else a for a in arguments)
        return resolve(tuple(widened), keywords)

    dispatcher.get_call_template = resolve_widened
    return cast(Function, dispatcher)


class _FirstCompilation(event.Listener):
    def __init__(self, callback: Callable[[], None] | None) -> None:
        self._callback = callback
        self._thread = threading.get_ident()

    def on_start(self, event: Any) -> None:
        if self._callback and threading.get_ident() == self._thread:
            callback, self._callback = self._callback, None
            callback()

    def on_end(self, event: Any) -> None:
        pass


def announce_compilation(callback: Callable[[], None] | None) -> AbstractContextManager[Any]:
    """Within this context, the callback runs once if this thread starts to compile."""
    return event.install_listener("numba:compile", _FirstCompilation(callback))
