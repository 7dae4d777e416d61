"""The layouts of fastenvelope.h as NumPy records, and results as tables."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._columns import warn
from ._library import text_at
from ._loads import PLANE, SPACE
from ._row_labels import RowLabels, marks_of

STATUSES = ("ok", "zero-load", "held-load-fails", "never-fails", "not-converged", "outside-base", "uplift")
KINDS = ("upper-bound", "exact", "estimate", "empirical", "lower-bound")

Records = NDArray[np.void]

_CODES: list[Any] = [("status", "i4"), ("kind", "i4")]
CAPACITY = np.dtype([
    ("factor", "f8"), ("lower_bound", "f8"), ("at_failure", "f8", 3), ("velocity", "f8", 3), ("parameters", "f8", 4), *_CODES,
    ("mechanism", "S24"), ("warning", "uintp")])
SPATIAL_CAPACITY = np.dtype([
    ("factor", "f8"), ("lower_bound", "f8"), ("at_failure", "f8", 6), ("velocity", "f8", 6), *_CODES,
    ("mechanism", "uintp"), ("warning", "uintp")])

_LOADS = ("at_failure", "load")
_MOTIONS = ("velocity", "normal", "gradient", "increment")

# The motion on which each component works, as the tool names it.
_MOTION_OF = dict(zip((*PLANE, *SPACE), ("w", "u", "omega", "w", "ux", "uy", "omega_x", "omega_y", "omega_z")))


class Results(np.ndarray[Any, np.dtype[np.void]]):
    """Records with a row for each input. A field is a plain array."""

    _labels: RowLabels | None = None
    _names: Sequence[str] = PLANE

    @classmethod
    def of(cls, records: Records, names: Sequence[str], index: Any = None) -> "Results":
        results = np.asarray(records).view(cls)
        results._names = names
        results._labels = RowLabels(index, marks_of(records)) if index is not None and len(index) == len(records) else None
        return results

    def __array_finalize__(self, source: Any) -> None:
        """A copy or a view of all the rows keeps their labels."""
        if isinstance(source, Results):
            self._names = source._names
            self._labels = source._labels if (self.shape, self.dtype) == (source.shape, source.dtype) else None

    def __getitem__(self, key: Any) -> Any:
        part = np.asarray(self)[key]
        if not isinstance(part, np.ndarray) or part.dtype.names is None or part.ndim != 1:
            return part
        if self._labels is None or part.dtype != self.dtype:
            return Results.of(part, self._names, self._index())
        has_stayed = np.array_equal(marks_of(part), self._labels.marks[key])
        return Results.of(part, self._names, (self._labels.labels if has_stayed else self._index())[key])

    def __reduce__(self) -> tuple[Any, ...]:
        return Results.of, (np.asarray(self), self._names, self._index())

    def sort(self, *arguments: Any, **options: Any) -> None:
        """Each row keeps its label, or else takes its former place as one."""
        records, index = np.asarray(self), self._index()
        self._labels = RowLabels(np.arange(len(self)) if index is None else index, marks_of(records))
        records.sort(*arguments, **options)
        self._index()

    def _index(self) -> Any:
        """The labels of the rows in their present order, or None."""
        if self._labels is None:
            return None
        self._labels = self._labels.following(np.asarray(self))
        return self._labels.labels

    def to_dataframe(self) -> Any:
        """A pandas DataFrame with the input's index. A field of several numbers becomes columns, such as velocity_w."""
        import pandas

        columns = {}
        for field in self.dtype.names or ():
            if self[field].ndim == 1:
                columns[field] = self[field]
            elif field != "start":
                values = self[field].reshape(len(self), int(np.prod(self[field].shape[1:])))
                suffixes = (
                    self._names if field in _LOADS
                    else [_MOTION_OF[name] for name in self._names] if field in _MOTIONS
                    else [str(place) for place in range(values.shape[1])])
                columns.update({f"{field}_{suffix}": column for suffix, column in zip(suffixes, values.T)})
        return pandas.DataFrame(columns, index=self._index())


def in_words(records: Records, codes: Mapping[str, Sequence[str]]) -> Records:
    """Replaces codes and addresses by the words that the tool writes, and raises each warning. Rows share their strings."""
    fields = records.dtype.names or ()
    figures = [field for field in fields if records.dtype[field].base == np.float64]
    named = np.empty(len(records), [(field, records.dtype[field] if field in figures else "O") for field in fields])
    for field in fields:
        if field in figures:
            named[field] = records[field]
        elif field in codes:
            named[field] = np.array(codes[field], object)[records[field]]
        else:
            distinct, rows = np.unique(records[field], return_inverse=True)
            texts = [item.decode() if isinstance(item, bytes) else text_at(item) for item in distinct]
            named[field] = np.array(texts, object)[rows]
    raise_warnings(records)
    return named


def raise_warnings(records: Records) -> None:
    """Each different warning is raised once."""
    for address in np.unique(records["warning"][records["warning"] != 0]):
        warn(text_at(address))


def named_capacities(capacities: Records, names: Sequence[str], index: Any) -> Results:
    """Capacities as a caller sees them."""
    return Results.of(in_words(capacities, {"status": STATUSES, "kind": KINDS}), names, index)
