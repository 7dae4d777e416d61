"""Finds the C library, and turns its error codes into exceptions."""

import ctypes
import functools
import os
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from . import _hosted

_PACKAGE = Path(__file__).resolve().parent
_loading = threading.Lock()
_is_forked = False


class FastEnvelopeError(ValueError):
    """A call failed. The message names the field and what is allowed."""


def _note_fork() -> None:
    global _is_forked
    _is_forked = _is_forked or _finder.cache_info().currsize > 0


def is_forked() -> bool:
    """Whether this process is a copy of one that had loaded the library. The library's threads were not copied with it."""
    return _is_forked


def require_not_forked() -> None:
    """A call would wait for those threads for ever."""
    if _is_forked:
        raise FastEnvelopeError(
            "This process was forked from one that had already used fastenvelope, and cannot use it. Start workers by spawn, "
            "as with multiprocessing.get_context(\"spawn\").")


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def library_name(platform: str = sys.platform) -> str:
    """What the C library is called on a platform."""
    return {"win32": "fastenvelope.dll", "darwin": "libfastenvelope.dylib"}.get(platform, "libfastenvelope.so")


@functools.cache
def _finder() -> Callable[[str], int]:
    """Gives a function's address. A wheel has the library in `native`, and a checkout in `artifacts/native`."""
    path = os.environ.get("FASTENVELOPE_LIBRARY")
    for folder in (Path(path),) if path else (_PACKAGE / "native", _PACKAGE.parents[1] / "artifacts" / "native"):
        if (folder / library_name()).exists():
            path = str(folder / library_name())
            break
        if _hosted.lies_in(folder):
            return _hosted.start(folder)
    try:
        library = ctypes.CDLL(path or library_name())
    except OSError as error:
        raise OSError(f"{error}. Install the module with pip, or set FASTENVELOPE_LIBRARY to the library.") from error
    return lambda name: ctypes.cast(getattr(library, name, 0), ctypes.c_void_p).value or 0


@functools.cache
def _function(name: str, result: Any = ctypes.c_int) -> Any:
    with _loading:
        address = _finder()(name)
    if not address:
        raise OSError(f"The library has no {name}, so it is older than this module.")
    return ctypes.CFUNCTYPE(result)(address)


def _converted(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return ctypes.c_void_p(argument.ctypes.data)
    if isinstance(argument, float):
        return ctypes.c_double(argument)
    return ctypes.c_int64(argument) if isinstance(argument, int) else argument


def call(name: str, *arguments: Any) -> None:
    """Arrays are passed by address, whole numbers as int64_t, and others as double."""
    require_not_forked()
    if _function(name)(*map(_converted, arguments)) != 0:
        raise FastEnvelopeError(_function("fe_last_error", ctypes.c_char_p)().decode())


def text_from(name: str, *arguments: Any) -> str:
    """The text that a function gives through its last argument."""
    text = ctypes.c_char_p()
    call(name, *arguments, ctypes.byref(text))
    return (text.value or b"").decode()


def text_at(address: int) -> str:
    """The library's text at an address, or nothing for NULL."""
    return ctypes.string_at(int(address)).decode() if address else ""


def version() -> str:
    """The library's version."""
    require_not_forked()
    return str(_function("fe_version", ctypes.c_char_p)().decode())


def backend() -> str:
    """The vectors in use, such as v512."""
    require_not_forked()
    return str(_function("fe_backend", ctypes.c_char_p)().decode())
