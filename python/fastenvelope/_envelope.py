"""An envelope, and the layouts of fastenvelope.h as NumPy records."""

import ctypes
import json
import operator
import warnings
import weakref
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import FastEnvelopeError, call

STATUSES = ("ok", "zero-load", "held-load-fails", "never-fails", "not-converged", "outside-base", "uplift")
KINDS = ("upper-bound", "exact", "estimate", "empirical")

Numbers = NDArray[np.float64]
Records = NDArray[np.void]

_FIGURES: list[Any] = [
    ("factor", "f8"), ("lower_bound", "f8"), ("at_failure", "f8", 3), ("velocity", "f8", 3), ("parameters", "f8", 4),
]
_CAPACITY = np.dtype([*_FIGURES, ("status", "i4"), ("kind", "i4"), ("mechanism", "S24"), ("warning", "uintp")])
_NAMED_CAPACITY = np.dtype([*_FIGURES, ("status", "O"), ("kind", "O"), ("mechanism", "O"), ("warning", "O")])
_YIELD_VALUE = np.dtype([("value", "f8"), ("gradient", "f8", 3), ("start", "f8", 3)])
_DISSIPATION = np.dtype([("rate", "f8"), ("load", "f8", 3)])
_PLASTIC_STEP = np.dtype([("load", "f8", 3), ("increment", "f8", 3), ("tangent", "f8", 6)])


def _rows(values: ArrayLike | None, name: str, width: int = 3) -> Numbers:
    rows = np.ascontiguousarray(np.empty((0, width)) if values is None else np.atleast_2d(values), dtype=np.float64)
    if rows.shape[1:] != (width,):
        raise FastEnvelopeError(f"{name}: must be rows of {width} numbers, but has the shape {rows.shape}.")
    return rows


def _starts(last: Records | None, results: Records) -> Records | None:
    if last is not None and (last.dtype, last.shape) != (results.dtype, results.shape):
        raise FastEnvelopeError("last: must be an earlier result of this method, with a row for each.")
    return None if last is None else np.ascontiguousarray(last)


def _named(capacities: Records) -> Records:
    """Replaces codes and addresses by the words that the tool writes. Rows share their strings."""
    named = np.empty(len(capacities), _NAMED_CAPACITY)
    for name, *_ in _FIGURES:
        named[name] = capacities[name]
    named["status"] = np.array(STATUSES, object)[capacities["status"]]
    named["kind"] = np.array(KINDS, object)[capacities["kind"]]
    mechanisms, rows = np.unique(capacities["mechanism"], return_inverse=True)
    named["mechanism"] = np.array([name.decode() for name in mechanisms], object)[rows]
    addresses, rows = np.unique(capacities["warning"], return_inverse=True)
    texts = [ctypes.string_at(int(address)).decode() if address else "" for address in addresses]
    named["warning"] = np.array(texts, object)[rows]
    for text in filter(None, texts):
        warnings.warn(text, stacklevel=3)
    return named


def _plain(value: object) -> object:
    if not isinstance(value, (np.generic, np.ndarray)):
        raise FastEnvelopeError(f"problem: must hold numbers, text, lists and dictionaries, but has {value!r}.")
    return value.tolist()


class Envelope:
    """The loads that a foundation can carry. Threads may share it, and calls release the GIL."""

    def __init__(self, problem: str | Mapping[str, Any], threads: int = 0) -> None:
        """Takes a problem file's text or its keys, and the most threads for a call, where 0 is every core."""
        text = problem if isinstance(problem, str) else json.dumps(dict(problem), default=_plain)
        self._handle = ctypes.c_void_p()
        call("fe_open", text.encode(), ctypes.c_int32(threads), ctypes.byref(self._handle))
        self._close = weakref.finalize(self, call, "fe_close", self._handle)

    def __enter__(self) -> "Envelope":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Frees it now, and not when it is collected."""
        self._close()

    @property
    def notes(self) -> list[str]:
        """What to know before relying on the results."""
        text = ctypes.c_char_p()
        call("fe_notes", self._handle, ctypes.byref(text))
        return (text.value or b"").decode().splitlines()

    @property
    def centre(self) -> Numbers:
        """The load that yield values are measured from."""
        centre = np.empty(3)
        call("fe_centre", self._handle, centre)
        return centre

    def factors(self, loads: ArrayLike, held: ArrayLike | None = None) -> Numbers:
        """The factor at which held + factor * load fails. There is one held load for all, or one for each."""
        scaled, kept = _rows(loads, "loads"), _rows(held, "held")
        factors = np.empty(len(scaled))
        call("fe_factors", self._handle, len(scaled), scaled, len(kept), kept, factors)
        return factors

    def capacities(self, loads: ArrayLike, held: ArrayLike | None = None) -> Records:
        """The full results. Status and kind are among STATUSES and KINDS. Any warning is also raised as Python's own."""
        scaled, kept = _rows(loads, "loads"), _rows(held, "held")
        capacities = np.empty(len(scaled), _CAPACITY)
        call("fe_capacities", self._handle, len(scaled), scaled, len(kept), kept, capacities)
        return _named(capacities)

    def sweep(self, fields: Mapping[str, ArrayLike], loads: ArrayLike, held: ArrayLike | None = None) -> Records:
        """Capacities of a different problem in each row, from a column of values for each field, such as soil.su0."""
        values = _rows(np.column_stack([np.ravel(column) for column in fields.values()]), "fields", len(fields))
        scaled, kept = _rows(loads, "loads"), _rows(held, "held")
        scaled = np.ascontiguousarray(np.broadcast_to(scaled, (len(values), 3)))
        capacities = np.empty(len(values), _CAPACITY)
        call("fe_sweep", self._handle, ",".join(fields).encode(), len(values), values, scaled, len(kept), kept, capacities)
        return _named(capacities)

    def surface(self, points: int = 10_000) -> tuple[Numbers, Numbers, NDArray[np.int32]]:
        """A mesh of the envelope: its points, their normals, and triangles of their indices."""
        count, found = operator.index(points), ctypes.c_int64()
        loads, normals, triangles = np.empty((count, 3)), np.empty((count, 3)), np.empty((2 * count, 3), np.int32)
        call("fe_surface", self._handle, count, loads, normals, triangles, ctypes.byref(found))
        return loads, normals, triangles[:found.value]

    def yield_values(self, loads: ArrayLike, last: Records | None = None) -> Records:
        """Each load's value, which is below 0 inside, and its gradient."""
        rows = _rows(loads, "loads")
        values = np.empty(len(rows), _YIELD_VALUE)
        call("fe_yield_values", self._handle, len(rows), rows, _starts(last, values), values)
        return values

    def dissipations(self, velocities: ArrayLike) -> Records:
        """Each velocity's rate of dissipation, and the load that does that work."""
        rows = _rows(velocities, "velocities")
        dissipations = np.empty(len(rows), _DISSIPATION)
        call("fe_dissipations", self._handle, len(rows), rows, dissipations)
        return dissipations

    def returns(self, trials: ArrayLike, stiffnesses: ArrayLike, last: Records | None = None) -> Records:
        """Each trial's closest load, plastic increment and tangent. A stiffness is VV, HH, MM, VH, VM, HM."""
        rows, elastic = _rows(trials, "trials"), _rows(stiffnesses, "stiffnesses", 6)
        steps = np.empty(len(rows), _PLASTIC_STEP)
        call("fe_returns", self._handle, len(rows), rows, len(elastic), elastic, _starts(last, steps), steps)
        return steps
