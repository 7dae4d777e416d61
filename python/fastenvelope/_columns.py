"""The columns of tables that a program holds, such as DataFrames."""

import re
import sys
import warnings
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._library import FastEnvelopeError

Numbers = NDArray[np.float64]


class Column(NamedTuple):
    """The key is the heading without brackets, letter case, spaces or underscores."""

    heading: str
    key: str
    cells: Any

    def numbers(self, field: str) -> Numbers:
        try:
            numbers = np.asarray(unmasked(self.cells, f"{field}, column {self.heading}"), dtype=np.float64)
        except FastEnvelopeError:
            raise
        except (TypeError, ValueError) as error:
            raise FastEnvelopeError(f"{field}: the column {self.heading} must hold numbers: {error}.") from error
        if numbers.ndim > 1:
            raise FastEnvelopeError(f"{field}: the column {self.heading} must have one number in each row, and appear once.")
        return np.atleast_1d(numbers)


def key_of(heading: str) -> str:
    """What a heading is matched by."""
    return re.sub(r"[\[(].*[\])]$|[\s_]", "", heading.strip()).lower()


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
    return [Column(" ".join(str(name).split()), key_of(str(name)), table[name]) for name in table.keys()]


def unmasked(values: Any, field: str) -> Any:
    """NumPy drops a mask when it converts an array, which would put the numbers beneath it to use. So a masked one is refused."""
    is_list = isinstance(values, (list, tuple))
    if is_list and any(isinstance(row, np.ma.MaskedArray) for row in values):
        values = np.ma.array(values)
    if np.ma.is_masked(values):
        row = np.argwhere(np.atleast_1d(np.ma.getmaskarray(values)))[0][0]
        raise FastEnvelopeError(f"{field}: has a masked value in row {row}. Drop such rows, or fill them with the values meant.")
    return values


def warn(text: str) -> None:
    """Raises a warning at the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, stacklevel=level)
