"""Keeps the index of a table of loads with the right rows of its results, however NumPy has moved them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._library import FastEnvelopeError

Marks = NDArray[np.uint64]

# An odd number with well-mixed bits, by which each figure of a row is folded into its mark.
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def marks_of(records: NDArray[np.void]) -> Marks:
    """A number for each row that follows from its figures, so that the row is known wherever it goes."""
    marks = np.zeros(len(records), np.uint64)
    for field in records.dtype.names or ():
        if records.dtype[field].base == np.float64:
            for figures in records[field].reshape(len(records), int(np.prod(records.dtype[field].shape))).T:
                marks = (marks ^ figures.view(np.uint64)) * _MIXER
                marks ^= marks >> np.uint64(32)
    return marks


class RowLabels(NamedTuple):
    """An index, with the mark of the row that each label belongs to."""

    labels: Any
    marks: Marks

    def following(self, records: NDArray[np.void]) -> "RowLabels":
        """The labels of the rows as they now stand. Rows with one mark have the same figures, so their order is immaterial."""
        now = marks_of(records)
        changed = np.flatnonzero(now != self.marks)
        before, after = np.argsort(self.marks[changed], kind="stable"), np.argsort(now[changed], kind="stable")
        origins = np.arange(len(now))
        if np.array_equal(self.marks[changed][before], now[changed][after]):
            origins[changed[after]] = changed[before]
        elif np.isin(now[changed], self.marks).any():
            raise FastEnvelopeError(
                "results: rows were copied over others, so their cases are no longer known. Pick rows with brackets instead.")
        return RowLabels(self.labels[origins] if len(changed) else self.labels, now)
