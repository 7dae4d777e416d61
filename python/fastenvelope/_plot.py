"""Draws sections on Matplotlib's axes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._columns import Numbers


def draw(ax: Any, curves: Mapping[str, Numbers], names: Sequence[str], fixed: int, value: float, loads: Numbers | None) -> Any:
    """Each curve is closed, and carries the label that says what kind of result it is. A lower bound is dashed."""
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    across, up = (place for place in range(3) if place != fixed)
    held, colour = f"{names[fixed]} = {value:g}", None
    for kind, points in curves.items():
        closed = np.vstack([points, points[:1]])
        style = "--" if kind == "lower-bound" else "-"
        line, = ax.plot(closed[:, across], closed[:, up], style, color=colour, label=f"{kind}, {held}")
        colour = line.get_color()
    if loads is not None:
        ax.plot(loads[:, across], loads[:, up], "o", color="black", label=f"loads, at their own {names[fixed]}")
    ax.set_xlabel(names[across])
    ax.set_ylabel(names[up])
    ax.legend()
    return ax
