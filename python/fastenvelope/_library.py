"""Finds the C library, and turns its error codes into exceptions."""

import ctypes
import functools
import os
from pathlib import Path
from typing import Any

import numpy as np


class FastEnvelopeError(ValueError):
    """A call failed. The message names the field and what is allowed."""


@functools.cache
def _library() -> ctypes.CDLL:
    built = Path(__file__).resolve().parents[2] / "artifacts" / "native" / "libfastenvelope.so"
    path = os.environ.get("FASTENVELOPE_LIBRARY") or (str(built) if built.exists() else built.name)
    try:
        library = ctypes.CDLL(path)
    except OSError as error:
        raise OSError(f"{error}. Run src/FastEnvelope.Native/build, or set FASTENVELOPE_LIBRARY to the library.") from error
    for name in ("fe_version", "fe_backend", "fe_last_error"):
        getattr(library, name).restype = ctypes.c_char_p
    return library


def _converted(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return ctypes.c_void_p(argument.ctypes.data)
    return ctypes.c_int64(argument) if isinstance(argument, int) else argument


def call(name: str, *arguments: Any) -> None:
    """Arrays are passed by address, and whole numbers as int64_t."""
    if getattr(_library(), name)(*map(_converted, arguments)) != 0:
        raise FastEnvelopeError(_library().fe_last_error().decode())


def version() -> str:
    """The library's version."""
    return str(_library().fe_version().decode())


def backend() -> str:
    """The vectors in use, such as v512."""
    return str(_library().fe_backend().decode())
