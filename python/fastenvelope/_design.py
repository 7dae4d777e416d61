"""Checks and sizes a foundation against a table of load cases."""

import ctypes
import json
import operator
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._columns import Numbers, columns_of, warn
from ._envelope import Envelope
from ._handle import effort_of, gap_of, writable
from ._library import FastEnvelopeError, call, text_at
from ._loads import SPACE, index_of, moved, rows_of
from ._problem import Problem, ReadProblem, json_of
from ._results import KINDS, Records, Results, in_words
from ._watch import Progress, watched

VERDICTS = ("pass", "undecided", "fail")

_FACTORS = ("bearing", "sliding", "overturning", "material")
_CASE_RESULT = np.dtype([
    ("bearing", "f8"), ("sliding", "f8"), ("overturning", "f8"), ("verdict", "i4"), ("kind", "i4"), ("reason", "uintp"),
    ("warning", "uintp")])
_DESIGN = np.dtype([
    ("size", "f8"), ("skirt_resistance", "f8"), ("driving_weight", "f8"), ("governing", "i4"), ("verdict", "i4"),
    ("notes", "uintp"), ("warnings", "uintp"), ("problem", "uintp")])


class _Sizes(ctypes.Structure):
    _fields_ = [("fields", ctypes.c_char_p), ("least", ctypes.c_double), ("greatest", ctypes.c_double), ("step", ctypes.c_double)]


class _Installation(ctypes.Structure):
    _fields_ = [("adhesion", ctypes.c_double), ("soil", ctypes.c_char_p)]


@dataclass(frozen=True)
class DesignCheck:
    """A checked foundation. `governing` is the place of the case that governs, and `cases` has each one's utilisations."""

    verdict: str
    governing: int
    cases: Results
    notes: list[str]
    warnings: list[str]
    problem: str
    size: float | None
    skirt_resistance: float | None
    driving_weight: float | None

    def __bool__(self) -> bool:
        """It is true only if it passes, so that `if check(...)` is safe."""
        return self.verdict == "pass"

    def to_dataframe(self) -> Any:
        """The cases, with the index of the loads."""
        return self.cases.to_dataframe()

    def value_of(self, field: str) -> float:
        """A number of the sized problem, such as length or soil.su0."""
        value = json.loads(self.problem)
        for key in field.split("."):
            value = value[key]
        return float(value)


def check(problem: Problem | Envelope, loads: Any, **basis: Any) -> DesignCheck:
    """Each case's utilisations and verdict. An upper bound alone never passes.

    The basis has the factors `bearing`, `sliding`, `overturning` and `material`, which columns such as bearing_factor override;
    `weight_per_area`, `skirt_thickness`, `installation_weight`, `installation_adhesion` and `installation_soil`; `load_point` or
    `height`; `effort`, `threads` and `progress`. `ignore` names columns of the loads that the verdict does not depend on.
    With two bounds, `within` finds the greatest utilisation within so many per cent. Without it, each is only a ceiling.
    `proof` names a file for the proof of every pass and of the governing case, which verify.py checks.
    """
    return _design(problem, loads, None, **basis)


def size(
    problem: Problem, loads: Any, fields: str | Sequence[str] = "width", *, least: float | None = None,
    greatest: float | None = None, step: float | None = None, **basis: Any,
) -> DesignCheck:
    """The least size at which every case passes `check`. Several fields, such as "width,length", vary in proportion."""
    names = fields if isinstance(fields, str) else ",".join(fields)
    return _design(problem, loads, _Sizes(names.encode(), *_given(least=least, greatest=greatest, step=step)), **basis)


def read_loads(
    path: str | os.PathLike[str], problem: Problem | Envelope, *, columns: Mapping[str, str] | None = None,
    ignore: str | Sequence[str] = (), sheet: str | None = None, decimal: str | None = None, encoding: str | None = None,
) -> dict[str, Any]:
    """The columns of a text file or a workbook, in the problem's units, as the tool's `check` reads them.

    `columns` takes loads from other headings, as in {"H": "Fx", "M": "-My"}. The other options are the tool's.
    """
    mappings = "\n".join(f"{name}={heading}" for name, heading in (columns or {}).items())
    return _read(problem).read_loads(path, (mappings, "\n".join(_listed(ignore)), sheet, decimal, encoding), allow_doubts=False)


def _read(problem: Problem | Envelope) -> ReadProblem:
    return problem._problem if isinstance(problem, Envelope) else ReadProblem.of(problem)


def _listed(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _soil_text(soil: Any) -> bytes | None:
    """A path, the keys of a soil or of a problem, or a table."""
    if soil is None:
        return None
    if isinstance(soil, (str, os.PathLike)):
        return os.fsencode(soil)
    has_keys = isinstance(soil, Mapping) and any(key in soil for key in ("soil", "su0", "layers", "table"))
    return json_of(soil if has_keys else {"table": soil}).encode()


def _given(**numbers: float | None) -> list[float]:
    """The library takes 0 for a number that is not given."""
    for field, number in numbers.items():
        if number is not None and not number > 0:
            raise FastEnvelopeError(f"{field}: must be above 0, but is {number}.")
    return [float(number or 0) for number in numbers.values()]


def _own_factors(loads: Any, count: int) -> Numbers:
    """A blank cell leaves a case with the factor of the basis."""
    factors = np.zeros((count, len(_FACTORS)))
    for column in columns_of(loads) or ():
        if column.key.endswith("factor") and column.key.removesuffix("factor") in _FACTORS:
            is_masked = isinstance(column.cells, np.ma.MaskedArray)
            numbers = column.cells.astype(np.float64).filled(np.nan).ravel() if is_masked else column.numbers("loads")
            if np.any(numbers <= 0) or len(numbers) not in (1, count):
                raise FastEnvelopeError(f"loads: the column {column.heading} must have a number above 0, or none, in each row.")
            factors[:, _FACTORS.index(column.key.removesuffix("factor"))] = np.where(np.isnan(numbers), 0, numbers)
    return factors


def _design(
    problem: Problem | Envelope, loads: Any, sizes: _Sizes | None, *, bearing: float | None = None, sliding: float | None = None,
    overturning: float | None = None, material: float | None = None, weight_per_area: float = 0,
    skirt_thickness: float | None = None, installation_weight: float = 0, load_point: Sequence[float] | None = None,
    height: float | None = None, within: float | None = None, effort: float = 1, threads: int = 0, progress: Progress = None,
    installation_adhesion: float | None = None, installation_soil: Any = None, ignore: str | Sequence[str] = (),
    proof: str | os.PathLike[str] | None = None,
) -> DesignCheck:
    read = _read(problem)
    read.require_no_doubt()
    if isinstance(loads, (str, os.PathLike)):
        loads = read.read_loads(loads, (None, "\n".join(_listed(ignore))), allow_doubts=False)
        ignore = ()
    rows = moved(rows_of(loads, "loads", SPACE, read, "verdict", _listed(ignore)), load_point, height)
    installation = _Installation(*_given(installation_adhesion=installation_adhesion), _soil_text(installation_soil))
    cases = np.hstack([rows, _own_factors(loads, len(rows))])
    basis = np.array([
        *_given(bearing=bearing, sliding=sliding, overturning=overturning, material=material), weight_per_area,
        *_given(skirt_thickness=skirt_thickness), installation_weight, effort_of(effort), gap_of(within)], dtype=np.float64)
    results: Records = np.empty(len(rows), _CASE_RESULT)
    found = np.empty(1, _DESIGN)

    def work() -> list[str]:
        call("fe_design", read.text.encode(), ctypes.c_int32(operator.index(threads)), sizes and ctypes.byref(sizes),
             ctypes.byref(installation), basis, len(rows), cases, results, found, None if proof is None else writable(proof))
        return [text_at(found[0][field]) for field in ("notes", "warnings", "problem")]

    notes, warnings, sized = watched("Checking" if sizes is None else "Sizing", progress, work)
    named = Results.of(in_words(results, {"verdict": VERDICTS, "kind": KINDS}), SPACE, index_of(loads))
    for warning in warnings.splitlines():
        warn(warning)
    return DesignCheck(
        VERDICTS[found[0]["verdict"]], int(found[0]["governing"]), named, read.notes + notes.splitlines(),
        warnings.splitlines(), sized,
        *(float(found[0][field]) or None for field in ("size", "skirt_resistance", "driving_weight")))
