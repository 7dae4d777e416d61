"""Headings of tables, and their units."""

import re
import sys
import warnings
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._library import FastEnvelopeError

Numbers = NDArray[np.float64]

_FORCES = r"[kMG]?N|daN|lbf|kip|kgf|tonf"
_LENGTHS = r"[mc]?m|ft|in"
_PRESSURES = {"pa": ("N", "m"), "kpa": ("kN", "m"), "mpa": ("MN", "m"), "psf": ("lbf", "ft"), "ksf": ("kip", "ft")}
_HEADING = re.compile(rf"(.*?)\s*(?:[\[(]\s*(.*?)\s*[\])]|_((?:{_FORCES})_?(?:{_LENGTHS})?))?")
_UNIT = re.compile(rf"({_FORCES})?[-·*. _/]?({_LENGTHS})?\^?[23²³]?(?:/({_LENGTHS}))?", re.IGNORECASE)


class Column(NamedTuple):
    """The key is the heading without its unit, letter case, spaces or underscores."""

    heading: str
    key: str
    unit: str
    cells: Any

    def numbers(self, field: str) -> Numbers:
        try:
            numbers = np.asarray(self.cells, dtype=np.float64)
        except (TypeError, ValueError) as error:
            raise FastEnvelopeError(f"{field}: the column {self.heading} must hold numbers: {error}.") from error
        if numbers.ndim > 1:
            raise FastEnvelopeError(f"{field}: the column {self.heading} must have one number in each row, and appear once.")
        return np.atleast_1d(numbers)


def columns_of(table: Any) -> list[Column] | None:
    """The columns of a DataFrame, a dictionary, a row of a DataFrame, records or a list of dictionaries. Others have none."""
    if isinstance(table, (np.ndarray, np.void)) and table.dtype.names:
        table = {name: table[name] for name in table.dtype.names}
    elif isinstance(table, (list, tuple)) and table and all(isinstance(row, Mapping) for row in table):
        table = {name: [row.get(name, np.nan) for row in table] for first in table for name in first}
    elif not hasattr(table, "keys"):
        names = getattr(table, "columns", None)
        if names is None:
            return None
        table = {name: table[name] for name in names}
    matches = ((name, _HEADING.fullmatch(" ".join(str(name).split()))) for name in table.keys())
    return [Column(str(name), re.sub(r"[ _]", "", parts[1]).lower(), parts[2] or parts[3] or "", table[name])
            for name, parts in matches if parts]


def require_units(columns: list[Column], units: Mapping[str, str], field: str) -> None:
    """Nothing is converted here, so each unit must be made of the problem's force and length, or else agree with the others."""
    known = dict(units)
    for column in (column for column in columns if column.unit):
        force, *lengths = _parts_of(column.unit, known.get("length", ""))
        for dimension, unit in (("force", force), *(("length", length) for length in lengths)):
            if unit and known.setdefault(dimension, unit).lower() != unit.lower():
                raise FastEnvelopeError(
                    f"{field}: the column {column.heading} must be in {' and '.join(known.values())}, like the rest. Convert it.")


def _parts_of(unit: str, length: str) -> tuple[str, ...]:
    """The force and the lengths in a unit. One that is not known stands for both, and so agrees with no other."""
    if unit.startswith(("mN", "mPa")):
        # Letter case is otherwise ignored, so these would be taken for MN and MPa.
        return f"milli{unit[1:]}", f"milli{unit[1:]}"
    if unit.lower() == "mpa" and length.lower() == "mm":
        return "N", "mm"
    parts = _UNIT.fullmatch(unit)
    return _PRESSURES.get(unit.lower()) or (parts.groups() if parts else (unit, unit))


def warn(text: str) -> None:
    """Raises a warning at the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, stacklevel=level)
