"""Draws both bounds on a spudcan's resistance against its depth, from the table that a sweep writes.

    fastenvelope sweep spudcan.json depths.csv -o bounds.csv
    python draw.py bounds.csv curve.svg
"""

import csv
import sys

from matplotlib.figure import Figure


def draw(table: str, picture: str) -> None:
    with open(table, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    depths = [float(row["embedment"]) for row in rows]
    lower, upper = ([float(row[bound]) * float(row["V"]) / 1000 for row in rows] for bound in ("lower_bound", "factor"))
    figure = Figure(figsize=(4.5, 5), layout="constrained")
    axes = figure.subplots()
    axes.fill_betweenx(depths, lower, upper, alpha=0.2)
    axes.plot(lower, depths, "o-", label="proved to be carried")
    axes.plot(upper, depths, "o-", label="proved to fail")
    axes.set(xlabel="V [MN]", ylabel="depth of the base [m]", xlim=(0, None))
    axes.invert_yaxis()
    axes.legend()
    figure.savefig(picture)


if __name__ == "__main__":
    draw(sys.argv[1], sys.argv[2])
