"""An envelope as a yield surface, in three components or six."""

import ctypes
from typing import Any

import numpy as np

from ._columns import Numbers, unmasked
from ._handle import Handle
from ._library import FastEnvelopeError
from ._loads import rows_of
from ._results import Records

_YIELD_VALUE = np.dtype([("value", "f8"), ("gradient", "f8", 3), ("start", "f8", 3)])
_DISSIPATION = np.dtype([("rate", "f8"), ("load", "f8", 3)])
_PLASTIC_STEP = np.dtype([("load", "f8", 3), ("increment", "f8", 3), ("tangent", "f8", 6)])
_SPATIAL_VALUE = np.dtype([("value", "f8"), ("gradient", "f8", 6)])
_SPATIAL_DISSIPATION = np.dtype([("rate", "f8"), ("load", "f8", 6)])
_SPATIAL_STEP = np.dtype([("load", "f8", 6), ("increment", "f8", 6), ("tangent", "f8", (6, 6))])

_MANY_ROWS = 50_000
_MANY_SPATIAL_ROWS = 2_000


def _starts(last: Records | None, results: Records) -> Records | None:
    if last is not None and (last.dtype, last.shape) != (results.dtype, results.shape):
        raise FastEnvelopeError("last: must be an earlier result of this method, with a row for each.")
    return None if last is None else np.ascontiguousarray(last)


def _parts(count: int, most: int = _MANY_ROWS) -> list[slice]:
    """Python hears Ctrl-C between calls, so a long one is made in parts."""
    return [slice(start, start + most) for start in range(0, max(count, 1), most)]


class PlaneSurface:
    """The functions of fastenvelope.h that take rows."""

    velocity_names: tuple[str, ...] = ("w", "u", "omega")

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def centre(self) -> Numbers:
        centre = np.empty(3)
        self._handle.call("fe_centre", centre)
        return centre

    def values(self, rows: Numbers, last: Records | None) -> Records:
        values = np.empty(len(rows), _YIELD_VALUE)
        starts = _starts(last, values)
        for part in _parts(len(rows)):
            self._handle.call(
                "fe_yield_values", len(rows[part]), rows[part], None if starts is None else starts[part], values[part])
        return values

    def dissipations(self, rows: Numbers) -> Records:
        dissipations = np.empty(len(rows), _DISSIPATION)
        for part in _parts(len(rows)):
            self._handle.call("fe_dissipations", len(rows[part]), rows[part], dissipations[part])
        return dissipations

    def returns(self, rows: Numbers, stiffnesses: Any, last: Records | None) -> Records:
        elastic = rows_of(stiffnesses, "stiffnesses", ("VV", "HH", "MM", "VH", "VM", "HM"))
        steps = np.empty(len(rows), _PLASTIC_STEP)
        starts = _starts(last, steps)
        for part in _parts(len(rows)):
            own = elastic[part] if len(elastic) == len(rows) else elastic
            self._handle.call(
                "fe_returns", len(rows[part]), rows[part], len(own), own, None if starts is None else starts[part], steps[part])
        return steps


class SpatialSurface:
    """One of the two polytopes of a whole envelope. It needs no warm start."""

    velocity_names: tuple[str, ...] = ("w", "ux", "uy", "omega_x", "omega_y", "omega_z")

    def __init__(self, handle: Handle, is_inner: bool) -> None:
        self._handle, self._side = handle, ctypes.c_int32(0 if is_inner else 1)

    def centre(self) -> Numbers:
        centre = np.empty(6)
        self._handle.call("fe_spatial_centre", self._side, centre)
        return centre

    def values(self, rows: Numbers, last: Records | None) -> Records:
        return self._each("fe_spatial_yield_values", _SPATIAL_VALUE, rows)

    def dissipations(self, rows: Numbers) -> Records:
        return self._each("fe_spatial_dissipations", _SPATIAL_DISSIPATION, rows)

    def returns(self, rows: Numbers, stiffnesses: Any, last: Records | None) -> Records:
        elastic = np.asarray(unmasked(stiffnesses, "stiffnesses"), dtype=np.float64)
        if elastic.shape not in ((6, 6), (len(rows), 6, 6)):
            raise FastEnvelopeError(
                f"stiffnesses: must be a 6 × 6 matrix, or one for each trial, but has the shape {elastic.shape}.")
        steps, elastic = np.empty(len(rows), _SPATIAL_STEP), np.ascontiguousarray(elastic).reshape(-1, 6, 6)
        for part in _parts(len(rows), _MANY_SPATIAL_ROWS):
            own = elastic[part] if len(elastic) == len(rows) else elastic
            self._handle.call("fe_spatial_returns", self._side, len(rows[part]), rows[part], len(own), own, steps[part])
        return steps

    def _each(self, name: str, layout: np.dtype[np.void], rows: Numbers) -> Records:
        results = np.empty(len(rows), layout)
        for part in _parts(len(rows), _MANY_SPATIAL_ROWS):
            self._handle.call(name, self._side, len(rows[part]), rows[part], results[part])
        return results
