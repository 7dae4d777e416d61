"""The text of a problem, from a path, its keys or the text itself."""

import csv
import json
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._columns import Column, columns_of, require_units
from ._library import FastEnvelopeError

Problem = str | os.PathLike[str] | Mapping[str, Any]

_STRING_OR_ASIDE = re.compile(r'("(?:\\.|[^"\\])*")|//[^\n]*|/\*.*?\*/', re.DOTALL)
_STRING_OR_LAST_COMMA = re.compile(r'("(?:\\.|[^"\\])*")|,(?=\s*[\]}])')
_SOIL_NAMES = {"z": "depth", "cu": "su", "sutop": "su", "gamma": "unitweight"}
_SOIL_FORMS = ({"depth", "su"}, {"top", "bottom", "su"}, {"top", "bottom", "su", "suBottom"})
_SOIL_KEYS = {"depth": "depth", "top": "top", "bottom": "bottom", "su": "su", "subottom": "suBottom", "unitweight": "unitWeight"}


def text_of(problem: Problem) -> str:
    """A table of soil is put in as layers, because the library opens no file."""
    if isinstance(problem, Mapping):
        return _with_layers(dict(problem), Path())
    if isinstance(problem, str) and ("{" in problem and not os.path.isfile(problem) or not problem.strip()):
        text, folder = problem, Path()
    else:
        text, folder = _read(Path(problem), "problem"), Path(problem).parent
    if '"table"' not in text:
        return text
    try:
        keys = json.loads(_STRING_OR_LAST_COMMA.sub(r"\1", _STRING_OR_ASIDE.sub(r"\1", text)), object_pairs_hook=_once_each)
    except ValueError:
        # The library says what is wrong, and where.
        return text
    return _with_layers(keys, folder) if isinstance(keys, dict) else text


def units_of(text: str) -> dict[str, str]:
    """The force and the length that a problem declares."""
    units = re.search(r'^(?:[^/\n]|/(?!/))*?"units"\s*:\s*\{([^}]*)\}', text[:1_000_000], re.MULTILINE)
    return dict(re.findall(r'"(force|length)"\s*:\s*"([^"]*)"', units[1])) if units else {}


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("A key is repeated.")
    return dict(pairs)


def _read(path: Path, field: str) -> str:
    try:
        data = path.read_bytes()
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise FastEnvelopeError(f"{field}: must be a file of Unicode text, but {path} could not be read: {error}.") from error


def _plain(value: object) -> object:
    if not isinstance(value, (np.generic, np.ndarray)):
        raise FastEnvelopeError(f"problem: must hold numbers, text, lists and dictionaries, but has {value!r}.")
    return value.tolist()


def _with_layers(keys: dict[str, Any], folder: Path) -> str:
    if isinstance(keys.get("soil"), Mapping) and "table" in keys["soil"] and "layers" not in keys["soil"]:
        soil = dict(keys["soil"])
        table = soil.pop("table")
        columns = columns_of(_csv(folder / table) if isinstance(table, (str, os.PathLike)) else table) or []
        soil["layers"] = _layers(columns, keys.get("units") or {}, soil.pop("unitWeight", None))
        keys = {**keys, "soil": soil}
    return json.dumps(keys, default=_plain)


def _csv(path: Path) -> dict[str, tuple[str, ...]]:
    """Only plain tables are read: titles of one cell, a header, and numbers parted by commas."""
    rows = [row for row in csv.reader(_read(path, "soil.table").splitlines()) if any(map(str.strip, row))]
    while rows and len(list(filter(None, rows[0]))) == 1:
        del rows[0]
    if len(rows) < 2 or any(len(row) != len(rows[0]) for row in rows) or len(set(rows[0])) < len(rows[0]):
        raise FastEnvelopeError(
            f"soil.table: {path} must be a header and rows of numbers, parted by commas. Give any other as a DataFrame.")
    return dict(zip(rows[0], zip(*rows[1:])))


def _layers(columns: list[Column], units: Mapping[str, str], weight: float | None) -> list[dict[str, float]]:
    used = [(_SOIL_KEYS[key], column) for column in columns if (key := _SOIL_NAMES.get(column.key, column.key)) in _SOIL_KEYS]
    table = {key: column.numbers("soil.table") for key, column in used}
    if (len(table) < len(used) or len({len(numbers) for numbers in table.values()}) != 1
            or set(table) - {"unitWeight"} not in _SOIL_FORMS):
        raise FastEnvelopeError(
            "soil.table: must have the columns depth and su, or top, bottom, su and perhaps suBottom, once each.")
    for key, column in used:
        if not (finite := np.isfinite(table[key])).all():
            row = int(np.argmin(finite))
            raise FastEnvelopeError(
                f"soil.table: the column {column.heading} must hold finite numbers, but its row {row + 1} is {table[key][row]}.")
    require_units([column for _, column in used], units, "soil.table")
    if weight is not None:
        if "unitWeight" in table:
            raise FastEnvelopeError("soil.unitWeight: must be left out, because the table has its own.")
        table["unitWeight"] = np.full(len(table["su"]), weight)
    if "depth" in table:
        # Strength is linear between rows, and two rows at one depth are a step.
        above = np.flatnonzero(np.diff(table["depth"]))
        weights = {key: (table[key][above] + table[key][above + 1]) / 2 for key in table.keys() & {"unitWeight"}}
        table = {"top": table["depth"][above], "bottom": table["depth"][above + 1], "su": table["su"][above],
                 "suBottom": table["su"][above + 1], **weights}
    return [dict(zip(table, map(float, row))) for row in zip(*table.values())]
