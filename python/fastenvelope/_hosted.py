"""Starts the .NET runtime that a wheel carries where the library could not be compiled ahead of time."""

import ctypes
import os
import sys
from collections.abc import Callable
from pathlib import Path

_ASSEMBLY = "FastEnvelope.Native"
_RUNTIME = {"win32": "coreclr.dll", "darwin": "libcoreclr.dylib"}.get(sys.platform, "libcoreclr.so")


def lies_in(folder: Path) -> bool:
    """Whether a folder has the runtime and the library."""
    return (folder / _RUNTIME).exists() and (folder / f"{_ASSEMBLY}.dll").exists()


def start(folder: Path) -> Callable[[str], int]:
    """Gives a way to find the address of each function of fastenvelope.h."""
    settings = {
        "TRUSTED_PLATFORM_ASSEMBLIES": os.pathsep.join(str(path) for path in folder.glob("*.dll")),
        "NATIVE_DLL_SEARCH_DIRECTORIES": str(folder),
        "System.Globalization.Invariant": "true",
        "System.GC.Concurrent": "false",
        "System.Runtime.TieredPGO": "false",
    }
    texts = ctypes.c_char_p * len(settings)
    runtime = ctypes.CDLL(str(folder / _RUNTIME))
    host, domain, find = ctypes.c_void_p(), ctypes.c_uint(), ctypes.c_void_p()
    code = runtime.coreclr_initialize(
        sys.executable.encode(), b"fastenvelope", len(settings), texts(*map(str.encode, settings)),
        texts(*map(str.encode, settings.values())), ctypes.byref(host), ctypes.byref(domain))
    code = code or runtime.coreclr_create_delegate(
        host, domain, _ASSEMBLY.encode(), f"{_ASSEMBLY}.Hosted".encode(), b"Find", ctypes.byref(find))
    if code:
        raise OSError(
            f"The .NET runtime in {folder} did not start, with the code {code & 0xFFFFFFFF:#x}. A process can hold only one.")
    address_of = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_char_p)(find.value or 0)
    return lambda name: address_of(name.encode()) or 0
