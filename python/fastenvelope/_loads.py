"""Turns arrays and tables into rows of loads."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ._columns import Column, Numbers, columns_of, require_units, warn
from ._library import FastEnvelopeError

PLANE = ("V", "H", "M")
SPACE = ("V", "Hx", "Hy", "Mx", "My", "T")
IN_PLANE = [0, 1, 4]

_OTHER_NAMES = {"h": "hx", "m": "my", "hx": "h", "my": "m", "u": "ux", "omega": "omegay"}
_LIKE_A_LOAD = re.compile(
    r"[-+]?(v|h|m|t|n|p|[fmhv][xyz123]|(react(ion)?|force|mom|shear|axial|torque|torsion).*|[vhm](held|0))")


def rows_of(values: Any, field: str, names: Sequence[str], units: Mapping[str, str] | None = None) -> Numbers:
    """A table is read by name, and a component that it lacks is 0. An array is read by position."""
    columns = columns_of(values)
    if columns is not None:
        found = _match(columns, names, field)
        if found and (isinstance(values, Mapping) or not _stands_in_order(columns, found, names)):
            return _by_name(columns, found, len(names), field, units or {})
        headings = [column.heading for column in columns]
        if isinstance(values, Mapping) or len(columns) != len(names):
            raise FastEnvelopeError(f"{field}: must have columns among {', '.join(names)}, but has {', '.join(headings)}.")
        if not all(map(str.isdigit, headings)):
            warn(f"{field}: not every name is known, so {', '.join(headings)} are read as {', '.join(names)}.")
    try:
        rows = np.ascontiguousarray(np.empty((0, len(names))) if values is None else np.atleast_2d(values), dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise FastEnvelopeError(f"{field}: must be rows of {len(names)} numbers: {error}.") from error
    if tuple(names) == SPACE and rows.shape[1:] == (3,):
        return in_space(rows)
    if rows.shape[1:] != (len(names),):
        raise FastEnvelopeError(f"{field}: must be rows of {len(names)} numbers, but has the shape {rows.shape}. "
                                f"Their order is {', '.join(names)}.")
    return rows


def _match(columns: list[Column], names: Sequence[str], field: str) -> dict[int, Column]:
    keys = [name.replace("_", "").lower() for name in names]
    found: dict[int, Column] = {}
    for column in columns:
        key = column.key if column.key in keys else _OTHER_NAMES.get(column.key)
        if key in keys and found.setdefault(keys.index(key), column) is not column:
            raise FastEnvelopeError(
                f"{field}: must have one column for {names[keys.index(key)]}, but has {found[keys.index(key)].heading} "
                f"and {column.heading}.")
    return found


def _stands_in_order(columns: list[Column], found: dict[int, Column], names: Sequence[str]) -> bool:
    """Whether it is V, H and M in that order with some under other names, as in N, H, M."""
    return len(found) < len(columns) == len(names) == 3 and all(
        found[place] is column if place in found
        else _LIKE_A_LOAD.fullmatch(column.key) and column.key not in ("hy", "mx", "t") for place, column in enumerate(columns))


def _by_name(columns: list[Column], found: dict[int, Column], width: int, field: str, units: Mapping[str, str]) -> Numbers:
    used = {column.heading for column in found.values()}
    for column in columns:
        # A lower-case t with no unit is as likely to be a time as a torque.
        if column.heading == "t" and column.heading in used:
            raise FastEnvelopeError(f"{field}: the column t must be named T if it is the torque, and otherwise dropped.")
        if column.heading not in used and _LIKE_A_LOAD.fullmatch(column.key) and np.any(column.cells):
            if len(found) < width or column.key in ("hy", "mx") or column.heading == "T":
                raise FastEnvelopeError(
                    f"{field}: the column {column.heading} looks like a load, and would not be used. Rename it or drop it.")
            warn(f"{field}: the column {column.heading} looks like a load, but is not used.")
    unread = [column.heading for column in columns if column.heading not in used and not column.key.endswith("factor")
              and np.asarray(column.cells).dtype.kind == "f"]
    if unread and len(found) < width:
        warn(f"{field}: absent components are taken as 0, and these are not read as loads: {', '.join(unread)}.")
    require_units(list(found.values()), units, field)
    numbers = {place: column.numbers(field) for place, column in found.items()}
    lengths = {len(numbers[place]) for place, column in found.items() if np.ndim(column.cells)} or {1}
    if len(lengths) > 1:
        raise FastEnvelopeError(f"{field}: its columns must be of one length, but have {sorted(lengths)} rows.")
    rows = np.zeros((lengths.pop(), width))
    for place, column_numbers in numbers.items():
        rows[:, place] = column_numbers
    return rows


def in_space(rows: Numbers) -> Numbers:
    """V, H and M are V, Hx and My."""
    if rows.shape[1] == 6:
        return rows
    spatial = np.zeros((len(rows), 6))
    spatial[:, IN_PLANE] = rows
    return spatial


def place_of(name: str, names: Sequence[str], field: str) -> int:
    """Where a component stands in a row."""
    found = _match([Column(name, name.lower(), "", None)], names, field)
    if not found:
        raise FastEnvelopeError(f"{field}: must be among {', '.join(names)}, but is {name}.")
    return min(found)


def split(rows: Numbers, hold: str | Iterable[str], names: Sequence[str]) -> tuple[Numbers, Numbers]:
    """The part of each load that is scaled, and the part that is held."""
    is_held = np.zeros(len(names), bool)
    for name in hold.split(",") if isinstance(hold, str) else hold:
        is_held[place_of(name.strip(), names, "hold")] = True
    return np.where(is_held, 0.0, rows), np.where(is_held, rows, 0.0)


def moved(rows: Numbers, load_point: Sequence[float] | None, height: float | None) -> Numbers:
    """The same loads about the footing's own point, from one at x, y and z, where z is up."""
    if load_point is None and height is None:
        return rows
    point = np.asarray((0, 0, height) if load_point is None else load_point, dtype=np.float64)
    if point.shape != (3,) or not np.isfinite(point).all() or (load_point is not None and height is not None):
        raise FastEnvelopeError("load_point: must be finite x, y and z, and cannot be given with height, which is z alone.")
    if rows.shape[1] == 3 and point[1]:
        raise FastEnvelopeError("load_point: must have y = 0 for three components.")
    spatial = in_space(rows).copy()
    spatial[:, 3:] += np.cross(point, spatial[:, [1, 2, 0]] * [1, 1, -1])
    return spatial if rows.shape[1] == 6 else np.ascontiguousarray(spatial[:, IN_PLANE])


def index_of(table: Any) -> Any:
    """A DataFrame's index, or None."""
    return getattr(table, "index", None) if hasattr(table, "columns") else None
